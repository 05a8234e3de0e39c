package breed

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// The moves of this file treat powers as constants to fit. Pruning then makes them simple again.

// mostRelaxed is the most inputs that a term is given free powers of.
const mostRelaxed = 10

// relax frees the powers of a term's positive factors, and gives it each other positive input to the free power 0.
func (b *Breeder) relax(root, term *node) {
	if !b.Primitives.Products || len(b.view.Want) < 12 {
		return
	}
	measured := false
	for _, f := range term.Args {
		if f.Op != formula.Input && !measured {
			b.Values(root, b.view)
			measured = true
		}
		if f.Op == formula.Input {
			f.Free = b.Domain[f.Index]
		} else if f.Op != formula.Exp && b.chance(0.5) {
			base := b.Base(f)
			f.Free = base != nil && slices.Min(base) > 0
		}
	}
	allows := func(*node) bool { return true }
	if b.Template != nil {
		allows = b.Template.AllowedAt(root, term)
	}
	for _, k := range b.someInputs(root, mostRelaxed) {
		f := &node{Op: formula.Input, Index: k, Free: true}
		if b.Domain[k] && allows(f) && !slices.ContainsFunc(term.Args, func(own *node) bool { return formula.Compare(own, f) == 0 }) {
			term.Args = append(term.Args, f)
		}
	}
}

// freePowers relaxes a term or two, or else the arguments of the user's functions.
func (b *Breeder) freePowers(root *node) bool {
	if len(b.Functions) > 0 && b.chance(0.6) && shiftArguments(root) {
		return true
	}
	for range 1 + b.Random.IntN(3) {
		term, _ := b.pickTerm(root)
		b.relax(root, term)
	}
	return true
}

// roundPowers makes every power simple, and keeps the size of each term.
func (b *Breeder) roundPowers(root *node) {
	steps := b.oneOf(1, 1, 2)
	if !b.Primitives.Roots && !b.Primitives.Functions[formula.Pow] {
		steps = 1
	}
	root.Walk(func(term, _ *node) {
		if term.Op != formula.Term || !slices.ContainsFunc(term.Args, func(f *node) bool { return !f.Given && !formula.IsSimplePower(f.Value) }) {
			return
		}
		before := slices.Clone(b.valuesOf(term))
		for _, f := range term.Args {
			if !formula.IsSimplePower(f.Value) {
				f.Value = math.Round(f.Value*steps) / steps
			}
		}
		b.rescale(term, before)
	})
}

// rescale sets a term's weight so that it comes nearest to some values, or else has their size.
func (b *Breeder) rescale(term *node, values []float64) {
	term.Value = 1
	now := b.valuesOf(term)
	along, squares, wanted := vector.Dot(now, values), vector.Dot(now, now), vector.Dot(values, values)
	weight := along / squares
	if weight*along < wanted/4 {
		weight = math.Copysign(math.Sqrt(wanted/squares), along)
	}
	if size := math.Abs(weight); size > 0 && size <= math.MaxFloat64 {
		term.Value = weight
	}
}

// factorise replaces a term by the product that comes nearest to what the residual asks of it. Its
// logarithm is a sum, so the powers are a linear fit, and more factors are chosen one at a time.
func (b *Breeder) factorise(root *node) bool {
	view := b.view
	b.view = view.Head(logRows)
	defer func() { b.view = view }()
	term, _ := b.pickTerm(root)
	term.Free = true
	tangent, ok := b.Tangent(root, term, b.view)
	if !ok || !b.Primitives.Products {
		return false
	}
	// An error in the logarithm counts in proportion to the value, but not beyond that of most rows.
	wanted, weights := make([]float64, len(b.view.Want)), make([]float64, len(b.view.Want))
	for i, base := range b.Base(term) {
		if v := float64(term.Value*base) + tangent.Residual[i]/tangent.Slope[i]; math.Abs(v) < 1e150 {
			wanted[i], weights[i] = v, math.Abs(v*tangent.Slope[i])
		}
	}
	most := slices.Sorted(slices.Values(weights))[int(b.oneOf(0.3, 0.6, 0.95)*float64(len(weights)))]
	if !(most > 0 && most < 1e150) {
		return false
	}
	for i, w := range weights {
		weights[i] = min(w/most, 1)
	}
	var factors []*node
	kept := b.oneOf(0, 0.7, 1)
	for _, f := range term.Args {
		if f.Op != formula.Input && b.chance(kept) {
			factors = append(factors, f)
		}
	}
	term.Args = b.powersFor(root, term, factors, wanted, weights, b.Random.IntN(4))
	b.rescale(term, wanted)
	return true
}

