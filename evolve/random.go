package evolve

import "math/rand/v2"

// A stream is a random generator that is seeded afresh for each use.
type stream struct {
	source rand.PCG
	*rand.Rand
	_ cacheLine
}

func newStream() *stream {
	s := new(stream)
	s.Rand = rand.New(&s.source)
	return s
}

// The uses of randomness that are not a child's, as slots below every child's.
const (
	slotPlan = -1 - iota
	slotAlphabet
	slotAdmit
)

// seed starts the stream that belongs to one slot of an island's generation.
func (s *stream) seed(seed uint64, island int, generation int64, slot int) *rand.Rand {
	hi := mix(mix(seed) + uint64(island))
	lo := mix(mix(hi+uint64(generation)) + uint64(slot))
	s.source.Seed(mix(hi^lo), lo)
	return s.Rand
}

// mix is the SplitMix64 step.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func pick[T any](r *rand.Rand, list ...T) T { return list[r.IntN(len(list))] }
