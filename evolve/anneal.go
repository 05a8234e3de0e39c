package evolve

import (
	"cmp"
	"math/rand/v2"
)

// frozen is the share of its first temperature above which an annealing island
// is not expected to make progress.
const frozen = 0.01

// unseats reports whether a child takes the seat of a member.
func (s *Search[G]) unseats(isl *island[G], c, old *member[G], r *rand.Rand) bool {
	if s.compareMembers(c, old) <= 0 {
		return true
	}
	return s.config.Model == Annealing && s.lead(c)-s.lead(old) < isl.Temperature*isl.Warmth*exponential(r)
}

// cool lowers the temperature by a generation's worth or, after a restart, sets it.
func (s *Search[G]) cool(isl *island[G]) {
	if isl.Temperature == 0 && len(isl.Members) > 0 {
		_, spread := s.spread(isl, isl.Members)
		isl.Temperature, isl.Warmth = cmp.Or(s.config.Temperature, spread, 1), 1
		return
	}
	isl.Warmth *= s.config.Cooling
	if isl.Warmth > frozen && s.config.Restart == 0 {
		isl.Idle = 0
	}
}

// exponential draws from the exponential distribution of mean 1, by von Neumann's
// method. That needs only comparisons, so it is the same on every processor.
func exponential(r *rand.Rand) float64 {
	for whole := 0.0; ; whole++ {
		first, odd := r.Float64(), true
		for last, next := first, r.Float64(); next < last; last, next = next, r.Float64() {
			odd = !odd
		}
		if odd {
			return whole + float64(first)
		}
	}
}
