package evolve

import (
	"cmp"
	"math/rand/v2"
	"testing"
)

// toy is a problem without a machine. A genome is the coefficients of a
// polynomial, case x wants x^3 - 2x + 3, and a program takes a step for each
// coefficient that is not 0.
type toy struct {
	training, validation int
	unsolvable           bool
	onScore              func()
}

func (p toy) Shape() Shape {
	return Shape{Training: p.training, Validation: p.validation, Length: 6, Steps: 6}
}

func (p toy) Alphabet(*rand.Rand) Alphabet[int] { return p }

func (p toy) NewScorer() Scorer[int] { return p }

func (toy) Draw(r *rand.Rand) int { return r.IntN(7) - 3 }

func (toy) Change(r *rand.Rand, g int) int { return g + 2*r.IntN(2) - 1 }

func (p toy) Score(t *Trial[int]) {
	if p.onScore != nil {
		p.onScore()
	}
	t.Score.Size, t.Evaluations, t.Executions = len(t.Genome), 1, len(t.Cases)
	for _, g := range t.Genome {
		if g != 0 {
			t.Score.Steps++
		}
	}
	t.Dropped = int(t.Score.Steps) > t.Steps && !t.Thorough
	if t.Dropped {
		return
	}
	for i, number := range t.Cases {
		x, got := number-2, 0
		for k := range t.Genome {
			got = got*x + t.Genome[len(t.Genome)-1-k]
		}
		off := got - (x*x*x - 2*x + 3)
		t.Errors[i] = float32(min(max(off, -off), 1000))
		if p.unsolvable {
			t.Errors[i]++
		}
		t.Score.Error += float64(t.Errors[i]) / float64(len(t.Cases))
		t.Behaviour = mix(t.Behaviour + uint64(got))
	}
}

func newSearch(tb testing.TB, p toy, c Config) *Search[int] {
	tb.Helper()
	s, err := New(p, c)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func runUntil(tb testing.TB, s *Search[int], stop Stop) *Search[int] {
	tb.Helper()
	for stop.Reason(s.Progress(), 0) == "" {
		if _, err := s.Step(tb.Context()); err != nil {
			tb.Fatal(err)
		}
	}
	return s
}

func snapshot(tb testing.TB, s *Search[int]) []byte {
	tb.Helper()
	data, err := s.MarshalBinary()
	if err != nil {
		tb.Fatal(err)
	}
	return data
}

// everyWay returns, by name, each model and each selection, and the options that
// change how they work.
func everyWay() map[string]Config {
	ways := map[string]Config{
		"migration":                {Migration: Migration{Every: 2, Count: 3}, Ancestry: true},
		"top":                      {Top: 5},
		"fixed length":             {FixedGenes: 4},
		"every operator":           {Variation: Variation{4, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}},
		"generational/no elite":    {Model: Generational, Elite: -1},
		"generational/pareto":      {Model: Generational, Pareto: true},
		"generational/lexicase":    {Model: Generational, Selection: Lexicase, Species: 2},
		"generational/downsampled": {Model: Generational, Selection: Downsampled, Top: 2},
		"steady-state/elitism":     {Model: SteadyState, Selection: Elitism, Migration: Migration{Every: 3}, Ancestry: true},
		"steady-state/roulette":    {Model: SteadyState, Selection: Roulette, Species: 3},
		"steady-state/epsilon":     {Model: SteadyState, Selection: EpsilonLexicase},
		"down-to-size/species":     {Model: DownToSize, Survivors: 20, Species: 3},
		"down-to-size/many":        {Model: DownToSize, Survivors: 60, Selection: Elitism},
		"ring/migration":           {Model: Ring, Migration: Migration{Every: 1}},
	}
	for _, model := range models {
		ways[string(model)] = Config{Model: model}
	}
	for _, selection := range append([]Selection{""}, selections...) {
		name := cmp.Or(string(selection), "portfolio")
		ways[name] = Config{Selection: selection}
		if selection != Elitism && selection != Roulette && selection != NSGA2 {
			ways[name+"/pareto"] = Config{Selection: selection, Pareto: true}
		}
	}
	return ways
}

// eachModel runs a test in every way, on small islands that soon restart.
func eachModel(t *testing.T, test func(*testing.T, Config)) {
	for name, c := range everyWay() {
		c.Seed, c.Islands, c.Population, c.Sample, c.Restart, c.Shrink = 1, 3, 40, 3, 400, 600
		t.Run(name, func(t *testing.T) { test(t, c) })
	}
}
