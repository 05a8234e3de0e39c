package iris

import (
	"iter"
	"math"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file writes the compiler's assignments, Gos and Flows. They are kept as statements,
// and spelled out as numbers only for the interpreter or for export.

// An item is an operand or an operator of an expression in reverse Polish order, in
// which the later operand is the left one.
type item struct {
	n    int64
	kind itemKind
	of   typed.Var // the variable that the cell belongs to, or NoVar
}

// An itemKind says what the number of an item is.
type itemKind int32

const (
	isCell     itemKind = iota // an index of R
	isReach                    // the index of a cell that holds the index
	isInteger                  // a literal
	isFraction                 // the bits of a literal that is no integer
	isOperator                 // its place among those of its kind of statement
)

func integer(i int64) item     { return item{i, isInteger, typed.NoVar} }
func cell(index int) item      { return item{int64(index), isCell, typed.NoVar} }
func operate(op operator) item { return item{int64(op), isOperator, typed.NoVar} }

// reach returns the cell whose index is in a register.
func reach(register int) item { return item{int64(register), isReach, typed.NoVar} }

func decimal(f float64) item {
	if i, whole := interp.Float(f).Int64(); whole {
		return integer(i)
	}
	return item{int64(math.Float64bits(f)), isFraction, typed.NoVar}
}

func (it item) isLiteral() bool { return it.kind == isInteger || it.kind == isFraction }

func (it item) number() number {
	switch it.kind {
	case isReach:
		return code.Through(int(it.n))
	case isFraction:
		return interp.Float(math.Float64frombits(uint64(it.n)))
	default:
		return interp.Int(it.n)
	}
}

// A compiledStatement is one statement of Iris.
type compiledStatement struct {
	// target is the cell that an assignment writes, where a Go leads, or the turns of a Flow.
	target item
	kind   int32
	// from and to delimit its expression among the compiler's terms.
	from, to int32
	// calls is the count of a Go, or the events of a Flow's turn. Skip is a Flow's.
	calls, skip int32
	// end is the index of the statement after a Flow's last.
	end int32
}

// A mark is a place in the code.
type mark struct {
	statement int // the index of the one that comes next
	position  int // of its first number
}

func (c *compiler) here() mark { return mark{len(c.statements), c.size} }

// takeBack drops the code from a mark on.
func (c *compiler) takeBack(m mark) { c.statements, c.size = c.statements[:m.statement], m.position }

// begin adds a statement, for the caller to add so many terms to. They take one number
// each, and an operand a second.
func (c *compiler) begin(kind int32, target item, terms int) {
	n := len(c.statements)
	c.statements = append(c.statements, compiledStatement{})
	s := &c.statements[n]
	s.kind, s.target, s.from, s.to = kind, target, int32(len(c.terms)), int32(len(c.terms)+terms)
	c.size += headerSizes[kind] + terms + (terms+1)>>1
}

// write adds a statement whose expression is the items from start on.
func (c *compiler) write(kind int32, target item, start int) {
	items := c.items[start:]
	c.begin(kind, target, len(items))
	c.items, c.terms = c.items[:start], append(c.terms, items...)
	if len(items) <= 3 && c.calls == 0 {
		return
	}
	for it, announced := range announce(items) {
		c.noteRead(it)
		if announced {
			c.size++
		}
	}
}

// writeOne is write for a lone operand.
func (c *compiler) writeOne(kind int32, target, operand item) {
	c.begin(kind, target, 1)
	c.terms = append(c.terms, operand)
	if c.calls > 0 {
		c.noteRead(operand)
	}
}

// writeThree is write for one operator.
func (c *compiler) writeThree(kind int32, target, left, right item, op operator) {
	c.begin(kind, target, 3)
	c.terms = append(c.terms, right, left, operate(op))
	if c.calls > 0 {
		c.noteRead(left)
		c.noteRead(right)
	}
}

// headerSizes counts the numbers of each kind of statement that come before its items.
var headerSizes = [...]int{code.Assignment: 3, code.Go: 3, code.Flow: 5}

// announce yields the items of an expression, each with whether a number must say
// what kind it is, because either could come next.
func announce(items []item) iter.Seq2[item, bool] {
	return func(yield func(item, bool) bool) {
		operators := len(items) / 2
		operands := operators + 1
		for _, it := range items {
			if !yield(it, operands > 0 && operands < operators) {
				return
			}
			if it.kind == isOperator {
				operators--
			} else {
				operands--
			}
		}
	}
}

// spell appends the numbers of the code.
func (c *compiler) spell(list []number) []number {
	put := func(numbers ...int32) {
		for _, n := range numbers {
			list = append(list, interp.Int(int64(n)))
		}
	}
	for i := range c.statements {
		s := &c.statements[i]
		list = append(list, interp.Int(int64(s.kind)), s.target.number())
		switch operators := (s.to - s.from) / 2; s.kind {
		case code.Go:
			put(s.calls)
		case code.Flow:
			put(s.calls, s.skip, operators)
		default:
			put(operators)
		}
		for it, announced := range announce(c.terms[s.from:s.to]) {
			if announced && it.kind == isOperator {
				put(code.NextIsOperator)
			} else if announced {
				put(code.NextIsOperand)
			}
			if it.isLiteral() {
				put(code.FromProgram)
			} else if it.kind != isOperator {
				put(code.FromR)
			}
			list = append(list, it.number())
		}
	}
	return list
}

// A test is the condition of a Flow.
type test struct {
	left  item
	op    operator
	right item
}

var opposites = [...]operator{equal: unequal, unequal: equal, less: atLeast, atLeast: less, greater: atMost, atMost: greater}

func (t test) opposite() test { return test{t.left, opposites[t.op], t.right} }

// The turns of an if and of a while.
var once, endless = integer(1), integer(0)

// add adds an item to the expressions being built, and returns where it is.
func (c *compiler) add(it item) (start int) {
	c.items = append(c.items, it)
	return len(c.items) - 1
}

// addAll is add for several, and returns where they begin.
func (c *compiler) addAll(items ...item) (start int) {
	c.items = append(c.items, items...)
	return len(c.items) - len(items)
}

// move assigns an expression to a register, unless that is the register itself.
func (c *compiler) move(register int, items ...item) {
	to := cell(register)
	if len(items) > 1 || items[0].kind != isCell || items[0].n != to.n {
		c.assign(to, c.addAll(items...))
		return
	}
	c.noteRead(to)
	c.noteAssigned(to)
}

// idle writes a statement that does nothing.
func (c *compiler) idle() { c.assign(cell(0), c.add(cell(0))) }

// assign takes the items from start on, and assigns them to a cell.
func (c *compiler) assign(to item, start int) {
	c.write(code.Assignment, to, start)
	c.noteAssigned(to)
	c.events++
}

// assignThree is assign for one operator.
func (c *compiler) assignThree(to, left item, op operator, right item) {
	c.writeThree(code.Assignment, to, left, right, op)
	c.noteAssigned(to)
	c.events++
}

// jump writes a Go, and returns its index, for the caller to aim it.
func (c *compiler) jump() int {
	c.write(code.Go, integer(0), len(c.items))
	return len(c.statements) - 1
}

func (c *compiler) noteRead(it item) {
	if it.kind == isCell && it.n < int64(len(c.usage)) {
		c.usage[it.n].lastRead = max(c.usage[it.n].lastRead, c.calls)
	}
}

func (c *compiler) noteAssigned(it item) {
	if it.kind == isCell && it.n < int64(len(c.usage)) {
		c.usage[it.n].assigned = true
	}
}

// An openFlow is the place of a Flow, and the events before it in its block.
type openFlow struct {
	mark
	events int
}

// flow writes a whole Flow.
func (c *compiler) flow(turns item, t test, body typed.Ref) {
	if body != typed.None {
		f := c.open(turns, t)
		c.block(body)
		c.close(f)
	}
}

// open begins a Flow. A lone operand is the short way to say "!= 0".
func (c *compiler) open(turns item, t test) openFlow {
	f := openFlow{c.here(), c.events}
	c.events = 0
	if t.op == unequal && t.right == integer(0) {
		c.writeOne(code.Flow, turns, t.left)
	} else {
		c.writeThree(code.Flow, turns, t.left, t.right, t.op-equal)
	}
	return f
}

// close ends a Flow. One with no statements is taken back, because no calls would mean one.
func (c *compiler) close(f openFlow) {
	if c.events == 0 {
		c.takeBack(f.mark)
		c.events = f.events
		return
	}
	s := &c.statements[f.statement]
	s.calls, s.skip, s.end = int32(c.events), int32(c.size-f.position-code.FlowCondition), int32(len(c.statements))
	c.events = f.events + 1
}
