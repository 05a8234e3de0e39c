package evolve

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/testenv"
)

var cubic = toy{training: 5, validation: 3}

func TestEveryModelSolvesAndShrinks(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		s := runUntil(t, newSearch(t, cubic, c), Stop{Solved: true, Generations: 5000})
		if best := s.Hall()[0]; !best.Fits() || !slices.Equal(best.Genome, []int{3, -2, 0, 1}) {
			t.Errorf("the champion is %+v", best)
		}
		if p := s.Progress(); p.Shrinking || p.FitAt == 0 || p.Evaluations < p.FitAt+int64(c.Shrink) {
			t.Errorf("there was no full phase of shrinking: %+v", p)
		}
	})
}

func TestWorkersDoNotChangeTheCourse(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		var want []byte
		for _, c.Workers = range []int{1, 2, 7} {
			got := snapshot(t, runUntil(t, newSearch(t, cubic, c), Stop{Generations: 60}))
			if want == nil {
				want = got
			} else if !bytes.Equal(got, want) {
				t.Errorf("%d workers end elsewhere than one", c.Workers)
			}
		}
		c.Seed++
		if bytes.Equal(snapshot(t, runUntil(t, newSearch(t, cubic, c), Stop{Generations: 60})), want) {
			t.Error("another seed takes the same course")
		}
	})
}

func TestRestoringDoesNotChangeTheCourse(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		straight, restored := newSearch(t, cubic, c), newSearch(t, cubic, c)
		for generation := int64(1); generation <= 40; generation++ {
			data := snapshot(t, restored)
			restored = newSearch(t, cubic, c)
			if restored.UnmarshalBinary(data) != nil {
				t.Fatal(restored.UnmarshalBinary(data))
			}
			stop := Stop{Generations: generation}
			if !bytes.Equal(snapshot(t, runUntil(t, restored, stop)), snapshot(t, runUntil(t, straight, stop))) {
				t.Fatalf("they part in generation %d", generation)
			}
		}
	})
}

func TestACancelledGenerationLeavesNoTrace(t *testing.T) {
	eachModel(t, cancelAGeneration)
}

func cancelAGeneration(t *testing.T, c Config) {
	var countdown atomic.Int64
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	p := cubic
	p.onScore = func() {
		if countdown.Add(-1) == 0 {
			cancel()
		}
	}
	s := runUntil(t, newSearch(t, p, c), Stop{Generations: 3})
	countdown.Store(70)
	if _, err := s.Step(ctx); !errors.Is(err, context.Canceled) {
		t.Fatalf("got %v", err)
	}
	if stop := (Stop{Generations: 6}); !bytes.Equal(snapshot(t, runUntil(t, s, stop)), snapshot(t, runUntil(t, newSearch(t, cubic, c), stop))) {
		t.Error("the search differs from one that was never cancelled")
	}
}

func TestTheHallIsAFrontThatNeverGetsWorse(t *testing.T) {
	eachModel(t, func(t *testing.T, c Config) {
		s := newSearch(t, toy{training: 9, unsolvable: true}, c)
		before := Score{Error: math.Inf(1)}
		for generation := int64(1); generation <= 150; generation++ {
			hall := runUntil(t, s, Stop{Generations: generation}).Hall()
			if s.ranking.compare(&hall[0].Score, &before) > 0 || hall[0].Score != s.Progress().Best {
				t.Fatalf("generation %d: from %+v to %+v", generation, before, hall[0].Score)
			}
			before = hall[0].Score
			for i := range hall {
				for j := range hall {
					if i != j && s.ranking.covers(&hall[i].Score, &hall[j].Score) {
						t.Fatalf("%+v stands beside %+v", hall[j], hall[i])
					}
				}
			}
		}
		if s.Progress().Restarts == 0 || len(s.Hall()) < 2 {
			t.Errorf("%d restarts, and %d in the hall", s.Progress().Restarts, len(s.Hall()))
		}
	})
}

func TestAFullHallKeepsItsExtremes(t *testing.T) {
	s := newSearch(t, cubic, Config{})
	for i := range 3 * maxFront {
		s.induct(Champion[int]{Score: Score{Size: 1000 + i, Steps: float64(1000 - i)}})
		s.induct(Champion[int]{Score: Score{Error: float64(1 + i), Size: 999 - i, Steps: 1}})
	}
	fastest := s.Hall()[least(s.Hall(), ranking{errorField, stepsField})]
	if hall := s.Hall(); len(hall) != maxFront || hall[0].Score.Size != 1000 || fastest.Score.Steps != 1001-3*maxFront {
		t.Errorf("%d champions, the best %+v and the fastest %+v", len(hall), hall[0], fastest)
	}
}

