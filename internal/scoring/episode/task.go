package episode

import (
	"cmp"
	"context"
	"fmt"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// Task returns a case for each start. To find a world's faults early, it plays one
// tick from each, with actions of 0.
func (r Rules) Task(ctx context.Context, w Worlds) (fitness.Task, error) {
	defer w.Close()
	r.Ticks = 1
	zeros := idleRunner(make([]interp.Number, len(r.Outputs())))
	episodes := make([]Episode, r.Starts.Total())
	p := newPlayer(&r, zeros)
	p.ctx, p.last = ctx, len(episodes)
	for start := range episodes {
		episodes[start].reset(p, start, start)
	}
	if err := cmp.Or(w.NewStage().Play(ctx, episodes), ctx.Err(), w.Confirm(ctx)); err != nil {
		return fitness.Task{}, err
	}
	cases := make([]fitness.Case, len(episodes))
	for start, e := range episodes {
		if e.ending.Halt != "" {
			return fitness.Task{}, fmt.Errorf("at start %d a sensor has a number that does not fit the %s machine", start, r.Machine.Info().Name)
		}
		cases[start] = fitness.Case{In: e.in, Out: zeros}
	}
	if r.Starts.Single() {
		return fitness.Task{Training: cases, Test: cases}, nil
	}
	training, seen := r.Starts.Training, r.Starts.Training+r.Starts.Validation
	return fitness.Task{Training: cases[:training:training], Validation: cases[training:seen:seen], Test: cases[seen:]}, nil
}

// An idleRunner always gives the same outputs.
type idleRunner []interp.Number

func (idleRunner) Load([]interp.Gene) int { return 0 }

func (out idleRunner) Run([]interp.Number, interp.Limits) ([]interp.Number, interp.Outcome) {
	return out, interp.Outcome{}
}
