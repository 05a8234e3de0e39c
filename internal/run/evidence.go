package run

import (
	"context"
	"time"

	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

// adviceGrace is how long a run whose time is up may spend on examining itself.
const adviceGrace = 250 * time.Millisecond

// Advice says what a run that has just stopped saw and what to try, if it is
// neither solved nor interrupted.
func (r *Run) Advice(ctx context.Context, result *rundir.Result) ([]report.Advice, error) {
	if result.Solved || result.Stopped == rundir.Interrupted {
		return nil, nil
	}
	recorded, _ := r.recorded(result) // opening the run has noted any damage
	if result.Stopped == "time" {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, adviceGrace)
		defer cancel()
	}
	examined, done := recorded, make(chan error, 1)
	go func() { done <- r.examine(ctx, &examined) }()
	select {
	case err := <-done:
		if err == nil || ctx.Err() == nil {
			return examined.Advice(), err
		}
	case <-ctx.Done():
	}
	return recorded.Advice(), nil
}

// recorded returns the evidence that is at hand without running a program, and a
// warning if it lacks some of the history.
func (r *Run) recorded(result *rundir.Result) (e report.Evidence, warning string) {
	e = report.Evidence{Spec: &r.Spec, Result: result, Seen: len(r.Cases.Training) + len(r.Cases.Validation), Unseen: len(r.Cases.Test)}
	history, warning, err := r.Dir.ReadHistory()
	if err != nil {
		return e, err.Error()
	}
	e.History = history
	return e, warning
}

// examine adds the evidence of the cases, the best program and the population.
func (r *Run) examine(ctx context.Context, e *report.Evidence) (err error) {
	if e.Result.Best == nil {
		return nil
	}
	best := r.Hall()[0]
	e.Genes, e.Contradictions, e.Fractional = len(best.Genome), r.Contradictions(), r.Fractional()
	if best.Fits() && e.Result.Best.TestMissed > 0 {
		for _, row := range r.try(best.Genome, "Test", r.Cases.Test, r.Spec.Limits.TestSteps).Rows {
			if row.Kind == interp.Exhausted {
				e.TestCutOff++
			}
		}
	}
	e.Halts, err = r.Halts(ctx)
	return err
}
