package evolve

import (
	"cmp"
	"math"
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A group is some members that parents are selected from, with what its
// selection has worked out about them beforehand.
type group[G any] struct {
	members []member[G] // these share their buffers with the island's
	places  []int32     // where each is among the island's members

	costs         []float64 // in an archive
	elites        [][]int32 // for lexicase, if not empty: per case, those that pass it
	epsilons      []float64 // for epsilon-lexicase: per case, how far behind the best one may be
	order         []int32   // for elitism and NSGA-II: those that may breed, the best first
	least, spread float64   // for roulette
}

// guided returns the score of m with the island's own error in it.
func (m *member[G]) guided() Score { return Score{m.Guide, m.Score.Size, m.Score.Steps} }

func (s *Search[G]) compareMembers(a, b *member[G]) int {
	x, y := a.guided(), b.guided()
	return s.ranking.compare(&x, &y)
}

// lead returns the first objective of m.
func (s *Search[G]) lead(m *member[G]) float64 {
	score := m.guided()
	return s.ranking[0].of(&score)
}

// sortBestFirst orders some members by the objectives and, on a tie, the newest first.
func (s *Search[G]) sortBestFirst(members []member[G], line []int32) {
	slices.SortFunc(line, func(a, b int32) int { return cmp.Or(s.compareMembers(&members[a], &members[b]), cmp.Compare(b, a)) })
}

// spread returns the least of the first objective, and how far behind it the median is.
func (s *Search[G]) spread(isl *island[G], members []member[G]) (least, spread float64) {
	isl.gaps = lists.Resize(isl.gaps, len(members))
	for i := range members {
		isl.gaps[i] = s.lead(&members[i])
	}
	middle := median(isl.gaps)
	return isl.gaps[0], middle - isl.gaps[0]
}

// median sorts the values, and returns the middle one, or the lower of two.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[(len(values)-1)/2]
}

// truncated returns the number of a group's members that elitism lets breed.
func (s *Search[G]) truncated(g *group[G]) int {
	return int(math.Ceil(s.config.Truncation * float64(len(g.members))))
}

// ready works out what the selection needs to know of a species.
func (s *Search[G]) ready(isl *island[G], g *group[G]) {
	switch s.config.Selection {
	case Elitism:
		g.order = count(g.order, len(g.members))
		s.sortBestFirst(g.members, g.order)
		g.order = g.order[:s.truncated(g)]
	case NSGA2:
		g.order = count(g.order, len(g.members))
		s.sortByFronts(&isl.fronts, g.members, g.order)
	case Roulette:
		g.least, g.spread = s.spread(isl, g.members)
	case EpsilonLexicase:
		isl.gaps = g.findEpsilons(isl.gaps)
		fallthrough
	case Lexicase, Downsampled:
		if s.config.Model != SteadyState { // where they would not last
			g.findElites()
		}
	}
}

// selectParent returns the index of a member, on an island without a model.
// There is at least one.
func (w *worker[G]) selectParent(isl *island[G], r *rand.Rand) int {
	s := w.search
	entrants := cmp.Or(s.config.Tournament, 7)
	switch {
	case isl.Plan.Shrinking:
		entrants = 4
	case isl.Plan.Selection == Archive:
		entrants = cmp.Or(s.config.Tournament, 24)
	case isl.Plan.Selection != Tournament:
		return w.lexicase(&group[G]{members: isl.Members, elites: isl.elites}, r)
	}
	switch {
	case isl.Plan.Selection != Archive:
		return w.tournament(&group[G]{members: isl.Members}, entrants, r)
	case s.config.Pareto:
		return w.tournament(&group[G]{members: isl.Members, costs: isl.costs}, entrants, r)
	}
	return cheapest(isl.costs, entrants, r)
}

// cheapest holds a tournament by cost. It draws several entrants from one random word: each
// is the high half of a product, whose low half is random enough for the next.
func cheapest(costs []float64, entrants int, r *rand.Rand) int {
	count := uint64(len(costs))
	perWord := 48 / bits.Len64(count)
	winner, least := uint64(0), int64(math.MaxInt64)
	for ; entrants > 0; entrants -= perWord {
		word := r.Uint64()
		for range min(entrants, perWord) {
			var i uint64
			i, word = bits.Mul64(word, count)
			cost := int64(math.Float64bits(costs[i]))
			cost ^= cost >> 63 & math.MaxInt64 // integers in the order of the floats, which need no branch
			if cost < least {
				winner, least = i, cost
			}
		}
	}
	return int(winner)
}

// selectFrom returns the index of a member of a species.
func (w *worker[G]) selectFrom(g *group[G], r *rand.Rand) int {
	switch c := &w.search.config; c.Selection {
	case Tournament:
		return w.tournament(g, cmp.Or(c.Tournament, 7), r)
	case Elitism:
		return int(lists.Pick(r, g.order))
	case NSGA2:
		first := len(g.order)
		for range cmp.Or(c.Tournament, 2) {
			first = min(first, r.IntN(len(g.order)))
		}
		return int(g.order[first])
	case Roulette:
		return w.roulette(g, r)
	default:
		return w.lexicase(g, r)
	}
}

// roulette draws members until it accepts one. The weight of one that is d behind
// the best is 1/(1 + 4d/spread), so that neither the unit of the error nor a few
// wild errors matter. Half weigh a fifth or more, so it takes few draws.
func (w *worker[G]) roulette(g *group[G], r *rand.Rand) int {
	for {
		i := r.IntN(len(g.members))
		behind := w.search.lead(&g.members[i]) - g.least
		if refused := r.Float64()*(g.spread+float64(4*behind)) > g.spread; !refused { // NaN refuses nothing
			return i
		}
	}
}

func (w *worker[G]) tournament(g *group[G], entrants int, r *rand.Rand) int {
	w.pool = w.pool[:0]
	for range entrants {
		w.pool = append(w.pool, int32(r.IntN(len(g.members))))
	}
	return w.winner(g, r)
}

// winner returns the best of the pool by priority, or under Pareto ranking one
// that no other dominates: in an archive the cheapest, elsewhere any.
func (w *worker[G]) winner(g *group[G], r *rand.Rand) int {
	s := w.search
	winner, start := -1, r.IntN(len(w.pool))
	for k := range w.pool {
		i := int(w.pool[(start+k)%len(w.pool)])
		switch {
		case !s.config.Pareto:
			if winner < 0 || s.compareMembers(&g.members[i], &g.members[winner]) < 0 {
				winner = i
			}
		case winner >= 0 && g.costs[i] >= g.costs[winner] || w.dominated(g, i):
		case g.costs != nil:
			winner = i
		default:
			return i
		}
	}
	return winner
}

func (w *worker[G]) dominated(g *group[G], i int) bool {
	ranking, score := w.search.ranking, g.members[i].guided()
	for _, j := range w.pool {
		if other := g.members[j].guided(); ranking.covers(&other, &score) && !ranking.covers(&score, &other) {
			return true
		}
	}
	return false
}
