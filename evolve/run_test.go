package evolve

import (
	"context"
	"errors"
	"testing"
	"time"
)

func TestHowARunEnds(t *testing.T) {
	s := newSearch(t, toy{training: 5, unsolvable: true}, Config{Population: 20})
	run := func(stop Stop, each func(Progress, Census) bool, want string, generations int64) {
		t.Helper()
		if got, err := s.Run(t.Context(), stop, each); got != want || err != nil || s.Progress().Generations != generations {
			t.Errorf("got %q (%v) after %d generations, want %q after %d", got, err, s.Progress().Generations, want, generations)
		}
	}
	run(Stop{Time: time.Nanosecond}, nil, "time", 1)
	run(Stop{Generations: 3}, nil, "generations", 3)
	run(Stop{Generations: 3}, nil, "generations", 3)
	run(Stop{}, func(p Progress, c Census) bool { return p.Generations < 5 && c.Children == 80 }, "callback", 5)

	best, improved := s.Progress().Best, s.Progress().ImprovedIn
	reason, err := s.Run(t.Context(), Stop{Stagnation: 25}, func(p Progress, _ Census) bool {
		if p.Best != best {
			best, improved = p.Best, p.Generations
		}
		return true
	})
	if reason != "stagnation" || err != nil || s.Progress().Generations != improved+25 {
		t.Errorf("got %q (%v) at %+v; the best dates from generation %d", reason, err, s.Progress(), improved)
	}
}

// stalling is a problem whose scorer waits until its answer is no longer wanted.
type stalling struct{ toy }

func (p stalling) NewScorer() Scorer[int] { return p }

func (stalling) Score(t *Trial[int]) { <-t.Context.Done() }

func TestTimeCutsAGenerationOff(t *testing.T) {
	s, err := New(stalling{cubic}, Config{})
	if err != nil {
		t.Fatal(err)
	}
	if err := s.UnmarshalBinary(snapshot(t, runUntil(t, newSearch(t, cubic, Config{}), Stop{Generations: 1}))); err != nil {
		t.Fatal(err)
	}
	if reason, err := s.Run(t.Context(), Stop{Time: 10 * time.Millisecond}, nil); reason != "time" || err != nil || s.Progress().Generations != 1 {
		t.Errorf("got %q (%v) at %+v", reason, err, s.Progress())
	}
}

func TestARunReturnsItsErrors(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	s := newSearch(t, cubic, Config{})
	if _, err := s.Run(ctx, Stop{}, func(Progress, Census) bool { cancel(); return true }); !errors.Is(err, context.Canceled) || s.Progress().Generations != 1 {
		t.Errorf("got %v at %+v", err, s.Progress())
	}
	if _, err := s.Run(context.WithoutCancel(ctx), Stop{}, nil); err == nil {
		t.Error("a run without an end is accepted")
	}
	broken := errors.New("broken")
	s, _ = New(Permutation(counting(3), func([]int) (float64, error) { return 0, broken }), Config{})
	if _, err := s.Run(t.Context(), Stop{Generations: 2}, nil); !errors.Is(err, broken) {
		t.Errorf("got %v", err)
	}
}
