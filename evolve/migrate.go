package evolve

import (
	"cmp"
	"slices"
)

// Migration says how genomes travel round the ring of islands.
type Migration struct {
	// Every is the number of generations between migrations; 0 means never.
	Every int
	// Count is the number of its best members that each island sends to the next,
	// by default 1. It is at most half of a generation.
	Count int
}

// migrate sends copies of each island's best members to the next, if it is time
// to. It is the only thing that passes from one island to another.
func (s *Search[G]) migrate() {
	m := s.config.Migration
	if m.Every == 0 || len(s.islands) < 2 || s.state.Progress.Generations%int64(m.Every) != 0 {
		return
	}
	count := min(cmp.Or(m.Count, 1), s.config.Population/2)
	for i, from := range s.islands {
		to := s.islands[(i+1)%len(s.islands)]
		best := slices.Clone(from.Members)
		slices.SortStableFunc(best, func(a, b member[G]) int { return s.compareMembers(&a, &b) })
		for _, m := range best {
			if len(to.Arrivals) < count && len(m.Genome) <= to.Plan.MaxGenes {
				to.Arrivals = append(to.Arrivals, slices.Clone(m.Genome))
				to.ArrivalBirths = append(to.ArrivalBirths, s.emigrant(from, to, &m))
			}
		}
	}
}

// emigrant returns the birth that a member has on another island.
func (s *Search[G]) emigrant(from, to *island[G], m *member[G]) birth {
	if !s.config.Ancestry {
		return m.Birth
	}
	return to.inherit(s.workers[0].ancestry(from, m, nil))
}
