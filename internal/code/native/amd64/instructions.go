package amd64

import "encoding/binary"

// Mov copies 64 bits. Either side may be a register for floats, unless src is immediate.
func (a *Assembler) Mov(dst, src Operand) {
	switch {
	case dst.isFloat() && src.isFloat():
		a.encode(escaped|0x28, dst, src)
	case dst.isFloat():
		a.encode(prefix66|wide|escaped|0x6E, dst, src)
	case src.isFloat():
		a.encode(prefix66|wide|escaped|0x7E, src, dst)
	default:
		a.move(wide, dst, src)
	}
}

// Mov32 copies 32 bits. It clears the upper half of a register.
func (a *Assembler) Mov32(dst, src Operand) { a.move(0, dst, src) }

func (a *Assembler) move(width encoding, dst, src Operand) {
	switch {
	case src.IsImmediate():
		a.encode(width|0xC7, 0, dst)
		a.int32(src.number())
	case dst.IsMemory():
		a.encode(width|0x89, src, dst)
	default:
		a.encode(width|0x8B, dst, src)
	}
}

// MovConst puts any number in a general register.
func (a *Assembler) MovConst(dst Operand, n int64) {
	if n == int64(int32(n)) {
		a.Mov(dst, Imm(int32(n)))
		return
	}
	a.code = append(a.code, 0x48|byte(dst>>3), 0xB8|byte(dst&7))
	a.code = binary.LittleEndian.AppendUint64(a.code, uint64(n))
}

// Lea puts the address of src in a register.
func (a *Assembler) Lea(dst, src Operand) { a.encode(wide|0x8D, dst, src) }

// Add does dst += src.
func (a *Assembler) Add(dst, src Operand) { a.arithmetic(0, dst, src) }

// Or does dst |= src.
func (a *Assembler) Or(dst, src Operand) { a.arithmetic(1, dst, src) }

// And does dst &= src.
func (a *Assembler) And(dst, src Operand) { a.arithmetic(4, dst, src) }

// Sub does dst -= src.
func (a *Assembler) Sub(dst, src Operand) { a.arithmetic(5, dst, src) }

// Xor does dst ^= src.
func (a *Assembler) Xor(dst, src Operand) { a.arithmetic(6, dst, src) }

// Cmp sets the flags as x - y does.
func (a *Assembler) Cmp(x, y Operand) { a.arithmetic(7, x, y) }

func (a *Assembler) arithmetic(digit encoding, dst, src Operand) {
	switch {
	case src.IsImmediate() && src.isByte():
		a.encode(wide|0x83, Operand(digit), dst)
		a.number(src)
	case src.IsImmediate():
		a.encode(wide|0x81, Operand(digit), dst)
		a.number(src)
	case dst.IsMemory():
		a.encode(wide|digit<<3|1, src, dst)
	default:
		a.encode(wide|digit<<3|3, dst, src)
	}
}

// Test sets the flags as x & y does. The operand y is a register.
func (a *Assembler) Test(x, y Operand) { a.encode(wide|0x85, y, x) }

// Imul does dst *= src in a register, and sets Overflow if the product does not fit.
func (a *Assembler) Imul(dst, src Operand) {
	if src.IsImmediate() {
		a.encode(wide|0x69, dst, dst)
		a.int32(src.number())
	} else {
		a.encode(wide|escaped|0xAF, dst, src)
	}
}

// Idiv divides RAX, whose sign it first extends to RDX. The quotient is then in RAX
// and the remainder in RDX. It faults on a divisor of 0, and on the least number over -1.
func (a *Assembler) Idiv(divisor Operand) {
	a.code = append(a.code, 0x48, 0x99)
	a.encode(wide|0xF7, 7, divisor)
}

// Neg does dst = -dst.
func (a *Assembler) Neg(dst Operand) { a.encode(wide|0xF7, 3, dst) }

// Shl shifts left.
func (a *Assembler) Shl(dst Operand, bits uint8) { a.shift(4, dst, bits) }

// Shr shifts right, and fills with zeros.
func (a *Assembler) Shr(dst Operand, bits uint8) { a.shift(5, dst, bits) }

// Sar shifts right, and keeps the sign.
func (a *Assembler) Sar(dst Operand, bits uint8) { a.shift(7, dst, bits) }

func (a *Assembler) shift(digit, dst Operand, bits uint8) {
	a.encode(wide|0xC1, digit, dst)
	a.code = append(a.code, bits)
}

// Cmov copies src to a register if the condition holds.
func (a *Assembler) Cmov(c Condition, dst, src Operand) {
	a.encode(wide|escaped|0x40|encoding(c), dst, src)
}

// Set puts 1 in a whole register if the condition holds, and otherwise 0.
func (a *Assembler) Set(c Condition, dst Operand) {
	a.encode(lowByte|escaped|0x90|encoding(c), 0, dst)
	a.encode(lowByte|escaped|0xB6, dst, dst)
}

// Push puts a register or memory on the stack.
func (a *Assembler) Push(src Operand) { a.encode(0xFF, 6, src) }

// Pop takes the top off the stack, into a register.
func (a *Assembler) Pop(dst Operand) {
	if dst >= R8 {
		a.code = append(a.code, 0x41)
	}
	a.code = append(a.code, 0x58|byte(dst&7))
}

// JmpIndirect jumps to the address that a register or memory holds.
func (a *Assembler) JmpIndirect(to Operand) { a.encode(0xFF, 4, to) }

// CallIndirect calls the address that a register or memory holds.
func (a *Assembler) CallIndirect(to Operand) { a.encode(0xFF, 2, to) }

// Ret returns.
func (a *Assembler) Ret() { a.code = append(a.code, 0xC3) }

// Addsd does dst += src on floats.
func (a *Assembler) Addsd(dst, src Operand) { a.encode(prefixF2|escaped|0x58, dst, src) }

// Subsd does dst -= src on floats.
func (a *Assembler) Subsd(dst, src Operand) { a.encode(prefixF2|escaped|0x5C, dst, src) }

// Mulsd does dst *= src on floats.
func (a *Assembler) Mulsd(dst, src Operand) { a.encode(prefixF2|escaped|0x59, dst, src) }

// Divsd does dst /= src on floats.
func (a *Assembler) Divsd(dst, src Operand) { a.encode(prefixF2|escaped|0x5E, dst, src) }

// Sqrtsd puts the square root of src in dst.
func (a *Assembler) Sqrtsd(dst, src Operand) { a.encode(prefixF2|escaped|0x51, dst, src) }

// Ucomisd compares two floats.
func (a *Assembler) Ucomisd(x, y Operand) { a.encode(prefix66|escaped|0x2E, x, y) }

// Cvtsi2sd converts an integer to a float. It first clears dst, so as not to wait for it.
func (a *Assembler) Cvtsi2sd(dst, src Operand) {
	a.encode(escaped|0x57, dst, dst)
	a.encode(prefixF2|wide|escaped|0x2A, dst, src)
}

// Cvttsd2si rounds a float toward zero. What does not fit gives the least integer.
func (a *Assembler) Cvttsd2si(dst, src Operand) { a.encode(prefixF2|wide|escaped|0x2C, dst, src) }
