package fitness

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// A countedProblem counts the runs that are really made, with or without the cache.
type countedProblem struct {
	*Problem
	cached bool
	runs   int
}

func (p *countedProblem) NewScorer() evolve.Scorer[interp.Gene] {
	s := newScorer(p.Problem)
	s.runner, s.cache.off = countedRunner{s.runner, &p.runs}, !p.cached
	return s
}

type countedRunner struct {
	interp.Runner
	runs *int
}

func (r countedRunner) Fingerprint() uint64 { return r.Runner.(interp.Fingerprinter).Fingerprint() }

func (r countedRunner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	*r.runs++
	return r.Runner.Run(in, limits)
}

func TestTheCacheSavesRunsAndChangesNothing(t *testing.T) {
	task := SplitInOrder(casesOf(30, func(x int64) int64 { return x*x*x%17 + x }))
	search := func(cached bool) (state []byte, runs int) {
		p := &countedProblem{Problem: problemOf(t, task), cached: cached}
		s, err := evolve.New(p, evolve.Config{Seed: 1, Workers: 1})
		if err != nil {
			t.Fatal(err)
		}
		for range 40 {
			if _, err := s.Step(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		state, err = s.MarshalBinary()
		if err != nil {
			t.Fatal(err)
		}
		return state, p.runs
	}
	with, fewer := search(true)
	without, all := search(false)
	if !bytes.Equal(with, without) {
		t.Error("the cache changed the search")
	}
	t.Logf("%d runs of %d", fewer, all)
	if fewer > all*95/100 {
		t.Errorf("the cache left %d runs of %d", fewer, all)
	}
}

func TestATrialThatWantsOnlyAFitStopsAtAMiss(t *testing.T) {
	p := problemOf(t, Task{Training: casesOf(10, func(x int64) int64 { return min(x, 1) })})
	r, fits, stopped := rand.New(rand.NewPCG(1, 1)), 0, 0
	scorer := p.NewScorer()
	for range 3000 {
		set := p.Alphabet(r)
		genome := []interp.Gene{set.Draw(r), set.Draw(r)}
		score := func(fitOnly bool) *trial {
			trial := &trial{
				Genome: slices.Clone(genome), Leniency: evolve.Mend, Room: 9, FitOnly: fitOnly,
				Cases: []int{9, 5, 2, 1, 0}, Errors: make([]float32, 5), Steps: 500,
			}
			scorer.Score(trial)
			return trial
		}
		whole, quick := score(false), score(true)
		switch {
		case !whole.Dropped && whole.Score.Error == 0:
			fits++
			if quick.Score != whole.Score || !slices.Equal(quick.Genome, whole.Genome) {
				t.Fatalf("a fitting genome scores %v, and with FitOnly %v", whole.Score, quick.Score)
			}
		case !quick.Dropped && quick.Score.Error == 0:
			t.Fatalf("a genome with the error %v fits with FitOnly", whole.Score.Error)
		case quick.Executions < whole.Executions:
			stopped++
		}
	}
	if fits == 0 || stopped < 1000 {
		t.Errorf("%d genomes fitted, and %d were stopped early", fits, stopped)
	}
}
