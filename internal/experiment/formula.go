package experiment

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

// This file has the keys and the defaults of the genome of nested formulas.

// expressionGenome is the genome that regression takes, on a machine that has it.
const expressionGenome = "expression"

// Formula steers the search for a formula.
type Formula struct {
	MaxSize    int    `yaml:"max_size,omitempty" min:"2" max:"10000"`
	MaxNesting *int   `yaml:"max_nesting,omitempty" min:"0" max:"20"`
	Start      string `yaml:"start,omitempty"`
	Template   string `yaml:"template,omitempty"`
}

// expressionKey returns a key of the experiment that only the genome "expression" reads, or "".
func (e *Experiment) expressionKey() string {
	switch s := &e.Spec; {
	case s.Formula != Formula{}:
		return "formula"
	case s.Problem.Weights != "":
		return "problem.weights"
	case len(s.Problem.Units) > 0:
		return "problem.units"
	case s.Problem.RelativeTolerance != nil:
		return "problem.relative_tolerance"
	case regression.NeedsNested(s.Metric):
		return "metric"
	default:
		return ""
	}
}

// geneKey returns a key that is about single genes or their tuning, which the genome "expression" has no use for; or "".
func (e *Experiment) geneKey() string {
	switch s := &e.Spec.Search; {
	case s.Variation != Variation{}:
		return "search.variation"
	case s.FixedGenes > 0:
		return "search.fixed_genes"
	case s.Tuning != "":
		return "search.tuning"
	default:
		return ""
	}
}

// programKey is typedKey, but for functions and a start that are formulas too.
func (e *Experiment) programKey() string {
	plain := *e
	if _, err := e.formulaFunctions(); err == nil {
		plain.Spec.Primitives = ""
	}
	if machines.IsSource(e.Spec.StartFrom) {
		// A run that has begun has its genome, and needs that file no more.
		if _, _, err := e.readStart(); err == nil || e.given("genome") {
			plain.Spec.StartFrom = ""
		}
	}
	return plain.typedKey()
}

// checkExpression refuses keys that do not go with the experiment's genome, once that is settled.
func (e *Experiment) checkExpression() error {
	s, key := &e.Spec, e.expressionKey()
	switch {
	case key != "" && !slices.Contains(e.Machine.Info().Genomes, expressionGenome):
		return e.fault(key, "this is for formulas, and the %s machine has none; use: %s", s.Machine, formulaMachine)
	case key != "" && !regression.IsMetric(s.Metric):
		return e.fault(key, "this goes only with regression, and the task is not one; leave out metric and problem.types, or name a metric such as mse")
	case key != "" && s.Genome != expressionGenome:
		because := ""
		if other := cmp.Or(e.programKey(), e.geneKey()); other != "" {
			because = ", for the sake of " + other
		}
		return e.fault(key, "this needs the genome %s, and the experiment has %s%s", expressionGenome, s.Genome, because)
	case s.Genome == expressionGenome && regression.IsMetric(s.Metric) && e.geneKey() != "":
		return e.fault(e.geneKey(), "the genome %s has moves and a fit of its own; this key goes with the genome %s", expressionGenome, formulaGenome)
	default:
		return nil
	}
}

// A child of nested formulas is worked out and fitted, which takes some fifty evaluations. So such
// a search has more islands and smaller ones, and less patience, which counts children.
const (
	expressionIslands    = 8
	expressionPopulation = 16
	expressionRestart    = 800
	expressionSample     = 64
)

// settleExpression writes the defaults of a search for nested formulas into the experiment. Their
// constants are fitted to all rows but the test's, so there are no validation rows.
func (g *gatherer) settleExpression(task fitness.Task) fitness.Task {
	if g.Spec.Genome != expressionGenome || !regression.IsMetric(g.Spec.Metric) {
		return task
	}
	s, p := &g.Spec.Search, &g.Spec.Problem
	if !g.given("problem.tolerance") && p.RelativeTolerance == nil {
		p.RelativeTolerance = new(regression.DefaultRelativeTolerance)
	}
	if !g.given("search.islands") {
		s.Islands = expressionIslands
	}
	if !g.given("search.population") && s.Elite == nil && s.Species == 0 {
		s.Population = expressionPopulation
	}
	if !g.given("search.selection") && s.Selection == portfolio {
		s.Selection = string(evolve.Archive)
	}
	s.Restart, s.Sample = cmp.Or(s.Restart, new(expressionRestart)), cmp.Or(s.Sample, expressionSample)
	task.Training, task.Validation = slices.Concat(task.Training, task.Validation), nil
	if system, err := g.unitSystem(len(task.Training[0].In)); err == nil && system != nil && !system.Reachable() {
		g.note("no product of the inputs has the target's unit, so the law has a constant with a unit, and problem.units rules nothing out; " +
			"a column that holds that constant would let it")
	}
	return task
}

// withWeights takes off each case the weight that has gone through the split with it.
func (g *gatherer) withWeights(task fitness.Task) fitness.Task {
	if g.Spec.Problem.Weights == "" {
		return task
	}
	for _, cases := range []*[]fitness.Case{&task.Training, &task.Validation, &task.Test} {
		*cases = slices.Clone(*cases)
		for i, c := range *cases {
			last := len(c.Out) - 1
			(*cases)[i].Out, task.Weights = slices.Clip(c.Out[:last]), append(task.Weights, c.Out[last].Float64())
		}
	}
	return task
}
