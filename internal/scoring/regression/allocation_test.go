package regression

import (
	"math"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// A recorded problem keeps the trials of children that it is given.
type recorded struct {
	*Problem
	trials *[]trial
}

type recordingScorer struct {
	*nestedScorer
	trials *[]trial
}

func (r recorded) NewScorer() evolve.Scorer[interp.Gene] {
	return recordingScorer{r.Problem.NewScorer().(*nestedScorer), r.trials}
}

func (r recordingScorer) Score(t *trial) {
	if t.Leniency == evolve.Credit {
		kept := *t
		kept.Genome, kept.Cases, kept.Errors = slices.Clone(t.Genome), slices.Clone(t.Cases), slices.Clone(t.Errors)
		*r.trials = append(*r.trials, kept)
	}
	r.nestedScorer.Score(t)
}

// The moves that make a nested formula allocate, but its evaluation does not.
func TestScoringANestedFormulaAllocatesNothing(t *testing.T) {
	task := tableOf(100, 0.1, func(a, b float64) float64 { return math.Sin(a*b) / (a + b) })
	o := Options{Metric: MSE, Steps: 2000, Steering: &breed.Steering{Primitives: formula.NewPrimitiveSet(nil)}}
	p, err := New(task, problemOf(t, task, MSE, "expression").encoding, o)
	if err != nil {
		t.Fatal(err)
	}
	var trials []trial
	search, err := evolve.New(recorded{p, &trials}, evolve.Config{Seed: 1, Workers: 1, Islands: 2, Population: 16})
	for i := 0; err == nil && i < 3; i++ {
		_, err = search.Step(t.Context())
	}
	if err != nil || len(trials) < 90 {
		t.Fatalf("%d children: %v", len(trials), err)
	}
	s := p.NewScorer().(*nestedScorer)
	if n := testenv.Allocations(func() {
		clear(s.risks[:])
		for i := range trials {
			s.Score(&trials[i])
		}
	}); n > 0 {
		t.Errorf("%d allocations for %d children", n, len(trials))
	}
}
