package evolve

import (
	"iter"
	"slices"
)

// A scoredGenome is a genome with its score.
type scoredGenome[G any] struct {
	genome []G
	score  Score
}

// Members yields the population as the last generation left it, each genome with
// its score on its island's cases. For an island that has just restarted, as all do
// when a search is solved, those are the members that it had until then. They are not
// saved, and if that leaves none, the hall of fame stands in. After a first generation
// that was cut off, it yields the children that had been scored. A genome must not be
// changed, and lasts only until the next generation.
func (s *Search[G]) Members() iter.Seq2[[]G, Score] {
	return func(yield func([]G, Score) bool) {
		for _, m := range s.population() {
			if !yield(m.genome, m.score) {
				return
			}
		}
	}
}

func (s *Search[G]) population() (all []scoredGenome[G]) {
	for _, isl := range s.islands {
		if isl.Rescore {
			all = append(all, isl.former...)
			continue
		}
		for _, m := range isl.Members {
			all = append(all, scoredGenome[G]{m.Genome, m.Score})
		}
	}
	if len(all) == 0 {
		for _, c := range s.state.Hall {
			all = append(all, scoredGenome[G]{c.Genome, c.Score})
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
	isl.former = make([]scoredGenome[G], len(isl.Members))
	for i := range isl.Members {
		m, start := &isl.Members[i], len(genes)
		genes = append(genes, m.Genome...)
		isl.former[i] = scoredGenome[G]{slices.Clip(genes[start:]), m.Score}
	}
}

// keepScoredChildren lets [Search.Members] show a first generation that was cut off.
func (s *Search[G]) keepScoredChildren() {
	for _, isl := range s.islands {
		isl.former = nil
		for i := range isl.children {
			if c := &isl.children[i]; len(c.Genome) > 0 && !c.dropped {
				isl.former = append(isl.former, scoredGenome[G]{c.Genome, c.Score})
			}
		}
	}
}
