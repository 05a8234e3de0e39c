package breed

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// The moves of this file open a place for a term of weight 0, which changes no value. They
// then give that term the factors that the residual asks for, and a fit finds its weight.

// addTerm adds a term to a sum. It may share factors with another.
func (b *Breeder) addTerm(root *node) bool {
	sum, added := b.pickSum(root), freeTerm(0)
	if len(sum.Args) > 0 && b.chance(0.45) {
		sibling := lists.Pick(b.Random, sum.Args)
		for _, f := range sibling.Args {
			if b.chance(0.75) {
				added.Args = append(added.Args, f.Clone())
			}
		}
		if b.chance(0.3) {
			b.relax(root, sibling)
		}
	}
	return b.fill(root, sum, added)
}

// multiplyTerm multiplies a term by exp(u) or by a power of 1 + u.
func (b *Breeder) multiplyTerm(root *node) bool {
	host, _ := b.pickHost(root)
	if b.chance(0.6) {
		b.relax(root, host)
	}
	f := formula.NewFactor(formula.Exp)
	if !b.Primitives.Functions[formula.Exp] || b.chance(0.75) {
		f = formula.NewFactor(formula.Group, formula.NewTerm(1)).To(b.oneOf(1, 1, -1, -1, -1, 0.5, -0.5, 2, -2))
		f.Free = b.chance(0.15)
	}
	host.Args = append(host.Args, f)
	return b.fill(root, f, freeTerm(0))
}

// widenFactor turns a factor's base x into x + u.
func (b *Breeder) widenFactor(root *node) bool {
	host, _ := b.pickTerm(root)
	if host.IsNumber() {
		return false
	}
	i := b.Random.IntN(len(host.Args))
	f := host.Args[i]
	inner := b.oneOf(1, 1, 1, 2)
	if formula.IsWhole(f.Value/2) && b.chance(0.4) {
		inner = 2
	}
	wider := formula.NewFactor(formula.Group, formula.NewTerm(1, f)).To(f.Value / inner)
	wider.Free = f.Free
	f.Value, f.Free, host.Args[i] = inner, false, wider
	if b.chance(0.25) {
		wider.Args = append(wider.Args, freeTerm(0))
		return true
	}
	if b.chance(0.5) {
		b.relax(root, host)
	}
	return b.fill(root, wider, freeTerm(0))
}

// fill adds a term of weight 0 to a sum, and multiplies it by the best that the library has.
func (b *Breeder) fill(root, sum, term *node) bool {
	if sum.Op != formula.Exp && !slices.ContainsFunc(sum.Args, func(t *node) bool { return formula.Compare(t, term) == 0 }) && b.chance(0.3) {
		sum.Args = append(sum.Args, term.Clone()) // an offset for the new factors
	}
	sum.Args = append(sum.Args, term)
	if !b.openScreen(root, term, false) {
		return false
	}
	library := b.library()
	best := b.screen.choose(b.Random, b.usable(root, term, library.inputs), b.usable(root, term, library.others), b.breadth())
	if best.term == nil {
		return false
	}
	term.Args = append(term.Args, best.term.Clone().Args...)
	if b.Primitives.Products && b.chance(0.85) {
		b.extend(root, term, best)
	}
	if b.chance(0.4) {
		b.relax(root, term)
	}
	return true
}

// breadth draws how many terms of the library to try. The fewer, the more a choice varies.
func (b *Breeder) breadth() int { return lists.Pick(b.Random, []int{30, 150, 400, 1000}) }

// usable returns the entries that a template allows at a term.
func (b *Breeder) usable(root, term *node, entries []entry) []entry {
	if b.Template == nil {
		return entries
	}
	allows := b.Template.AllowedAt(root, term)
	return slices.DeleteFunc(slices.Clone(entries), func(e entry) bool { return !allows(e.term) })
}

