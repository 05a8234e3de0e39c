package run

import (
	"cmp"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// A run that must end in its first generation has no hall of fame. So as not to end
// with nothing, it reports a provisional champion: the best child that was scored
// by then. That is stored beside the search, and has no effect on it.

// provisionalCases is the most training cases that a provisional champion is scored on.
const provisionalCases = 16

// chooseProvisional picks the provisional champion, if the search has no other.
func (r *Run) chooseProvisional() {
	if len(r.Search.Hall()) > 0 {
		r.checkpoint.Provisional = nil
		return
	}
	var best *champion
	for genome, score := range r.Search.Members() {
		if best == nil || cmp.Or(cmp.Compare(score.Error, best.Score.Error), cmp.Compare(score.Size, best.Score.Size)) < 0 {
			best = &champion{Genome: slices.Clone(genome), Score: score}
		}
	}
	if best == nil {
		return
	}
	if r.Expects() {
		r.repair(best)
	}
	r.checkpoint.Provisional = best
}

// repair makes the rewrite that a child's score takes for granted, such as moving
// the answer to its output or writing in a formula's weights.
func (r *Run) repair(c *champion) {
	shape := r.Problem.Shape()
	t := evolve.Trial[interp.Gene]{
		Genome: slices.Clone(c.Genome), Leniency: evolve.Mend, Room: cmp.Or(r.Spec.Search.MaxGenes, math.MaxInt), Steps: shape.Steps,
	}
	for i := range min(shape.Training, provisionalCases) {
		t.Cases, t.Errors = append(t.Cases, i), append(t.Errors, 0)
	}
	r.Problem.NewScorer().Score(&t)
	if !t.Dropped {
		c.Genome, c.Score = t.Genome, t.Score
	}
}
