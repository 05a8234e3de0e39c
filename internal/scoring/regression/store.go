package regression

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A store keeps the columns of recent terms on one sample, and their correlations.
// A child has most of its parent's terms, so it finds most of them here.
type store struct {
	sample uint64 // its key
	slots  []storedTerm
	index  [8 * storeSlots]int32 // by the low bits of a key, the slot that may have it
	hand   int                   // the slot that was last given out
	now    uint64                // counts the formulas
	births uint64

	values [][]float64 // of the terms of the formula in hand
}

type storedTerm struct {
	column
	key    uint64
	values []float64
	used   uint64 // by which formula last
	spared bool   // it was used again since the hand last came by
}

// A store has room for so many terms, or for fewer if their rows add up to
// storeRows, but always for those of one formula.
const (
	storeSlots = 256
	storeRows  = 1 << 17
)

// columns appends those of the terms that list has read, whose keys are given.
func (s *store) columns(columns []*column, list interp.TermList, keys []uint64, rows *sample) []*column {
	if slots := max(min(storeSlots, storeRows/len(rows.want)), len(keys)); s.sample != rows.key || len(s.slots) < slots {
		s.empty(rows.key, slots)
	}
	s.now++
	s.values = lists.Resize(s.values, len(keys))
	for i, key := range keys {
		at := &s.index[key%uint64(len(s.index))]
		t := &s.slots[*at]
		if t.key == key && t.used > 0 {
			t.spared = true
		} else {
			*at = s.vacate()
			t = &s.slots[*at]
			t.key, t.values = key, lists.Resize(t.values, len(rows.want))
			list.Compute(t.values, i, rows.in, s.values)
			t.centre(append(t.centred[:0], t.values...), rows.ones)
			s.births++
			t.born, t.slot, t.with = s.births, int(*at)+1, lists.Resize(t.with, len(s.slots)+1)
			clear(t.with)
		}
		t.used, s.values[i], columns = s.now, t.values, append(columns, &t.column)
	}
	return columns
}

func (s *store) empty(sample uint64, slots int) {
	s.sample, s.slots, s.hand = sample, slices.Grow(s.slots[:0], slots)[:slots], 0
	clear(s.index[:])
	for i := range s.slots {
		s.slots[i].used, s.slots[i].spared = 0, false
	}
}

// vacate returns a slot that has not been used of late, and not by this formula.
func (s *store) vacate() int32 {
	for {
		s.hand++
		if s.hand == len(s.slots) {
			s.hand = 0
		}
		t := &s.slots[s.hand]
		if !t.spared && t.used != s.now {
			return int32(s.hand)
		}
		t.spared = false
	}
}
