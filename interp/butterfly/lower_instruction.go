package butterfly

// instruction lowers the instruction at i, and reports whether it took the next
// one with it.
func (l *lowerer) instruction(i int) (joined bool) {
	in := l.in
	args := l.f.args(in)
	switch in.op {
	case irLabel:
		l.feedPhis(args[0])
		l.block, l.label = l.block+1, args[0].n
		l.labels[l.label].pc = int32(len(l.code))
	case irGoto:
		l.jump(opJump, 0, 0, args[0], args[0])
	case irIf:
		l.jump(opIf, l.read(args[0]), 0, args[1], args[2])
	case irRet:
		l.ret(l.readOrNil(args))
		l.leaveBlock()
	case irVdefine, irVstore:
		l.store(args[0], l.readOrNil(args[1:]))
	case irInt, irFloat, irSymbol:
	case irPhi:
		register := l.slots[in.slot].register
		l.emit(opMove, register, register+1, 0)
		for _, o := range args {
			if o.isVariable() {
				l.check(register, o)
			}
		}
	case irVload:
		if from := l.read(args[0]); in.slot != noSlot && l.canShare(i, args[0]) {
			l.slots[in.slot].register = from
		} else {
			l.emit(opMove, l.destination(), from, 0)
		}
	default:
		if joined = l.compute(i, args); joined {
			return true
		}
	}
	if l.givesResult(i) {
		l.emit(opMove, l.result, l.slots[in.slot].register, 0)
	}
	return false
}

// givesResult reports whether the instruction at i may assign the last slot of
// a main body that ends without Ret.
func (l *lowerer) givesResult(i int) bool {
	code := l.f.code
	if l.result < 0 || code[i].slot == noSlot {
		return false
	}
	for i++; i < len(code) && code[i].op != irLabel && !code[i].op.leavesBlock(); i++ {
		if code[i].slot != noSlot {
			return false
		}
	}
	for i := len(code) - 1; i >= max(len(code)-reach, 0) && code[i].op != irLabel && !code[i].op.leavesBlock(); i-- {
		if code[i].slot != noSlot { // the last block has the last word
			return &code[i] == l.in
		}
	}
	return true
}

func (l *lowerer) readOrNil(args []operand) int32 {
	if len(args) == 0 {
		return l.constant(nilValue)
	}
	return l.read(args[0])
}

func (l *lowerer) destination() int32 {
	if l.in.slot == noSlot {
		return l.temporary()
	}
	return l.slots[l.in.slot].register
}

func (l *lowerer) store(variable operand, from int32) {
	if l.in.op == irVstore {
		l.read(variable)
	}
	if l.defined(variable); variable.kind == localOperand {
		l.emit(opMove, int32(variable.n), from, 0)
	} else {
		l.hasGlobals = true
		l.emit(opSetGlobal, int32(variable.n), from, 0)
	}
	if l.in.slot != noSlot {
		l.emit(opMove, l.destination(), l.constant(nilValue), 0)
	}
}

// reach is how many instructions lowering looks ahead.
const reach = 32

// canShare reports whether the slot that loads a variable at i may be the
// variable's own register, because nothing changes it before the last use.
func (l *lowerer) canShare(i int, variable operand) bool {
	s := &l.slots[l.in.slot]
	if l.plain || s.far || int(s.last) > i+reach {
		return false
	}
	for i++; i < int(s.last); i++ {
		switch in := &l.f.code[i]; {
		case in.op == irLabel || in.op.leavesBlock(), l.p.evals && (in.op == irCall || in.op == irEval):
			return false
		case in.op.assigns() && l.f.operands[in.from].kind == variable.kind && l.f.operands[in.from].n == variable.n:
			return false
		}
	}
	return true
}

// soleUser returns the next instruction, if it is the only use of the slot at i.
func (l *lowerer) soleUser(i int) *instruction {
	if l.in.slot != noSlot && !l.plain {
		if s := &l.slots[l.in.slot]; s.uses == 1 && int(s.last) == i+1 && !l.givesResult(i) {
			return &l.f.code[i+1]
		}
	}
	return &nowhere
}

