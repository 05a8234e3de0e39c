package stack

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// An atom is a variable, a number or None.
type atom struct {
	variable variable
	number   int32
}

// The variable of an atom that is a number, and of one that is None.
const noVariable, noValue = -1, -2

func literal(n int32) atom { return atom{noVariable, n} }

// An expression is a, or a op b, or that and c joined by op2.
type expression struct {
	form    statement.Form // Copy, Binary, ChainLeft or ChainRight
	op, op2 statement.Operator
	a, b, c atom
}

func (d *Decoder) atom(o statement.Operand) atom {
	if o.Mode() == statement.ModeLiteral {
		return literal(int32(o.Value()))
	}
	return atom{variable: d.variableOf(o)}
}

func lone(a atom) expression { return expression{a: a} }

func pair(op statement.Operator, a, b atom) expression {
	return expression{form: statement.Binary, op: op, a: a, b: b}
}

// expression returns what a statement assigns.
func (d *Decoder) expression(s *statement.Statement) expression {
	if s.Form < statement.Binary || s.Form > statement.ChainRight {
		return lone(d.atom(s.A))
	}
	op, ok := d.set.operator(s.Op)
	if !ok {
		return lone(d.atom(s.A))
	}
	op2, _ := d.set.operator(s.Op2)
	return expression{s.Form, op, op2, d.atom(s.A), d.atom(s.B), d.atom(s.C)}
}

func (d *Decoder) push(a atom) {
	switch a.variable {
	case noVariable:
		d.constant(a.number)
	case noValue:
		d.loadConstant(code.Constant{Kind: code.None})
	default:
		d.load(a.variable)
	}
}

// evaluate writes the code that pushes the value of e.
func (d *Decoder) evaluate(e expression) {
	switch {
	case e.form == statement.Copy:
		d.push(e.a)
	case e.form == statement.ChainLeft:
		d.operate(e.op2, pair(e.op, e.a, e.b), lone(e.c))
	case e.form == statement.ChainRight:
		d.operate(e.op2, lone(e.c), pair(e.op, e.a, e.b))
	case e.op == statement.Remainder:
		d.operate(e.op, lone(e.a), lone(e.b))
	case e.op == statement.Subtract && e.a == literal(0) && d.set.has(code.Neg):
		d.push(e.b)
		d.emit(code.Neg, 0)
	default:
		d.push(e.a)
		if e.a == e.b && d.set.has(code.Dup) {
			d.emit(code.Dup, 0)
		} else {
			d.push(e.b)
		}
		d.emit(code.Add+code.Opcode(e.op), 0)
	}
}

// operate writes x op y. The machine has no remainder, so that is x - x/y*y.
func (d *Decoder) operate(op statement.Operator, x, y expression) {
	d.evaluate(x)
	switch {
	case op != statement.Remainder:
		d.evaluate(y)
		d.emit(code.Add+code.Opcode(op), 0)
		return
	case y.form != statement.Copy && d.set.hasAll(1<<code.Dup|1<<code.Swap):
		d.evaluate(y)
		d.emit(code.Dup, 0)
		d.evaluate(x)
		d.emit(code.Swap, 0)
		d.emit(code.Div, 0)
	default:
		if x.form != statement.Copy && d.set.has(code.Dup) {
			d.emit(code.Dup, 0)
		} else {
			d.evaluate(x)
		}
		d.evaluate(y)
		d.emit(code.Div, 0)
		d.evaluate(y)
	}
	d.emit(code.Mul, 0)
	d.emit(code.Sub, 0)
}

// branch writes a jump that is taken if the test comes out as wanted, and returns
// its position. A set with neither not nor goto may get the opposite test.
func (d *Decoder) branch(test statement.Operator, a, b atom, want bool) int {
	switch {
	case d.compare(test, a, b, want) == want:
	case d.set.has(code.Not):
		d.emit(code.Not, 0)
	case d.set.has(code.Goto):
		d.emit(code.If, 2)
		return d.emit(code.Goto, 0)
	}
	return d.emit(code.If, 0)
}

// ifPositive is a branch on v > 0, in a form that needs no negation. A set that
// has only eq tests v != 0.
func (d *Decoder) ifPositive(v variable, want bool) int {
	if d.set.orders() && (want && !d.set.has(code.Gt) || !want && !d.set.has(code.Geq)) {
		return d.branch(statement.AtLeast, atom{variable: v}, literal(1), want)
	}
	return d.branch(statement.Greater, atom{variable: v}, literal(0), want)
}

// aim makes a jump lead to a position.
func (d *Decoder) aim(jump, target int) { d.code[jump].Arg = int32(target - jump) }

// compare pushes a Boolean, and returns the result of the test for which that is
// true. Where it has the choice, that is the wanted one.
func (d *Decoder) compare(test statement.Operator, a, b atom, want bool) bool {
	ordered := test == statement.Less || test == statement.Greater || test == statement.AtMost || test == statement.AtLeast
	switch {
	case ordered && d.set.orders():
		return d.order(test, a, b, want)
	case !d.set.has(code.Eq):
		return d.order(statement.Greater, a, b, want)
	// To And, Or and Xor, any number but 0 is true.
	case test == statement.And && d.set.has(code.Or):
		d.zeros(a, b, code.Or)
	case test == statement.Or && d.set.has(code.And):
		d.zeros(a, b, code.And)
	case test == statement.Xor:
		d.zeros(a, b, code.Eq)
	default:
		d.apply(code.Eq, a, b)
	}
	return test == statement.Equal
}

func (d *Decoder) apply(op code.Opcode, a, b atom) {
	d.push(a)
	d.push(b)
	d.emit(op, 0)
}

func (d *Decoder) zeros(a, b atom, join code.Opcode) {
	d.apply(code.Eq, a, literal(0))
	d.apply(code.Eq, b, literal(0))
	d.emit(join, 0)
}

// order uses that the opposite of a > b is b >= a.
func (d *Decoder) order(test statement.Operator, a, b atom, want bool) bool {
	if test == statement.Less || test == statement.AtMost {
		a, b = b, a
	}
	op, opposite := code.Gt, code.Geq
	if test == statement.AtMost || test == statement.AtLeast {
		op, opposite = opposite, op
	}
	if d.set.has(op) && (want || !d.set.has(opposite)) {
		d.apply(op, a, b)
		return true
	}
	d.apply(opposite, b, a)
	return false
}
