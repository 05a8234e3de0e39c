package stackvm

import "github.com/iris-gp/irisgp/internal/genome/direct/statement"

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

func (c *compiler) atom(o statement.Operand) atom {
	if o.Mode() == statement.ModeLiteral {
		return literal(int32(o.Value()))
	}
	return atom{variable: c.variableOf(o)}
}

func lone(a atom) expression { return expression{a: a} }

func pair(op statement.Operator, a, b atom) expression {
	return expression{form: statement.Binary, op: op, a: a, b: b}
}

// expression returns what a statement assigns.
func (c *compiler) expression(s *statement.Statement) expression {
	if s.Form < statement.Binary || s.Form > statement.ChainRight {
		return lone(c.atom(s.A))
	}
	op, ok := c.set.operator(s.Op)
	if !ok {
		return lone(c.atom(s.A))
	}
	op2, _ := c.set.operator(s.Op2)
	return expression{s.Form, op, op2, c.atom(s.A), c.atom(s.B), c.atom(s.C)}
}

func (c *compiler) push(a atom) {
	switch a.variable {
	case noVariable:
		c.constant(a.number)
	case noValue:
		c.loadConstant(none)
	default:
		c.load(a.variable)
	}
}

// evaluate writes the code that pushes the value of e.
func (c *compiler) evaluate(e expression) {
	switch {
	case e.form == statement.Copy:
		c.push(e.a)
	case e.form == statement.ChainLeft:
		c.operate(e.op2, pair(e.op, e.a, e.b), lone(e.c))
	case e.form == statement.ChainRight:
		c.operate(e.op2, lone(e.c), pair(e.op, e.a, e.b))
	case e.op == statement.Remainder:
		c.operate(e.op, lone(e.a), lone(e.b))
	case e.op == statement.Subtract && e.a == literal(0) && c.set.has(opNeg):
		c.push(e.b)
		c.emit(opNeg, 0)
	default:
		if c.push(e.a); e.a == e.b && c.set.has(opDup) {
			c.emit(opDup, 0)
		} else {
			c.push(e.b)
		}
		c.emit(opAdd+opcode(e.op), 0)
	}
}

// operate writes x op y. The machine has no remainder, so that is x - x/y*y.
func (c *compiler) operate(op statement.Operator, x, y expression) {
	switch c.evaluate(x); {
	case op != statement.Remainder:
		c.evaluate(y)
		c.emit(opAdd+opcode(op), 0)
		return
	case y.form != statement.Copy && c.set.hasAll(1<<opDup|1<<opSwap):
		c.evaluate(y)
		c.emit(opDup, 0)
		c.evaluate(x)
		c.emit(opSwap, 0)
		c.emit(opDiv, 0)
	default:
		if x.form != statement.Copy && c.set.has(opDup) {
			c.emit(opDup, 0)
		} else {
			c.evaluate(x)
		}
		c.evaluate(y)
		c.emit(opDiv, 0)
		c.evaluate(y)
	}
	c.emit(opMul, 0)
	c.emit(opSub, 0)
}

// branch writes a jump that is taken if the test comes out as wanted, and returns
// its position. A set with neither not nor goto may get the opposite test.
func (c *compiler) branch(test statement.Operator, a, b atom, want bool) int {
	switch {
	case c.compare(test, a, b, want) == want:
	case c.set.has(opNot):
		c.emit(opNot, 0)
	case c.set.has(opGoto):
		c.emit(opIf, 2)
		return c.emit(opGoto, 0)
	}
	return c.emit(opIf, 0)
}

// ifPositive is a branch on v > 0, in a form that needs no negation. A set that
// has only eq tests v != 0.
func (c *compiler) ifPositive(v variable, want bool) int {
	if c.set.orders() && (want && !c.set.has(opGt) || !want && !c.set.has(opGeq)) {
		return c.branch(statement.AtLeast, atom{variable: v}, literal(1), want)
	}
	return c.branch(statement.Greater, atom{variable: v}, literal(0), want)
}

// aim makes a jump lead to a position.
func (c *compiler) aim(jump, target int) { c.code[jump].arg = int32(target - jump) }

// compare pushes a Boolean, and returns the result of the test for which that is
// true. Where it has the choice, that is the wanted one.
func (c *compiler) compare(test statement.Operator, a, b atom, want bool) bool {
	ordered := test == statement.Less || test == statement.Greater || test == statement.AtMost || test == statement.AtLeast
	switch {
	case ordered && c.set.orders():
		return c.order(test, a, b, want)
	case !c.set.has(opEq):
		return c.order(statement.Greater, a, b, want)
	// To And, Or and Xor, any number but 0 is true.
	case test == statement.And && c.set.has(opOr):
		c.zeros(a, b, opOr)
	case test == statement.Or && c.set.has(opAnd):
		c.zeros(a, b, opAnd)
	case test == statement.Xor:
		c.zeros(a, b, opEq)
	default:
		c.apply(opEq, a, b)
	}
	return test == statement.Equal
}

func (c *compiler) apply(op opcode, a, b atom) {
	c.push(a)
	c.push(b)
	c.emit(op, 0)
}

func (c *compiler) zeros(a, b atom, join opcode) {
	c.apply(opEq, a, literal(0))
	c.apply(opEq, b, literal(0))
	c.emit(join, 0)
}

// order uses that the opposite of a > b is b >= a.
func (c *compiler) order(test statement.Operator, a, b atom, want bool) bool {
	if test == statement.Less || test == statement.AtMost {
		a, b = b, a
	}
	op, opposite := opGt, opGeq
	if test == statement.AtMost || test == statement.AtLeast {
		op, opposite = opposite, op
	}
	if c.set.has(op) && (want || !c.set.has(opposite)) {
		c.apply(op, a, b)
		return true
	}
	c.apply(opposite, b, a)
	return false
}
