package experiment

import (
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// Expects reports whether the cases say what outputs are wanted. If they do not,
// only an outside scorer can grade a program.
func (w *Wired) Expects() bool {
	_, regresses := w.Problem.(*regression.Problem)
	return regresses || isExact(w.Problem)
}

// Contradictions counts the training and validation cases that want other
// outputs than an earlier case with the same inputs.
func (w *Wired) Contradictions() int {
	return contradictions(slices.Concat(w.Cases.Training, w.Cases.Validation))
}

// Fractional reports whether a training case wants an output that is not whole.
func (w *Wired) Fractional() bool {
	return slices.ContainsFunc(w.Cases.Training, func(c fitness.Case) bool { return slices.ContainsFunc(c.Out, interp.Number.IsFloat) })
}

// The most that limits.steps and limits.test_steps may be, as [Limits] has it.
const (
	MaxSteps     = 1_000_000
	MaxTestSteps = 10_000_000
)
