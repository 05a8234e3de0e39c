package realvec

import (
	"cmp"
	"slices"
)

// The share of its velocity that a particle keeps, and the strongest pull towards
// a best place. Under these values a swarm settles without a limit on speed.
const (
	inertia = 0.7298
	pull    = 1.49618
)

// swarm is particle swarm optimisation. A particle that meets a bound rebounds
// at half its speed.
func (s *search) swarm() {
	bests, values := s.populate(cmp.Or(s.Population, min(20+4*len(s.x), 100)))
	if s.over() {
		return
	}
	leader := slices.Index(values, slices.Min(values))
	places, velocities := make([][]float64, len(bests)), make([][]float64, len(bests))
	for i, best := range bests {
		places[i], velocities[i] = slices.Clone(best), s.draw()
		for k := range best {
			velocities[i][k] = (velocities[i][k] - best[k]) / 2
		}
	}
	for !s.over() {
		for i, place := range places {
			for k, x := range place {
				towards := float64(s.random.Float64()*(bests[i][k]-x)) + float64(s.random.Float64()*(bests[leader][k]-x))
				v := float64(inertia*velocities[i][k]) + float64(pull*towards)
				place[k] = min(max(x+v, 0), 1)
				if place[k] != x+v {
					v /= -2
				}
				velocities[i][k] = v
			}
			if v := s.value(place); v <= values[i] {
				copy(bests[i], place)
				values[i] = v
				if v < values[leader] {
					leader = i
				}
			}
		}
		s.endGeneration()
	}
}
