// Package evolved gives tests and benchmarks the programs of real searches.
package evolved

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/interp"
)

// Wire returns a ready experiment, changed by some "key=value" settings.
func Wire(tb testing.TB, config string, settings ...string) *experiment.Wired {
	tb.Helper()
	e, err := experiment.Load(config, experiment.Settings(settings...))
	if err != nil {
		tb.Fatal(err)
	}
	task, _, err := e.Task()
	if err != nil {
		tb.Fatal(err)
	}
	w, err := e.Wire(task, 0)
	if err != nil {
		tb.Fatal(err)
	}
	return w
}

// Children runs a search on the experiment's problem, and returns count of the
// genomes that it scores: every third, from its tenth generation on.
func Children(tb testing.TB, w *experiment.Wired, count int) [][]interp.Gene {
	tb.Helper()
	spy := &spy{Problem: w.Problem}
	search, err := evolve.New(spy, evolve.Config{Seed: *w.Spec.Seed, Workers: 1})
	for err == nil && len(spy.kept) < count {
		spy.on = search.Progress().Generations >= 10
		_, err = search.Step(tb.Context())
	}
	if err != nil {
		tb.Fatal(err)
	}
	return spy.kept[:count]
}

// A spy is a problem for one worker, and its own scorer.
type spy struct {
	evolve.Problem[interp.Gene]
	scorer evolve.Scorer[interp.Gene]
	on     bool
	seen   int
	kept   [][]interp.Gene
}

func (s *spy) NewScorer() evolve.Scorer[interp.Gene] {
	s.scorer = s.Problem.NewScorer()
	return s
}

func (s *spy) Score(t *evolve.Trial[interp.Gene]) {
	s.seen++
	if s.on && s.seen%3 == 0 {
		s.kept = append(s.kept, slices.Clone(t.Genome))
	}
	s.scorer.Score(t)
}

// BatchLine returns a line of the Iris batch protocol.
func BatchLine(tb testing.TB, p interp.Program, in []interp.Number) string {
	tb.Helper()
	text, err := p.Export("iris")
	if err != nil {
		tb.Fatal(err)
	}
	return strings.TrimSpace(string(text)) + "\t" + strings.ReplaceAll(strings.Trim(fmt.Sprint(in), "[]"), " ", ",")
}
