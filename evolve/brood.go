package evolve

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/search/brood"
)

// breeds reports whether the worker's scorer makes the children.
func (w *worker[G]) breeds() bool { return w.breeder != nil }

// hatch has the scorer make the child of a slot.
func (w *worker[G]) hatch(isl *island[G], slot int, r *rand.Rand, c *child[G]) {
	s := w.search
	orphan := len(isl.Members) == 0 || slot >= len(isl.Members) && s.model(isl).seated()
	request := brood.Request[G]{
		Context: w.ctx, Rand: r, Cases: isl.Cases, Measure: isl.Plan.Measure, Shrinking: isl.Plan.Shrinking, Room: s.room,
	}
	request.Parent = func() []G {
		if orphan {
			return nil
		}
		i, genome := w.parent(isl, slot, r)
		if c.parent < 0 {
			c.parent = i
		}
		if c.elder < 0 {
			c.elder = i
		}
		return genome
	}
	request.Best = func() []G {
		if orphan || isl.Rescore || isl.Plan.Selection != Archive { // any other selection was asked for by name
			return request.Parent()
		}
		best := 0
		for i := range isl.Members {
			if isl.Members[i].Guide < isl.Members[best].Guide {
				best = i
			}
		}
		if c.elder < 0 {
			c.elder = best
		}
		return isl.Members[best].Genome
	}
	answer := w.breeder.Breed(request, c.Genome)
	c.Genome, c.Birth.Origin = answer.Child, Origin(answer.Moves)
	if answer.Moves == 0 {
		c.Birth.Origin, c.elder = drawnAtRandom, -1
	}
	w.evaluations += int64(answer.Evaluations)
	w.executions += int64(answer.Executions)
}

// A favourite is a champion that a breeder thinks highly of.
type favourite[G any] struct {
	Champion Champion[G]
	Merit    float64
}

const mostFavourites = 16

// favour offers a champion to the favourites, which it replaces and never changes. Of champions
// of one size and about the same merit, the first stays.
func (s *Search[G]) favour(c Champion[G]) {
	breeder := s.workers[0].breeder
	if breeder == nil {
		return
	}
	list, f := s.state.Favourites, favourite[G]{c, breeder.Merit(c.Genome)}
	if !(f.Merit < math.MaxFloat64) || slices.ContainsFunc(list, func(old favourite[G]) bool {
		return old.Champion.Score.Size == c.Score.Size && math.Abs(old.Merit-f.Merit) < 1e-3
	}) {
		return
	}
	list = append(slices.Clone(list), f)
	slices.SortStableFunc(list, func(a, b favourite[G]) int { return cmp.Compare(a.Merit, b.Merit) })
	s.state.Favourites = list[:min(len(list), mostFavourites)]
}

// Favourites returns the champions that promise most on unseen cases, in the search for a formula.
// Some may have been beaten in the hall of fame, by fitting noise. Any other search has none.
func (s *Search[G]) Favourites() (champions []Champion[G]) {
	for _, f := range s.state.Favourites {
		champions = append(champions, f.Champion)
	}
	return champions
}
