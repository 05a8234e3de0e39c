package regression

import (
	"math"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/breed"
)

func TestTheReportedFormulaIsFittedToMoreRowsThanAChampion(t *testing.T) {
	task := tableOf(3*mostPolished, 1, func(a, b float64) float64 { return 2.7183*a - 1.4142*b + 0.577 })
	task.Training, task.Validation = append(task.Training, task.Validation...), nil
	o := Options{Metric: MSE, Steps: 2000, Steering: &breed.Steering{Primitives: formula.NewPrimitiveSet([]string{"add"})}}
	p, err := New(task, problemOf(t, task, MSE, "expression", "add").encoding, o)
	if err != nil {
		t.Fatal(err)
	}
	search, err := evolve.New(p, evolve.Config{Seed: 1, Workers: 1, Islands: 2, Population: 16})
	if err == nil {
		_, err = search.Step(t.Context())
	}
	if err != nil {
		t.Fatal(err)
	}
	found, reported := search.Hall()[0], p.Rank(search.Hall())[0]
	graded := p.Grade(reported.Genome, task.Training, o.Steps).Score.Error
	if !(reported.Score.Error < found.Score.Error) || math.Abs(graded/reported.Score.Error-1) > 1e-9 || math.Abs(graded-1) > 0.03 {
		t.Errorf("the search found the error %v, and %v is reported for one of %v", found.Score.Error, reported.Score.Error, graded)
	}
}
