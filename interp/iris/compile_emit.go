package iris

import (
	code "github.com/iris-gp/irisgp/internal/code/iris"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file writes the compiler's assignments and Flows as numbers.

// An item is an operand or an operator of an expression in reverse Polish order, in
// which the later operand is the left one.
type item struct {
	n    number    // a literal, an index of R, or the number of an operator
	kind int32     // fromR, fromProgram or isOperator
	of   typed.Var // the variable that the cell belongs to, or NoVar
}

const isOperator = code.FromProgram + 1

func constant(n number) item   { return item{n, code.FromProgram, typed.NoVar} }
func integer(i int64) item     { return constant(interp.Int(i)) }
func cell(index int) item      { return item{interp.Int(int64(index)), code.FromR, typed.NoVar} }
func operate(op operator) item { return item{interp.Int(int64(op)), isOperator, typed.NoVar} }

// reach returns the cell whose index is in a register.
func reach(register int) item { return item{code.Through(register), code.FromR, typed.NoVar} }

// A test is the condition of a Flow.
type test struct {
	left  item
	op    operator
	right item
}

var opposites = [...]operator{equal: unequal, unequal: equal, less: atLeast, atLeast: less, greater: atMost, atMost: greater}

func (t test) opposite() test { return test{t.left, opposites[t.op], t.right} }

// The turns of an if and of a while.
var once, endless = interp.Int(1), interp.Int(0)

// add adds items to the expressions being built, and returns where they begin.
func (c *compiler) add(items ...item) (start int) {
	c.items = append(c.items, items...)
	return len(c.items) - len(items)
}

// move assigns an expression to a register, unless that is the register itself.
func (c *compiler) move(register int, items ...item) {
	to := cell(register)
	if len(items) > 1 || items[0].kind != code.FromR || items[0].n != to.n {
		c.assign(to.n, c.add(items...))
		return
	}
	c.noteRead(to)
	c.noteAssigned(to.n)
}

// idle writes a statement that does nothing.
func (c *compiler) idle() { c.assign(number{}, c.add(cell(0))) }

// assign takes the items from start on, and assigns them to the cell that index names.
func (c *compiler) assign(index number, start int) {
	c.list = append(c.list, interp.Int(code.Assignment), index)
	c.expression(c.items[start:])
	c.items = c.items[:start]
	c.noteAssigned(index)
	c.events++
}

func (c *compiler) expression(items []item) {
	operators := len(items) / 2
	operands := operators + 1
	c.put(operators)
	for _, it := range items {
		if either := operands > 0 && operands < operators; either && it.kind == isOperator {
			c.put(code.NextIsOperator)
		} else if either {
			c.put(code.NextIsOperand)
		}
		if it.kind == isOperator {
			c.list = append(c.list, it.n)
			operators--
			continue
		}
		c.list = append(c.list, interp.Int(int64(it.kind)), it.n)
		c.noteRead(it)
		operands--
	}
}

func (c *compiler) noteRead(it item) {
	if i, _ := it.n.Uint64(); it.kind == code.FromR && i < uint64(len(c.usage)) {
		c.usage[i].lastRead = max(c.usage[i].lastRead, c.calls)
	}
}

func (c *compiler) noteAssigned(index number) {
	if i, _ := index.Uint64(); i < uint64(len(c.usage)) {
		c.usage[i].assigned = true
	}
}

// An openFlow is the position of a Flow, and the events before it in its block.
type openFlow struct{ start, events int }

// flow writes a whole Flow.
func (c *compiler) flow(turns number, t test, body typed.Ref) {
	if body != typed.None {
		f := c.open(turns, t)
		c.block(body)
		c.close(f)
	}
}

// open begins a Flow. A lone operand is the short way to say "!= 0".
func (c *compiler) open(turns number, t test) openFlow {
	f := openFlow{len(c.list), c.events}
	c.list = append(c.list, interp.Int(code.Flow), turns, number{}, number{})
	c.events = 0
	if t.op == unequal && t.right == integer(0) {
		c.expression([]item{t.left})
	} else {
		c.expression([]item{t.right, t.left, operate(t.op - equal)})
	}
	return f
}

// close ends a Flow. One with no statements is taken back, because no calls would mean one.
func (c *compiler) close(f openFlow) {
	if c.events == 0 {
		c.list, c.events = c.list[:f.start], f.events
		return
	}
	c.set(f.start+code.FlowCalls, c.events)
	c.set(f.start+code.FlowSkip, len(c.list)-(f.start+code.FlowCondition))
	c.events = f.events + 1
}

func (c *compiler) put(numbers ...int) {
	for _, i := range numbers {
		c.list = append(c.list, interp.Int(int64(i)))
	}
}

func (c *compiler) set(position, to int) { c.list[position] = interp.Int(int64(to)) }
