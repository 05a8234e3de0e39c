package stack

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A Translator translates a compiled function for package lanes, and refuses a call or a Record.
// It counts on what the compiler promises: no local is read before it is stored, an if follows
// each comparison, and the stack is empty at each jump. It keeps its buffers between programs.
type Translator struct {
	p        *lanes.Program
	isTarget []bool       // by position, which is also the number of its label
	operands []lanes.Cell // where each value on the stack is
}

// Translate adds the code of f to a program that has begun, with a variable for each local and
// a label for each position. What the code leaves on the stack becomes the outputs.
func (t *Translator) Translate(p *lanes.Program, f *Function) {
	code := f.Code
	t.p = p
	t.operands, t.isTarget = t.operands[:0], lists.Resize(t.isTarget, len(code)+1)
	clear(t.isTarget)
	for at, in := range code {
		if in.Op.Jumps() {
			t.isTarget[at+int(in.Arg)] = true
		}
	}
	for at := 0; at < len(code) && !t.p.Refused(); at++ {
		t.p.Step(1)
		switch in := code[at]; in.Op {
		case LoadConst:
			t.operands = append(t.operands, t.p.Constant(int64(f.Constants[in.Arg].Value)))
		case LoadLocal:
			t.operands = append(t.operands, t.p.Variable(int(in.Arg)))
		case Dup:
			t.operands = append(t.operands, t.operands[len(t.operands)-1])
		case StoreLocal:
			value := t.pop()
			t.p.Assign(t.stored(in), lanes.Move, value, lanes.Zero)
		case Add, Sub, Mul, Div, Neg:
			at += t.arithmetic(in.Op, code[at+1:])
		case Gt, Geq, Eq:
			at = t.branch(code, at)
		case Goto:
			t.p.Branch(lanes.Always, at+int(in.Arg))
		default:
			t.p.Refuse()
		}
		if t.isTarget[at+1] {
			t.p.Label(at + 1)
		}
	}
	for _, cell := range t.operands {
		p.Outputs = append(p.Outputs, lanes.Place{Value: cell})
	}
}

func (t *Translator) pop() lanes.Cell {
	top := t.operands[len(t.operands)-1]
	t.operands = t.operands[:len(t.operands)-1]
	return top
}

// stored returns the cell of a store_local. The stack must not hold its former value.
func (t *Translator) stored(in Instruction) lanes.Cell {
	cell := t.p.Variable(int(in.Arg))
	if slices.Contains(t.operands, cell) {
		t.p.Refuse()
	}
	return cell
}

var laneOps = [...]lanes.Op{Add: lanes.Add32, Sub: lanes.Sub32, Mul: lanes.Mul32, Div: lanes.Quotient, Neg: lanes.Sub32}

// arithmetic translates an operator together with a store that follows it, and returns how
// many of the following instructions it took.
func (t *Translator) arithmetic(op Opcode, following []Instruction) (taken int) {
	y, x := t.pop(), lanes.Zero
	if op != Neg {
		x = t.pop()
	}
	result := t.p.Temporary(len(t.operands))
	if len(following) > 0 && following[0].Op == StoreLocal {
		result, taken = t.stored(following[0]), 1
	} else {
		t.operands = append(t.operands, result)
	}
	t.p.Assign(result, laneOps[op], x, y)
	if op == Div && (!y.IsConstant() || y == t.p.Constant(-1)) { // the least Integer over -1 wraps
		t.p.Assign(result, lanes.Add32, result, lanes.Zero)
	}
	t.p.Step(taken)
	return taken
}

// branch translates a comparison, perhaps a not, and an if. It returns the position of the if.
func (t *Translator) branch(code []Instruction, at int) int {
	y, x := t.pop(), t.pop()
	test := lanes.Equal(x, y)
	switch code[at].Op {
	case Gt:
		test = lanes.Less(y, x)
	case Geq:
		test = lanes.Less(x, y).Not()
	}
	at++
	if code[at].Op == Not {
		test = test.Not()
		t.p.Step(1)
		at++
	}
	t.p.Step(1)
	t.p.Branch(test, at+int(code[at].Arg))
	return at
}
