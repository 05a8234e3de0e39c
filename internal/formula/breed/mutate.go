package breed

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// The moves of this file are blind: the usual mutations and crossover of trees. Each keeps
// the size of the term that it changes, so that a fit starts near its parent's.

// drop takes out a term or a factor, or leaves a function's argument in its place.
func (b *Breeder) drop(root *node) bool {
	term, sum := b.pickTerm(root)
	if len(sum.Args) > 1 && (term.IsNumber() || b.chance(0.6)) {
		sum.Remove(term)
		if b.chance(0.4) {
			b.relax(root, lists.Pick(b.Random, sum.Args))
		}
		return true
	}
	if term.IsNumber() {
		return false
	}
	before, f := slices.Clone(b.valuesOf(term)), lists.Pick(b.Random, term.Args)
	switch {
	case f.Op == formula.Input || b.chance(0.5):
		term.Remove(f)
	case b.chance(0.5):
		b.straighten(f)
		b.Simplify(root)
		fit.Release(root)
		return true
	case f.Op.IsFunction():
		f.Become(formula.Group)
	default:
		f.Value, f.Free = math.Copysign(1, f.Value), false
	}
	term.Free = true
	if b.chance(0.5) && b.Primitives.Products {
		b.compensate(root, term, before)
	} else {
		b.rescale(term, before)
	}
	return true
}

// straighten puts in a factor's place the straight line of its argument that comes nearest to it.
func (b *Breeder) straighten(f *node) {
	if !f.Op.IsSum() { // one of its terms, then
		f.Become(formula.Group)
		f.Args = []*node{lists.Pick(b.Random, f.Args)}
		return
	}
	values := slices.Clone(b.valuesOf(formula.NewTerm(1, f)))
	f.Args = slices.DeleteFunc(f.Args, (*node).IsNumber)
	line := b.LeastSquares([][]float64{slices.Repeat([]float64{1}, len(values)), slices.Clone(b.valuesOf(f.Args...))}, values)
	scale(f, line[1])
	f.Op, f.Value, f.Free, f.Args = formula.Group, 1, false, append(f.Args, freeTerm(line[0]))
}

// changeNode changes a weight, a power, an input or a function.
func (b *Breeder) changeNode(root *node) bool {
	term, sum := b.pickTerm(root)
	if sum != root && (term.IsNumber() || b.chance(0.3)) {
		term.Value *= b.oneOf(-1, 0.5, 2, 0.7, 1.4, 0.2, 5)
		return true
	}
	if term.IsNumber() {
		return false
	}
	before, f := slices.Clone(b.valuesOf(term)), lists.Pick(b.Random, term.Args)
	switch op := b.drawFunction(); {
	case b.chance(0.35):
		f.Value, f.Free = b.oneOf(-f.Value, 2*f.Value, f.Value/2, math.Round(f.Value)+1, math.Round(f.Value)-1), false
	case (f.Op == formula.Sin || f.Op == formula.Cos) && b.chance(0.6): // sin² u, cos² u and cos 2u differ by a straight line
		switch {
		case f.Value == 2 && b.chance(0.5):
			f.Op, f.Value = formula.Cos, 1
			scale(f, 2)
		case f.Value == 1:
			f.Op, f.Value = lists.Pick(b.Random, []formula.Op{formula.Sin, formula.Cos}), 2
			scale(f, 0.5)
		default:
			f.Op = formula.Sin + formula.Cos - f.Op
		}
		rest := term.Clone()
		rest.Args = slices.DeleteFunc(rest.Args, func(other *node) bool { return formula.Compare(other, f) == 0 })
		sum.Args = append(sum.Args, freeTerm(0, rest.Args...))
	case f.Op == formula.Input:
		f.Index = b.Random.IntN(len(b.columns))
		f.Free = f.Free && b.Domain[f.Index]
	case op.IsBinary() == f.Op.IsBinary():
		f.Become(op)
	default:
		return false
	}
	b.rescale(term, before)
	return true
}

