package evolve

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/brood"
)

// breeds reports whether the worker's scorer makes the children.
func (w *worker[G]) breeds() bool {
	_, ok := w.scorer.(brood.Breeder[G])
	return ok
}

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
		return genome
	}
	request.Best = func() []G {
		if orphan || isl.Rescore || isl.Plan.Selection != Archive { // any other selection was asked for by name
			return request.Parent()
		}
		best := &isl.Members[0]
		for i := range isl.Members {
			if isl.Members[i].Guide < best.Guide {
				best = &isl.Members[i]
			}
		}
		return best.Genome
	}
	var evaluations, executions int
	c.Genome, evaluations, executions = w.scorer.(brood.Breeder[G]).Breed(request, c.Genome)
	w.evaluations += int64(evaluations)
	w.executions += int64(executions)
}
