package regression

import (
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

// A store keeps the columns of recent terms on one sample, and their products.
// A child has most of its parent's terms, so it finds most of them here.
//
// Most new terms never come again. So a term stays only when it is met for the second time,
// and the others take turns in a few slots, which remain in the processor's cache.
type store struct {
	sample uint64 // its key
	slots  []storedTerm
	hand   int    // the slot that was last given out
	now    uint64 // counts the formulas

	// By the low bits of a key, index has the slot that may hold it, and met has the high
	// bits of the last key that was not found.
	index [8 * storeSlots]uint16
	met   [8 * storeSlots]uint16
	// passing lists the slots of the last formula's terms that do not stay, and spare the earlier ones.
	passing, spare []int

	memory []float64   // that the slots' columns are cut from
	values [][]float64 // of the terms of the formula in hand
	table  *productTable
}

type storedTerm struct {
	column
	values []float64
	used   uint64 // by which formula last
	spared bool   // it was used again since the hand last came by
}

// A store has room for so many terms, or for fewer if their rows add up to
// storeRows, but always for those of one formula.
const (
	storeSlots = 1024
	storeRows  = 1 << 19
)

// fewRows is the most rows on which a product is quicker to compute than to remember.
const fewRows = 48

// products returns the table of the columns' products, or nil if they are not worth remembering.
func (s *store) products() *productTable {
	if len(s.slots[0].values) <= fewRows {
		return nil
	}
	if s.table == nil {
		s.table = new(productTable)
	}
	return s.table
}

// columns appends those of the terms that list has read, whose keys are given.
func (s *store) columns(columns []*column, list interp.TermList, keys []uint64, rows *sample) []*column {
	if s.sample != rows.key || len(s.slots) <= len(keys) {
		s.empty(rows, max(min(storeSlots, storeRows/len(rows.want)), len(keys)+1))
	}
	rows.forFit()
	s.now++
	s.spare, s.passing = append(s.spare, s.passing...), s.passing[:0]
	s.values = lists.Resize(s.values, len(keys))
	for i, key := range keys {
		key ^= rows.key
		t := &s.slots[s.index[key%uint64(len(s.index))]]
		if t.key == key {
			t.spared = true
		} else {
			t = s.place(key)
			list.Compute(t.values, i, rows.in, s.values)
			t.centre(t.centred, t.values)
		}
		t.used, s.values[i], columns = s.now, t.values, append(columns, &t.column)
	}
	return columns
}

// place returns a slot for a term that the store does not have.
func (s *store) place(key uint64) *storedTerm {
	var slot int
	if last := len(s.spare) - 1; last >= 0 {
		slot, s.spare = s.spare[last], s.spare[:last]
	} else {
		slot = s.vacate()
	}
	t, at := &s.slots[slot], key%uint64(len(s.index))
	if mark := uint16(key >> 48); s.met[at] == mark {
		t.key, s.index[at] = key, uint16(slot)
	} else {
		t.key, s.met[at], s.passing = 0, mark, append(s.passing, slot)
	}
	return t
}

func (s *store) empty(rows *sample, slots int) {
	n := len(rows.want)
	width := vector.Stride(n) | 4 // so that the columns do not all meet in one part of the cache
	s.sample, s.slots, s.memory, s.hand = rows.key, lists.Resize(s.slots, slots), lists.Resize(s.memory, slots*2*width), 0
	s.passing, s.spare = s.passing[:0], s.spare[:0]
	clear(s.index[:])
	for i := range s.slots {
		own := s.memory[i*2*width:]
		s.slots[i] = storedTerm{values: own[:n], column: column{centred: own[width:][:n]}}
	}
}

// vacate returns a slot that has not been used of late, and not by this formula.
func (s *store) vacate() int {
	for {
		s.hand++
		if s.hand == len(s.slots) {
			s.hand = 0
		}
		t := &s.slots[s.hand]
		if !t.spared && t.used != s.now {
			return s.hand
		}
		t.spared = false
	}
}
