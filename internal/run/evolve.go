package run

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/iris-gp/irisgp/evolve"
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
	if r.Spec.Problem.Classes != nil && len(r.Cases.Test) > 0 {
		go r.baseline() // so as not to hold up the result
	}
	reason := stop.Reason(r.Progress(), c.Elapsed)
	if r.Progress().Generations == 0 {
		reason = ""
	}
	if reason != "" {
		inTime = ctx // only the report is left, which may take as long as it needs
	}
	first, release := outlast(ctx, inTime, startGrace)
	defer release()
	for reason == "" {
		within, s, turn := inTime, r.next(), time.Now()
		if r.Progress().Generations == 0 && r.pacer == nil {
			within = first
		}
		err := r.advance(within, s, func(p evolve.Progress, statistics evolve.Census) {
			s.history.Append(rundir.RowOf(p, statistics), s.Search.Operators(statistics)...)
		})
		if errors.Is(err, external.ErrSurplus) { // scores since the last checkpoint may be wrong, so none is saved
			return nil, err
		}
		p := r.Progress()
		if p.Generations == 0 && within.Err() != nil && ctx.Err() == nil && r.pacer != nil {
			return nil, cmp.Or(r.stall(), errNoWorker)
		}
		s.checkpoint.Elapsed += time.Since(turn) // of a part, only its own turns count
		c.Elapsed, unsaved = time.Since(began), true
		if err == nil && ctx.Err() == nil && p.Generations > 0 {
			watch(p, c.Elapsed)
		} else if err != nil && within.Err() == nil { // the scorer or the farm failed
			return nil, errors.Join(err, r.save())
		}
		s.noteFit()
		r.noteFit()
		reason = stop.Reason(p, c.Elapsed)
		switch {
		case ctx.Err() != nil, r.interrupted && reason == "":
			reason = rundir.Interrupted
		case p.Generations == 0 && err == nil: // some part has not had its first turn
			reason = ""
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

// Interrupt has [Run.Evolve] stop after the generation in hand. Only its watch may call this.
func (r *Run) Interrupt() { r.interrupted = true }

// noteFit records the time when a program first fits.
func (r *Run) noteFit() {
	if c := r.checkpoint; c.FitAfter == 0 && r.Progress().FitAt > 0 {
		c.FitAfter = c.Elapsed
	}
}

// save writes a checkpoint, after the history or the parts that it vouches for.
func (r *Run) save() error {
	for _, part := range r.Parts {
		if err := part.save(); err != nil {
			return err
		}
	}
	if r.Parts == nil {
		if err := r.recordSearch(); err != nil {
			return err
		}
	}
	if err := r.Dir.SaveCheckpoint(r.checkpoint); err != nil {
		return err
	}
	r.savedAt.Store(new(time.Now()))
	return nil
}

// recordSearch brings the checkpoint up to date with the search.
func (r *Run) recordSearch() (err error) {
	r.checkpoint.History, err = r.history.Sync()
	if err != nil {
		return err
	}
	r.checkpoint.Search, err = r.Search.MarshalBinary()
	if err != nil {
		return err
	}
	r.chooseProvisional()
	return nil
}