// wrapSum puts some terms of a sum inside a function, where that is nearly a straight line; or under a power.
func (b *Breeder) wrapSum(root *node) bool {
	sum, all := b.pickSum(root), b.chance(0.5)
	f := formula.NewFactor(b.drawFunction())
	sum.Args = slices.DeleteFunc(sum.Args, func(t *node) bool {
		taken := all || b.chance(0.6)
		if taken {
			f.Args = append(f.Args, t)
		}
		return taken
	})
	before := slices.Clone(b.valuesOf(f.Args...))
	c, term := describe(before), freeTerm(1, f)
	sum.Args = append(sum.Args, term)
	if !c.varies() {
		return false
	}
	switch f.Op {
	case formula.Min, formula.Max:
		f.Args = []*node{formula.NewTerm(1, formula.NewFactor(formula.Group, f.Args...)), freeTerm(lists.Pick(b.Random, before))}
		return true
	case formula.Sin, formula.Tan, formula.Tanh, formula.Asin, formula.Atan, formula.Exp:
		term.Value = c.deviation * b.oneOf(0.5, 1, 2)
		if f.Op == formula.Asin || f.Op == formula.Tan {
			term.Value = 1.2 * (c.high - c.low)
		}
		if f.Op == formula.Exp {
			term.Value *= b.oneOf(2, -2)
		}
		if b.chance(0.6) {
			f.Args = append(f.Args, freeTerm(-c.mean))
			sum.Args = append(sum.Args, freeTerm(c.mean))
		}
		scale(f, 1/term.Value)
		return true
	}
	f.Op = formula.Group
	if c.low <= 0 && c.high >= 0 {
		f.Value = b.oneOf(2, 3)
	} else {
		scale(f, 1/c.mean)
		f.Value, f.Free = b.oneOf(1, 1, 0.5, 2), b.chance(0.6)
	}
	b.rescale(term, before)
	return true
}

// regroup multiplies out a bracket, or makes one, and frees the powers of a term in it.
func (b *Breeder) regroup(root *node) bool {
	term, sum := b.pickTerm(root)
	if term.IsNumber() {
		return false
	}
	if f := lists.Pick(b.Random, term.Args); f.Op == formula.Group && f.Value == 1 {
		formula.Expand(sum, term, f)
	} else if !formula.Gather(sum, f.Clone()) {
		return false
	}
	b.Simplify(root)
	fit.Release(root)
	return b.pick([]move{{make: (*Breeder).freePowers, weight: 1}, {make: (*Breeder).multiplyTerm, weight: 1}, {make: (*Breeder).drop, weight: 1}}).make(b, root)
}

// cross adds terms of a mate, or multiplies a term by one of the mate's factors.
func (b *Breeder) cross(root *node) bool {
	mate := b.Parent()
	if mate == nil || b.Template != nil && !b.Template.Holds(mate) {
		return false
	}
	fit.Release(mate)
	gift, from := b.pickTerm(mate)
	host, sum := b.pickTerm(root)
	if gift.IsNumber() || b.chance(0.5) {
		for _, t := range from.Args {
			if (t == gift || b.chance(0.4)) && !slices.ContainsFunc(sum.Args, func(own *node) bool { return own.Shape() == t.Shape() }) {
				sum.Args = append(sum.Args, freeTerm(0, t.Args...))
			}
		}
		return true
	}
	before := slices.Clone(b.valuesOf(host))
	if !host.IsNumber() && b.chance(0.5) {
		host.Remove(lists.Pick(b.Random, host.Args))
	}
	host.Args, host.Free = append(host.Args, lists.Pick(b.Random, gift.Args)), true
	b.compensate(root, host, before)
	return true
}

// guessConstants draws some share of a template's constants anew. A guess is of the order of 1, or
// of a column's values or their reciprocals.
func (b *Breeder) guessConstants(root *node, share float64) bool {
	guesses := map[int]float64{}
	root.Walk(func(n, _ *node) {
		if n.Op != formula.Constant {
			return
		}
		if _, known := guesses[n.Index]; !known {
			guesses[n.Index] = n.Args[0].Value
			if b.chance(share) {
				guesses[n.Index] = b.guess()
			}
		}
		n.Args[0].Value = guesses[n.Index]
	})
	return true
}

func (b *Breeder) guess() float64 {
	c := describe(b.view.Want)
	if len(b.columns) > 0 && b.chance(0.7) {
		c = lists.Pick(b.Random, b.columns)
	}
	size := b.oneOf(1, 1, c.typical, c.typical, c.deviation, 1/c.typical, 1/c.deviation, 8/c.deviation, 1/c.typical/c.typical)
	if !(size > 0 && size < 1e300) {
		size = 1
	}
	return b.oneOf(1, 1, 1, -1) * size * vector.Exp.Of(float64(3*b.Random.Float64())-1.5)
}
