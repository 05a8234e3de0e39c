package experiment

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// formulaGenome is a weighted sum of small terms.
const formulaGenome = "formula"

// floatsGenome turns its inputs into floats, under any metric.
const floatsGenome = "floats"

func (g *gatherer) hasFormulas() bool {
	return slices.Contains(g.Machine.Info().Genomes, formulaGenome)
}

// looksMeasured reports whether the cases seem to be measurements, which no program
// would give exactly.
func (g *gatherer) looksMeasured(task fitness.Task) bool {
	if d := g.data; d != nil {
		if !d.Numbered && (d.decimals || d.Categories != nil) || g.takesInputs(g.Spec.Genome, len(d.Types)) != nil {
			return true
		}
	}
	return slices.ContainsFunc(slices.Concat(task.Training, task.Validation), func(c fitness.Case) bool {
		return slices.ContainsFunc(c.In, interp.Number.IsFloat) || slices.ContainsFunc(c.Out, interp.Number.IsFloat)
	})
}

// settleRegression decides whether the task is one of regression. If so it
// writes the defaults into the experiment, whose metric then says so.
func (g *gatherer) settleRegression(task fitness.Task) {
	s, p := &g.Spec, &g.Spec.Problem
	outputs := len(task.Training[0].Out)
	switch {
	case p.Command != nil || s.IsSpecified() || s.Metric != "" && !regression.IsMetric(s.Metric) || g.layout.hasLists():
		return
	case p.Harness != "": // it asks for exact answers
		return
	case s.Metric == "" && (len(p.Types) > 0 || s.Genome == genome.Name && g.onlyLogic()): // types and gates ask for a program
		return
	case s.Metric != "" || p.Tolerance != nil || s.IsFormula() || g.expressionKey() != "":
	case !g.hasFormulas() || outputs > 1 && g.given("genome") || g.programKey() != "" || !g.looksMeasured(task) && (p.Target == nil || g.given("genome")):
		return
	default:
		g.note("the task is taken as regression, with the metric mse; the metric log would ask for exact outputs")
	}
	if g.hasFormulas() && !g.given("genome") && g.programKey() == "" {
		s.Genome = expressionGenome
		if g.geneKey() != "" && g.typedKey() == "" {
			s.Genome = formulaGenome
		}
	} else if !g.given("genome") && g.typedKey() == "" && p.Tolerance != nil {
		s.Genome = g.Machine.Info().Genomes[0]
	}
	if p.Tolerance == nil && outputs == 1 && p.Classes == nil { // each part has its own
		p.Tolerance = new(regression.DefaultTolerance(task))
	}
	s.Metric = cmp.Or(s.Metric, regression.MSE)
}

// noteRounding tells of integers that a task done in floats cannot keep.
func (g *gatherer) noteRounding(task fitness.Task) {
	if !regression.IsMetric(g.Spec.Metric) && g.Spec.Genome != floatsGenome {
		return
	}
	var first interp.Number
	count := 0
	look := func(numbers []interp.Number) {
		for _, n := range numbers {
			if f := n.Float64(); !n.IsFloat() && math.Abs(f) >= 1<<53 && strconv.FormatFloat(f, 'f', 0, 64) != n.String() {
				first, count = cmp.Or(first, n), count+1
			}
		}
	}
	for _, cases := range [...][]fitness.Case{task.Training, task.Validation, task.Test} {
		for _, c := range cases {
			look(c.In)
			look(c.Out)
		}
	}
	if count > 0 {
		g.note("this task is done in floats, which round %d of its integers, such as %v to %.0f", count, first, first.Float64())
	}
}

// Hall returns the hall of fame, with the program to report first.
func (w *Wired) Hall() []evolve.Champion[interp.Gene] {
	if p, ok := w.Problem.(*regression.Problem); ok {
		return p.Rank(w.Search.Hall(), w.Search.Favourites()...)
	}
	return w.Search.Hall()
}

// Regression returns R² and the like of a genome, or nil if the task is not one
// of regression.
func (w *Wired) Regression(genome []interp.Gene) (*regression.Report, error) {
	if p, ok := w.Problem.(*regression.Problem); ok {
		return p.Report(genome, w.Cases.Test, w.Spec.Limits.TestSteps)
	}
	return nil, nil
}
