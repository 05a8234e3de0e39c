package evolve

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A Distancer is a [Problem] that can say how unlike two genomes are, for
// [Config.Species]. On any other problem, genomes are alike if their errors are,
// case by case.
type Distancer[G any] interface {
	// Distance is 0 between equal genomes, and never negative.
	Distance(a, b []G) float64
}

// speciesOf returns the species that breeds a slot. They take turns, so that a
// species has its share of the children however small or poor it is.
func (isl *island[G]) speciesOf(slot int) *group[G] { return &isl.species[slot%len(isl.species)] }

// speciate divides the members, of which there is at least one, into species,
// and readies each for selection. Without speciation there is one.
func (s *Search[G]) speciate(isl *island[G]) {
	isl.kinds = lists.Resize(isl.kinds, len(isl.Members))
	clear(isl.kinds)
	n := 1
	if s.config.Species > 1 {
		n = s.cluster(isl)
	}
	isl.species = lists.Resize(isl.species, n)
	for k := range isl.species {
		g := &isl.species[k]
		g.members, g.places = g.members[:0], g.places[:0]
	}
	for i, k := range isl.kinds {
		g := &isl.species[k]
		g.members, g.places = append(g.members, isl.Members[i]), append(g.places, int32(i))
	}
	for k := range isl.species {
		s.ready(isl, &isl.species[k])
	}
}

// cluster gives each member the kind of its nearest leader, and returns the
// number of kinds, none of them empty. The first leader is the best member, and
// each further one the member farthest from those before. Those tend to be
// freaks, so each then hands over to the best of its kind.
func (s *Search[G]) cluster(isl *island[G]) int {
	isl.gaps = lists.Resize(isl.gaps, len(isl.Members))
	leaders := s.bestOfEachKind(isl, 1)
	s.follow(isl, leaders[0], 0)
	for len(leaders) < s.config.Species {
		farthest := int32(slices.Index(isl.gaps, slices.Max(isl.gaps)))
		if isl.gaps[farthest] == 0 {
			break
		}
		s.follow(isl, farthest, int32(len(leaders)))
		leaders = append(leaders, farthest)
	}
	leaders = s.bestOfEachKind(isl, len(leaders))
	for k, leader := range leaders {
		s.follow(isl, leader, int32(k))
	}
	return len(leaders)
}

func (s *Search[G]) bestOfEachKind(isl *island[G], kinds int) []int32 {
	isl.line = lists.Resize(isl.line, kinds)
	for i, k := range isl.kinds {
		isl.line[k] = int32(i)
	}
	for i, k := range isl.kinds {
		if s.compareMembers(&isl.Members[i], &isl.Members[isl.line[k]]) < 0 {
			isl.line[k] = int32(i)
		}
	}
	return isl.line
}

// follow gives a kind to its leader, and to the members that are nearer to it
// than to their own. Kind 0 takes everyone.
func (s *Search[G]) follow(isl *island[G], leader, kind int32) {
	for i := range isl.Members {
		if gap := s.distance(&isl.Members[i], &isl.Members[leader]); kind == 0 || gap < isl.gaps[i] {
			isl.kinds[i], isl.gaps[i] = kind, gap
		}
	}
	isl.kinds[leader], isl.gaps[leader] = kind, 0
}

func (s *Search[G]) distance(a, b *member[G]) (gap float64) {
	if d, ok := s.problem.(Distancer[G]); ok {
		gap = d.Distance(a.Genome, b.Genome)
	} else {
		for c, e := range a.Errors {
			gap += math.Abs(magnitude(float64(e)) - magnitude(float64(b.Errors[c])))
		}
	}
	if gap > 0 { // and so not NaN
		return gap
	}
	return 0
}
