package butterfly

import ir "github.com/iris-gp/irisgp/internal/code/butterfly"

// instruction lowers the instruction at i, and reports whether it took the next
// one with it.
func (l *lowerer) instruction(i int) (joined bool) {
	in := l.in
	args := l.f.Args(in)
	switch in.Op {
	case ir.Label:
		l.feedPhis(args[0])
		l.block, l.label = l.block+1, args[0].N
		l.labels[l.label].pc = int32(len(l.code))
	case ir.Goto:
		l.jump(opJump, 0, 0, args[0], args[0])
	case ir.If:
		l.jump(opIf, l.read(args[0]), 0, args[1], args[2])
	case ir.Ret:
		l.ret(l.readOrNil(args))
		l.leaveBlock()
	case ir.Vdefine, ir.Vstore:
		l.store(args[0], l.readOrNil(args[1:]))
	case ir.Setbox:
		l.emit(opSetbox, 0, l.read(args[0]), l.read(args[1]))
		l.giveNil()
	case ir.Int, ir.Float, ir.Symbol:
	case ir.Phi:
		register := l.slots[in.Slot].register
		l.emit(opMove, register, register+1, 0)
		for _, o := range args {
			if o.IsVariable() {
				l.check(register, o)
			}
		}
	case ir.Vload:
		if from := l.read(args[0]); in.Slot != ir.NoSlot && l.canShare(i, args[0]) {
			l.slots[in.Slot].register = from
		} else {
			l.emit(opMove, l.destination(), from, 0)
		}
	default:
		joined = l.compute(i, args)
		if joined {
			return true
		}
	}
	if l.givesResult(i) {
		l.emit(opMove, l.result, l.slots[in.Slot].register, 0)
	}
	return false
}

// givesResult reports whether the instruction at i may assign the last slot of
// a main body that ends without Ret.
func (l *lowerer) givesResult(i int) bool {
	code := l.f.Code
	if l.result < 0 || code[i].Slot == ir.NoSlot {
		return false
	}
	for i++; i < len(code) && code[i].Op != ir.Label && !code[i].Op.LeavesBlock(); i++ {
		if code[i].Slot != ir.NoSlot {
			return false
		}
	}
	for i := len(code) - 1; i >= max(len(code)-reach, 0) && code[i].Op != ir.Label && !code[i].Op.LeavesBlock(); i-- {
		if code[i].Slot != ir.NoSlot { // the last block has the last word
			return &code[i] == l.in
		}
	}
	return true
}

func (l *lowerer) readOrNil(args []ir.Operand) int32 {
	if len(args) == 0 {
		return l.constant(nilValue)
	}
	return l.read(args[0])
}

func (l *lowerer) destination() int32 {
	if l.in.Slot == ir.NoSlot {
		return l.temporary()
	}
	return l.slots[l.in.Slot].register
}

func (l *lowerer) store(variable ir.Operand, from int32) {
	if l.in.Op == ir.Vstore {
		l.read(variable)
	}
	l.defined(variable)
	if variable.Kind == ir.LocalOperand {
		l.emit(opMove, int32(variable.N), from, 0)
	} else {
		l.hasGlobals = true
		l.emit(opSetGlobal, int32(variable.N), from, 0)
	}
	l.giveNil()
}

func (l *lowerer) giveNil() {
	if l.in.Slot != ir.NoSlot {
		l.emit(opMove, l.destination(), l.constant(nilValue), 0)
	}
}

// reach is how many instructions lowering looks ahead.
const reach = 32

// canShare reports whether the slot that loads a variable at i may be the
// variable's own register, because nothing changes it before the last use.
func (l *lowerer) canShare(i int, variable ir.Operand) bool {
	s := &l.slots[l.in.Slot]
	if l.plain || s.far || int(s.last) > i+reach {
		return false
	}
	for i++; i < int(s.last); i++ {
		switch in := &l.f.Code[i]; {
		case in.Op == ir.Label || in.Op.LeavesBlock(), l.p.Evals && (in.Op == ir.Call || in.Op == ir.Eval):
			return false
		case in.Op.Assigns() && l.f.Operands[in.From].Kind == variable.Kind && l.f.Operands[in.From].N == variable.N:
			return false
		}
	}
	return true
}

// soleUser returns the next instruction, if it is the only use of the slot at i.
func (l *lowerer) soleUser(i int) *ir.Instruction {
	if l.in.Slot != ir.NoSlot && !l.plain {
		if s := &l.slots[l.in.Slot]; s.uses == 1 && int(s.last) == i+1 && !l.givesResult(i) {
			return &l.f.Code[i+1]
		}
	}
	return &nowhere
}

