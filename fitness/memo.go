package fitness

// A memo remembers recent values by their hashes, each in the one slot that its hash leads to.
// It is small, since to wait for memory takes as long as to work most values out again.
type memo[V any] []struct {
	key   uint64
	value V
}

// find returns the slot of a key, and reports whether that has its value. If not, the
// slot is the key's from now on, and the caller fills it in. The memo is made with so
// many slots, a power of two, when it is first needed.
func (m *memo[V]) find(key uint64, slots int) (value *V, known bool) {
	if *m == nil {
		*m = make(memo[V], slots)
	}
	slot := &(*m)[key>>1&uint64(slots-1)]
	known = slot.key == key|1 // no key is then that of an empty slot
	slot.key = key | 1
	return &slot.value, known
}
