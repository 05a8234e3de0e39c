package fit

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// BlockRows is how many rows a formula is worked out on at a time.
const BlockRows = 512

var ones = slices.Repeat([]float64{1}, BlockRows)

// A tape works out a formula on a block of rows, and then, backwards, its slopes by all
// free constants. It keeps its memory.
type tape struct {
	cells      []cell // one for each node, before those of its arguments
	parameters []parameter

	table       *Table
	first, rows int
	columns     [][]float64
	used        int         // of the columns
	terms       [][]float64 // of a sum
	weights     []float64

	arguments [][]float64 // of a call
	callee    *callee
}

// A cell is a node on a tape.
type cell struct {
	*formula.Node
	parent, end int  // end is the cell after its last argument's
	parameter   int  // of its Value, or -1
	varies      bool // there is a parameter at it or below it

	// For a factor, inner is the sum of its terms, base the function of that, and value
	// the power of that. For a term, base is the product of its factors.
	inner, base, value []float64
	second, log        []float64 // a binary function's other argument; the logarithm of base
	// For a term, slope is that of the formula by the term's value.
	slope []float64
}

// A parameter is a free constant.
type parameter struct {
	cell int
	// outer marks a weight of the root, in which the formula is linear.
	outer bool
	// A change of a power also changes its term's free weight, so as to leave the term as it
	// is where the logarithm of the base is centre. That makes a fit the same in any unit.
	centre  float64
	centred bool
	slope   []float64
}

// load takes in a formula. Its values may change afterwards, but not its shape.
func (t *tape) load(root *formula.Node) {
	t.cells, t.parameters = t.cells[:0], t.parameters[:0]
	t.add(root, -1)
}

func (t *tape) add(n *formula.Node, parent int) {
	i := len(t.cells)
	t.cells = append(t.cells, cell{Node: n, parent: parent, parameter: -1, varies: n.Free})
	if n.Free {
		t.cells[i].parameter = t.parameterOf(i)
	}
	for _, arg := range n.Args {
		k := len(t.cells)
		t.add(arg, i)
		t.cells[i].varies = t.cells[i].varies || t.cells[k].varies
	}
	t.cells[i].end = len(t.cells)
}

// parameterOf gives a cell its parameter. Where a template names a constant twice, both have one.
func (t *tape) parameterOf(i int) int {
	if holder := t.cells[t.cells[i].parent]; holder.Op == formula.Constant {
		for k, p := range t.parameters {
			if other := t.cells[t.cells[p.cell].parent]; other.Op == formula.Constant && other.Index == holder.Index {
				return k
			}
		}
	}
	t.parameters = append(t.parameters, parameter{cell: i, outer: t.cells[i].parent == 0})
	return len(t.parameters) - 1
}

// column returns scratch space that is good until the next block.
func (t *tape) column() []float64 {
	if t.used == len(t.columns) {
		t.columns = append(t.columns, make([]float64, BlockRows+8)) // the excess staggers them in the cache
	}
	t.used++
	return t.columns[t.used-1][:t.rows]
}

func (t *tape) product(a, b []float64) []float64 {
	out := t.column()
	vector.Mul(out, a, b)
	return out
}

func (t *tape) quotient(a, b []float64) []float64 {
	out := t.column()
	vector.Div(out, a, b)
	return out
}

func (t *tape) scaled(a []float64, k float64) []float64 {
	if k == 1 {
		return a
	}
	out := t.column()
	vector.WeightedSum(out, [][]float64{a}, []float64{k})
	return out
}

func (t *tape) mapped(f vector.Function, a []float64) []float64 {
	out := t.column()
	f.Map(out, a)
	return out
}

// forward returns the formula's values on a block of rows.
func (t *tape) forward(table *Table, first, rows int) []float64 {
	t.table, t.first, t.rows, t.used = table, first, rows, 0
	t.factor(0)
	return t.cells[0].value
}

func (t *tape) term(i int) []float64 {
	c := &t.cells[i]
	c.base = nil
	times := func(value []float64) {
		if c.base == nil {
			c.base = value
		} else {
			c.base = t.product(c.base, value)
		}
	}
	var logs []float64 // of the inputs with powers that are not simple, which share one exponential
	for k := i + 1; k < c.end; k = t.cells[k].end {
		f := &t.cells[k]
		if f.Op != formula.Input || formula.IsWhole(2*f.Value) || t.table.logs == nil || t.table.logs[f.Index] == nil {
			t.factor(k)
			times(f.value)
			continue
		}
		f.base, f.log, f.value = t.table.In[f.Index][t.first:][:t.rows], t.table.logs[f.Index][t.first:][:t.rows], nil
		if logs == nil {
			logs = t.column()
			clear(logs)
			f.value = logs
		}
		vector.AddScaled(logs, f.log, f.Value)
	}
	if logs != nil {
		vector.Exp.Map(logs, logs)
		times(logs)
	}
	if c.base == nil {
		c.base = ones[:t.rows]
	}
	return c.base
}

