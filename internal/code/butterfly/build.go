package butterfly

// Clear empties a function, and keeps its buffers.
func (f *Function) Clear() { f.Code, f.Operands, f.Slots, f.Labels = f.Code[:0], f.Operands[:0], 0, 0 }

// Do appends an instruction whose value is not kept.
func (f *Function) Do(op Mnemonic, args ...Operand) {
	from := int32(len(f.Operands))
	for _, a := range args { //nolint:staticcheck // for two or three, a loop is quicker than memmove
		f.Operands = append(f.Operands, a)
	}
	f.Code = append(f.Code, Instruction{Op: op, Slot: NoSlot, From: from, To: int32(len(f.Operands))})
}

// Assign appends an instruction, and returns its new slot.
func (f *Function) Assign(op Mnemonic, args ...Operand) Operand {
	f.Do(op, args...)
	f.Code[len(f.Code)-1].Slot = int32(f.Slots)
	f.Slots++
	return Operand{Kind: SlotOperand, N: int64(f.Slots - 1)}
}

// Operate appends an operator, or the call of a built-in function.
func (f *Function) Operate(op Mnemonic, a, b Operand) Operand {
	switch {
	case op < Mod:
		return f.Assign(op, a, b)
	case op.Arity() == 1:
		return f.Assign(Call, Builtin(op), a)
	default:
		return f.Assign(Call, Builtin(op), a, b)
	}
}

// NewLabel returns a label, for the caller to place with a Label instruction.
func (f *Function) NewLabel() Operand {
	f.Labels++
	return Operand{Kind: LabelOperand, N: int64(f.Labels - 1)}
}
