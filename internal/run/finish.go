package run

import (
	"context"
	"time"

	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// finish tests the best program, and writes it, the plot and the result.
// Soon after inTime ends, it does without the test and the plot.
func (r *Run) finish(ctx, inTime context.Context, reason string) (*rundir.Result, error) {
	grace := reportGrace
	if r.Spec.IsFormula() { // ranking formulas is slow, and the advice on them is quick
		grace = (reportGrace + adviceGrace) * time.Duration(len(r.searches()))
	}
	late, release := outlast(context.WithoutCancel(ctx), inTime, grace)
	defer release()
	for _, s := range r.searches() {
		if _, err := s.history.Sync(); err != nil {
			return nil, err
		}
		s.rankWithin(late)
	}
	plotted := begin(r.plot)
	if err := r.storeEpisode(late); err != nil { // the test then finds its episodes remembered
		return nil, err
	}
	result, err := r.conclude(ctx, late, reason)
	if err != nil {
		return nil, err
	}
	picture, err := plotted(late)
	if picture != nil {
		err = r.Dir.Write(rundir.PlotFile, picture)
	}
	if err != nil {
		return nil, err
	}
	return result, r.store(result)
}

// totals returns a result that has no program.
func (r *Run) totals(reason string) *rundir.Result {
	p := r.Progress()
	return &rundir.Result{
		Version: rundir.ResultVersion, Release: r.checkpoint.Release, Machine: r.Spec.Machine, Seed: *r.Spec.Seed, Stopped: reason,
		Generations: p.Generations, Evaluations: p.Evaluations, Executions: p.Executions, Seconds: seconds(r.checkpoint.Elapsed),
	}
}

// conclude returns the result, without a test if late ends first. It stores those of the parts.
func (r *Run) conclude(ctx, late context.Context, reason string) (result *rundir.Result, err error) {
	p := r.Progress()
	result = r.totals(reason)
	if r.Parts != nil {
		result.Best, err = r.concludeParts(ctx, late, reason)
	} else if hall := r.Hall(); len(hall) > 0 {
		result.Best, err = r.gradeWithin(late, hall[0])
	}
	best := result.Best
	if best == nil || err != nil {
		return result, err
	}
	if r.original != nil {
		result.Start, err = r.compareWithOriginal(r.Hall()[0], !best.Untested)
		if err != nil {
			return nil, err
		}
	}
	if best.Untested && ctx.Err() != nil {
		result.Stopped = rundir.Interrupted
	}
	result.Solved = best.Fits() && best.TestCases > 0 && best.TestMissed == 0
	if result.Solved && p.FitAt > 0 {
		result.SolvedAt = &rundir.Moment{Evaluations: p.FitAt, Seconds: seconds(r.checkpoint.FitAfter)}
	} else if result.Solved { // a classifier is right before its formulas fit
		result.SolvedAt = &rundir.Moment{Evaluations: p.Evaluations, Seconds: result.Seconds}
	}
	return result, nil
}

// concludeParts returns the best program, or nil if some part has none.
func (r *Run) concludeParts(ctx, late context.Context, reason string) (*rundir.Program, error) {
	var programs []*rundir.Program
	for _, part := range r.Parts {
		own := reason
		if isDone(part, r.Stop()) {
			own = "solved"
		}
		result, err := part.conclude(ctx, late, own)
		if err != nil {
			return nil, err
		}
		if err := part.store(result); err != nil {
			return nil, err
		}
		if result.Best != nil {
			programs = append(programs, result.Best)
		}
	}
	if len(programs) < len(r.Parts) {
		return nil, nil
	}
	best, err := r.Best()
	if err != nil {
		return nil, err
	}
	return best.whole(programs)
}

// store writes the best program, and then the result.
func (r *Run) store(result *rundir.Result) error {
	if result.Best != nil {
		if err := r.Dir.Write(rundir.BestName+r.Machine.Info().Extension, []byte(result.Best.Text+"\n")); err != nil {
			return err
		}
	}
	text, err := report.JSON(result)
	if err != nil {
		return err
	}
	return r.Dir.Write(rundir.ResultFile, text)
}

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }
