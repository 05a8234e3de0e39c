package evolve

import (
	"math"
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/approx"
)

// The size of an archive, and the weights of [Search.cost]. A cost of 1 is as
// bad as twice the error.
const (
	archiveSize = 500
	useCost     = 0.003 // for each child bred
	lengthCost  = 0.12  // for a genome of modest length
	stepsCost   = 0.001 // for twice the steps
	restCost    = 3     // for taking the same steps on every case, under a restless plan
)

// admit makes members of a generation's children. An archive and a shrinking
// island add them to the members they have; other islands start over, keeping
// only their best member.
func (s *Search[G]) admit(isl *island[G], r *rand.Rand) {
	if s.model(isl) != "" {
		s.succeed(isl, r)
		return
	}
	archive := isl.Plan.Selection == Archive
	switch {
	case isl.Rescore || isl.Plan.Selection == Downsampled:
		isl.Members, isl.Rescore = isl.Members[:0], false
		s.reindex(isl)
	case archive:
		for i := range isl.children {
			if p := isl.children[i].parent; p >= 0 {
				isl.Members[p].Uses++
				isl.costs[p] = s.cost(isl, &isl.Members[p])
			}
		}
	case !isl.Plan.Shrinking && len(isl.Members) > 0:
		best := 0
		for i := range isl.Members {
			if s.compareMembers(&isl.Members[i], &isl.Members[best]) < 0 {
				best = i
			}
		}
		isl.Members[0], isl.Members[best] = isl.Members[best], isl.Members[0]
		isl.Members = isl.Members[:1]
		s.reindex(isl)
	}
	for i := range isl.children {
		c := &isl.children[i]
		if c.dropped || isl.Plan.Shrinking && c.Guide > 0 {
			continue
		}
		if isl.Plan.Shrinking { // all behave alike, so tell them apart by their cost
			c.Behaviour = mix(uint64(c.Score.Size)) ^ math.Float64bits(c.Score.Steps)
		}
		if at := s.placeFor(isl, &c.member, r); at >= 0 {
			// The two trade buffers, so that nothing is copied or allocated.
			isl.Members[at], c.member = c.member, isl.Members[at]
			isl.costs[at] = s.cost(isl, &isl.Members[at])
		}
	}
}

// placeFor returns the place among the members that m may take, or -1. On a tie
// the newcomer wins, so that genes that do not show can drift.
func (s *Search[G]) placeFor(isl *island[G], m *member[G], r *rand.Rand) int {
	at, known := isl.index[m.Behaviour]
	if known {
		old := &isl.Members[at]
		if s.compareMembers(m, old) > 0 {
			return -1
		}
		m.Uses = old.Uses
		return at
	}
	at = len(isl.Members)
	if at < s.capacity(isl) {
		if at < cap(isl.Members) {
			isl.Members = isl.Members[:at+1] // keeps the buffers of an earlier member
		} else {
			isl.Members = append(isl.Members, member[G]{})
		}
		isl.costs = append(isl.costs, 0)
	} else {
		at = r.IntN(len(isl.Members))
		for range 3 {
			if i := r.IntN(len(isl.Members)); isl.costs[i] > isl.costs[at] {
				at = i
			}
		}
		if s.cost(isl, m) > isl.costs[at] {
			return -1
		}
		delete(isl.index, isl.Members[at].Behaviour)
	}
	isl.index[m.Behaviour] = at
	return at
}

// capacity is the most members that an island keeps.
func (s *Search[G]) capacity(isl *island[G]) int {
	switch {
	case isl.Plan.Shrinking:
		return 32
	case isl.Plan.Selection == Archive:
		return max(archiveSize, len(isl.children))
	default:
		return len(isl.children) + 1
	}
}

// reindex rebuilds what follows from the members.
func (s *Search[G]) reindex(isl *island[G]) {
	clear(isl.index)
	isl.costs, isl.species = isl.costs[:0], isl.species[:0]
	if model := s.model(isl); model != "" {
		if (model == Generational || model == DownToSize) && !isl.Rescore && len(isl.Members) > 0 {
			s.speciate(isl)
		}
		return
	}
	for i := range isl.Members {
		isl.index[isl.Members[i].Behaviour] = i
		isl.costs = append(isl.costs, s.cost(isl, &isl.Members[i]))
	}
}

// cost weighs a member of an archive: mostly by the first objective, a little
// by the others, and by how often it has been a parent, so that the search
// moves on from programs whose children came to nothing.
func (s *Search[G]) cost(isl *island[G], m *member[G]) float64 {
	cost := float64(useCost * float64(m.Uses))
	if isl.Plan.Restless && !m.Varies {
		cost += restCost
	}
	for i, f := range s.ranking {
		switch {
		case f == errorField && (i == 0 || s.config.Pareto):
			cost += magnitude(m.Guide)
		case f == errorField:
			cost += float64(0.1 * magnitude(m.Guide))
		case i == 0 && !s.config.Pareto:
			cost += approx.Log2(1 + f.of(&m.Score))
		case f == sizeField:
			cost += (lengthCost + isl.Plan.Thrift) * float64(len(m.Genome)) / float64(s.shape.Length)
		default:
			cost += float64(stepsCost * approx.Log2(1+m.Score.Steps))
		}
	}
	return cost
}

// magnitude is about the logarithm of 1+x, mirrored for negative numbers.
func magnitude(x float64) float64 {
	if x < 0 {
		return -approx.Log2(1 - x)
	}
	return approx.Log2(1 + x)
}
