package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A lowerer turns verified programs into images. It keeps its buffers.
type lowerer struct {
	*image
	// plain turns off the joining of instructions, so that tests can compare.
	plain bool

	p       *ir.Program
	f       *ir.Function
	routine *routine
	slots   []slotPlan
	labels  []labelPlan
	// sure has, for each variable, the last block in which it is known to be
	// defined, or everywhere.
	sure []int32

	in        *ir.Instruction // the one being lowered
	block     int32
	label     int64 // of the block, or -1
	branched  bool  // a Goto, If or Ret stands before this instruction
	evals     bool  // the function has an Eval
	registers int32
	result    int32 // the register of the main body's last slot, or -1
}

const everywhere = 1<<31 - 1

type slotPlan struct {
	register   int32
	uses       int32
	from, last int32 // the instructions that assign it and last use it
	// far is set if a use stands before the assignment, or in a Phi.
	far bool
}

type labelPlan struct {
	target
	at int32 // its instruction
}

func (l *lowerer) lower(p *ir.Program, into *image) {
	l.image, l.p = into, p
	l.code, l.args, l.hasGlobals = l.code[:0], l.args[:0], p.Evals
	l.routines = lists.Resize(l.routines, len(p.Functions))
	for i, f := range p.Functions {
		l.f, l.routine = f, &l.routines[i]
		l.function(i == 0)
	}
}

func (l *lowerer) function(isBody bool) {
	f, start := l.f, len(l.code)
	*l.routine = routine{start: int32(start), params: f.Params, template: l.routine.template[:0]}
	if f.Native != nil {
		l.in, l.evals = &nowhere, false
		l.routine.size, l.routine.cost = f.Params+1, 1
		l.ret(l.emit(opNative, int32(f.Params), int32(slices.Index(l.p.Functions, f)), 0).a)
		return
	}
	l.sure = lists.Resize(l.sure, len(f.Locals))
	for i := range l.sure {
		l.sure[i] = everywhere
		if i >= f.Params {
			l.routine.template = append(l.routine.template, undefined)
		}
		if i >= f.Params && !l.p.Typed {
			l.sure[i] = -1
		}
	}
	l.plan()
	l.block, l.label, l.branched, l.result, l.in = 0, -1, false, -1, &nowhere
	fallsOff := len(f.Code) == 0 || !f.Code[len(f.Code)-1].Op.LeavesBlock()
	if isBody && fallsOff {
		l.result = l.temporary()
		l.emit(opMove, l.result, l.constant(nilValue), 0)
	}
	for i := 0; i < len(f.Code); i++ {
		l.in = &f.Code[i]
		if l.instruction(i) {
			i++
		}
	}
	if l.result >= 0 {
		l.ret(l.result)
	} else if fallsOff {
		l.ret(l.constant(nilValue))
	}
	for i := start; i < len(l.code); i++ {
		if o := &l.code[i]; o.jumps() {
			o.yes, o.no = l.labels[o.yes.pc].target, l.labels[o.no.pc].target
		}
	}
	l.routine.size = int(l.registers)
}

// nowhere is the instruction of operations that come from none.
var nowhere ir.Instruction

// plan counts the uses of slots and the costs of labels, and gives each slot a
// register. A Phi has a second one, in which its value waits.
func (l *lowerer) plan() {
	f := l.f
	l.slots, l.labels, l.evals = lists.Resize(l.slots, f.Slots), lists.Resize(l.labels, f.Labels), false
	clear(l.slots)
	cost, constants := int32(0), 1
	for i := int32(len(f.Code)) - 1; i >= 0; i-- {
		in := &f.Code[i]
		switch {
		case in.Op == ir.Label:
			l.labels[f.Operands[in.From].N] = labelPlan{target{cost: cost}, i}
			continue
		case in.Op.LeavesBlock():
			cost = 0
		case in.Op == ir.Quote:
			constants += 2
		case in.Op == ir.Eval:
			l.evals = true
		}
		cost++
		if in.Slot != ir.NoSlot {
			l.slots[in.Slot].from = i + 1
		}
		for _, o := range f.Args(in) {
			if o.Kind == ir.SlotOperand {
				s := &l.slots[o.N]
				s.uses, s.last, s.far = s.uses+1, max(s.last, i), s.far || s.from > 0 || in.Op == ir.Phi
			} else if o.Kind > ir.GlobalOperand && o.Kind != ir.LabelOperand {
				constants++
			}
		}
	}
	l.routine.cost, l.registers = int(cost), int32(len(f.Locals)+constants)
	for i := range l.slots {
		s := &l.slots[i]
		s.from--
		in := &f.Code[s.from]
		if in.Op.IsLiteral() {
			s.register = l.constant(constantOf(f.Operands[in.From]))
			continue
		}
		s.register = l.temporary()
		if in.Op == ir.Phi {
			l.temporary()
		}
	}
}

func (l *lowerer) temporary() int32 {
	l.registers++
	return l.registers - 1
}

// constant returns a register that holds v, sharing one of the last few if it can.
func (l *lowerer) constant(v value) int32 {
	r := l.routine
	for i := len(r.template) - 1; i >= max(len(r.template)-16, 0); i-- {
		if r.template[i] == v {
			return int32(r.params + i)
		}
	}
	r.template = append(r.template, v)
	return int32(r.params + len(r.template) - 1)
}

func (l *lowerer) emit(code opcode, a, b, c int32) *operation {
	l.code = append(l.code, operation{})
	o := &l.code[len(l.code)-1]
	o.code, o.op, o.a, o.b, o.c, o.line = code, l.in.Op, a, b, c, l.in.Line
	return o
}

// peek returns a register that holds the operand, which may be undefined.
func (l *lowerer) peek(o ir.Operand) int32 {
	switch o.Kind {
	case ir.SlotOperand:
		return l.slots[o.N].register
	case ir.LocalOperand:
		return int32(o.N)
	case ir.GlobalOperand:
		l.hasGlobals = true
		return l.emit(opGetGlobal, l.temporary(), int32(o.N), 0).a
	default:
		return l.constant(constantOf(o))
	}
}

// read returns a register that holds the operand's value.
func (l *lowerer) read(o ir.Operand) int32 {
	register := l.peek(o)
	if o.Kind == ir.GlobalOperand || o.Kind == ir.LocalOperand && l.sure[o.N] < l.block {
		l.check(register, o)
		l.defined(o)
	}
	return register
}

func (l *lowerer) check(register int32, variable ir.Operand) {
	name := l.name(variable)
	l.emit(opCheck, int32(name.tag), register, int32(name.n))
}

func (l *lowerer) name(variable ir.Operand) value {
	if variable.Kind == ir.GlobalOperand {
		return value{tagGlobalName, variable.N}
	}
	return value{tagLocalName, int64(l.f.Locals[variable.N])}
}

// defined notes that a variable is defined from here on. What stands before the
// first branch runs before all else, and a variable stays defined.
func (l *lowerer) defined(o ir.Operand) {
	switch {
	case o.Kind != ir.LocalOperand || l.plain:
	case l.branched:
		l.sure[o.N] = max(l.sure[o.N], l.block)
	default:
		l.sure[o.N] = everywhere
	}
}

func (l *lowerer) ret(register int32) {
	if l.evals {
		l.emit(opUnbind, 0, 0, 0)
	}
	l.emit(opRet, 0, register, 0)
}
