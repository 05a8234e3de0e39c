package realvec

import (
	"cmp"
	"slices"
)

// crossoverRate is the chance that a trial takes a variable from the mutant.
const crossoverRate = 0.9

// differential is differential evolution. A trial that is no worse replaces its
// parent at once.
func (s *search) differential() {
	n := len(s.x)
	points, values := s.populate(cmp.Or(s.Population, min(max(10*n, 20), 200)))
	trial := make([]float64, n)
	for !s.over() {
		for i, parent := range points {
			picked := [4]int{i}
			for k := 1; k < len(picked); {
				picked[k] = s.random.IntN(len(points))
				if !slices.Contains(picked[:k], picked[k]) {
					k++
				}
			}
			base, from, to := points[picked[1]], points[picked[2]], points[picked[3]]
			scale, forced := 0.4+float64(0.5*s.random.Float64()), s.random.IntN(n)
			for k, own := range parent {
				trial[k] = own
				if k == forced || s.random.Float64() < crossoverRate {
					trial[k] = base[k] + float64(scale*(to[k]-from[k]))
				}
				if wall := min(max(trial[k], 0), 1); wall != trial[k] {
					trial[k] = (own + wall) / 2
				}
			}
			if v := s.value(trial); v <= values[i] {
				copy(parent, trial)
				values[i] = v
			}
		}
		s.endGeneration()
	}
}