var opcodes = [ir.Mnemonics]opcode{
	ir.Add: opAdd, ir.Sub: opSub, ir.Mul: opMul, ir.Unbox: opUnbox, ir.GetField: opGetField,
	ir.Gt: opIfLess, ir.Lt: opIfLess, ir.Gte: opIfAtMost, ir.Lte: opIfAtMost, ir.Eq: opIfEqual, ir.Neq: opIfEqual,
}

// compute lowers an instruction that works out a value.
func (l *lowerer) compute(i int, args []ir.Operand) (joined bool) {
	op, next := l.in.Op, l.soleUser(i)
	if op == ir.Call && args[0].Kind == ir.BuiltinOperand && ir.Mnemonic(args[0].N).Arity() == len(args)-1 && !l.plain {
		op, args = ir.Mnemonic(args[0].N), args[1:]
	}
	code, b := opcodes[op], int32(len(l.args))
	var c int32
	if op >= ir.Add || code != opMove {
		b = l.read(args[0])
		c = b
		if len(args) > 1 {
			c = l.read(args[1])
		}
		if op.Compares() && next.Op == ir.If {
			l.branch(op, b, c, l.f.Args(next))
			return true
		}
		if code == opMove || op.Compares() {
			code = opOperate
		}
	} else {
		l.list(args)
		code, c = opApply, int32(len(l.args))
		if op == ir.Call {
			code = opCall
		}
	}
	a := l.destination()
	if next.Op.Assigns() && next.Slot == ir.NoSlot {
		if v := l.f.Operands[next.From]; v.Kind == ir.LocalOperand && (next.Op == ir.Vdefine || l.sure[v.N] >= l.block) {
			a, joined = int32(v.N), true
			l.defined(v)
		}
	}
	l.emit(code, a, b, c).op = op
	return joined
}

// list appends the registers of the operands to the image's arguments. For a
// Quote, they are the fields of the quoted form.
func (l *lowerer) list(args []ir.Operand) {
	quoted := l.in.Quoted
	if l.in.Op == ir.Quote && quoted == ir.None {
		quoted = ir.Int
		if args[0].IsVariable() {
			quoted = ir.Vload
		}
	}
	if quoted != ir.None {
		l.args = append(l.args, l.constant(intValue(int64(quoted))))
	}
	for i, o := range args {
		if i == 0 && o.IsVariable() && (quoted == ir.Vload || quoted.Assigns()) {
			l.args = append(l.args, l.constant(l.name(o)))
			continue
		}
		register := l.read(o)
		l.args = append(l.args, register)
		if l.in.Quoted != ir.None && o.Kind <= ir.GlobalOperand {
			l.emit(opCheckQuoted, 0, register, 0)
		}
	}
}

// branch joins a comparison to the If with the given operands.
func (l *lowerer) branch(op ir.Mnemonic, b, c int32, args []ir.Operand) {
	yes, no := args[1], args[2]
	switch op {
	case ir.Gt, ir.Gte:
		b, c = c, b
	case ir.Neq:
		yes, no = no, yes
	}
	l.jump(opcodes[op], b, c, yes, no)
}

// jump leaves labels in the targets, until the function's last one is placed.
func (l *lowerer) jump(code opcode, b, c int32, yes, no ir.Operand) {
	l.feedPhis(yes)
	if no.N != yes.N {
		l.feedPhis(no)
	}
	o := l.emit(code, 0, b, c)
	o.yes.pc, o.no.pc = int32(yes.N), int32(no.N)
	l.leaveBlock()
}

func (l *lowerer) leaveBlock() { l.block, l.label, l.branched = l.block+1, -1, true }

// feedPhis sets aside the values that the Phis after a label take from this
// block. That they wait in registers of their own makes them read together.
func (l *lowerer) feedPhis(label ir.Operand) {
	f := l.f
	for i := int(l.labels[label.N].at) + 1; l.label >= 0 && i < len(f.Code) && f.Code[i].Op == ir.Phi; i++ {
		args := f.Args(&f.Code[i])
		for k := 0; k < len(args); k += 2 {
			if args[k+1].N == l.label {
				l.emit(opMove, l.slots[f.Code[i].Slot].register+1, l.peek(args[k]), 0)
			}
		}
	}
}
