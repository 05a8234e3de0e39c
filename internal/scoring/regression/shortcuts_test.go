package regression

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// A checked problem puts each trial to a scorer with shortcuts and to one without.
type checked struct {
	*Problem
	t           *testing.T
	fast, plain evolve.Scorer[interp.Gene]
}

func (c checked) NewScorer() evolve.Scorer[interp.Gene] { return c }

func (c checked) Score(t *trial) {
	want := *t
	want.Genome, want.Errors = slices.Clone(t.Genome), slices.Clone(t.Errors)
	c.plain.Score(&want)
	c.fast.Score(t)
	if t.Result != want.Result || !slices.Equal(t.Genome, want.Genome) || !t.Dropped && !slices.Equal(t.Errors, want.Errors) {
		c.t.Fatalf("shortcuts give\n%+v, want\n%+v", *t, want)
	}
}

func TestShortcutsChangeNoAnswer(t *testing.T) {
	round := func(a, b float64) float64 { return a*b - a + math.Sqrt(b) } // weights of 1, and no offset
	for name, c := range map[string]struct {
		task   *Problem
		config evolve.Config
	}{
		"few rows":      {problemOf(t, tableOf(30, 0.1, math.Hypot), MSE, "formula"), evolve.Config{}},
		"round weights": {problemOf(t, tableOf(100, 0, round), MAE, "formula"), evolve.Config{}},
		"nearly round":  {problemOf(t, tableOf(100, 0.01, round), R2, "formula"), evolve.Config{}},
		"many samples":  {problemOf(t, tableOf(1500, 0.1, math.Pow), MSE, "formula"), evolve.Config{Selection: evolve.Downsampled}},
		"long genomes":  {problemOf(t, tableOf(100, 0.1, math.Pow), MSE, "formula"), evolve.Config{FixedGenes: 300, Population: 2}},
	} {
		t.Run(name, func(t *testing.T) {
			c.config.Seed, c.config.Workers = 1, 1
			s, err := evolve.New(checked{c.task, t, c.task.NewScorer(), newScorer(c.task)}, c.config)
			for i := 0; err == nil && i < 12; i++ {
				_, err = s.Step(t.Context())
			}
			if err != nil {
				t.Fatal(err)
			}
		})
	}
}

// An averaged problem checks each mean error against the errors of the cases.
type averaged struct {
	checked
	means *int
}

func (a averaged) NewScorer() evolve.Scorer[interp.Gene] { return a }

func (a averaged) Score(t *trial) {
	want := *t
	want.MeanOnly, want.Genome, want.Errors = false, slices.Clone(t.Genome), slices.Clone(t.Errors)
	a.plain.Score(&want)
	a.fast.Score(t)
	var guide, wantGuide float64
	for i, e := range t.Errors {
		guide, wantGuide = guide+float64(e), wantGuide+float64(want.Errors[i])
	}
	near := func(x, y, share float64) bool { return math.Abs(x-y) <= share*y }
	if t.Score.Size != want.Score.Size || !near(t.Score.Error, want.Score.Error, 1e-6) || !near(guide, wantGuide, 1e-4) {
		a.t.Fatalf("the mean alone gives\n%+v, want\n%+v", *t, want)
	}
	if !slices.Equal(t.Errors, want.Errors) {
		*a.means++
	}
}

func TestTheMeanErrorIsThatOfTheCases(t *testing.T) {
	loose := problemOf(t, tableOf(100, 0.01, math.Pow), R2, "formula")
	loose.Tolerance = 0.05
	for name, p := range map[string]*Problem{
		"noisy":             problemOf(t, tableOf(30, 0.1, math.Hypot), MSE, "formula"),
		"collinear terms":   problemOf(t, tableOf(100, 0, func(a, b float64) float64 { return math.Log(a+20) * b }), MSE, "formula"),
		"a loose tolerance": loose,
		"floats":            problemOf(t, tableOf(30, 0.1, math.Hypot), MSE, "floats"),
	} {
		t.Run(name, func(t *testing.T) {
			means := 0
			s, err := evolve.New(averaged{checked{p, t, p.NewScorer(), p.NewScorer()}, &means}, evolve.Config{Seed: 1, Workers: 1, Islands: 2, Selection: evolve.Archive})
			for i := 0; err == nil && i < 12; i++ {
				_, err = s.Step(t.Context())
			}
			if err != nil || means < 100 {
				t.Fatalf("%d children got only their mean error: %v", means, err)
			}
		})
	}
}

func TestLossesAreThoseOfDistances(t *testing.T) {
	s, r := &scorer{Problem: &Problem{Options: Options{Tolerance: 2}}}, rand.New(rand.NewPCG(1, 2))
	values := []float64{0, 0.1, -1.7, 2, -2.5, 20, farOff / 2, -farOff, 2 * farOff, math.Inf(1), math.NaN()}
	for range 2000 {
		residuals := make([]float64, 1+r.IntN(3))
		for i := range residuals {
			residuals[i] = values[r.IntN(len(values))]
		}
		_, want, missed := s.distances(residuals)
		if got, total := s.lossesOf(residuals, []int{len(residuals)}); total != want || got[0] != want*float64(min(missed, 1)) {
			t.Fatalf("%v give %v and %v, want %v with %d missed", residuals, got, total, want, missed)
		}
	}
}
