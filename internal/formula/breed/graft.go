package breed

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// The moves of this file draw random functions of random arguments, and keep the one that
// the residual favours. They reach what is too far from linear to be grown from a weight of 0.

// graft gives a term a new factor, or adds a term with one.
func (b *Breeder) graft(root *node) bool {
	host, sum := b.pickTerm(root)
	draw := func() []*node { return b.drawArgument(root, host) }
	if b.chance(0.35) {
		host = freeTerm(0)
		sum.Args = append(sum.Args, host)
	}
	return b.graftOn(root, host, slices.Clone(b.valuesOf(host)), draw)
}

// regraft takes a factor or a term out, and puts another function of its argument in.
func (b *Breeder) regraft(root *node) bool {
	host, sum := b.pickTerm(root)
	before := slices.Clone(b.valuesOf(host))
	var inner []*node
	if i := b.Random.IntN(len(host.Args) + 1); i < len(host.Args) || len(sum.Args) < 2 {
		functions := slices.DeleteFunc(slices.Clone(host.Args), func(f *node) bool { return f.Op == formula.Input })
		if len(functions) == 0 {
			return false
		}
		old := lists.Pick(b.Random, functions)
		host.Remove(old)
		inner = slices.DeleteFunc(old.Args, (*node).IsNumber)
		if len(inner) == 1 && len(inner[0].Args) == 1 && inner[0].Args[0].Op.IsFunction() && b.chance(0.6) {
			inner = inner[0].Args[0].Args
		}
	} else { // a + b is a * (1 + b/a), and perhaps the start of a series in b/a
		other := lists.Pick(b.Random, sum.Args)
		if other == host {
			return false
		}
		vector.Add(before, before, b.valuesOf(other))
		sum.Remove(other)
		ratio := formula.NewFactor(formula.Group, formula.NewTerm(1, formula.NewFactor(formula.Group, other), formula.NewFactor(formula.Group, host.Clone()).To(-1)))
		b.Simplify(ratio)
		inner = ratio.Args
	}
	if len(inner) == 0 {
		return false
	}
	b.rescale(host, before)
	return b.graftOn(root, host, before, func() []*node {
		u := formula.NewFactor(formula.Group, inner...).Clone()
		if len(inner) > 1 && b.chance(0.4) {
			u.Args = []*node{lists.Pick(b.Random, u.Args)}
		}
		if len(u.Args) == 1 && b.chance(0.4) {
			u = formula.NewFactor(formula.Group, formula.NewTerm(1, u.To(b.oneOf(-1, -1, 2, 0.5, -0.5, -2))))
			u.Args[0].Args[0].Args[0].Value = math.Abs(u.Args[0].Args[0].Args[0].Value)
			b.Simplify(u)
		}
		return u.Args
	})
}

// graftOn multiplies a term by the best of a few random functions, and keeps it near the values that it had.
func (b *Breeder) graftOn(root, host *node, before []float64, draw func() []*node) bool {
	relaxed, isNew := b.chance(0.6), host.Value == 0
	if relaxed && !isNew {
		b.relax(root, host)
	}
	if !b.openScreen(root, host, !isNew || b.chance(0.5)) {
		return false
	}
	var best, argument *node
	most, allows := math.Inf(-1), func(*node) bool { return true }
	if b.Template != nil {
		allows = b.Template.AllowedAt(root, host)
	}
	for range lists.Pick(b.Random, []int{2, 6, 20}) {
		f, u := b.drawFactor(draw)
		if term := formula.NewTerm(1, f); f != nil && allows(f) && b.Primitives.Allows(term) {
			if gain := b.screen.gain(b.valuesOf(term), b.tariff.Cost(f)/2, b.screen.basis); gain > most {
				best, argument, most = f, u, gain
			}
		}
	}
	if best == nil {
		return false
	}
	fit.Release(formula.NewFactor(formula.Group, formula.NewTerm(1, best)))
	host.Args, host.Free = append(host.Args, best), true
	switch {
	case isNew:
	case relaxed && b.Primitives.Products:
		b.compensate(root, host, before)
	default:
		b.rescale(host, before)
	}
	if relaxed {
		b.relax(root, argument)
	}
	return true
}

