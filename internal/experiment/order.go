package experiment

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

const (
	// leastOrdered is the fewest rows whose order is not put down to chance.
	leastOrdered = 20
	// orderedCorrelation is that between each target and the next, from which rows count as ordered.
	orderedCorrelation = 0.6
)

// noteOrder warns of a random split of rows that follow one another, as in a time series.
func (g *gatherer) noteOrder() {
	p := &g.Spec.Problem
	if g.data == nil || !regression.IsMetric(g.Spec.Metric) || p.Classes != nil || p.Split != "" || p.Test != "" || len(g.targetsInOrder) < leastOrdered {
		return
	}
	targets := g.targetsInOrder
	reversed := slices.Clone(targets)
	slices.Reverse(reversed)
	if len(g.data.Inputs) > 1 && (slices.IsSorted(targets) || slices.IsSorted(reversed)) { // a table that is sorted by its target
		return
	}
	if stat.Correlation(targets[1:], targets[:len(targets)-1], nil) > orderedCorrelation {
		g.note("the rows are ordered: each target is near the one before it, so a random test row is given away by its neighbours; " +
			"to see whether a formula predicts later rows, as a time series needs, set `split: ordered` under problem")
	}
}
