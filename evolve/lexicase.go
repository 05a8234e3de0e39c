package evolve

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// lexicase keeps the members that pass one case after another, and leaves ties
// to the other objectives. Objectives that outrank the error filter first.
func (w *worker[G]) lexicase(g *group[G], r *rand.Rand) int {
	s := w.search
	w.order = count(w.order, len(g.members[0].Errors))
	nextCase := func() int32 {
		i, last := r.IntN(len(w.order)), len(w.order)-1
		c := w.order[i]
		w.order[i], w.order = w.order[last], w.order[:last]
		return c
	}
	before := s.ranking[:slices.Index(s.ranking, errorField)]
	if s.config.Pareto {
		before = nil
	}
	if len(before) == 0 && len(g.elites) > 0 {
		w.pool = append(w.pool[:0], g.elites[nextCase()]...)
	} else {
		w.pool = count(w.pool, len(g.members))
		for _, f := range before {
			w.pool = keepLeast(w.pool, func(i int32) float64 { return f.of(&g.members[i].Score) })
		}
	}
	for len(w.pool) > 1 && len(w.order) > 0 {
		w.pool = g.pass(w.pool, int(nextCase()))
	}
	return w.winner(g, r)
}

// pass filters pool, in place, to those that are best on a case, or within its
// epsilon of the best.
func (g *group[G]) pass(pool []int32, c int) []int32 {
	errorOf := func(i int32) float64 { return float64(g.members[i].Errors[c]) }
	if len(g.epsilons) == 0 {
		return keepLeast(pool, errorOf)
	}
	least := math.Inf(1)
	for _, i := range pool {
		least = min(least, errorOf(i))
	}
	return slices.DeleteFunc(pool, func(i int32) bool { return errorOf(i) > least+g.epsilons[c] })
}

// keepLeast filters pool, in place, to those whose key is least.
func keepLeast(pool []int32, key func(int32) float64) []int32 {
	least, kept := key(pool[0]), 1
	for _, i := range pool[1:] {
		switch k := key(i); {
		case k < least:
			least, pool[0], kept = k, i, 1
		case k == least:
			pool[kept] = i
			kept++
		}
	}
	return pool[:kept]
}

// findEpsilons sets each case's epsilon to the median absolute deviation of the
// members' errors on it. It returns the scratch space.
func (g *group[G]) findEpsilons(scratch []float64) []float64 {
	scratch = lists.Resize(scratch, len(g.members))
	g.epsilons = lists.Resize(g.epsilons, len(g.members[0].Errors))
	for c := range g.epsilons {
		for i := range g.members {
			scratch[i] = float64(g.members[i].Errors[c])
		}
		middle := median(scratch)
		for i, e := range scratch {
			scratch[i] = math.Abs(e - middle)
		}
		g.epsilons[c] = median(scratch)
	}
	return scratch
}

// findElites does lexicase's first and longest filter once for each case.
func (g *group[G]) findElites() {
	g.elites = lists.Resize(g.elites, len(g.members[0].Errors))
	for c := range g.elites {
		g.elites[c] = g.pass(count(g.elites[c], len(g.members)), c)
	}
}

// findElites readies an island without a model for lexicase.
func (isl *island[G]) findElites() {
	if sel := isl.Plan.Selection; sel != Lexicase && sel != Downsampled || isl.Rescore || len(isl.Members) == 0 || len(isl.species) > 0 {
		return
	}
	all := group[G]{members: isl.Members, elites: isl.elites}
	all.findElites()
	isl.elites = all.elites
}
