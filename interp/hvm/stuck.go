package hvm

// stuckDepth is the depth of the stack from which stuck dups are remembered.
const stuckDepth = 8

// stuckDups remembers which variable a dup is stuck on. The n copies of an unknown
// function in a normal form are a chain of n dups, and without this each would go
// down the whole chain to find that out again.
type stuckDups struct {
	stuck   map[uint32]uint32 // from a dup's cell to the variable's
	blocker uint32            // the cell of the variable that was last found without a value
}

func (m *vm) noteStuck(dup uint32) {
	if m.stuck == nil {
		m.stuck = map[uint32]uint32{}
	}
	m.stuck[dup] = m.blocker
}

func (m *vm) stillStuck(dup uint32) bool {
	blocker, known := m.stuck[dup]
	if !known || m.heap[blocker]&sub != 0 {
		return false
	}
	m.blocker = blocker
	return true
}
