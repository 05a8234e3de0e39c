package fit

import (
	"math"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// This file is a tape's calls of the user's functions. Their slopes are central differences.

// A callee is where a tape works out a function that is itself a formula.
type callee struct {
	tape
	arguments Table
}

// call gives the cell of a call its base.
func (t *tape) call(i int) {
	c := &t.cells[i]
	for k := i + 1; k < c.end; k = t.cells[k].end {
		t.cells[k].value = t.scaled(t.term(k), t.cells[k].Value)
	}
	c.base = t.column()
	t.apply(c.Function, c.base, t.argumentsOf(i))
}

// argumentsOf returns the columns that a call was given. They are good until it is asked again.
func (t *tape) argumentsOf(i int) [][]float64 {
	t.arguments = t.arguments[:0]
	for k := i + 1; k < t.cells[i].end; k = t.cells[k].end {
		t.arguments = append(t.arguments, t.cells[k].value)
	}
	return t.arguments
}

func (t *tape) apply(f *formula.Function, out []float64, args [][]float64) {
	if f.Body == nil {
		f.Map(out, args)
		return
	}
	if t.callee == nil {
		t.callee = new(callee)
	}
	t.callee.arguments.In = args
	t.callee.load(f.Body)
	copy(out, t.callee.forward(&t.callee.arguments, 0, len(out)))
}

// A difference is taken over this share of an argument, which balances rounding against curvature.
const differenceShare = 6e-6

// backCall goes on from the slope by a call's base.
func (t *tape) backCall(i int, slope []float64) {
	c := &t.cells[i]
	for k, place := i+1, 0; k < c.end; k, place = t.cells[k].end, place+1 {
		byArgument := t.column()
		clear(byArgument)
		if t.cells[k].varies {
			t.difference(byArgument, c.Function, t.argumentsOf(i), place)
			vector.Mul(byArgument, byArgument, slope)
		}
		t.backTerm(k, byArgument)
	}
}

// difference fills out with the slope of a function by one of its arguments.
func (t *tape) difference(out []float64, f *formula.Function, args [][]float64, place int) {
	x, above, below, lower := args[place], t.column(), t.column(), t.column()
	least := math.Sqrt(vector.Dot(x, x)/float64(len(x))) / 100
	if least == 0 {
		least = 1
	}
	for row := range x {
		step := float64(differenceShare * max(math.Abs(x[row]), least))
		above[row], below[row] = x[row]+step, x[row]-step
	}
	args[place] = above
	t.apply(f, out, args)
	args[place] = below
	t.apply(f, lower, args)
	vector.Sub(out, out, lower)
	vector.Sub(above, above, below)
	vector.Div(out, out, above)
}