// drawArgument returns some terms for a function to take: a product of inputs, a part of the formula, or a sum of two.
func (b *Breeder) drawArgument(root, host *node) []*node {
	products := b.library().products
	if len(products) == 0 {
		return nil
	}
	product := func() *node { // the cheaper the likelier
		i := b.Random.IntN(1 + b.Random.IntN(1+b.Random.IntN(len(products))))
		return products[i].term.Clone()
	}
	used := func() *node {
		term, _ := b.pickTerm(root)
		return term.Clone()
	}
	switch roll := b.Random.IntN(10); {
	case roll < 2 && !host.IsNumber():
		u := formula.NewTerm(1)
		for _, f := range host.Args {
			if f.Op == formula.Input && math.Abs(f.Value) > 0.2 && b.chance(0.7) {
				u.Args = append(u.Args, input(f.Index).To(math.Copysign(1, f.Value)))
			}
		}
		return []*node{u}
	case roll < 4:
		return []*node{used()}
	case roll < 5:
		return []*node{used(), used()}
	case roll < 6:
		u, v := product(), product()
		v.Value = b.oneOf(1, -1) * describe(b.valuesOf(u)).typical / describe(b.valuesOf(v)).typical
		return []*node{u, v}
	default:
		return []*node{product()}
	}
}

// drawnFunctions repeats an op to give it weight. A Group stands for a power of 1 + u.
var drawnFunctions = []formula.Op{
	formula.Group, formula.Group, formula.Group, formula.Group, formula.Exp, formula.Exp, formula.Exp, formula.Exp, formula.Exp,
	formula.Sin, formula.Sin, formula.Sin, formula.Cos, formula.Cos, formula.Tanh, formula.Tanh, formula.Log, formula.Log,
	formula.Tan, formula.Asin, formula.Acos, formula.Atan, formula.Abs, formula.Min, formula.Max, formula.Mod, formula.Pow,
}

func (b *Breeder) drawFunction() formula.Op {
	for {
		if op := lists.Pick(b.Random, drawnFunctions); op == formula.Group || b.Primitives.Functions[op] {
			return op
		}
	}
}

// drawFactor returns a random function of an argument, and the argument's first term; or nil.
func (b *Breeder) drawFactor(draw func() []*node) (f, first *node) {
	terms := draw()
	c := describe(b.valuesOf(terms...))
	if !c.varies() {
		return nil, nil
	}
	op, sample := b.drawFunction(), lists.Pick(b.Random, b.Base(terms[0]))*terms[0].Value
	if len(terms) > 1 {
		sample = c.mean + float64(c.deviation*b.oneOf(-1, 0, 1))
	}
	f = formula.NewFactor(op, terms...)
	switch {
	case len(b.Functions) > 0 && b.chance(0.3):
		f = b.drawCall(draw)
		return f, f.Args[0]
	case op.IsBinary():
		second := formula.NewTerm(sample)
		if op == formula.Pow || b.chance(0.5) {
			second = formula.NewTerm(1, formula.NewFactor(formula.Group, draw()...))
		}
		if op == formula.Pow && b.chance(0.4) {
			terms = append(terms, formula.NewTerm(1))
		}
		f.Args = []*node{formula.NewTerm(1, formula.NewFactor(formula.Group, terms...)), second}
		return f, terms[0]
	case op == formula.Abs || b.chance(0.25): // about one of its values
		f.Args = append(f.Args, formula.NewTerm(-sample))
		scale(f, b.oneOf(0.5, 1, 2, 4)/c.deviation)
		if (op == formula.Exp || op == formula.Group) && b.chance(0.6) {
			f.Args = []*node{formula.NewTerm(1, formula.NewFactor(formula.Group, f.Args...).To(2))}
		}
	case c.typical > 0.03 && c.typical < 30 && b.chance(0.5):
		scale(f, b.oneOf(1, 1, 1, 0.5, 2))
	case b.chance(0.3):
		scale(f, b.oneOf(0.5, 0.9)/max(c.high, -c.low))
	default:
		scale(f, b.oneOf(0.3, 1, 2, 4)/c.typical)
	}
	switch {
	case op == formula.Exp || op == formula.Group:
		scale(f, b.oneOf(1, -1))
	case b.chance(0.2):
		f.Value = b.oneOf(2, 2, -1, -2)
	}
	if op == formula.Group {
		f.Value = b.oneOf(-1, -1, -1, 0.5, 0.5, -0.5, -0.5, 2, -2, 1.5, -1.5)
	}
	if op == formula.Group || op == formula.Log && b.chance(0.5) {
		f.Args = append(f.Args, formula.NewTerm(1))
	}
	if op != formula.Group && b.chance(0.2) || op == formula.Exp && b.chance(0.4) {
		f = formula.NewFactor(formula.Group, formula.NewTerm(b.oneOf(1, -1), f), formula.NewTerm(1)).To(b.oneOf(1, -1, -1))
	}
	return f, terms[0]
}

