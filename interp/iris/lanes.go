package iris

import (
	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/lanes"
	"github.com/iris-gp/irisgp/interp"
)

// This file translates the numbers of a compiled program for package lanes. It counts on
// what the compiler promises: a Flow holds whole statements, R has no say in their form,
// and no element of a list is read before it is written. It refuses a Go, a power and a fraction.

var inLanes = lanes.Machine{
	Compute: computeInLane, End: outcomes[haltEnd], Limit: outcomes[haltLimit],
	Reserved:  1, // the event that reaches the limit is not run
	Variables: code.ListBase(15),
}

var overflowed, dividedByZero = ofCompiled(haltOverflow, outcomes[haltOverflow]), ofCompiled(haltDivZero, outcomes[haltDivZero])

var laneOperators = [...]operator{lanes.Add: add, lanes.Sub: subtract, lanes.Mul: multiply, lanes.FloorRemainder: remainder}

// computeInLane leaves the numbers from 2^63 up to the interpreter.
func computeInLane(op lanes.Op, a, b int64) (int64, *interp.Outcome) {
	x, y := interp.Int(a), interp.Int(b)
	var h halt
	if op == lanes.FloorQuotient {
		x, h = floorQuotient(x, y)
	} else {
		x, h = apply(laneOperators[op], x, y)
	}
	switch n, fits := x.Int64(); {
	case h == haltOverflow:
		return 0, &overflowed
	case h == haltDivZero:
		return 0, &dividedByZero
	case !fits:
		return 0, lanes.Leave
	default:
		return n, nil
	}
}

// floorQuotient returns (a - a % b) / b.
func floorQuotient(a, b number) (number, halt) {
	rest, h := modulo(a, b)
	if h == running {
		a, h = addIntegers(a, rest, true)
	}
	if h != running {
		return number{}, h
	}
	return quotient(a, b, true)
}

// A translator reads a program from its first number to its last.
type translator struct {
	*lanes.Program
	list     []number
	at       int
	counters int // of the open Flows
	// assigned has a bit for each cell that the innermost Flow assigns. Cells share the bits.
	assigned uint64
}

// Translate implements [capability.Backend].
func (b *backend) Translate(p *lanes.Program) bool {
	shape := &b.runner.shape
	p.Begin(&inLanes, len(b.compiler.usage), 0)
	t := translator{Program: p, list: b.runner.list}
	for v, isList := range shape.Lists {
		p.Inputs = append(p.Inputs, t.place(v, isList))
	}
	for i, isList := range shape.OutputLists {
		p.Outputs = append(p.Outputs, t.place(shape.Inputs+i, isList))
	}
	for _, register := range b.compiler.watched {
		cell := lanes.Zero
		if register != noRegister {
			cell = p.Variable(register)
		}
		p.Watched = append(p.Watched, cell)
	}
	t.statements(len(t.list))
	p.Step(1) // to find the end is an event
	return p.Finish()
}

func (t *translator) place(register int, isList bool) lanes.Place {
	if isList {
		return t.List(register, code.ListBase(register))
	}
	return lanes.Place{Value: t.Variable(register)}
}

// form reads a number that the compiler has written as an integer.
func (t *translator) form() int {
	n, _ := t.list[t.at].Int64()
	t.at++
	return int(n)
}

// reference reads the number of a cell, which is negative if the cell holds the index of another.
func (t *translator) reference() (cell lanes.Cell, through bool) {
	i, whole := t.list[t.at].Int64()
	t.at++
	if !whole { // which stands for R[0]
		return t.Variable(0), true
	}
	return t.Variable(int(max(i, -i))), i < 0
}

func (t *translator) statements(end int) {
	for t.at < end && !t.Refused() {
		t.Step(1)
		switch t.form() {
		case code.Assignment:
			t.assignment()
		case code.Flow:
			t.flow()
		default:
			t.Refuse()
		}
	}
}

// operand reads one. An element that it has to fetch goes to the given temporary.
func (t *translator) operand(temporary int) lanes.Cell {
	if t.form() == code.FromProgram {
		n, whole := t.list[t.at].Int64()
		t.at++
		if !whole {
			t.Refuse()
		}
		return t.Constant(n)
	}
	cell, through := t.reference()
	if !through {
		return cell
	}
	t.Assign(t.Temporary(temporary), lanes.Fetch, cell, lanes.Zero)
	return t.Temporary(temporary)
}

