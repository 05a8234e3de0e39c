package stackvm

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// This file translates compiled code for package lanes, if it has no calls and no Records.
// It counts on what the compiler promises: no local is read before it is stored, an if
// follows each comparison, and the stack is empty at each jump.

var inLanes = lanes.Machine{Compute: divideInLane, End: outcomes[haltEnd], Limit: outcomes[haltSteps], Variables: 256}

// divideInLane is all that the lanes ask of the machine, and they ask only if the divisor is 0.
func divideInLane(lanes.Op, int64, int64) (int64, *interp.Outcome) {
	return 0, &outcomes[haltArithmetic]
}

// A translator keeps its buffers between programs.
type translator struct {
	*lanes.Program
	isTarget []bool       // by position, which is also the number of its label
	operands []lanes.Cell // where each value on the stack is
}

// Translate implements [capability.Backend].
func (b *backend) Translate(p *lanes.Program) bool {
	f := &b.compiler.code.Functions[0]
	if len(b.compiler.code.Functions) > 1 || len(f.Names) > 0 {
		return false
	}
	p.Begin(&inLanes, len(f.Locals), len(f.Code)+1)
	for slot := range f.Params {
		p.Inputs = append(p.Inputs, lanes.Place{Value: p.Variable(slot)})
	}
	for _, v := range b.watched {
		cell := lanes.Zero
		if slot := b.slotOf(v); slot >= 0 {
			cell = p.Variable(slot)
		}
		p.Watched = append(p.Watched, cell)
	}
	t := &b.translator
	t.Program = p
	t.function(f)
	for _, cell := range t.operands {
		p.Outputs = append(p.Outputs, lanes.Place{Value: cell})
	}
	return p.Finish()
}

func (t *translator) function(f *stack.Function) {
	code := f.Code
	t.operands, t.isTarget = t.operands[:0], lists.Resize(t.isTarget, len(code)+1)
	clear(t.isTarget)
	for at, in := range code {
		if in.Op.Jumps() {
			t.isTarget[at+int(in.Arg)] = true
		}
	}
	for at := 0; at < len(code) && !t.Refused(); at++ {
		t.Step(1)
		switch in := code[at]; in.Op {
		case stack.LoadConst:
			t.operands = append(t.operands, t.Constant(int64(f.Constants[in.Arg].Value)))
		case stack.LoadLocal:
			t.operands = append(t.operands, t.Variable(int(in.Arg)))
		case stack.Dup:
			t.operands = append(t.operands, t.operands[len(t.operands)-1])
		case stack.StoreLocal:
			value := t.pop()
			t.Assign(t.stored(in), lanes.Move, value, lanes.Zero)
		case stack.Add, stack.Sub, stack.Mul, stack.Div, stack.Neg:
			at += t.arithmetic(in.Op, code[at+1:])
		case stack.Gt, stack.Geq, stack.Eq:
			at = t.branch(code, at)
		case stack.Goto:
			t.Branch(lanes.Always, at+int(in.Arg))
		default:
			t.Refuse()
		}
		if t.isTarget[at+1] {
			t.Label(at + 1)
		}
	}
}

func (t *translator) pop() lanes.Cell {
	top := t.operands[len(t.operands)-1]
	t.operands = t.operands[:len(t.operands)-1]
	return top
}

// stored returns the cell of a store_local. The stack must not hold its former value.
func (t *translator) stored(in stack.Instruction) lanes.Cell {
	cell := t.Variable(int(in.Arg))
	if slices.Contains(t.operands, cell) {
		t.Refuse()
	}
	return cell
}

var laneOps = [...]lanes.Op{stack.Add: lanes.Add32, stack.Sub: lanes.Sub32, stack.Mul: lanes.Mul32, stack.Div: lanes.Quotient, stack.Neg: lanes.Sub32}

// arithmetic translates an operator together with a store that follows it, and returns how
// many of the following instructions it took.
func (t *translator) arithmetic(op stack.Opcode, following []stack.Instruction) (taken int) {
	y, x := t.pop(), lanes.Zero
	if op != stack.Neg {
		x = t.pop()
	}
	result := t.Temporary(len(t.operands))
	if len(following) > 0 && following[0].Op == stack.StoreLocal {
		result, taken = t.stored(following[0]), 1
	} else {
		t.operands = append(t.operands, result)
	}
	t.Assign(result, laneOps[op], x, y)
	if op == stack.Div && (!y.IsConstant() || y == t.Constant(-1)) { // the least Integer over -1 wraps
		t.Assign(result, lanes.Add32, result, lanes.Zero)
	}
	t.Step(taken)
	return taken
}

// branch translates a comparison, perhaps a not, and an if. It returns the position of the if.
func (t *translator) branch(code []stack.Instruction, at int) int {
	y, x := t.pop(), t.pop()
	test := lanes.Equal(x, y)
	switch code[at].Op {
	case stack.Gt:
		test = lanes.Less(y, x)
	case stack.Geq:
		test = lanes.Less(x, y).Not()
	}
	at++
	if code[at].Op == stack.Not {
		test = test.Not()
		t.Step(1)
		at++
	}
	t.Step(1)
	t.Branch(test, at+int(code[at].Arg))
	return at
}
