package evolve

import (
	"iter"
	"slices"
)

// Members yields the genomes and the scores of [Search.Population]. If that is
// empty, the hall of fame stands in.
func (s *Search[G]) Members() iter.Seq2[[]G, Score] {
	return func(yield func([]G, Score) bool) {
		all := s.Population()
		if len(all) == 0 {
			for _, c := range s.state.Hall {
				all = append(all, Individual[G]{Genome: c.Genome, Score: c.Score})
			}
		}
		for _, m := range all {
			if !yield(m.Genome, m.Score) {
				return
			}
		}
	}
}

// Population returns the members as the last generation left them. For an island that
// has just restarted, as all do when a search is solved, those are the members that it had
// until then, which earlier releases did not save. After a first generation that was cut off,
// they are the children that had been scored. A genome must not be changed, and lasts only
// until the next generation.
func (s *Search[G]) Population() (all []Individual[G]) {
	for _, isl := range s.islands {
		if isl.Rescore {
			all = append(append(all, isl.Former...), isl.cutOff...)
			continue
		}
		for i := range isl.Members {
			all = append(all, isl.individual(&isl.Members[i]))
		}
	}
	return all
}

// keepFormer copies the members, which are about to be dropped or scored anew.
func (isl *island[G]) keepFormer() {
	size := 0
	for i := range isl.Members {
		size += len(isl.Members[i].Genome)
	}
	genes := make([]G, 0, size)
	isl.Former = make([]Individual[G], len(isl.Members))
	for i := range isl.Members {
		m, start := isl.individual(&isl.Members[i]), len(genes)
		genes = append(genes, m.Genome...)
		m.Genome = slices.Clip(genes[start:])
		isl.Former[i] = m
	}
}

// keepScoredChildren lets [Search.Population] show a first generation that was cut off.
func (s *Search[G]) keepScoredChildren() {
	for _, isl := range s.islands {
		isl.cutOff = nil
		for i := range isl.children {
			if c := &isl.children[i]; len(c.Genome) > 0 && !c.dropped {
				isl.cutOff = append(isl.cutOff, isl.individual(&c.member))
			}
		}
	}
}
