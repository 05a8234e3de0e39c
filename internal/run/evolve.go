package run

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/external"
)

// Evolve runs generations until a stop condition is met or ctx ends, and calls
// watch after each, or after each epoch on a farm. Either way it saves the run
// and writes its results.
func (r *Run) Evolve(ctx context.Context, watch func(evolve.Progress, time.Duration)) (*rundir.Result, error) {
	stop, c := r.Stop(), r.checkpoint
	began, savedAt, unsaved := time.Now().Add(-c.Elapsed), c.Elapsed, false
	inTime := ctx
	if stop.Time > 0 {
		var cancel context.CancelFunc
		inTime, cancel = context.WithDeadline(ctx, began.Add(stop.Time))
		defer cancel()
	}
	reason := stop.Reason(r.Search.Progress(), c.Elapsed)
	if r.Search.Progress().Generations == 0 {
		reason = ""
	}
	if reason != "" {
		inTime = ctx // only the report is left, which may take as long as it needs
	}
	first, release := outlast(ctx, inTime, startGrace)
	defer release()
	for reason == "" {
		within := inTime
		if r.Search.Progress().Generations == 0 && r.pacer == nil {
			within = first
		}
		err := r.advance(within, func(p evolve.Progress, statistics evolve.Census) {
			r.history.Append(rundir.RowOf(p, statistics))
		})
		if errors.Is(err, external.ErrSurplus) { // scores since the last checkpoint may be wrong, so none is saved
			return nil, err
		}
		p := r.Search.Progress()
		if p.Generations == 0 && within.Err() != nil && ctx.Err() == nil && r.pacer != nil {
			return nil, cmp.Or(r.stall(), errNoWorker)
		}
		c.Elapsed, unsaved = time.Since(began), true
		if err == nil && ctx.Err() == nil {
			watch(p, c.Elapsed)
		} else if err != nil && within.Err() == nil { // the scorer or the farm failed
			return nil, errors.Join(err, r.save())
		}
		if p.FitAt > 0 && c.FitAfter == 0 {
			c.FitAfter = c.Elapsed
		}
		reason = stop.Reason(p, c.Elapsed)
		switch {
		case ctx.Err() != nil:
			reason = rundir.Interrupted
		case reason == "" && c.Elapsed-savedAt >= r.Spec.Checkpoint.Every:
			if err := r.save(); err != nil {
				return nil, err
			}
			savedAt, unsaved = time.Since(began), false
		}
	}
	if unsaved {
		if err := r.save(); err != nil {
			return nil, err
		}
	}
	result, err := r.finish(ctx, inTime, reason)
	if err == nil && reason == "time" && inTime != ctx {
		err = r.stall()
	}
	return result, err
}

// save writes a checkpoint, after the history that it vouches for.
func (r *Run) save() (err error) {
	r.checkpoint.History, err = r.history.Sync()
	if err != nil {
		return err
	}
	r.checkpoint.Search, err = r.Search.MarshalBinary()
	if err != nil {
		return err
	}
	r.chooseProvisional()
	if err := r.Dir.SaveCheckpoint(r.checkpoint); err != nil {
		return err
	}
	r.savedAt.Store(new(time.Now()))
	return nil
}

// solves reports whether a champion, graded as p, is exact on every case, and so
// on some that it has not seen.
func (r *Run) solves(c champion, p *rundir.Program) bool {
	return c.Fits() && !p.Provisional && p.TestCases > 0 && p.TestMissed == 0
}

// finish tests the best program, and writes it, the plot and the result.
// Soon after inTime ends, it does without the test and the plot.
func (r *Run) finish(ctx, inTime context.Context, reason string) (*rundir.Result, error) {
	late, release := outlast(context.WithoutCancel(ctx), inTime, reportGrace)
	defer release()
	if _, err := r.history.Sync(); err != nil {
		return nil, err
	}
	plotted := begin(r.plot)
	p := r.Search.Progress()
	result := &rundir.Result{
		Version: rundir.ResultVersion, Release: r.checkpoint.Release, Machine: r.Spec.Machine, Seed: *r.Spec.Seed, Stopped: reason,
		Generations: p.Generations, Evaluations: p.Evaluations, Executions: p.Executions, Seconds: seconds(r.checkpoint.Elapsed),
	}
	if hall := r.hallWithin(late); len(hall) > 0 {
		best, err := r.gradeWithin(late, hall[0])
		if err != nil {
			return nil, err
		}
		if best.Untested && ctx.Err() != nil {
			result.Stopped = rundir.Interrupted
		}
		result.Best, result.Solved = best, r.solves(hall[0], best)
		if result.Solved {
			result.SolvedAt = &rundir.Moment{Evaluations: p.FitAt, Seconds: seconds(r.checkpoint.FitAfter)}
		}
		if err := r.Dir.Write(rundir.BestName+r.Machine.Info().Extension, []byte(best.Text+"\n")); err != nil {
			return nil, err
		}
	}
	picture, err := plotted(late)
	if picture != nil {
		err = r.Dir.Write(rundir.PlotFile, picture)
	}
	if err != nil {
		return nil, err
	}
	text, err := report.JSON(result)
	if err != nil {
		return nil, err
	}
	return result, r.Dir.Write(rundir.ResultFile, text)
}

func seconds(d time.Duration) float64 { return float64(d.Microseconds()) / 1e6 }

// plot draws the history, unless nothing of it can be read.
func (r *Run) plot() ([]byte, error) {
	rows, _, _ := r.Dir.ReadHistory() // a history that is damaged or gone must not cost the result
	if len(rows) == 0 {
		return nil, nil
	}
	return report.Plot([]report.Curves{{Name: r.Dir.Path, Rows: rows}}, "svg")
}