var laneOps = [arithmeticOperators]lanes.Op{add: lanes.Add, subtract: lanes.Sub, multiply: lanes.Mul, remainder: lanes.FloorRemainder}

func (t *translator) assignment() {
	target, through := t.reference()
	t.assigned |= target.Bit()
	operators := t.form()
	switch {
	case through && operators == 0:
		t.Put(target, t.operand(0))
	case through:
		t.expression(t.Temporary(0), operators)
		t.Put(target, t.Temporary(0))
	case operators == 0:
		t.Assign(target, lanes.Move, t.operand(0), lanes.Zero)
	default:
		t.expression(target, operators)
	}
}

// expression reads one that has operators, and assigns its value.
func (t *translator) expression(target lanes.Cell, operators int) {
	if operators == mostItems/2 && t.floorQuotient(target) {
		return
	}
	stack := [mostItems/2 + 1]lanes.Cell{t.operand(0), t.operand(1)}
	depth := 2
	for operands := operators - 1; operators > 0; {
		if operands == operators || operands > 0 && t.form() == code.NextIsOperand {
			stack[depth] = t.operand(depth)
			depth++
			operands--
			continue
		}
		depth--
		operators--
		result, op := target, laneOps[t.form()]
		if operators > 0 {
			result = t.Temporary(depth - 1)
		}
		if op == lanes.Move {
			t.Refuse()
		}
		t.Assign(result, op, stack[depth], stack[depth-1])
		stack[depth-1] = result
	}
}

// floorQuotient reads the expression b b a % a - /, and reports whether that is what comes next.
func (t *translator) floorQuotient(target lanes.Cell) bool {
	const length = 14
	e := t.list[t.at:]
	is := func(at int, n int64) bool { return e[at] == interp.Int(n) }
	if len(e) < length || !is(4, code.NextIsOperand) || !is(7, code.NextIsOperator) || !is(8, int64(remainder)) || !is(9, code.NextIsOperand) ||
		!is(12, int64(subtract)) || !is(13, int64(divide)) || [2]number(e) != [2]number(e[2:]) || [2]number(e[5:]) != [2]number(e[10:]) {
		return false
	}
	start := t.at
	b := t.operand(0)
	t.at = start + 5
	t.Assign(target, lanes.FloorQuotient, t.operand(1), b)
	t.at = start + length
	return true
}

// condition reads one, and returns it with the bits of the cells that it reads.
func (t *translator) condition() (test lanes.Test, reads uint64) {
	a, b, op := lanes.Zero, lanes.Zero, unequal
	if t.form() == 0 {
		a = t.operand(0)
	} else {
		b, a, op = t.operand(0), t.operand(1), equal+operator(t.form())
	}
	switch op {
	case equal, unequal:
		test = lanes.Equal(a, b)
	case less, atLeast:
		test = lanes.Less(a, b)
	case greater, atMost:
		test = lanes.Less(b, a)
	default:
		test = lanes.Alike(a, b)
	}
	if op >= unequal {
		test = test.Not()
	}
	return test, a.Bit() | b.Bit()
}

// leastTurns is a count of turns that the machine can still take for none.
const leastTurns = -1 << 62

func (t *translator) flow() {
	turns := t.list[t.at]
	counter := t.Temporary(mostItems + t.counters)
	top, exit := t.NewLabel(), t.NewLabel()
	switch count, _ := turns.Int64(); {
	case isNegative(turns):
		cell, _ := t.reference()
		t.Assign(counter, lanes.AtLeast, cell, t.Constant(leastTurns))
		t.Branch(lanes.Less(cell, lanes.Zero), exit)
	case t.form() > 1:
		t.Assign(counter, lanes.Move, t.Constant(count), lanes.Zero)
	}
	t.form() // the events of a turn, which are its statements
	end := t.form() + t.at
	test, reads := t.condition()
	t.Branch(test.Not(), exit)
	if turns != once {
		t.Label(top)
	}
	outer := t.assigned
	t.assigned = 0
	t.counters++
	t.statements(end)
	t.counters--
	switch {
	case turns == once:
	case turns == endless:
		t.Branch(test, top)
	case t.assigned&reads != 0:
		t.Branch(test.Not(), exit)
		fallthrough
	default:
		t.Branch(lanes.CountDown(counter), top)
	}
	t.assigned |= outer
	t.Label(exit)
}
