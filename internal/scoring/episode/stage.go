package episode

import (
	"context"
	"errors"
	"fmt"

	"github.com/iris-gp/irisgp/fitness"
)

// Worlds are where episodes are played. They are safe for concurrent use.
type Worlds interface {
	// NewStage returns the state for one worker.
	NewStage() Stage
	// Confirm checks that no answer of a world went to the wrong episode.
	// No episode may be under way.
	Confirm(ctx context.Context) error
	// Close ends any processes, which a later episode starts again. No episode may be under way.
	Close()
}

// A Stage plays the episodes of one program at a time.
type Stage interface {
	// Play returns when each episode is over, or a world has failed.
	Play(ctx context.Context, episodes []Episode) error
}

// Local makes worlds in this process.
type Local func() fitness.World

// NewStage implements [Worlds].
func (l Local) NewStage() Stage { return &localStage{newWorld: l} }

// Confirm implements [Worlds].
func (Local) Confirm(context.Context) error { return nil }

// Close implements [Worlds].
func (Local) Close() {}

type localStage struct {
	newWorld Local
	world    fitness.World // made when it is first needed
}

func (s *localStage) Play(_ context.Context, episodes []Episode) error {
	if s.world == nil {
		s.world = s.newWorld()
	}
	if s.world == nil {
		return errors.New("the function that is to make a world gave nil")
	}
	for i := range episodes {
		e := &episodes[i]
		if e.Over() {
			continue
		}
		err := e.Begin(s.world.Reset(e.Start))
		for err == nil && !e.Over() {
			err = e.Continue(s.world.Step(e.Actions))
		}
		if err != nil {
			return fmt.Errorf("the world, %w", err)
		}
	}
	return nil
}
