package regression

import (
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

// A store keeps the columns of recent terms on one sample, and their products.
// A child has most of its parent's terms, so it finds most of them here.
type store struct {
	sample uint64 // its key
	slots  []storedTerm
	index  [8 * storeSlots]int32 // by the low bits of a key, the slot that may have it
	hand   int                   // the slot that was last given out
	now    uint64                // counts the formulas
	births uint64

	memory    []float64   // that the slots' columns are cut from
	remembers bool        // the columns keep their products
	values    [][]float64 // of the terms of the formula in hand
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

// fewRows is the most rows on which a product is quicker to compute than to remember.
const fewRows = 48

// columns appends those of the terms that list has read, whose keys are given.
func (s *store) columns(columns []*column, list interp.TermList, keys []uint64, rows *sample) []*column {
	if slots := max(min(storeSlots, storeRows/len(rows.want)), len(keys)); s.sample != rows.key || len(s.slots) < slots {
		s.empty(rows, slots)
	}
	rows.forFit()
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
			t.key = key
			list.Compute(t.values, i, rows.in, s.values)
			t.centre(t.centred, t.values)
			s.births++
			t.born = s.births
			clear(t.with)
		}
		t.used, s.values[i], columns = s.now, t.values, append(columns, &t.column)
	}
	return columns
}

func (s *store) empty(rows *sample, slots int) {
	n, products := len(rows.want), 0
	s.remembers = n > fewRows
	if s.remembers {
		products = slots + 1
	}
	width := vector.Stride(n) | 4 // so that the columns do not all meet in one part of the cache
	each := 2*width + vector.Stride(products)
	s.sample, s.slots, s.memory, s.hand = rows.key, lists.Resize(s.slots, slots), lists.Resize(s.memory, slots*each), 0
	clear(s.index[:])
	for i := range s.slots {
		own := s.memory[i*each:]
		s.slots[i] = storedTerm{values: own[:n], column: column{centred: own[width:][:n], slot: i + 1, with: own[2*width:][:products]}}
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
