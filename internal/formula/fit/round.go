package fit

import (
	"math"

	"github.com/iris-gp/irisgp/internal/formula"
)

// Round gives each free constant of a fitted formula a simple value, if the rows allow one, and
// else only the digits that matter. The others make up for each change. Digits matter if they are worth
// more than a small share of a standard error, and also more than slack in the loss.
func (f *Fitter) Round(root *formula.Node, t *Table, e Effort, slack float64) {
	for f.roundOne(root, t, e) {
	}
	m := f.plainCurvature(root, t)
	if m == noFit {
		return
	}
	// The least certain go first, so that none is left with more digits than it knows.
	done, rounded := make([]bool, len(f.change)), make([]float64, len(f.change))
	for range done {
		k, most := 0, -1.0
		for i, p := range f.tape.parameters {
			doubt := f.deviation(i, t, m) / math.Abs(f.tape.cells[p.cell].Value)
			if !done[i] && !(doubt <= most) {
				k, most = i, doubt
			}
		}
		value := f.tape.cells[f.tape.parameters[k].cell].Value + f.change[k]
		leeway := max(f.deviation(k, t, m)/roundingShare, math.Sqrt(max(f.system.inverse(k, k), 0)*slack))
		rounded[k], done[k] = digitsOf(value, min(leeway, math.Abs(value)/500), f.tape.isScale(k)), true
		f.system.hold(k, rounded[k]-value, f.change)
	}
	before := f.tape.save(nil)
	f.tape.restore(rounded)
	most := m.Loss + float64(m.unit*max(2/float64(len(t.Want)), 1e-3)) + float64(2*slack*float64(len(done)))
	// If the constants are too closely tied for that, or the formula jumps, all get as many digits.
	for share := 1e-4; share > 1e-17 && !(t.Misfit(f.values(t)).Loss <= most); share /= 30 {
		for k, value := range before {
			rounded[k] = formula.Shortest(value, share*math.Abs(value))
		}
		f.tape.restore(rounded)
	}
}

// Trim drops the digits that make no difference, from one number of a formula after another, and fits
// nothing. It spares the values that pass a test.
func (f *Fitter) Trim(root *formula.Node, t *Table, slack float64, spare func(value float64) bool) {
	m := f.Measure(root, t)
	most := m.Loss + float64(m.unit*0.2/float64(len(t.Want))) + slack
	root.Walk(func(n, _ *formula.Node) {
		exact := n.Value
		if spare(exact) || formula.Digits(exact) <= 4 || formula.Divisor(exact) != 0 || formula.IsSimplePower(exact) {
			return
		}
		for share := 1e-3; share > 1e-15; share /= 10 {
			n.Value = formula.Shortest(exact, share*math.Abs(exact))
			if f.Measure(root, t).Loss <= most {
				return
			}
		}
		n.Value = exact
	})
}

// isScale reports whether a parameter is the weight of a term with factors, inside a function or a bracket.
func (t *tape) isScale(k int) bool {
	p := t.parameters[k]
	return !p.outer && t.cells[p.cell].Op == formula.Term && !t.cells[p.cell].IsNumber()
}

// digitsOf rounds a value within some leeway. A tiny scale is rounded as a divisor, to be read as in v**2 / c2.
func digitsOf(value, leeway float64, isScale bool) float64 {
	if size := math.Abs(value); isScale && size < 1e-4 && size > 1e-150 {
		return 1 / formula.Shortest(1/value, leeway/value/value)
	}
	rounded := formula.Shortest(value, leeway)
	if gap := value - rounded; formula.IsPlain(rounded) && math.Abs(gap) > leeway/8 { // it would pass for an exact value
		step := formula.Shortest(leeway, leeway/2)
		return formula.Shortest(rounded+math.Copysign(step, gap), step/2)
	}
	return rounded
}

// plainCurvature is curvature by the constants as they are written, with no power tied to its weight.
func (f *Fitter) plainCurvature(root *formula.Node, t *Table) Misfit {
	f.tape.load(root)
	for k := range f.tape.parameters {
		f.tape.parameters[k].centred = true
	}
	return f.curvature(t)
}

// roundingShare is how many times smaller than its standard error a constant's rounding is.
const roundingShare = 8

// deviation returns the standard error of a parameter.
func (f *Fitter) deviation(k int, t *Table, m Misfit) float64 {
	return math.Sqrt(max(f.system.inverse(k, k), 0) * m.unit / float64(len(t.Want)))
}

// roundOne gives the simplest value on offer to one constant, which is then no longer free,
// and fits the others again. It reports whether there was one.
func (f *Fitter) roundOne(root *formula.Node, t *Table, e Effort) bool {
	m := f.plainCurvature(root, t)
	if m == noFit {
		return false
	}
	best, least := snap{parameter: -1}, math.Inf(1)
	for k, p := range f.tape.parameters {
		value, deviation := f.tape.cells[p.cell].Value, f.deviation(k, t, m)
		if to, chance := simpleValue(value, 2.5*deviation); chance < least {
			best, least = snap{k, to}, chance
		}
	}
	if least > mostChance {
		return false
	}
	tried := root.Clone()
	f.tape.load(tried)
	values := f.tape.save(nil)
	values[best.parameter] = best.to
	f.tape.restore(values)
	for i := range f.tape.cells {
		if c := &f.tape.cells[i]; c.Free && c.parameter == best.parameter {
			c.Free = false
		}
	}
	if after := f.Fit(tried, t, e); !(after.Deviance < m.Deviance+9/float64(len(t.Want))) {
		return false
	}
	*root = *tried
	return true
}

// mostChance is how likely it may be that a constant is near a simple value by accident.
const mostChance = 0.03

// simpleValue returns the simplest value within some reach of x, and the chance that any
// number would be as near to one so simple. Without one, that is +Inf.
func simpleValue(x, reach float64) (value, chance float64) {
	size, chance := math.Abs(x), math.Inf(1)
	// offer takes a candidate from a family whose members are so far apart.
	offer := func(candidate, gap float64) {
		c := 2 * reach / gap
		if math.Abs(float64(candidate)-size) <= reach && candidate != 0 && c < chance {
			value, chance = math.Copysign(candidate, x), c
		}
	}
	if !(size > 1e-290 && size < 1e290 && reach > 0) {
		return 0, chance
	}
	for tolerance := size / 2; tolerance > size/1e7; tolerance /= 10 {
		short, inverse := formula.Shortest(size, tolerance), formula.Shortest(1/size, tolerance/size/size)
		offer(short, size*3*math.Pow10(-formula.Digits(short)))
		offer(1/inverse, size*math.Pow10(-formula.Digits(inverse))/2)
	}
	offer(math.Round(size), max(1, 6/max(math.Round(size), 1))) // laws favour 1, 2 and 3
	offer(math.Round(3*size)/3, 0.1)
	if multiple := math.Round(size/math.Pi) * math.Pi; formula.Pis(multiple) > 0 {
		offer(multiple, size/30)
	}
	if multiple := math.Round(1/size/math.Pi) * math.Pi; formula.Pis(multiple) > 0 {
		offer(1/multiple, size/30)
	}
	return value, chance
}
