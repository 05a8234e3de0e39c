package evolve

import (
	"math"
	"slices"
	"sort"
)

// A tally is one island's share of a [Census]. That is always added up from
// tallies, so it is the same to the bit wherever the islands ran.
type tally struct {
	Children, Distinct int
	// Size and Steps are sums over the children that were not dropped.
	Size, Steps float64
	// Errors lists their different errors in ascending order, and AtMost how
	// many of them have each error or a lower one.
	Errors    []float64
	AtMost    []int32
	Operators operatorTally

	behaviours []uint64 // scratch
}

// count tallies the island's scored children, reusing the buffers of t.
func (s *Search[G]) count(isl *island[G], t *tally) {
	*t = tally{Children: len(isl.children), Errors: t.Errors[:0], AtMost: t.AtMost[:0], behaviours: t.behaviours[:0]}
	for i := range isl.children {
		if c := &isl.children[i]; !c.dropped {
			t.behaviours = append(t.behaviours, c.Behaviour)
			t.Errors = append(t.Errors, c.Score.Error)
			t.Size += float64(c.Score.Size)
			t.Steps += c.Score.Steps
		}
	}
	s.countOperators(isl, &t.Operators)
	slices.Sort(t.behaviours)
	t.Distinct = len(slices.Compact(t.behaviours))
	slices.Sort(t.Errors)
	for i, e := range t.Errors {
		if i+1 == len(t.Errors) || t.Errors[i+1] != e {
			t.AtMost = append(t.AtMost, int32(i+1))
		}
	}
	t.Errors = slices.Compact(t.Errors)
}

// clone returns a copy that shares no buffer with t.
func (t tally) clone() tally {
	t.Errors, t.AtMost, t.behaviours = slices.Clone(t.Errors), slices.Clone(t.AtMost), nil
	return t
}

// atMost counts the children whose error is e or less.
func (t *tally) atMost(e float64) int {
	above := sort.Search(len(t.Errors), func(i int) bool { return t.Errors[i] > e })
	if above == 0 {
		return 0
	}
	return int(t.AtMost[above-1])
}

func statisticsOf(tallies []tally) Census {
	var c Census
	scored := 0
	for i := range tallies {
		t := &tallies[i]
		c.Children += t.Children
		c.Distinct += t.Distinct
		c.Size += t.Size
		c.Steps += t.Steps
		c.operators.add(&t.Operators)
		scored += t.atMost(math.Inf(1))
	}
	c.Dropped = c.Children - scored
	if scored > 0 {
		for i := range c.Quartiles {
			c.Quartiles[i] = errorOfRank(tallies, ((i+1)*scored+3)/4)
		}
		c.Size /= float64(scored)
		c.Steps /= float64(scored)
	}
	return c
}

// errorOfRank returns the rank-th lowest error, from 1, without merging the
// tallies. It bisects each in turn, and counts across all of them only for an
// error that the earlier bisections have not ruled out.
func errorOfRank(tallies []tally, rank int) float64 {
	tooLow, enough := math.Inf(-1), math.Inf(1)
	reaches := func(e float64) bool {
		if e <= tooLow || e >= enough {
			return e >= enough
		}
		n := 0
		for i := range tallies {
			n += tallies[i].atMost(e)
		}
		if n < rank {
			tooLow = e
		} else {
			enough = e
		}
		return n >= rank
	}
	for t := range tallies {
		list := tallies[t].Errors
		sort.Search(len(list), func(i int) bool { return reaches(list[i]) })
	}
	return enough
}
