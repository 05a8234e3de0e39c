package run

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run/cluster"
)

// maxEpoch is the most generations of an epoch, each of which leaves a record.
const maxEpoch = 10_000

// errNoWorker ends a run on a farm that has nothing to show for its time.
var errNoWorker = errors.New("stop.time passed before the workers had returned one generation; start a worker, and continue with `evolve resume`")

// A pacer runs epochs on a farm, and fits their length to a duration. The length
// has no effect on the course of the search.
type pacer struct {
	farm        *cluster.Farm
	duration    time.Duration
	generations float64 // that would fill the duration
}

// Distribute has the run's generations done by the workers of a farm, in epochs
// of about the given duration.
func (r *Run) Distribute(farm *cluster.Farm, epoch time.Duration) error {
	if len(r.Parts) > 1 {
		return fault.At(r.Dir.Path, "workers evolve one formula at a time, and this run has %d; continue it here with `evolve resume`, or give them each part, as in `evolve resume %s --listen ADDR`", len(r.Parts), r.Parts[0].Dir.Path)
	}
	if r.Supplied.World != nil {
		return fault.At(r.Dir.Path, "a world from Go cannot be sent to workers; continue the run here, or give the world a problem.command")
	}
	if natives := r.NativeNames(); natives != nil {
		return fault.At(r.Dir.Path, "workers cannot call the Go function %s; continue the run without a cluster", natives[0])
	}
	job, err := encodeJob(r.searches()[0].Wired)
	if err != nil {
		return err
	}
	r.pacer = &pacer{farm: farm, duration: epoch, generations: 1}
	return farm.Offer(r.Dir.Path, job)
}

// stall returns the reason, if a farm was at a standstill when the run's time was up.
func (r *Run) stall() error {
	if r.pacer == nil {
		return nil
	}
	if err := r.pacer.farm.Stall(); err != nil {
		return fmt.Errorf("stop.time passed with the run at a standstill, as %w. The run is saved; continue it with `evolve resume` and a later stop.time", err)
	}
	return nil
}

// advance runs a generation of s here or an epoch on the farm, and calls each after
// every generation.
func (r *Run) advance(ctx context.Context, s *Run, each func(evolve.Progress, evolve.Census)) error {
	p := r.pacer
	if p == nil {
		statistics, err := s.Search.Step(ctx)
		if err != nil {
			return err
		}
		each(s.Search.Progress(), statistics)
		return s.Confirm(ctx)
	}
	length := p.generations
	if deadline, ok := ctx.Deadline(); ok { // an epoch that the deadline cuts off is lost
		length *= min(time.Until(deadline).Seconds()/2/p.duration.Seconds(), 1)
	}
	began, before := time.Now(), s.Search.Progress().Generations
	if err := s.Search.Advance(ctx, p.farm, max(int(length), 1), r.Stop(), each); err != nil {
		return err
	}
	rate := float64(s.Search.Progress().Generations-before) / max(time.Since(began), time.Microsecond).Seconds()
	// The cost of a generation changes with the islands' plans, so grow with care.
	p.generations = min(max(rate*p.duration.Seconds(), 1), 4*p.generations, maxEpoch)
	return nil
}
