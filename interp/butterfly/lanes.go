package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// This file translates compiled code for package lanes, if it is one function on Ints.
// It counts on what the compiler promises: no variable is read before it is defined, an If
// follows each comparison, the slot of an operator is used once, and the only Ret comes last.

var (
	inLanes = lanes.Machine{Compute: computeInLane, End: haltEnd.outcome(0), Limit: haltSteps.outcome(0), Variables: 512}

	overflowed, dividedByZero = haltOverflow.outcome(0), haltDivZero.outcome(0)

	// laneOps has Move for an instruction that the lanes lack.
	laneOps = [ir.Mnemonics]lanes.Op{
		ir.Add: lanes.Add, ir.Sub: lanes.Sub, ir.Mul: lanes.Mul, ir.Div: lanes.Quotient, ir.Mod: lanes.Remainder,
		ir.And: lanes.And, ir.Or: lanes.Or, ir.Xor: lanes.Xor,
	}
	laneMnemonics = [...]ir.Mnemonic{lanes.Add: ir.Add, lanes.Sub: ir.Sub, lanes.Mul: ir.Mul, lanes.Quotient: ir.Div, lanes.Remainder: ir.Mod}
)

func computeInLane(op lanes.Op, a, b int64) (int64, *interp.Outcome) {
	switch n, h := operateOnInts(laneMnemonics[op], a, b); h {
	case haltEnd:
		return n, nil
	case haltOverflow:
		return 0, &overflowed
	default:
		return 0, &dividedByZero
	}
}

// A translator keeps its buffers between programs.
type translator struct {
	*lanes.Program
	f     *ir.Function
	slots []lanes.Cell
}

// Translate implements [capability.Backend].
func (b *backend) Translate(p *lanes.Program) bool {
	if len(b.code.Functions) > ir.Main+1 || b.code.Lists {
		return false
	}
	t, f := &b.translator, b.code.Functions[ir.Main]
	t.Program, t.f, t.slots = p, f, lists.Resize(t.slots, f.Slots)
	p.Begin(&inLanes, len(f.Locals), f.Labels)
	for local := range f.Params {
		p.Inputs = append(p.Inputs, lanes.Place{Value: p.Variable(local)})
	}
	for _, local := range b.watched {
		cell := lanes.Zero
		if local >= 0 {
			cell = p.Variable(int(local))
		}
		p.Watched = append(p.Watched, cell)
	}
	for at := 0; at < len(f.Code) && !p.Refused(); {
		at += t.instruction(f.Code[at:])
	}
	return p.Finish()
}

func (t *translator) cell(o ir.Operand) lanes.Cell {
	if o.Kind == ir.SlotOperand {
		return t.slots[o.N]
	}
	if o.Kind != ir.LocalOperand {
		t.Refuse()
	}
	return t.Variable(int(o.N))
}

// instruction translates the first of some code, and returns how many it took.
func (t *translator) instruction(code []ir.Instruction) (taken int) {
	in := &code[0]
	args := t.f.Args(in)
	if in.Op == ir.Label {
		t.Label(int(args[0].N))
		return 1
	}
	t.Step(1)
	switch in.Op {
	case ir.Int:
		t.slots[in.Slot] = t.Constant(args[0].N)
	case ir.Vdefine, ir.Vstore:
		if len(args) == 1 { // Nil, which is the empty list
			t.Refuse()
			break
		}
		t.Assign(t.cell(args[0]), lanes.Move, t.cell(args[1]), lanes.Zero)
	case ir.Goto:
		t.Branch(lanes.Always, int(args[0].N))
	case ir.If:
		return t.branch(lanes.Equal(t.cell(args[0]), lanes.Zero).Not(), code)
	case ir.Gt, ir.Gte, ir.Lt, ir.Lte, ir.Eq, ir.Neq:
		t.Step(1)
		return 1 + t.branch(comparison(in.Op, t.cell(args[0]), t.cell(args[1])), code[1:])
	case ir.Tuple, ir.Ret:
		for _, o := range args {
			t.Outputs = append(t.Outputs, lanes.Place{Value: t.cell(o)})
		}
		t.Step(len(code) - 1) // the Ret of a Tuple
		return len(code)
	case ir.Call:
		if args[0].Kind == ir.BuiltinOperand {
			return t.operator(ir.Mnemonic(args[0].N), args[1:], code)
		}
		t.Refuse()
	default:
		return t.operator(in.Op, args, code)
	}
	return 1
}

func comparison(op ir.Mnemonic, a, b lanes.Cell) lanes.Test {
	switch op {
	case ir.Gt:
		return lanes.Less(b, a)
	case ir.Gte:
		return lanes.Less(a, b).Not()
	case ir.Lt:
		return lanes.Less(a, b)
	case ir.Lte:
		return lanes.Less(b, a).Not()
	case ir.Eq:
		return lanes.Equal(a, b)
	default:
		return lanes.Equal(a, b).Not()
	}
}

// branch translates an If, and takes the label after it, to which only the If leads or
// at which the lanes that leave a loop wait.
func (t *translator) branch(test lanes.Test, code []ir.Instruction) (taken int) {
	args, following := t.f.Args(&code[0]), t.f.Args(&code[1])[0].N
	away := args[1].N
	if away == following {
		test, away = test.Not(), args[2].N
	}
	if t.Branch(test, int(away)) {
		t.Label(int(following))
	}
	return 2
}

// operator translates one, together with the store of its value if that follows.
func (t *translator) operator(op ir.Mnemonic, args []ir.Operand, code []ir.Instruction) (taken int) {
	if laneOps[op] == lanes.Move {
		t.Refuse()
		return 1
	}
	slot := code[0].Slot
	t.slots[slot], taken = t.Variable(len(t.f.Locals)+int(slot)), 1
	if next := t.f.Args(&code[1]); code[1].Op.Assigns() && next[len(next)-1] == (ir.Operand{Kind: ir.SlotOperand, N: int64(slot)}) {
		t.slots[slot], taken = t.cell(next[0]), 2
	}
	ahead := 0 // steps that the machine has already counted if the operator halts
	for i := 1; !code[i-1].Op.LeavesBlock(); i++ {
		if code[i].Op != ir.Label {
			ahead++
		}
	}
	t.Step(ahead)
	t.Assign(t.slots[slot], laneOps[op], t.cell(args[0]), t.cell(args[1]))
	t.Step(taken - 1 - ahead)
	return taken
}