func (t *tape) factor(i int) {
	c := &t.cells[i]
	switch {
	case c.Op == formula.Input:
		c.base = t.table.In[c.Index][t.first:][:t.rows]
	case c.Op == formula.Call:
		t.call(i)
	case c.Op.IsBinary():
		c.inner = t.scaled(t.term(i+1), c.Args[0].Value)
		c.second, c.base = t.scaled(t.term(t.cells[i+1].end), c.Args[1].Value), t.column()
		t.binary(c)
	default:
		c.inner = t.sum(i)
		c.base = c.inner
		if c.Op.IsFunction() {
			c.base = t.mapped(c.Op.Function(), c.inner)
		}
	}
	c.log = nil
	c.value = t.power(c, c.Value)
}

// sum adds up the terms of a factor.
func (t *tape) sum(i int) []float64 {
	for k := i + 1; k < t.cells[i].end; k = t.cells[k].end {
		t.term(k)
	}
	t.terms, t.weights = t.terms[:0], t.weights[:0]
	for k := i + 1; k < t.cells[i].end; k = t.cells[k].end {
		t.terms, t.weights = append(t.terms, t.cells[k].base), append(t.weights, t.cells[k].Value)
	}
	out := t.column()
	vector.WeightedSum(out, t.terms, t.weights)
	return out
}

func (t *tape) binary(c *cell) {
	if c.Op == formula.Pow {
		vector.Exp.Map(c.base, t.product(t.mapped(vector.Log, c.inner), c.second))
		return
	}
	for row := range c.base {
		c.base[row] = c.Op.OfTwo(c.inner[row], c.second[row])
		if math.IsNaN(c.second[row]) { // min and max would hide it
			c.base[row] = math.NaN()
		}
	}
}

func (t *tape) logarithm(c *cell) []float64 {
	switch {
	case c.log != nil:
	case c.Op == formula.Input && t.table.logs != nil && t.table.logs[c.Index] != nil:
		c.log = t.table.logs[c.Index][t.first:][:t.rows]
	default:
		c.log = t.mapped(vector.Log, c.base)
	}
	return c.log
}

// power returns a power of a cell's base.
func (t *tape) power(c *cell, p float64) []float64 {
	switch {
	case p == 1:
		return c.base
	case p == 0:
		return ones[:t.rows]
	case !formula.IsWhole(2*p) || math.Abs(p) > 1024:
		return t.mapped(vector.Exp, t.scaled(t.logarithm(c), p))
	case p < 0:
		return t.quotient(ones, t.power(c, -p))
	case p == 0.5:
		root := t.column()
		vector.Sqrt(root, c.base)
		return root
	case formula.IsWhole(p / 2):
		half := t.power(c, p/2)
		return t.product(half, half)
	default:
		return t.product(t.power(c, p-1), c.base)
	}
}

// backward gives each parameter its slope on the block of the last forward, times some weights.
func (t *tape) backward(weights []float64) {
	for k := range t.parameters {
		t.parameters[k].slope = nil
	}
	for k := 1; k < len(t.cells); k = t.cells[k].end {
		t.backTerm(k, weights)
	}
}

func (t *tape) give(c *cell, slope []float64) {
	p := &t.parameters[c.parameter]
	if p.slope != nil {
		vector.Add(slope, slope, p.slope)
	}
	p.slope = slope
}

func (t *tape) backTerm(i int, slope []float64) {
	c := &t.cells[i]
	c.slope = slope
	if c.Free {
		t.give(c, t.product(slope, c.base))
	}
	var byLog []float64 // the slope by the logarithm of the term
	for k := i + 1; k < c.end; k = t.cells[k].end {
		f := &t.cells[k]
		if f.Free {
			if byLog == nil {
				byLog = t.scaled(t.product(slope, c.base), c.Value)
			}
			t.backPower(f, byLog)
		}
		if !t.variesBelow(k) {
			continue
		}
		byFactor := t.scaled(slope, c.Value*f.Value)
		for other := i + 1; other < c.end; other = t.cells[other].end {
			if other != k && t.cells[other].value != nil {
				byFactor = t.product(byFactor, t.cells[other].value)
			}
		}
		if !formula.IsWhole(2 * f.Value) {
			byFactor = t.product(byFactor, t.quotient(f.value, f.base))
		} else if f.Value != 1 {
			byFactor = t.product(byFactor, t.power(f, f.Value-1))
		}
		t.backFunction(k, byFactor)
	}
}

