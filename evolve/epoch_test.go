package evolve

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"testing"
	"time"
)

// A farmFunc is a [Farm] in this process.
type farmFunc func(ctx context.Context, tasks [][]byte) ([][]byte, error)

func (f farmFunc) Run(ctx context.Context, tasks [][]byte) ([][]byte, error) { return f(ctx, tasks) }

// farmOn has one search do all tasks, so that each finds another's leavings.
func farmOn(hand *Search[int]) farmFunc {
	return func(ctx context.Context, tasks [][]byte) (results [][]byte, err error) {
		results = make([][]byte, len(tasks))
		for i, task := range slices.Backward(tasks) {
			results[i], err = hand.Work(ctx, task)
			if err != nil {
				return nil, err
			}
		}
		return results, nil
	}
}

// wantSameCourse runs a search in epochs, beside one that takes steps. It returns
// the number of epochs that had to be done again.
func wantSameCourse(t *testing.T, p Problem[int], c Config, length int, stop Stop) (redone int) {
	t.Helper()
	var searches [3]*Search[int]
	for i := range searches {
		var err error
		searches[i], err = New(p, c)
		if err != nil {
			t.Fatal(err)
		}
	}
	local, remote := searches[0], searches[1]
	farm := farmFunc(func(ctx context.Context, tasks [][]byte) ([][]byte, error) {
		redone++
		return farmOn(searches[2])(ctx, tasks)
	})
	for ; stop.Reason(remote.Progress(), 0) == ""; redone-- {
		err := remote.Advance(t.Context(), farm, length, stop, func(p Progress, statistics Census) {
			if stop.Reason(local.Progress(), 0) != "" {
				t.Fatalf("epochs of %d go past the end, to %+v", length, p)
			}
			if want, err := local.Step(t.Context()); err != nil || statistics != want || p != local.Progress() {
				t.Fatalf("epochs of %d give\n%+v %+v, want\n%+v %+v (%v)", length, p, statistics, local.Progress(), want, err)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Equal(snapshot(t, remote), snapshot(t, local)) {
			t.Fatalf("epochs of %d end elsewhere in generation %d", length, local.Progress().Generations)
		}
	}
	return redone
}

func TestEpochsDoNotChangeTheCourse(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		for length, generations := range map[int]int64{1: 12, 7: 60, 40: 150} {
			wantSameCourse(t, cubic, c, length, Stop{Solved: true, Generations: generations})
		}
		wantSameCourse(t, cubic, c, 25, Stop{Evaluations: 15_000})
		wantSameCourse(t, cubic, c, 25, Stop{Stagnation: 4, Generations: 60})
		wantSameCourse(t, cubic, c, 25, Stop{Error: new(3.0), Generations: 60})
		c.Migration = Migration{Every: 6, Count: 2}
		wantSameCourse(t, cubic, c, 4, Stop{Executions: 40_000})
	})
}

func TestAnEpochThatPassesTheEndIsDoneAgain(t *testing.T) {
	if redone := wantSameCourse(t, cubic, Config{Seed: 1, Population: 20}, 50, Stop{Evaluations: 1000}); redone != 1 {
		t.Errorf("%d epochs were done again, want 1", redone)
	}
}

// fickle is a problem in which a shrinking island can lose all its members, and
// must then turn to the hall: on a short list of cases, most genomes are dropped.
type fickle struct{ toy }

func (p fickle) NewScorer() Scorer[int] { return p }

func (p fickle) Score(t *Trial[int]) {
	p.toy.Score(t)
	var hash uint64
	for _, g := range t.Genome {
		hash = mix(hash + uint64(g))
	}
	clear(t.Errors)
	t.Score = Score{Size: int(hash % 1000), Steps: float64(hash >> 32 % 1000)}
	t.Dropped = !t.Thorough && mix(hash+uint64(t.Cases[0]))%8 > 0
}

func TestAnIslandThatDrawsOnTheHallSeesItUpToDate(t *testing.T) {
	redone := 0
	for seed := range uint64(10) {
		c := Config{Seed: seed, Islands: 5, Population: 4, Sample: 1, Shrink: 10_000}
		redone += wantSameCourse(t, fickle{toy{training: 9}}, c, 10, Stop{Generations: 40})
	}
	if redone == 0 {
		t.Error("no island was ever misled, so the test shows nothing")
	}
}

func TestAFailedEpochLeavesNoTrace(t *testing.T) {
	c := Config{Seed: 2, Population: 20}
	s, honest := runUntil(t, newSearch(t, cubic, c), Stop{Generations: 3}), farmOn(newSearch(t, cubic, c))
	before, calls := snapshot(t, s), 0
	for name, spoil := range map[string]func([][]byte) ([][]byte, error){
		"failed":    func([][]byte) ([][]byte, error) { return nil, errors.New("no") },
		"too few":   func(r [][]byte) ([][]byte, error) { return r[1:], nil },
		"swapped":   func(r [][]byte) ([][]byte, error) { slices.Reverse(r); return r, nil },
		"cut short": func(r [][]byte) ([][]byte, error) { r[2] = r[2][:len(r[2])/2]; return r, nil },
	} {
		farm := farmFunc(func(ctx context.Context, tasks [][]byte) ([][]byte, error) {
			results, _ := honest(ctx, tasks)
			return spoil(results)
		})
		err := s.Advance(t.Context(), farm, 5, Stop{}, func(Progress, Census) { calls++ })
		if err == nil || calls > 0 || !bytes.Equal(snapshot(t, s), before) {
			t.Errorf("%s: error %v, %d generations reported", name, err, calls)
		}
	}
	if err := s.Advance(t.Context(), farmOn(newSearch(t, toy{training: 2}, c)), 5, Stop{}, nil); err == nil {
		t.Error("a search for another problem does the tasks")
	}
}

// FuzzEpochMessages offers the same bytes as a task and as a result.
func FuzzEpochMessages(f *testing.F) {
	c := Config{Seed: 1, Workers: 1, Islands: 1, Population: 4}
	started := func(tb testing.TB) *Search[int] { return runUntil(tb, newSearch(tb, cubic, c), Stop{Generations: 2}) }
	err := started(f).Advance(f.Context(), farmFunc(func(ctx context.Context, tasks [][]byte) ([][]byte, error) {
		results, err := farmOn(started(f))(ctx, tasks)
		f.Add(tasks[0])
		f.Add(results[0])
		return results, err
	}), 2, Stop{}, func(Progress, Census) {})
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		ctx, cancel := context.WithTimeout(t.Context(), 20*time.Millisecond)
		defer cancel()
		if result, err := started(t).Work(ctx, data); (err == nil) == (len(result) == 0) {
			t.Errorf("%d bytes of result, with the error %v", len(result), err)
		}
		s := started(t)
		farm := farmFunc(func(context.Context, [][]byte) ([][]byte, error) { return [][]byte{data}, nil })
		if err := s.Advance(t.Context(), farm, 2, Stop{}, func(Progress, Census) {}); (err == nil) == (s.Progress().Generations == 2) {
			t.Errorf("at %+v, with the error %v", s.Progress(), err)
		}
	})
}
