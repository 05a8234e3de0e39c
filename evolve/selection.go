package evolve

import (
	"cmp"
	"math/rand/v2"
	"slices"
)

// guided returns the score of m with the island's own error in it.
func (m *member[G]) guided() Score { return Score{m.Guide, m.Score.Size, m.Score.Steps} }

func (s *Search[G]) compareMembers(a, b *member[G]) int {
	x, y := a.guided(), b.guided()
	return s.ranking.compare(&x, &y)
}

// selectParent returns the index of a member; there is at least one.
func (w *worker[G]) selectParent(isl *island[G], r *rand.Rand) int {
	s := w.search
	entrants := cmp.Or(s.config.Tournament, 7)
	switch {
	case isl.Plan.Shrinking:
		entrants = 4
	case isl.Plan.Selection == Archive:
		entrants = cmp.Or(s.config.Tournament, 24)
	case isl.Plan.Selection != Tournament:
		return w.lexicase(isl, r)
	}
	if isl.Plan.Selection == Archive && !s.config.Pareto {
		winner := r.IntN(len(isl.costs))
		for range entrants - 1 {
			if i := r.IntN(len(isl.costs)); isl.costs[i] < isl.costs[winner] {
				winner = i
			}
		}
		return winner
	}
	w.pool = w.pool[:0]
	for range entrants {
		w.pool = append(w.pool, int32(r.IntN(len(isl.Members))))
	}
	return w.winner(isl, r)
}

// winner returns the best of the pool by priority, or under Pareto ranking one
// that no other dominates: in an archive the cheapest, elsewhere any.
func (w *worker[G]) winner(isl *island[G], r *rand.Rand) int {
	s := w.search
	winner, start := -1, r.IntN(len(w.pool))
	for k := range w.pool {
		i := int(w.pool[(start+k)%len(w.pool)])
		switch {
		case !s.config.Pareto:
			if winner < 0 || s.compareMembers(&isl.Members[i], &isl.Members[winner]) < 0 {
				winner = i
			}
		case winner >= 0 && isl.costs[i] >= isl.costs[winner] || w.dominated(isl, i):
		case isl.Plan.Selection == Archive:
			winner = i
		default:
			return i
		}
	}
	return winner
}

func (w *worker[G]) dominated(isl *island[G], i int) bool {
	ranking, score := w.search.ranking, isl.Members[i].guided()
	for _, j := range w.pool {
		if other := isl.Members[j].guided(); ranking.covers(&other, &score) && !ranking.covers(&score, &other) {
			return true
		}
	}
	return false
}

// lexicase keeps the members that are best on one case after another, and
// leaves ties to the other objectives. Objectives that outrank the error
// filter first.
func (w *worker[G]) lexicase(isl *island[G], r *rand.Rand) int {
	s := w.search
	w.order = w.order[:0]
	for c := range isl.elites {
		w.order = append(w.order, int32(c))
	}
	nextCase := func() int32 {
		i, last := r.IntN(len(w.order)), len(w.order)-1
		c := w.order[i]
		w.order[i], w.order = w.order[last], w.order[:last]
		return c
	}
	if before := s.ranking[:slices.Index(s.ranking, errorField)]; len(before) == 0 || s.config.Pareto {
		w.pool = append(w.pool[:0], isl.elites[nextCase()]...)
	} else {
		w.pool = w.pool[:0]
		for i := range isl.Members {
			w.pool = append(w.pool, int32(i))
		}
		for _, f := range before {
			w.pool = keepLeast(w.pool, func(i int32) float64 { return f.of(&isl.Members[i].Score) })
		}
	}
	for len(w.pool) > 1 && len(w.order) > 0 {
		c := nextCase()
		w.pool = keepLeast(w.pool, func(i int32) float64 { return float64(isl.Members[i].Errors[c]) })
	}
	return w.winner(isl, r)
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

// findElites does lexicase's first and longest filter once for each case.
func (isl *island[G]) findElites() {
	if sel := isl.Plan.Selection; sel != Lexicase && sel != Downsampled || isl.Rescore || len(isl.Members) == 0 {
		return
	}
	cases := len(isl.Members[0].Errors)
	isl.elites = slices.Grow(isl.elites[:0], cases)[:cases]
	for c := range isl.elites {
		pool := isl.elites[c][:0]
		for i := range isl.Members {
			pool = append(pool, int32(i))
		}
		isl.elites[c] = keepLeast(pool, func(i int32) float64 { return float64(isl.Members[i].Errors[c]) })
	}
}
