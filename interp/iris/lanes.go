package iris

import (
	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/interp"
)

// This file translates the statements of a compiled program for package lanes. It counts on
// the compiler to read no element of a list before writing it. It refuses a Go, a power and a fraction.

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

// A translator takes a program from its first statement to its last.
type translator struct {
	*lanes.Program
	code     *compiler
	counters int // of the open Flows
	// assigned has a bit for each cell that the innermost Flow assigns. Cells share the bits.
	assigned uint64
}

// Translate implements [capability.Backend].
func (b *backend) Translate(p *lanes.Program) bool {
	shape := &b.runner.shape
	p.Begin(&inLanes, len(b.compiler.usage), 0)
	t := translator{Program: p, code: &b.compiler}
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
	t.statements(0, len(b.compiler.statements))
	p.Step(1) // to find the end is an event
	return p.Finish()
}

func (t *translator) place(register int, isList bool) lanes.Place {
	if isList {
		return t.List(register, code.ListBase(register))
	}
	return lanes.Place{Value: t.Variable(register)}
}

func (t *translator) statements(i, end int) {
	for i < end {
		s := &t.code.statements[i]
		i++
		t.Step(1)
		switch items := t.code.terms[s.from:s.to]; {
		case s.kind == code.Assignment && len(items) == 3 && s.target.kind == isCell && laneOps[items[2].n] != lanes.Move:
			to := t.Variable(int(s.target.n))
			t.assigned |= to.Bit()
			t.Assign(to, laneOps[items[2].n], t.operand(&items[1], 0), t.operand(&items[0], 1))
		case s.kind == code.Assignment:
			t.assignment(s.target, items)
		case s.kind == code.Flow:
			t.flow(s.target, items, i, int(s.end))
			i = int(s.end)
		default:
			t.Refuse()
		}
	}
}

// operand returns the cell of one. An element that has to be fetched goes to the given temporary.
func (t *translator) operand(it *item, temporary int) lanes.Cell {
	switch it.kind {
	case isCell:
		return t.Variable(int(it.n))
	case isInteger:
		return t.Constant(it.n)
	case isReach:
		t.Assign(t.Temporary(temporary), lanes.Fetch, t.Variable(int(it.n)), lanes.Zero)
	default:
		t.Refuse()
	}
	return t.Temporary(temporary)
}

func (t *translator) assignment(target item, items []item) {
	to := t.Variable(int(target.n))
	t.assigned |= to.Bit()
	switch {
	case target.kind == isCell && len(items) == 1:
		t.Assign(to, lanes.Move, t.operand(&items[0], 0), lanes.Zero)
	case target.kind == isCell:
		t.expression(to, items)
	case len(items) == 1:
		t.Put(to, t.operand(&items[0], 0))
	default:
		t.expression(t.Temporary(0), items)
		t.Put(to, t.Temporary(0))
	}
}

// laneOps has Move for an operator that the lanes lack.
var laneOps = [arithmeticOperators]lanes.Op{add: lanes.Add, subtract: lanes.Sub, multiply: lanes.Mul, remainder: lanes.FloorRemainder}

// expression assigns the value of one that has operators.
func (t *translator) expression(target lanes.Cell, items []item) {
	if isFloorQuotient(items) {
		t.Assign(target, lanes.FloorQuotient, t.operand(&items[2], 1), t.operand(&items[0], 0))
		return
	}
	stack := [mostItems/2 + 1]lanes.Cell{t.operand(&items[0], 0), t.operand(&items[1], 1)}
	for i, depth := 2, 2; i < len(items); i++ {
		it := &items[i]
		if it.kind != isOperator {
			stack[depth] = t.operand(it, depth)
			depth++
			continue
		}
		depth--
		result := target
		if i < len(items)-1 {
			result = t.Temporary(depth - 1)
		}
		if laneOps[it.n] == lanes.Move {
			t.Refuse()
		}
		t.Assign(result, laneOps[it.n], stack[depth], stack[depth-1])
		stack[depth-1] = result
	}
}

// isFloorQuotient reports whether an expression is b b a % a - /.
func isFloorQuotient(e []item) bool {
	return len(e) == 7 && e[6] == operate(divide) && e[5] == operate(subtract) && e[3] == operate(remainder) && e[0] == e[1] && e[2] == e[4]
}

// condition returns the test of one, and the bits of the cells that it reads.
func (t *translator) condition(items []item) (test lanes.Test, reads uint64) {
	a, b, op := t.operand(&items[len(items)/2], 0), lanes.Zero, unequal
	if len(items) > 1 {
		b, op = t.operand(&items[0], 1), equal+operator(items[2].n)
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

// flow translates a Flow, whose body is the statements from first up to end.
func (t *translator) flow(turns item, condition []item, first, end int) {
	test, reads := t.condition(condition)
	exit := t.NewLabel()
	t.Branch(test.Not(), exit)
	if turns == once {
		t.statements(first, end)
		t.Label(exit)
		return
	}
	top, counter := t.NewLabel(), t.Temporary(mostItems+t.counters)
	if turns.kind == isReach {
		t.Assign(counter, lanes.AtLeast, t.Variable(int(turns.n)), t.Constant(leastTurns))
		t.Branch(lanes.Less(counter, lanes.Zero), exit)
	} else if turns != endless {
		t.Assign(counter, lanes.Move, t.Constant(turns.n), lanes.Zero)
	}
	t.Label(top)
	outer := t.assigned
	t.assigned = 0
	t.counters++
	t.statements(first, end)
	t.counters--
	switch {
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