// openScreen readies the screen for factors of a term. If the term stays as it is beside its multiple,
// it is one of the columns that are there.
func (b *Breeder) openScreen(root, term *node, stays bool) bool {
	wasFree := term.Free
	term.Free = true
	tangent, ok := b.Tangent(root, term, b.view)
	term.Free = wasFree
	if !ok {
		return false
	}
	carrier := make([]float64, len(tangent.Residual))
	vector.Mul(carrier, tangent.Slope, b.Base(term))
	// The first columns are those that a quick look takes in, so the likest to the carrier go there.
	likeness := func(column []float64) float64 {
		along := vector.Dot(column, carrier)
		return along / vector.Dot(column, column) * along
	}
	columns := tangent.Slopes
	if stays {
		columns = append(columns, carrier)
	}
	for i := range min(len(columns), 2) {
		for j := i + 1; j < len(columns); j++ {
			if !(likeness(columns[j]) <= likeness(columns[i])) {
				columns[i], columns[j] = columns[j], columns[i]
			}
		}
	}
	b.screen.open(carrier, tangent.Residual, columns, tangent.Unit, b.tariff.Price(tangent.Misfit, 0)*b.oneOf(0.5, 1, 1, 2))
	return true
}

// mostExtensions is how many factors extend adds at most.
const mostExtensions = 6

// extend multiplies or divides a term by one factor after another, for as long as the screen gains by
// it. They are inputs, and factors that the formula has elsewhere.
func (b *Breeder) extend(root, term *node, now choice) {
	var parts []entry
	for _, k := range b.someInputs(root, 24) {
		parts = append(parts, entry{term: formula.NewTerm(1, input(k)), values: b.view.In[k]})
	}
	root.Walk(func(f, _ *node) {
		if f.Op != formula.Term && f.Op != formula.Input && !f.Given && len(parts) < 32 && !f.Any(func(n *node) bool { return n == term }) {
			part := formula.NewTerm(1, f.Clone())
			parts = append(parts, entry{term: part, values: slices.Clone(b.valuesOf(part))})
		}
	})
	parts = b.usable(root, term, parts)
	operations := []func(dst, a, b []float64){vector.Mul}
	if b.Primitives.Quotients {
		operations = append(operations, vector.Div)
	}
	rows := len(b.view.Want)
	values, tried, next := slices.Clone(now.values[:rows]), make([]float64, rows), make([]float64, rows)
	for range mostExtensions {
		var best *node
		before := now.cost
		for _, part := range parts {
			cost := before + float64(b.tariff.Cost(part.term.Args[0])/2)
			for power, operate := range operations {
				operate(tried, values, part.values)
				if gain := b.screen.gain(tried, cost, b.screen.basis); gain > now.gain {
					best, now.gain, now.cost = part.term.Args[0].Clone().To(float64(1-2*power)), gain, cost
					tried, next = next, tried
				}
			}
		}
		if best == nil {
			return
		}
		term.Args, values, next = append(term.Args, best), next, values
	}
}

// someInputs returns all the inputs or, if they are more than so many, a random choice of which
// up to half are in the formula.
func (b *Breeder) someInputs(root *node, most int) (inputs []int) {
	if len(b.columns) <= most {
		for k := range b.columns {
			inputs = append(inputs, k)
		}
		return inputs
	}
	root.Walk(func(n, _ *node) {
		if n.Op == formula.Input && !slices.Contains(inputs, n.Index) {
			inputs = append(inputs, n.Index)
		}
	})
	b.Random.Shuffle(len(inputs), func(i, j int) { inputs[i], inputs[j] = inputs[j], inputs[i] })
	inputs = inputs[:min(len(inputs), most/2)]
	for len(inputs) < most {
		if k := b.Random.IntN(len(b.columns)); !slices.Contains(inputs, k) {
			inputs = append(inputs, k)
		}
	}
	return inputs
}