func (t *tape) variesBelow(i int) bool {
	for k := i + 1; k < t.cells[i].end; k = t.cells[k].end {
		if t.cells[k].varies {
			return true
		}
	}
	return false
}

func (t *tape) backPower(f *cell, byLog []float64) {
	p, log := &t.parameters[f.parameter], t.logarithm(f)
	if !p.centred && t.cells[f.parent].Free {
		squares := t.product(byLog, byLog)
		p.centre, p.centred = vector.Dot(squares, log)/vector.Dot(squares, ones), true
		if !(math.Abs(p.centre) < 1e3) {
			p.centre = 0
		}
	}
	slope := t.product(byLog, log)
	vector.AddScaled(slope, byLog, -p.centre)
	t.give(f, slope)
}

// backFunction goes on from the slope by a factor's base.
func (t *tape) backFunction(i int, slope []float64) {
	c := &t.cells[i]
	if c.Op == formula.Call {
		t.backCall(i, slope)
		return
	}
	if c.Op.IsBinary() {
		byFirst, bySecond := t.binarySlopes(c)
		t.backTerm(i+1, t.product(slope, byFirst))
		t.backTerm(t.cells[i+1].end, t.product(slope, bySecond))
		return
	}
	if c.Op.IsFunction() {
		slope = t.product(slope, t.derivative(c))
	}
	for k := i + 1; k < c.end; k = t.cells[k].end {
		t.backTerm(k, slope)
	}
}

func (t *tape) derivative(c *cell) []float64 {
	// onePlus returns 1 + k*a*a.
	onePlus := func(k float64, a []float64) []float64 {
		out := t.column()
		vector.WeightedSum(out, [][]float64{ones, t.product(a, a)}, []float64{1, k})
		return out
	}
	switch c.Op {
	case formula.Exp:
		return c.base
	case formula.Log:
		return t.quotient(ones, c.inner)
	case formula.Sin:
		return t.mapped(vector.Cos, c.inner)
	case formula.Cos:
		return t.scaled(t.mapped(vector.Sin, c.inner), -1)
	case formula.Tan:
		return onePlus(1, c.base)
	case formula.Tanh:
		return onePlus(-1, c.base)
	case formula.Atan:
		return t.quotient(ones, onePlus(1, c.inner))
	case formula.Abs:
		out := t.column()
		for row, x := range c.inner {
			out[row] = math.Copysign(1, x)
		}
		return out
	}
	out := onePlus(-1, c.inner)
	vector.Sqrt(out, out)
	vector.Div(out, ones, out)
	if c.Op == formula.Acos {
		return t.scaled(out, -1)
	}
	return out
}

func (t *tape) binarySlopes(c *cell) (byFirst, bySecond []float64) {
	if c.Op == formula.Pow {
		return t.quotient(t.product(c.base, c.second), c.inner), t.product(c.base, t.mapped(vector.Log, c.inner))
	}
	byFirst, bySecond = t.column(), t.column()
	for row, v := range c.base {
		switch {
		case c.Op == formula.Mod:
			byFirst[row], bySecond[row] = 1, (v-c.inner[row])/c.second[row]
		case v == c.inner[row]:
			byFirst[row], bySecond[row] = 1, 0
		default:
			byFirst[row], bySecond[row] = 0, 1
		}
	}
	return byFirst, bySecond
}

// shift changes the parameters by so much each.
func (t *tape) shift(change []float64) {
	for i := range t.cells {
		if c := &t.cells[i]; c.Free {
			c.Value += change[c.parameter]
		}
	}
	for k, p := range t.parameters {
		if p.centre != 0 {
			t.cells[t.cells[p.cell].parent].Value *= vector.Exp.Of(-change[k] * p.centre)
		}
	}
}

// save appends the free values, which restore takes back.
func (t *tape) save(values []float64) []float64 {
	for _, p := range t.parameters {
		values = append(values, t.cells[p.cell].Value)
	}
	return values
}

func (t *tape) restore(values []float64) {
	for i := range t.cells {
		if c := &t.cells[i]; c.Free {
			c.Value = values[c.parameter]
		}
	}
}
