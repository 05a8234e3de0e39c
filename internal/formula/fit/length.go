package fit

import (
	"math"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A Tariff prices the parts of formulas for a table. A cost is in nats: a part of cost c
// is worth having if it makes the rows e^c times as likely.
type Tariff struct {
	formula.Domain
	// Rows counts those that formulas are judged on.
	Rows int
	// Least is the least deviance that a nat is worth. With enough terms a sum comes near any
	// curve, so only a search that pays dearly for them finds the short formula behind clean data.
	Least float64
	// Modest, unless it is 0, is the cost from which a formula's parts grow dearer and dearer.
	Modest float64

	input, constant, linear float64 // costs
}

// NewTariff returns that of a table with so many rows.
func NewTariff(d formula.Domain, rows int) Tariff {
	choice := vector.Log.Of(float64(max(len(d), 1)))
	return Tariff{
		Domain: d, Rows: rows,
		input: max(0.7+choice, 1.8), constant: max(vector.Log.Of(float64(rows))/2, 2.5), linear: max(0.7, choice-1.5),
	}
}

var functionCosts = [formula.Call + 1]float64{
	formula.Group: 1, formula.Exp: 2.2, formula.Log: 2.5, formula.Sin: 2.7, formula.Cos: 2.7, formula.Tan: 3.7, formula.Tanh: 3.5,
	formula.Asin: 3.7, formula.Acos: 4, formula.Atan: 4, formula.Abs: 3, formula.Min: 3, formula.Max: 3, formula.Mod: 6, formula.Pow: 4,
	formula.Call: 1, // the user expects it
}

// termCost is that of a term without its weight and factors.
const termCost = 0.7

// Cost returns that of a term or a factor.
func (t *Tariff) Cost(n *formula.Node) float64 {
	cost := t.valueCost(n, n.Value) + functionCosts[n.Op]
	switch n.Op {
	case formula.Term:
		cost += termCost
	case formula.Input:
		cost += t.input
	}
	for _, arg := range n.Args {
		cost += t.Cost(arg)
	}
	return cost
}

// valueCost is that of a node's weight or power, if it had some value.
func (t *Tariff) valueCost(n *formula.Node, value float64) float64 {
	switch size := math.Abs(value); {
	case value == 1 || size == 1 && n.Op == formula.Term:
		return 0
	case n.Op == formula.Term:
		return t.constant
	case !formula.IsSimplePower(value):
		return t.constant + 2
	case size == 1:
		return 0.3
	case size == 2:
		return 0.9
	case size == 0.5:
		return 1.4
	case formula.IsWhole(size):
		return min(1+float64(size/4), t.constant+1)
	case formula.IsWhole(2 * size):
		return min(2+float64(size/4), t.constant+1.5)
	default:
		return 3.2
	}
}

// A formula whose deviance is below lawful is taken for a law, and one above noisy for a trend.
const (
	lawful = -6.5
	noisy  = -3.5
)

// ramp is 0 up to from and 1 beyond to, and runs straight between them.
func ramp(x, from, to float64) float64 { return min(max((x-from)/(to-from), 0), 1) }

// lawfulness is 0 for a trend and 1 for a law.
func lawfulness(m Misfit) float64 { return ramp(m.Deviance, noisy, lawful) }

// IsLaw reports whether the noise is so slight that the formula is more of a law than a trend.
func (m Misfit) IsLaw() bool { return lawfulness(m) > 0.5 }

// Price returns the deviance that a nat is worth to a formula with so many constants. A law pays
// double: among the many small changes that a search tries, some fit its noise by chance.
func (t *Tariff) Price(m Misfit, constants int) float64 {
	price := 2 * (trendPrice + float64((2-trendPrice)*lawfulness(m))) / float64(max(t.Rows-constants, 1))
	if m.Deviance < exact { // however few the rows, that is no chance
		price = min(price, 0.5)
	}
	return max(t.Least, price)
}

// exact is a deviance that only rounding leaves.
const exact = -33

const trendPrice = 0.9

// outerCost is Cost for a term of the root. In a weak trend most inputs have some effect, so a plain
// multiple of one is cheap, and so is the offset. Any other term of a trend is dear: it is the best of many tries.
func (t *Tariff) outerCost(n *formula.Node, m Misfit) float64 {
	cost := t.Cost(n)
	if n.IsLinear() || n.IsNumber() {
		return t.linear + float64((cost-t.linear)*ramp(m.Deviance, weak, strong))
	}
	plain := termCost + t.constant + t.input
	inTrend := t.linear + float64((plain-t.linear)*ramp(m.Deviance, weak, strong)) + curveCost + float64(curveRate*max(cost-plain, 0))
	return inTrend + float64((cost-inTrend)*lawfulness(m))
}

// In a trend, a term that is not linear pays curveCost more than one that is, and curveRate times the cost of what it adds.
const (
	curveCost = 0.5
	curveRate = 1.2
)

// A trend is weak at an R² of up to 0.75, and strong from 0.95.
const (
	weak   = -1.4
	strong = -3
)

// Length returns the description length of a formula, in units of deviance.
func (t *Tariff) Length(root *formula.Node, m Misfit) float64 {
	cost := 0.0
	for _, term := range root.Args {
		cost += t.outerCost(term, m)
	}
	constants := Constants(root)
	length := m.Deviance + float64(cost*t.Price(m, constants))
	if spare := float64(max(t.Rows-constants-1, 1)); constants > 1 && m.Deviance >= exact { // a few rows are soon used up
		length += 8 * float64(constants-1) / spare / spare
	}
	// Where there is next to no noise, every part that is added makes a heap much closer, but no truer.
	heap := float64(ramp(m.Deviance, heaped, heaped-8) * (cost / heapCost) * (cost / heapCost))
	if excess := (cost - t.Modest) / 10; t.Modest > 0 && excess > 0 {
		heap += float64(excess * excess)
	}
	return length + heap
}

// Below the deviance heaped, a formula pays up to the square of its cost in units of heapCost.
const (
	heaped   = -10
	heapCost = 22
)

// Constants counts the fitted numbers of a formula.
func Constants(root *formula.Node) (count int) {
	root.Walk(func(n, _ *formula.Node) {
		if !n.Given && math.Abs(n.Value) != 1 && (n.Op == formula.Term || !formula.IsSimplePower(n.Value)) {
			count++
		}
	})
	return count
}
