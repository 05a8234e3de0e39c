package hvm

import (
	"cmp"
	"math/bits"
	"slices"
)

const (
	// leastCells is the first size of a heap, which fits a processor's cache.
	leastCells = 1 << 15
	// ampleCells is the size up to which a heap grows freely.
	ampleCells = 1 << 20
	// largeCells is the size from which a heap grows in place, and sparingly.
	largeCells = 1 << 22
	// maxCells is the size beyond which a heap does not grow.
	maxCells = 1 << 26
	// fixedRoom is the most that a rule allocates whatever the program.
	fixedRoom = 16
)

// A collector is what a vm needs to compact its heap. It marks cells and not
// nodes, and keeps them in order, so a pointer into a node needs no care.
type collector struct {
	// least and most replace leastCells and maxCells, for tests.
	least, most int

	forced term   // the cell that vm.force is working on
	holder holder // or nil
	// These are what a holder is called with. They are made once, so that a collection allocates nothing.
	markRoot, moveRoot func(*term)
	whereIs            func(uint32) (uint32, bool)

	marks   []uint64 // a bit for each live cell
	before  []uint32 // for each word of marks, the live cells before it
	pending []uint32 // cells that are marked, but whose terms are not
}

// A holder keeps addresses outside the heap while terms are reduced.
type holder interface {
	// roots calls visit once on each term that is held.
	roots(visit func(*term))
	// moved tells where cells have gone, and which are garbage.
	moved(to func(address uint32) (uint32, bool))
}

// fit makes the heap hold at least so many cells, and an interaction besides.
func (m *vm) fit(cells int) {
	room := int(m.book.largest) + fixedRoom
	switch size := max(cells+room, cmp.Or(m.least, leastCells)); {
	case size <= len(m.heap):
	case size > largeCells:
		m.heap = reserve(m.heap, max(size, maxCells))[:size]
	default:
		old := m.heap
		m.heap = make([]term, 1<<bits.Len(uint(size-1)))
		copy(m.heap, old[:min(int(m.top), len(old))])
	}
	m.high = uint32(len(m.heap) - room)
}

// reserve gives a list that has grown large all the capacity that it may come to
// need. Memory counts only once it is touched, whereas growing by steps would
// leave copies behind that add up to several times the list.
func reserve[T term | frame](list []T, capacity int) []T {
	if cap(list) >= capacity {
		return list
	}
	return append(make([]T, 0, capacity), list...)
}

// collect slides the live cells to the start of the heap, and returns t as moved.
func (m *vm) collect(t term) term {
	words := int(m.top)/64 + 1
	m.marks, m.before = slices.Grow(m.marks[:0], words)[:words], slices.Grow(m.before[:0], words)[:words]
	clear(m.marks)
	clear(m.stuck)
	for _, f := range m.stack {
		m.heap[f.cell] = busy // what it held is spent, and would keep garbage alive
	}
	m.mark(t)
	m.mark(cellAt(0))
	m.mark(cellAt(m.forced.value()))
	for _, f := range m.stack {
		m.mark(f.t)
	}
	if m.markRoot == nil {
		m.markRoot = func(root *term) { m.mark(*root) }
		m.moveRoot = func(root *term) { *root = m.move(*root) }
		m.whereIs = func(at uint32) (uint32, bool) { return m.rank(at), m.marks[at/64]>>(at%64)&1 != 0 }
	}
	if m.holder != nil {
		m.holder.roots(m.markRoot)
	}
	m.slide()
	for i := range m.stack {
		f := &m.stack[i]
		f.t, f.cell = m.move(f.t), m.rank(f.cell)
	}
	m.forced, m.blocker = m.move(m.forced), m.rank(m.blocker)
	if m.holder != nil {
		m.holder.roots(m.moveRoot)
		m.holder.moved(m.whereIs)
	}
	most := cmp.Or(m.most, maxCells)
	if int(m.top) > most-most/4 {
		return m.fail(haltMemory, busy)
	}
	// The more room is left, the seldomer the live cells are marked again.
	live := int(m.top)
	wanted := max(min(16*live, ampleCells), min(4*live, live+3*largeCells))
	m.fit(min(wanted, max(most-int(m.book.largest)-fixedRoom, most-most/8)))
	return m.move(t)
}

// mark marks every cell that can be reached from t.
func (m *vm) mark(t term) {
	pending := m.pending[:0]
	for {
		for at, end := t.value(), t.value()+t.width(m.book.Tree); at < end; at++ {
			if word, bit := &m.marks[at/64], uint64(1)<<(at%64); *word&bit == 0 {
				*word |= bit
				pending = append(pending, at)
			}
		}
		if len(pending) == 0 {
			m.pending = pending
			return
		}
		t, pending = m.heap[pending[len(pending)-1]], pending[:len(pending)-1]
	}
}

func (m *vm) slide() {
	m.top = 0
	for i, word := range m.marks {
		m.before[i] = m.top
		m.top += uint32(bits.OnesCount64(word))
	}
	to := 0
	for i, word := range m.marks {
		for ; word != 0; word &= word - 1 {
			m.heap[to] = m.move(m.heap[64*i+bits.TrailingZeros64(word)])
			to++
		}
	}
}

// rank returns the new address of a live cell.
func (m *vm) rank(at uint32) uint32 {
	return m.before[at/64] + uint32(bits.OnesCount64(m.marks[at/64]&(1<<(at%64)-1)))
}

// move returns t with its new address. A term without cells has the address 0.
func (m *vm) move(t term) term {
	if t.isNumber() {
		return t
	}
	return t.with(m.rank(t.value()))
}
