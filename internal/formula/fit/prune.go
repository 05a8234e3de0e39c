package fit

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A snap sets a constant to a simple value. That of 0 removes a term or a factor.
type snap struct {
	parameter int
	to        float64
}

// Pruning ends when mostRefusals single snaps have failed, or after mostRounds fits.
const (
	mostRefusals = 2
	mostRounds   = 40
)

// Prune simplifies a fitted formula for as long as that lowers its description length. It sets
// weights to 0, 1 or -1, powers to simple ones, and phases to right angles. The normal
// equations say which of these should cost least, and a new fit has the last word.
//
// It returns the formula in normal form, and may change the one that it was given.
func (f *Fitter) Prune(root *formula.Node, t *Table, tariff *Tariff, e Effort) (*formula.Node, Misfit) {
	tariff.Simplify(root)
	Release(root)
	now, batch := f.Fit(root, t, e), math.MaxInt
	var refused []snap
	for round, refusals := 0, 0; now != noFit && refusals < mostRefusals && round < mostRounds; round++ {
		tried := root.Clone()
		snaps := f.snap(tried, t, tariff, batch, refused)
		if len(snaps) == 0 {
			break
		}
		keepUnitWeights(tried, tariff.Domain)
		next := f.Fit(tried, t, e)
		switch {
		case tariff.Length(tried, next) < tariff.Length(root, now) && tried.Shape() != root.Shape():
			root, now, refused, batch = tried, next, nil, max(batch, 2*len(snaps))
		case len(snaps) > 1:
			batch = len(snaps) / 2
		default:
			refused = append(refused, snaps[0])
			refusals++
		}
	}
	return root, now
}

// keepUnitWeights simplifies a formula, and frees its constants but for the weights 1 and -1.
func keepUnitWeights(root *formula.Node, d formula.Domain) {
	d.Simplify(root)
	Release(root)
	root.Walk(func(n, parent *formula.Node) {
		n.Free = n.Free && (math.Abs(n.Value) != 1 || parent.Op == formula.Constant)
	})
}

// Refit fits a formula that has been pruned, and leaves its simple values as they are.
func (f *Fitter) Refit(root *formula.Node, t *Table, d formula.Domain, e Effort) Misfit {
	keepUnitWeights(root, d)
	return f.Fit(root, t, e)
}

// curvature readies the system to say what changes of the tape's fitted constants cost.
func (f *Fitter) curvature(t *Table) Misfit {
	m := t.Misfit(f.values(t))
	if m != noFit {
		f.equate(&f.system, t, t.typical(2*m.unit))
		f.change = lists.Resize(f.change, len(f.tape.parameters))
		f.system.solve(f.change, undamped)
		clear(f.change)
	}
	return m
}

// snap makes up to so many snaps that promise a gain, the surest first, and moves the other
// constants to make up for them.
func (f *Fitter) snap(root *formula.Node, t *Table, tariff *Tariff, most int, refused []snap) (made []snap) {
	f.tape.load(root)
	m := f.curvature(t)
	if m == noFit {
		return nil
	}
	price, unit := tariff.Price(m, len(f.change)), m.unit
	for len(made) < most {
		var best snap
		least, rise := 1.0, 0.0 // the least cost for each unit of gain, and its rise in loss
		for k := range f.tape.parameters {
			if slices.ContainsFunc(made, func(s snap) bool { return s.parameter == k }) {
				continue
			}
			variance := f.system.inverse(k, k)
			value := f.tape.cells[f.tape.parameters[k].cell].Value + f.change[k]
			f.simpleValues(k, value, math.Sqrt(variance*unit*price), tariff, m, func(to, saving float64) {
				squares := 0.0
				if variance > 0 {
					squares = (value - to) * (value - to) / variance
				}
				ratio := vector.Log.Of(1+squares/unit) / (price * saving)
				if ratio < least && saving > 0 && !slices.Contains(refused, snap{k, to}) {
					best, least, rise = snap{k, to}, ratio, squares
				}
			})
		}
		if least == 1 {
			break
		}
		k := best.parameter
		f.system.hold(k, best.to-f.tape.cells[f.tape.parameters[k].cell].Value-f.change[k], f.change)
		made = append(made, best)
		if t.Loss != Logistic {
			unit += rise
		}
	}
	f.tape.shift(f.change)
	for _, s := range made {
		f.tape.cells[f.tape.parameters[s.parameter].cell].Value = s.to
	}
	return made
}

// simpleValues offers those that a parameter might take, each with the cost that it saves.
// The parameter is known to within about leeway.
func (f *Fitter) simpleValues(k int, value, leeway float64, tariff *Tariff, m Misfit, offer func(to, saving float64)) {
	c := &f.tape.cells[f.tape.parameters[k].cell]
	parent, cost := &f.tape.cells[c.parent], tariff.Cost(c.Node)
	if c.Op != formula.Term {
		offer(0, cost)
		for _, to := range [...]float64{math.Round(value), math.Round(2*value) / 2, math.Round(3*value) / 3} {
			if to != 0 {
				offer(to, tariff.valueCost(c.Node, c.Value)-tariff.valueCost(c.Node, to))
			}
		}
		return
	}
	switch {
	case parent.Op == formula.Constant:
		return
	case c.parent == 0:
		offer(0, tariff.outerCost(c.Node, m))
	case c.IsNumber() && (parent.Op == formula.Sin || parent.Op == formula.Cos):
		offer(float64(math.Round(value/(math.Pi/2))*(math.Pi/2)), cost)
	case len(parent.Args) > 1 || parent.Op == formula.Exp:
		offer(0, cost)
	}
	// A weight near 1 is an accident of the units, unless it is well known and the formula is a law.
	// In a call it may also make no difference, if the function passes a scale on.
	if parent.Op == formula.Call || leeway < 0.1 && m.Deviance < noisy && !slices.ContainsFunc(c.Args, func(factor *formula.Node) bool { return factor.Free }) {
		offer(math.Copysign(1, value), tariff.constant)
	}
}
