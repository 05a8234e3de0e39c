package experiment

import (
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// accuracy is a metric that asks for classification. The search minimises the log loss all
// the same, since accuracy has no slope to fit constants by.
const accuracy = "accuracy"

// checkClasses gives an experiment that asks for classification its metric.
func (e *Experiment) checkClasses() error {
	s, p := &e.Spec, &e.Spec.Problem
	switch {
	case s.Metric == accuracy && p.Data == "":
		return e.fault("metric", "classification takes its rows from problem.data")
	case p.Classes != nil && !slices.Contains([]string{"", accuracy, regression.LogLoss}, s.Metric):
		return e.fault("problem.classes", "this key is for classification, and the metric is %s; leave one of the two out", s.Metric)
	case p.Classes != nil || s.Metric == accuracy:
		s.Metric = regression.LogLoss
	}
	return nil
}

// labels says when the target of the data has classes.
func (g *gatherer) labels() dataset.Labels {
	switch s := &g.Spec; {
	case s.Metric == regression.LogLoss:
		return dataset.AllLabels
	case s.Metric == "" && g.hasFormulas() && g.programKey() == "" && (!g.given("genome") || s.Genome == expressionGenome):
		return dataset.WordLabels
	default:
		return dataset.NoLabels
	}
}

// noteFewValues tells of a regression whose target may be codes for classes.
func (g *gatherer) noteFewValues(task fitness.Task) {
	const mostCodes, leastRows = 5, 20
	if g.data == nil || g.given("metric") || g.Spec.Metric != regression.MSE || len(task.Training) < leastRows || len(task.Training[0].Out) > 1 {
		return
	}
	seen := map[interp.Number]bool{}
	for _, c := range task.Training {
		seen[c.Out[0]] = true
		if c.Out[0].IsFloat() || len(seen) > mostCodes {
			return
		}
	}
	if len(seen) > 1 {
		g.note("the target has only %d values; if they stand for classes, `metric: accuracy` makes the task one of classification", len(seen))
	}
}