// mostPower bounds a formula's powers. A higher one is a step in disguise.
const mostPower = 32

// powersFor returns the product of powers that comes nearest to some values in size. It is made of the
// given factors, of inputs, and of up to so many factors of the library.
func (b *Breeder) powersFor(root, term *node, factors []*node, wanted, weights []float64, more int) []*node {
	var inputs []entry
	for _, k := range b.someInputs(root, mostRelaxed) {
		if !slices.Contains(b.view.In[k][:len(wanted)], 0) {
			inputs = append(inputs, entry{term: formula.NewTerm(1, input(k))})
		}
	}
	for _, e := range b.usable(root, term, inputs) {
		factors = append(factors, e.term.Args[0])
	}
	columns, positive := [][]float64{weights}, []bool{true}
	take := func(f *node) {
		f.Value = 1
		values := b.valuesOf(formula.NewTerm(1, f))
		logs := logSizes(values)
		vector.Mul(logs, logs, weights)
		columns, positive = append(columns, logs), append(positive, slices.Min(values) > 0)
	}
	for _, f := range factors {
		take(f)
	}
	target := logSizes(wanted)
	vector.Mul(target, target, weights)
	if more > 0 {
		b.screen.open(weights, target, columns, 0, b.tariff.Price(b.Measure(root, b.view), 0))
	}
	for range more {
		b.screen.unit = vector.Dot(b.screen.residual, b.screen.residual) + 1e-20
		best := b.screen.choose(b.Random, nil, b.usable(root, term, b.library().logs), 2*b.breadth())
		if !(best.gain > 0) {
			break
		}
		b.screen.takeCarried(best.values)
		factors = append(factors, best.term.Args[0].Clone())
		take(factors[len(factors)-1])
	}
	for i, power := range b.LeastSquares(columns, target)[1:] {
		f := factors[i]
		f.Value, f.Free = min(max(power, -mostPower), mostPower), positive[i+1] && f.Op != formula.Exp
		if !positive[i+1] {
			f.Value = math.Round(f.Value)
		}
	}
	return slices.DeleteFunc(factors, func(f *node) bool { return !(f.Value != 0 && math.Abs(f.Value) <= mostPower) })
}

// compensate changes the powers of the inputs in a term, and its weight, so that it comes nearest to
// the values that it had before it was given another factor.
func (b *Breeder) compensate(root, term *node, before []float64) {
	ratios, weights := slices.Clone(b.valuesOf(term)), make([]float64, len(before))
	for i, now := range ratios {
		ratios[i] = 1
		if ratio := before[i] / now; math.Abs(ratio) < 1e100 && ratio != 0 {
			ratios[i], weights[i] = ratio, 1
		}
	}
	for _, f := range b.powersFor(root, term, nil, ratios, weights, 0) {
		i := slices.IndexFunc(term.Args, func(own *node) bool { return formula.Compare(own, f) == 0 })
		switch {
		case !f.Free:
		case i < 0:
			term.Args = append(term.Args, f)
		default:
			term.Args[i].Value += f.Value
			term.Args[i].Free = true
		}
	}
	b.rescale(term, before)
}
