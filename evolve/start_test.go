package evolve

import (
	"bytes"
	"context"
	"slices"
	"strings"
	"testing"
)

// padded is the toy's solution with genes to lose, and rough is one gene from it.
var padded, rough = []int{3, -2, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0}, []int{3, -2, 0, 2}

func startedFrom(t *testing.T, p toy, c Config, genomes ...[]int) *Search[int] {
	t.Helper()
	s := newSearch(t, p, c)
	if err := s.StartFrom(t.Context(), genomes...); err != nil {
		t.Fatal(err)
	}
	return s
}

func TestAStartIsJudgedAtOnceAndThenShrunk(t *testing.T) {
	s := startedFrom(t, cubic, Config{Seed: 1, Population: 20}, rough, padded)
	if best := s.Hall()[0]; !best.Fits() || !slices.Equal(best.Genome, padded) || s.Progress().Evaluations == 0 {
		t.Fatalf("before a generation the best is %+v", best)
	}
	if best := runUntil(t, s, Stop{Solved: true, Generations: 500}).Hall()[0]; !slices.Equal(best.Genome, padded[:4]) {
		t.Errorf("the best is %v, want %v", best.Genome, padded[:4])
	}
}

func TestMostRestartsReturnToTheStart(t *testing.T) {
	s := startedFrom(t, cubic, Config{Seed: 1, Islands: 1, Population: 20}, padded)
	isl, returns := s.islands[0], 0
	for isl.Restarts = 1; isl.Restarts <= 2*freshEvery; isl.Restarts++ {
		s.restart(isl, s.workers[0].stream, false)
		if len(isl.Members) > 0 {
			returns++
			if isl.Plan.MaxGenes <= len(padded) {
				t.Errorf("a cap of %d genes leaves no room", isl.Plan.MaxGenes)
			}
		}
	}
	if returns != 2*(freshEvery-1) {
		t.Errorf("%d of %d restarts returned", returns, 2*freshEvery)
	}
}

func TestAStartTravelsWithTheIslands(t *testing.T) {
	p := cubic
	p.unsolvable = true // so that the islands restart
	eachModel(t, func(t *testing.T, c Config) {
		stop := Stop{Generations: 45}
		whole, cut := runUntil(t, startedFrom(t, p, c, rough), stop), startedFrom(t, p, c, rough)
		restored := newSearch(t, p, c)
		if err := restored.UnmarshalBinary(snapshot(t, cut)); err != nil {
			t.Fatal(err)
		}
		for stop.Reason(restored.Progress(), 0) == "" {
			if err := restored.Advance(t.Context(), farmOn(newSearch(t, p, c)), 20, stop, func(Progress, Census) {}); err != nil {
				t.Fatal(err)
			}
		}
		if whole.Progress().Restarts == 0 || !bytes.Equal(snapshot(t, restored), snapshot(t, whole)) {
			t.Errorf("restored and farmed out, it comes to %+v, and otherwise to %+v", restored.Progress(), whole.Progress())
		}
	})
}

func TestABadStartChangesNothing(t *testing.T) {
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for want, c := range map[string]struct {
		config  Config
		genomes [][]int
		steps   int64
	}{
		"no genome":             {},
		"no genes":              {genomes: [][]int{rough, {}}},
		"most allowed is 5":     {config: Config{MaxGenes: 5}, genomes: [][]int{padded}},
		"must have 5":           {config: Config{FixedGenes: 5}, genomes: [][]int{rough}},
		"has begun":             {genomes: [][]int{rough}, steps: 1},
		cancelled.Err().Error(): {genomes: [][]int{rough}},
	} {
		s := newSearch(t, cubic, c.config)
		if c.steps > 0 {
			runUntil(t, s, Stop{Generations: c.steps})
		}
		before := snapshot(t, s)
		if err := s.StartFrom(cancelled, c.genomes...); err == nil || !strings.Contains(err.Error(), want) || !bytes.Equal(snapshot(t, s), before) {
			t.Errorf("got %v, want %q and no change", err, want)
		}
	}
}