// scale multiplies the weights of a sum.
func scale(sum *node, by float64) {
	for _, t := range sum.Args {
		t.Value *= by
	}
}

// A scan tries so many frequencies, a quarter of a turn over the argument's range apart.
const scanned = 48

// addWave multiplies a term, or a new one, by the sine whose frequency stands out most in the residual.
// A fit finds only a frequency that it starts near.
func (b *Breeder) addWave(root *node) bool {
	host, sum := b.pickTerm(root)
	if !b.Primitives.Functions[formula.Sin] && !b.Primitives.Functions[formula.Cos] {
		return false
	}
	wave := freeTerm(0)
	if b.chance(0.5) {
		for _, f := range host.Args {
			if f.Op != formula.Sin && f.Op != formula.Cos {
				wave.Args = append(wave.Args, f.Clone())
			}
		}
		if b.chance(0.5) {
			sum.Remove(host)
		}
	}
	sum.Args = append(sum.Args, wave)
	angle := b.drawArgument(root, host)
	if b.chance(0.5) && len(b.columns) > 0 {
		angle = []*node{formula.NewTerm(1, input(b.Random.IntN(len(b.columns))))}
	}
	values := slices.Clone(b.valuesOf(angle...))
	c := describe(values)
	if !c.varies() || !b.openScreen(root, wave, false) {
		return false
	}
	step, first := math.Pi/2/(c.high-c.low), 1+scanned*min(b.Random.IntN(3), b.Random.IntN(3))
	if b.chance(0.15) {
		first = 1 + scanned*b.Random.IntN(1+2*len(values)/scanned)
	}
	frequency, phase := b.screen.scan(values, step, first)
	f := formula.NewFactor(formula.Sin, angle...)
	if !b.Primitives.Functions[formula.Sin] {
		f.Op, phase = formula.Cos, phase-math.Pi/2
	}
	scale(f, frequency)
	f.Args = append(f.Args, formula.NewTerm(phase))
	fit.Release(formula.NewFactor(formula.Group, formula.NewTerm(1, f)))
	wave.Args = append(wave.Args, f)
	return true
}

// scan returns the best of some multiples of a frequency, from the first on, and its phase.
func (s *screen) scan(values []float64, step float64, first int) (frequency, phase float64) {
	sine, cosine, most := s.keep(values), s.keep(values), -1.0
	for k := first; k < first+scanned; k++ {
		clear(sine)
		vector.AddScaled(sine, values, float64(k)*step)
		vector.Cos.Map(cosine, sine)
		vector.Sin.Map(sine, sine)
		vector.Mul(sine, sine, s.carrier)
		vector.Mul(cosine, cosine, s.carrier)
		s.shown += 4
		a, b := vector.Dot(sine, s.residual), vector.Dot(cosine, s.residual)
		bySine, byCosine := a/vector.Dot(sine, sine), b/vector.Dot(cosine, cosine)
		if power := float64(a*bySine) + float64(b*byCosine); power > most {
			frequency, phase, most = float64(k)*step, vector.Atan.Of(byCosine/bySine), power
		}
	}
	return frequency, phase
}
