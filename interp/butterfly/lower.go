package butterfly

import (
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A lowerer turns verified programs into images. It keeps its buffers.
type lowerer struct {
	*image
	// plain turns off the joining of instructions, so that tests can compare.
	plain bool

	p       *program
	f       *function
	routine *routine
	slots   []slotPlan
	labels  []labelPlan
	// sure has, for each variable, the last block in which it is known to be
	// defined, or everywhere.
	sure []int32

	in        *instruction // the one being lowered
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

func (l *lowerer) lower(p *program, into *image) {
	l.image, l.p = into, p
	l.code, l.args, l.hasGlobals = l.code[:0], l.args[:0], p.evals
	l.routines = lists.Resize(l.routines, len(p.functions))
	for i, f := range p.functions {
		l.f, l.routine = f, &l.routines[i]
		l.function(i == 0)
	}
}

func (l *lowerer) function(isBody bool) {
	f, start := l.f, len(l.code)
	*l.routine = routine{start: int32(start), params: f.params, template: l.routine.template[:0]}
	l.sure = lists.Resize(l.sure, len(f.locals))
	for i := range l.sure {
		if l.sure[i] = everywhere; i >= f.params {
			l.sure[i], l.routine.template = -1, append(l.routine.template, undefined)
		}
	}
	l.plan()
	l.block, l.label, l.branched, l.result, l.in = 0, -1, false, -1, &nowhere
	fallsOff := len(f.code) == 0 || !f.code[len(f.code)-1].op.leavesBlock()
	if isBody && fallsOff {
		l.result = l.temporary()
		l.emit(opMove, l.result, l.constant(nilValue), 0)
	}
	for i := 0; i < len(f.code); i++ {
		l.in = &f.code[i]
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
		if o := &l.code[i]; o.code >= opJump && o.code <= opIfEqual {
			o.yes, o.no = l.labels[o.yes.pc].target, l.labels[o.no.pc].target
		}
	}
	l.routine.size = int(l.registers)
}

// nowhere is the instruction of operations that come from none.
var nowhere instruction

// plan counts the uses of slots and the costs of labels, and gives each slot a
// register. A Phi has a second one, in which its value waits.
func (l *lowerer) plan() {
	f := l.f
	l.slots, l.labels, l.evals = lists.Resize(l.slots, f.slots), lists.Resize(l.labels, f.labels), false
	clear(l.slots)
	cost, constants := int32(0), 1
	for i := int32(len(f.code)) - 1; i >= 0; i-- {
		in := &f.code[i]
		switch {
		case in.op == irLabel:
			l.labels[f.operands[in.from].n] = labelPlan{target{cost: cost}, i}
			continue
		case in.op.leavesBlock():
			cost = 0
		case in.op == irQuote:
			constants += 2
		case in.op == irEval:
			l.evals = true
		}
		if cost++; in.slot != noSlot {
			l.slots[in.slot].from = i + 1
		}
		for _, o := range f.args(in) {
			if o.kind == slotOperand {
				s := &l.slots[o.n]
				s.uses, s.last, s.far = s.uses+1, max(s.last, i), s.far || s.from > 0 || in.op == irPhi
			} else if o.kind > globalOperand && o.kind != labelOperand {
				constants++
			}
		}
	}
	l.routine.cost, l.registers = int(cost), int32(len(f.locals)+constants)
	for i := range l.slots {
		s := &l.slots[i]
		s.from--
		if in := &f.code[s.from]; in.op.isLiteral() {
			s.register = l.constant(f.operands[in.from].constant())
		} else if s.register = l.temporary(); in.op == irPhi {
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
	o.code, o.op, o.a, o.b, o.c, o.line = code, l.in.op, a, b, c, l.in.line
	return o
}

// peek returns a register that holds the operand, which may be undefined.
func (l *lowerer) peek(o operand) int32 {
	switch o.kind {
	case slotOperand:
		return l.slots[o.n].register
	case localOperand:
		return int32(o.n)
	case globalOperand:
		l.hasGlobals = true
		return l.emit(opGetGlobal, l.temporary(), int32(o.n), 0).a
	default:
		return l.constant(o.constant())
	}
}

// read returns a register that holds the operand's value.
func (l *lowerer) read(o operand) int32 {
	register := l.peek(o)
	if o.kind == globalOperand || o.kind == localOperand && l.sure[o.n] < l.block {
		l.check(register, o)
		l.defined(o)
	}
	return register
}

func (l *lowerer) check(register int32, variable operand) {
	name := l.name(variable)
	l.emit(opCheck, int32(name.tag), register, int32(name.n))
}

func (l *lowerer) name(variable operand) value {
	if variable.kind == globalOperand {
		return value{tagGlobalName, variable.n}
	}
	return value{tagLocalName, int64(l.f.locals[variable.n])}
}

// defined notes that a variable is defined from here on. What stands before the
// first branch runs before all else, and a variable stays defined.
func (l *lowerer) defined(o operand) {
	switch {
	case o.kind != localOperand || l.plain:
	case l.branched:
		l.sure[o.n] = max(l.sure[o.n], l.block)
	default:
		l.sure[o.n] = everywhere
	}
}

func (l *lowerer) ret(register int32) {
	if l.evals {
		l.emit(opUnbind, 0, 0, 0)
	}
	l.emit(opRet, 0, register, 0)
}
