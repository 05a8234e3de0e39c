package run

import (
	"context"
	"slices"
	"time"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// adviceGrace is how long a run whose time is up may spend on examining its population.
	adviceGrace = 250 * time.Millisecond
	// endingSteps is about the most steps spent on seeing why a program misses cases.
	endingSteps = 5_000_000
)

// Advice says what a run that has just stopped saw and what to try, if it is
// neither solved nor interrupted.
func (r *Run) Advice(ctx context.Context, result *rundir.Result) ([]report.Advice, error) {
	if result.Solved || result.Stopped == rundir.Interrupted || result.Best == nil {
		return nil, nil
	}
	if r.Parts != nil {
		return r.adviceOnParts(result), nil
	}
	e, _ := r.evidence(result)                         // opening the run has noted any damage
	if result.Best.Provisional || r.Spec.IsFormula() { // a formula never halts
		return e.Advice(), nil
	}
	if result.Stopped == "time" {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, adviceGrace)
		defer cancel()
	}
	halts, err := begin(func() ([]experiment.Halt, error) { return r.Halts(ctx) })(ctx)
	if ctx.Err() != nil {
		return e.Advice(), nil
	}
	e.Halts = halts
	return e.Advice(), err
}

// adviceOnParts returns that on a classifier, or else on each target that is not solved.
func (r *Run) adviceOnParts(result *rundir.Result) (list []report.Advice) {
	if r.Spec.Problem.Classes != nil {
		return (&report.Evidence{Spec: &r.Spec, Result: result}).Advice()
	}
	for i, formula := range result.Best.Formulas {
		own := *result
		own.Best = formula.Program
		e, _ := r.Parts[i].evidence(&own)
		for _, a := range e.Advice() {
			a.Saw = formula.Target + ": " + a.Saw
			list = append(list, a)
		}
	}
	return list
}

// evidence returns all the evidence but the halts, which take a generation to
// count. The warning says if it lacks some of the history.
func (r *Run) evidence(result *rundir.Result) (e report.Evidence, warning string) {
	cases, limits := &r.Cases, r.Spec.Limits
	e = report.Evidence{
		Spec: &r.Spec, Result: result, Seen: len(cases.Training) + len(cases.Validation), Unseen: len(cases.Test),
		Fractional: r.Fractional(), Shrinking: r.Search.Progress().Shrinking,
		SeveralOutputs: len(cases.Training[0].Out) > 1, Lists: slices.Contains(cases.Lists, true) || slices.Contains(cases.OutputLists, true),
	}
	if !regression.IsMetric(r.Spec.Metric) { // in a regression they are noise
		e.Contradictions = r.Contradictions()
	}
	if result.Best != nil {
		best := r.Hall()[0]
		e.Genes = len(best.Genome)
		if result.Best.Report != nil {
			e.Residuals = r.residuals(best)
		}
		if best.Missed > 0 {
			e.ValidationHalt = r.ending(best.Genome, cases.Validation, limits.Steps)
		} else if best.Fits() && result.Best.TestMissed > 0 {
			e.TestHalt = r.ending(best.Genome, cases.Test, limits.TestSteps)
		}
	}
	history, warning, err := r.Dir.ReadHistory()
	if err != nil {
		return e, err.Error()
	}
	e.History = history
	return e, warning
}

// ending returns the commonest way in which a genome fails to finish on some cases.
// It begins with the last case, which in a sequence is the hardest.
func (r *Run) ending(genome []interp.Gene, cases []fitness.Case, steps int) (commonest report.CaseHalt) {
	runner, counts, spent := r.Encoding.NewRunner(), map[string]int{}, 0
	runner.Load(genome)
	for i := len(cases) - 1; i >= 0 && spent < endingSteps; i-- {
		_, outcome := runner.Run(cases[i].In, interp.Limits{Steps: steps})
		spent += outcome.Steps
		if outcome.Early {
			outcome.Kind = interp.Faulted
		}
		if outcome.Kind == interp.Done {
			continue
		}
		counts[outcome.Halt]++
		if counts[outcome.Halt] > commonest.Cases {
			commonest = report.CaseHalt{Outcome: outcome, Cases: counts[outcome.Halt]}
		}
	}
	return commonest
}