func TestAFailedValidationCaseJoinsTheSample(t *testing.T) {
	s := newSearch(t, toy{training: 1, validation: 7}, Config{Seed: 3, Islands: 1, Restart: -1})
	for s.Progress().FitAt == 0 && len(s.islands[0].Sample) < 3 && s.Progress().Generations < 200 {
		runUntil(t, s, Stop{Generations: s.Progress().Generations + 1})
	}
	if sample, best := s.islands[0].Sample, s.Hall()[0]; len(sample) < 3 || best.Score.Error != 0 || best.Fits() {
		t.Errorf("the sample is %v, and the champion %+v", sample, best)
	}
}

func TestTheFirstObjectiveLeadsSelection(t *testing.T) {
	for _, selection := range selections {
		if selection == NSGA2 { // which has no first objective
			continue
		}
		meanSize := func(objectives ...Objective) float64 {
			c := Config{Seed: 4, Selection: selection, Objectives: objectives, Restart: -1, Population: 60}
			statistics, _ := runUntil(t, newSearch(t, toy{training: 9, unsolvable: true}, c), Stop{Generations: 15}).Step(t.Context())
			return statistics.Size
		}
		if bySize, byError := meanSize(Size, Error), meanSize(Error, Size); bySize+0.5 > byError {
			t.Errorf("%s: the mean size is %.2f with size first, and %.2f with error first", selection, bySize, byError)
		}
	}
}

func TestAWarmGenerationAllocatesNothingPerChild(t *testing.T) {
	for name, c := range everyWay() {
		c.Seed, c.Workers, c.Islands, c.Restart, c.MaxGenes = 5, 1, 2, -1, cmp.Or(c.FixedGenes, 6)
		c.Ancestry = true
		s := runUntil(t, newSearch(t, toy{training: 9, unsolvable: true}, c), Stop{Generations: 40})
		if n := testenv.Allocations(func() { runUntil(t, s, Stop{Generations: s.Progress().Generations + 1}) }); n > 50 {
			t.Errorf("%s: %v allocations for %d children", name, n, c.Islands*DefaultPopulation)
		}
	}
}

func TestBadConfigurationsAreRefused(t *testing.T) {
	for _, c := range []Config{
		{Population: -1}, {Downsample: 2}, {Selection: "lottery"}, {Variation: Variation{Swap: math.NaN()}},
		{Objectives: []Objective{Size}}, {Objectives: []Objective{Error, Error}}, {Objectives: []Objective{Error, "speed"}},
	} {
		if _, err := New(cubic, c); err == nil {
			t.Errorf("%+v is accepted", c)
		}
	}
	if _, err := New(toy{}, Config{}); err == nil {
		t.Error("a problem without cases is accepted")
	}
}

func TestAnotherSearchsStateIsRefused(t *testing.T) {
	data := snapshot(t, runUntil(t, newSearch(t, cubic, Config{}), Stop{Generations: 2}))
	if newSearch(t, cubic, Config{Islands: 2}).UnmarshalBinary(data) == nil ||
		newSearch(t, toy{training: 2}, Config{}).UnmarshalBinary(data) == nil ||
		newSearch(t, cubic, Config{}).UnmarshalBinary(data[:len(data)/2]) == nil {
		t.Error("a state that does not fit is accepted")
	}
}

func TestStopReasons(t *testing.T) {
	p := Progress{Generations: 5, Evaluations: 50, Executions: 500, FitAt: 1, ImprovedIn: 2, Best: Score{Error: -1}}
	for want, stop := range map[string]Stop{
		"":            {Time: time.Hour, Generations: 6, Evaluations: 51, Executions: 501, Stagnation: 4, Error: new(-1.5)},
		"error":       {Error: new(-1.0)},
		"stagnation":  {Stagnation: 3},
		"solved":      {Solved: true, Generations: 5},
		"generations": {Generations: 5},
		"evaluations": {Evaluations: 50},
		"executions":  {Executions: 500},
		"time":        {Time: time.Second},
	} {
		if got := stop.Reason(p, time.Second); got != want {
			t.Errorf("%+v: got %q, want %q", stop, got, want)
		}
	}
}

func TestLuby(t *testing.T) {
	for i, want := range []int{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := luby(i + 1); got != want {
			t.Errorf("term %d is %d, want %d", i+1, got, want)
		}
	}
}
