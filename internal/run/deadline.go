package run

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

// A run ends within a second of its time limit or of an interrupt. It spends
// that second on opening the folder or on a first generation, and then on the
// report, so as to end with a program and its test.
const (
	startGrace  = 500 * time.Millisecond
	reportGrace = 400 * time.Millisecond
)

// outlast returns a context that ends when grace has passed since limit ended,
// or since now if it has ended already. It also ends with parent.
func outlast(parent, limit context.Context, grace time.Duration) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancel(parent)
	stop := context.AfterFunc(limit, func() { time.AfterFunc(grace, cancel) })
	return ctx, func() {
		stop()
		cancel()
	}
}

// begin starts some work, and returns a function that waits for it.
// If ctx ends first that gives the zero value, and the work is left to run out.
func begin[T any](work func() (T, error)) func(ctx context.Context) (T, error) {
	var value T
	var err error
	done := make(chan struct{})
	go func() {
		defer close(done)
		value, err = work()
	}()
	return func(ctx context.Context) (none T, _ error) {
		select {
		case <-done:
		case <-ctx.Done():
		}
		select {
		case <-done:
			return value, err
		default:
			return none, nil
		}
	}
}

// Within does some work, but gives up with the error of ctx soon after that ends. The
// work is then left to run out, and its result, if it has one, is given to discard.
func Within[T any](ctx context.Context, work func() (*T, error), discard func(*T)) (*T, error) {
	late, release := outlast(context.WithoutCancel(ctx), ctx, startGrace)
	defer release()
	wait := begin(work)
	result, err := wait(late)
	if result != nil || err != nil {
		return result, err
	}
	go func() {
		if result, err := wait(context.Background()); err == nil {
			discard(result)
		}
	}()
	return nil, ctx.Err()
}

// OpenWithin calls open, which starts or resumes a run, as [Within] does. If the process
// exits meanwhile, that leaves the folder as a kill would: whole, or not there.
func OpenWithin(ctx context.Context, open func() (*Run, error)) (*Run, error) {
	return Within(ctx, open, func(r *Run) { _ = r.Close() }) // nobody is left to tell
}

// A population of largePopulation can take seconds to admit and to save. An interrupt
// waits for that no longer than saveGrace, unless more than mostUnsaved would be lost.
const (
	largePopulation = 50_000
	saveGrace       = 600 * time.Millisecond
	mostUnsaved     = time.Minute
)

// ErrLeft says that an interrupted run was left at its last checkpoint.
var ErrLeft = errors.New("the run was left at its last checkpoint")

// EvolveWithin is [Run.Evolve], but gives up on a large population with [ErrLeft]
// soon after ctx ends. The run then goes on saving, and closes itself. If the process
// exits meanwhile, that leaves the folder as a kill would.
func (r *Run) EvolveWithin(ctx context.Context, watch func(evolve.Progress, time.Duration)) (*rundir.Result, error) {
	if r.Spec.Search.Islands*r.Spec.Search.Population < largePopulation {
		return r.Evolve(ctx, watch)
	}
	r.savedAt.Store(new(time.Now()))
	late, release := outlast(context.WithoutCancel(ctx), ctx, saveGrace)
	defer release()
	evolved := begin(func() (*rundir.Result, error) { return r.Evolve(ctx, watch) })
	result, err := evolved(late)
	switch {
	case result != nil || err != nil:
		return result, err
	case time.Since(*r.savedAt.Load()) > mostUnsaved:
		return evolved(context.Background())
	}
	go func() {
		_, _ = evolved(context.Background()) // the last checkpoint stands if this one fails
		_ = r.Close()
	}()
	return nil, ErrLeft
}

// A rankedHall is the hall of fame as it was ranked after some generation.
type rankedHall struct {
	champions  []champion
	generation int64
	known      bool
}

// Hall returns the hall of fame of a run that has a search, with the program to report first.
func (r *Run) Hall() []evolve.Champion[interp.Gene] {
	if !r.ranked.known || r.ranked.generation != r.Search.Progress().Generations {
		r.ranked = rankedHall{r.rank(), r.Search.Progress().Generations, true}
	}
	if len(r.ranked.champions) == 0 && r.checkpoint != nil && r.checkpoint.Provisional != nil {
		return []champion{*r.checkpoint.Provisional}
	}
	return slices.Clone(r.ranked.champions)
}

func (r *Run) rank() []champion {
	if r.original != nil {
		return r.replacements()
	}
	return r.Wired.Hall()
}

// rankWithin readies [Run.Hall], but if ctx ends first the search's own order stands, or an original does.
// Ranking formulas runs each of them on every row.
func (r *Run) rankWithin(ctx context.Context) {
	hall, _ := begin(func() ([]champion, error) { return r.rank(), nil })(ctx)
	if hall == nil && r.original != nil {
		hall = []champion{r.original.Champion}
	} else if hall == nil {
		hall = r.Search.Hall()
	}
	r.ranked = rankedHall{hall, r.Search.Progress().Generations, true}
}

// gradeWithin is grade, but if ctx ends first the program is reported as untested.
func (r *Run) gradeWithin(ctx context.Context, c champion) (p *rundir.Program, err error) {
	if ctx.Err() == nil {
		p, err = begin(func() (*rundir.Program, error) { return r.grade(c) })(ctx)
		if p != nil || err != nil {
			return p, err
		}
	}
	p, err = r.describe(c)
	if err == nil {
		p.Untested = true
	}
	return p, err
}