var opcodes = [mnemonics]opcode{
	irAdd: opAdd, irSub: opSub, irMul: opMul, irUnbox: opUnbox, irSetbox: opSetbox, irGetField: opGetField,
	irGt: opIfLess, irLt: opIfLess, irGte: opIfAtMost, irLte: opIfAtMost, irEq: opIfEqual, irNeq: opIfEqual,
}

// compute lowers an instruction that works out a value.
func (l *lowerer) compute(i int, args []operand) (joined bool) {
	op, next := l.in.op, l.soleUser(i)
	if op == irCall && args[0].kind == builtinOperand && mnemonic(args[0].n).arity() == len(args)-1 && !l.plain {
		op, args = mnemonic(args[0].n), args[1:]
	}
	code, b := opcodes[op], int32(len(l.args))
	var c int32
	if op >= irAdd || code != opMove {
		b = l.read(args[0])
		if c = b; len(args) > 1 {
			c = l.read(args[1])
		}
		if op.compares() && next.op == irIf {
			l.branch(op, b, c, l.f.args(next))
			return true
		}
		if code == opMove || op.compares() {
			code = opOperate
		}
	} else {
		l.list(args)
		if code, c = opApply, int32(len(l.args)); op == irCall {
			code = opCall
		}
	}
	a := l.destination()
	if next.op.assigns() && next.slot == noSlot {
		if v := l.f.operands[next.from]; v.kind == localOperand && (next.op == irVdefine || l.sure[v.n] >= l.block) {
			a, joined = int32(v.n), true
			l.defined(v)
		}
	}
	l.emit(code, a, b, c).op = op
	return joined
}

// list appends the registers of the operands to the image's arguments. For a
// Quote, they are the fields of the quoted form.
func (l *lowerer) list(args []operand) {
	quoted := l.in.quoted
	if l.in.op == irQuote && quoted == irNone {
		if quoted = irInt; args[0].isVariable() {
			quoted = irVload
		}
	}
	if quoted != irNone {
		l.args = append(l.args, l.constant(intValue(int64(quoted))))
	}
	for i, o := range args {
		if i == 0 && o.isVariable() && (quoted == irVload || quoted.assigns()) {
			l.args = append(l.args, l.constant(l.name(o)))
			continue
		}
		register := l.read(o)
		if l.args = append(l.args, register); l.in.quoted != irNone && o.kind <= globalOperand {
			l.emit(opCheckQuoted, 0, register, 0)
		}
	}
}

// branch joins a comparison to the If with the given operands.
func (l *lowerer) branch(op mnemonic, b, c int32, args []operand) {
	yes, no := args[1], args[2]
	switch op {
	case irGt, irGte:
		b, c = c, b
	case irNeq:
		yes, no = no, yes
	}
	l.jump(opcodes[op], b, c, yes, no)
}

// jump leaves labels in the targets, until the function's last one is placed.
func (l *lowerer) jump(code opcode, b, c int32, yes, no operand) {
	if l.feedPhis(yes); no.n != yes.n {
		l.feedPhis(no)
	}
	o := l.emit(code, 0, b, c)
	o.yes.pc, o.no.pc = int32(yes.n), int32(no.n)
	l.leaveBlock()
}

func (l *lowerer) leaveBlock() { l.block, l.label, l.branched = l.block+1, -1, true }

// feedPhis sets aside the values that the Phis after a label take from this
// block. That they wait in registers of their own makes them read together.
func (l *lowerer) feedPhis(label operand) {
	f := l.f
	for i := int(l.labels[label.n].at) + 1; l.label >= 0 && i < len(f.code) && f.code[i].op == irPhi; i++ {
		args := f.args(&f.code[i])
		for k := 0; k < len(args); k += 2 {
			if args[k+1].n == l.label {
				l.emit(opMove, l.slots[f.code[i].slot].register+1, l.peek(args[k]), 0)
			}
		}
	}
}
