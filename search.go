package irisgp

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/cluster"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// Progress says how far a run has come. Its totals count across resumes.
type Progress struct {
	evolve.Progress
	Elapsed time.Duration
}

// Run searches until a stop condition of the experiment is met. It saves the run in
// dir, which must be new or empty; "" means a new folder under runs/.
//
// It calls each, unless that is nil, after every generation, or on a cluster after
// every epoch. If each returns false, the run stops as "interrupted", with no error.
//
// If ctx ends, Run saves the run, and returns it together with the error of ctx. That
// takes about a second at most. So the run is nil if by then it had not begun, or if its
// population is too large to be saved so soon. That goes on in the background, and the
// folder is in use until it is done.
func (e *Experiment) Run(ctx context.Context, dir string, each func(Progress) bool) (*Run, error) {
	return e.config.search(ctx, each, func() (*run.Run, error) { return run.Start(e.fresh(), dir, e.config.workers) })
}

// Resume continues a run as [Experiment.Run] would have, to the very same result. It finds
// the run as [Open] does. Budgets are totals, so [Set] a larger one to extend a finished
// run. Only the keys under stop and checkpoint may change.
func Resume(ctx context.Context, dir string, each func(Progress) bool, options ...Option) (*Run, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	return c.search(ctx, each, func() (*run.Run, error) { return run.ResumeWith(c.supplied, dir, c.settings, c.workers) })
}

// search starts or resumes a run, carries it to its end, and releases its folder.
func (c *config) search(ctx context.Context, each func(Progress) bool, open func() (*run.Run, error)) (*Run, error) {
	var farm *cluster.Farm
	if c.cluster != nil {
		var err error
		farm, err = c.openFarm(ctx)
		if err != nil {
			return nil, err
		}
		defer farm.Close()
	}
	r, err := run.OpenWithin(ctx, open)
	if err != nil {
		if errors.Is(err, ctx.Err()) {
			fmt.Fprint(c.log, report.NotBegun)
		}
		return nil, err
	}
	fmt.Fprintf(c.log, "%s: %s, seed %d; %s\n", r.Dir.Path, r.Spec.Machine, *r.Spec.Seed, r.Describe())
	c.note(r.Notes...)
	result, err := c.evolve(ctx, r, farm, each)
	if errors.Is(err, run.ErrLeft) { // it closes itself, once it has been saved
		fmt.Fprint(c.log, report.Left(r.Dir.Path))
		return nil, fmt.Errorf("%w: %w", err, ctx.Err())
	}
	if err := errors.Join(err, r.Close()); err != nil {
		return nil, err
	}
	finished := &Run{saved: r, result: result, config: c}
	if result.Stopped == rundir.Interrupted {
		return finished, ctx.Err()
	}
	return finished, nil
}

// evolve runs the generations, and shows each to the log and to the callback.
func (c *config) evolve(ctx context.Context, r *run.Run, farm *cluster.Farm, each func(Progress) bool) (*rundir.Result, error) {
	if farm != nil {
		if err := r.Distribute(farm, c.cluster.Epoch); err != nil {
			return nil, err
		}
	}
	meter := report.NewMeter(c.log, r.Stop())
	defer meter.Close()
	return r.EvolveWithin(ctx, func(p evolve.Progress, elapsed time.Duration) {
		meter.Update(p, elapsed)
		if each != nil && !each(Progress{p, elapsed}) {
			r.Interrupt()
		}
	})
}
