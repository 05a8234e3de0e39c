package butterfly

import (
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A Translator translates a compiled function for package lanes, and refuses all but Ints. It counts
// on what the compiler promises: no variable is read before it is defined, an If follows each
// comparison, the slot of an operator is used once, and the only Ret comes last. It keeps its
// buffers between programs.
type Translator struct {
	p     *lanes.Program
	f     *Function
	slots []lanes.Cell
}

// laneOps has Move for an instruction that the lanes lack.
var laneOps = [Mnemonics]lanes.Op{
	Add: lanes.Add, Sub: lanes.Sub, Mul: lanes.Mul, Div: lanes.Quotient, Mod: lanes.Remainder,
	And: lanes.And, Or: lanes.Or, Xor: lanes.Xor,
}

// Translate adds the code and the outputs of f to a program that has begun, with the
// function's locals as its first variables, and with its labels.
func (t *Translator) Translate(p *lanes.Program, f *Function) {
	t.p, t.f, t.slots = p, f, lists.Resize(t.slots, f.Slots)
	for at := 0; at < len(f.Code) && !p.Refused(); {
		at += t.instruction(f.Code[at:])
	}
}

func (t *Translator) cell(o Operand) lanes.Cell {
	if o.Kind == SlotOperand {
		return t.slots[o.N]
	}
	if o.Kind != LocalOperand {
		t.p.Refuse()
	}
	return t.p.Variable(int(o.N))
}

// instruction translates the first of some code, and returns how many it took.
func (t *Translator) instruction(code []Instruction) (taken int) {
	in := &code[0]
	args := t.f.Args(in)
	if in.Op == Label {
		t.p.Label(int(args[0].N))
		return 1
	}
	t.p.Step(1)
	switch in.Op {
	case Int:
		t.slots[in.Slot] = t.p.Constant(args[0].N)
	case Vdefine, Vstore:
		if len(args) == 1 { // Nil, which is the empty list
			t.p.Refuse()
			break
		}
		t.p.Assign(t.cell(args[0]), lanes.Move, t.cell(args[1]), lanes.Zero)
	case Goto:
		t.p.Branch(lanes.Always, int(args[0].N))
	case If:
		return t.branch(lanes.Equal(t.cell(args[0]), lanes.Zero).Not(), code)
	case Gt, Gte, Lt, Lte, Eq, Neq:
		t.p.Step(1)
		return 1 + t.branch(comparison(in.Op, t.cell(args[0]), t.cell(args[1])), code[1:])
	case Tuple, Ret:
		for _, o := range args {
			t.p.Outputs = append(t.p.Outputs, lanes.Place{Value: t.cell(o)})
		}
		t.p.Step(len(code) - 1) // the Ret of a Tuple
		return len(code)
	case Call:
		if args[0].Kind == BuiltinOperand {
			return t.operator(Mnemonic(args[0].N), args[1:], code)
		}
		t.p.Refuse()
	default:
		return t.operator(in.Op, args, code)
	}
	return 1
}

func comparison(op Mnemonic, a, b lanes.Cell) lanes.Test {
	switch op {
	case Gt:
		return lanes.Less(b, a)
	case Gte:
		return lanes.Less(a, b).Not()
	case Lt:
		return lanes.Less(a, b)
	case Lte:
		return lanes.Less(b, a).Not()
	case Eq:
		return lanes.Equal(a, b)
	default:
		return lanes.Equal(a, b).Not()
	}
}

// branch translates an If, and takes the label after it, to which only the If leads or
// at which the lanes that leave a loop wait.
func (t *Translator) branch(test lanes.Test, code []Instruction) (taken int) {
	args, following := t.f.Args(&code[0]), t.f.Args(&code[1])[0].N
	away := args[1].N
	if away == following {
		test, away = test.Not(), args[2].N
	}
	if t.p.Branch(test, int(away)) {
		t.p.Label(int(following))
	}
	return 2
}

// operator translates one, together with the store of its value if that follows.
func (t *Translator) operator(op Mnemonic, args []Operand, code []Instruction) (taken int) {
	if laneOps[op] == lanes.Move {
		t.p.Refuse()
		return 1
	}
	slot := code[0].Slot
	t.slots[slot], taken = t.p.Variable(len(t.f.Locals)+int(slot)), 1
	if next := t.f.Args(&code[1]); code[1].Op.Assigns() && next[len(next)-1] == (Operand{Kind: SlotOperand, N: int64(slot)}) {
		t.slots[slot], taken = t.cell(next[0]), 2
	}
	ahead := 0 // steps that the machine has already counted if the operator halts
	for i := 1; !code[i-1].Op.LeavesBlock(); i++ {
		if code[i].Op != Label {
			ahead++
		}
	}
	t.p.Step(ahead)
	t.p.Assign(t.slots[slot], laneOps[op], t.cell(args[0]), t.cell(args[1]))
	t.p.Step(taken - 1 - ahead)
	return taken
}