// addInputs adds the linear terms that do most good, up to one for every few rows.
func (b *Breeder) addInputs(root *node) bool {
	slot := freeTerm(0)
	root.Args = append(root.Args, slot)
	if !b.openScreen(root, slot, true) {
		return false
	}
	root.Remove(slot)
	for range min(len(b.view.Want)/3, 48) {
		best := b.screen.choose(b.Random, b.library().inputs, nil, 0)
		if best.term == nil || best.gain+float64(best.cost*b.screen.price) < 1/float64(len(b.view.Want)) {
			break
		}
		root.Args = append(root.Args, freeTerm(0, best.term.Clone().Args...))
		b.screen.takeCarried(best.values)
	}
	return true
}

// takeCarried is take, for values that are first multiplied by the carrier.
func (s *screen) takeCarried(values []float64) {
	vector.Mul(s.scratch, s.carrier, values)
	s.take(s.scratch)
}

// An inverse undoes the function around a whole formula. It returns the sum inside that gives a
// target, and the function's slope there.
type inverse struct {
	op    formula.Op
	power float64
	undo  func(y float64) (sum, slope float64)
}

var inverses = []inverse{
	{formula.Group, -1, func(y float64) (float64, float64) { return 1 / y, y * y }},
	{formula.Group, 0.5, func(y float64) (float64, float64) { return y * y, 1 / y }},
	{formula.Group, -0.5, func(y float64) (float64, float64) { return 1 / y / y, y * y * y }},
	{formula.Exp, 1, func(y float64) (float64, float64) { return vector.Log.Of(y), y }},
	{formula.Log, 1, func(y float64) (float64, float64) { return vector.Exp.Of(y), vector.Exp.Of(-y) }},
	{formula.Asin, 1, func(y float64) (float64, float64) { return vector.Sin.Of(y), 1 / vector.Cos.Of(y) }},
	{formula.Atan, 1, func(y float64) (float64, float64) { return vector.Tan.Of(y), vector.Cos.Of(y) * vector.Cos.Of(y) }},
}

// invert fits a sum to the target's reciprocal, square, logarithm or the like, and undoes that around the sum.
func (b *Breeder) invert(root *node) bool {
	inv, view := inverses[min(b.Random.IntN(len(inverses)), b.Random.IntN(2*len(inverses)))], b.view
	if view.Loss == fit.Logistic || inv.op.IsFunction() && !b.Primitives.Functions[inv.op] {
		return false
	}
	// The first four work in any unit, and are given the target at about the size 1.
	scale, c := 1.0, describe(view.Want)
	if inv.op <= formula.Exp {
		scale = c.typical
		if c.mean < 0 {
			scale = -scale
		}
	}
	t := fit.Table{Want: make([]float64, len(view.Want)), Weights: make([]float64, len(view.Want))}
	for i, y := range view.Want {
		if sum, slope := inv.undo(y / scale); sum > -1e30 && sum < 1e30 && slope*slope < 1e30 {
			t.Want[i], t.Weights[i] = sum, view.Weights[i]*slope*slope
		}
	}
	// Noise makes a few weights far too large.
	most := slices.Sorted(slices.Values(t.Weights))[len(t.Weights)*9/10]
	if !(most > 0) {
		return false
	}
	for i, w := range t.Weights {
		t.Weights[i] = min(w, most)
	}
	b.view = view.Aimed(t.Want, t.Weights)
	sum := formula.NewFactor(formula.Group, freeTerm(1))
	b.Fit(sum, b.view, roughly)
	for range 1 + b.Random.IntN(6) {
		if tried := sum.Clone(); b.fill(tried, tried, freeTerm(0)) {
			b.Fit(tried, b.view, roughly)
			sum, _ = b.Prune(tried, b.view, &b.tariff, roughly)
			fit.Release(sum)
		}
	}
	b.view, sum.Op, sum.Value = view, inv.op, inv.power
	root.Args = []*node{formula.NewTerm(scale, sum)}
	return true
}
