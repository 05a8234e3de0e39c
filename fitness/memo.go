package fitness

// A memo remembers recent values by their hashes, each in the one slot that its hash leads to.
type memo[V any] struct {
	// The keys lie apart from the values, to stay near the processor.
	keys   []uint64
	values []V
}

// find returns the slot of a key, and reports whether that has its value. If not, the
// slot is the key's from now on, and the caller fills it in. The memo is made with so
// many slots, a power of two, when it is first needed.
func (m *memo[V]) find(key uint64, slots int) (value *V, known bool) {
	if m.keys == nil {
		m.keys, m.values = make([]uint64, slots), make([]V, slots)
	}
	slot := key >> 1 & uint64(slots-1)
	known = m.keys[slot] == key|1 // no key is then that of an empty slot
	m.keys[slot] = key | 1
	return &m.values[slot], known
}
