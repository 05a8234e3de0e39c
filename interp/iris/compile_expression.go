package iris

import (
	"math"

	typed "github.com/iris-gp/irisgp/internal/program"
)

// This file compiles expressions, in the forms that the fast path runs: up to three
// operators in an assignment, and one on literals and registers in a condition.

// mostItems is the length of an expression with three operators.
const mostItems = 7

var operators = [...]operator{
	typed.Add: add, typed.Sub: subtract, typed.Mul: multiply, typed.Div: divide, typed.Mod: remainder,
	typed.Eq: equal, typed.Ne: unequal, typed.Lt: less, typed.Le: atMost, typed.Gt: greater, typed.Ge: atLeast,
}

// push adds the items of an expression, and returns where they begin. If they are more
// than room, a temporary takes their place. Statements that they need are written at once.
func (c *compiler) push(r typed.Ref, room int) (start int) {
	n := c.p.At(r)
	if isPlain(n) {
		return c.add(c.plain(n))
	}
	if c.size > maxProgram {
		c.err = errSize
	}
	start, top := len(c.items), c.top
	switch {
	case c.err != nil:
		c.add(integer(0))
	case n.Kind == typed.Literal:
		c.add(decimal(n.Float()))
	case n.Op == typed.Len, n.Op == typed.ToFloat:
		c.push(n.Args[0], room)
	case n.Op == typed.Index:
		c.add(c.element(c.p.At(n.Args[0]).Var, n.Args[1]))
	case n.Op == typed.Quotient:
		a, b := c.operand(n.Args[0]), c.operand(n.Args[1])
		c.addAll(b, b, a, operate(remainder), a, operate(subtract), operate(divide))
	case n.Op == typed.ToInt:
		c.truncate(c.operand(n.Args[0]))
	case n.Op == typed.FloatPow:
		c.power(c.operand(n.Args[0]), c.operand(n.Args[1]))
	default:
		c.push(n.Args[1], mostItems-2)
		c.push(n.Args[0], mostItems-1-(len(c.items)-start))
		c.add(operate(operators[n.Op]))
	}
	if len(c.items)-start > room {
		c.add(c.spill(start, top))
	}
	return start
}

// spill moves the items from start on to a temporary, which it returns. That frees the
// temporaries from top up, which those items alone read.
func (c *compiler) spill(start, top int) item {
	c.top = top
	temporary := cell(c.temporary())
	c.assign(temporary, start)
	return temporary
}

// operand returns a literal or a cell that holds the value of an expression.
func (c *compiler) operand(r typed.Ref) item {
	n := c.p.At(r)
	if n.Is(typed.Len) {
		n = c.p.At(n.Args[0])
	}
	if isPlain(n) {
		return c.plain(n)
	}
	top := c.top
	start := c.push(r, 1)
	it := c.items[start]
	if it.kind == isReach {
		return c.spill(start, top)
	}
	c.items = c.items[:start]
	return it
}

// isPlain reports whether an expression is a variable or an integer, as most operands are.
func isPlain(n *typed.Node) bool {
	return n.Kind == typed.Read || n.Kind == typed.Literal && n.Type == typed.Int
}

// plain returns the item of such an expression.
func (c *compiler) plain(n *typed.Node) item {
	if n.Kind == typed.Read {
		return c.variable(n.Var)
	}
	return integer(n.Value)
}

func (c *compiler) variable(v typed.Var) item {
	return item{int64(c.homes[v].register), isCell, v}
}

// element returns the cell of a list at an index.
func (c *compiler) element(list typed.Var, index typed.Ref) item {
	base, top := c.base(list), c.top
	if n := c.p.At(index); n.Kind == typed.Literal && n.Value >= 0 && n.Value < longestList {
		it := cell(base + int(n.Value))
		it.of = list
		return it
	}
	if n := c.p.At(index); isPlain(n) {
		c.assignThree(cell(c.temporary()), c.plain(n), add, integer(int64(base)))
		return reach(top)
	}
	start := c.add(integer(int64(base)))
	c.push(index, mostItems-2)
	c.add(operate(add))
	c.spill(start, top)
	return reach(top)
}

// truncate adds the items of int(a). A remainder drops the fraction, and a second one
// brings a negative number back below 0.
func (c *compiler) truncate(a item) {
	half, modulus := integer(3e18), integer(6e18)
	rest := c.temporary()
	c.move(rest, modulus, a, operate(remainder))
	c.addAll(half, modulus, half, cell(rest), operate(add), operate(remainder), operate(subtract))
}

// power adds the items of a ** b. For a negative a Iris gives -(|a| ** b), which is
// right only if b is odd. An even b turns the sign, and a fraction halts.
func (c *compiler) power(a, b item) {
	exponent := b.number().Float64()
	if a.isLiteral() && !isNegative(a.number()) || b.isLiteral() && math.Abs(math.Mod(exponent, 2)) == 1 {
		c.addAll(b, a, operate(power))
		return
	}
	result := c.temporary()
	c.move(result, b, a, operate(power))
	negative := c.open(once, test{a, less, integer(0)})
	divideByZero := func() { c.move(result, integer(0), a, operate(divide)) }
	switch b.kind {
	case isCell:
		start := len(c.items)
		c.truncate(b)
		fraction := c.open(once, test{c.spill(start, result+1), unequal, b})
		divideByZero()
		c.close(fraction)
		sign := c.spill(c.addAll(integer(1), integer(2), integer(2), b, operate(remainder), operate(multiply), operate(subtract)), result+1)
		c.move(result, sign, cell(result), operate(multiply))
	case isFraction:
		divideByZero()
	default:
		c.move(result, cell(result), integer(0), operate(subtract))
	}
	c.close(negative)
	c.add(cell(result))
}

// comparison returns the test for a condition, whose operands it works out.
func (c *compiler) comparison(r typed.Ref) test {
	n := c.p.At(r)
	return test{c.operand(n.Args[0]), operators[n.Op], c.operand(n.Args[1])}
}
