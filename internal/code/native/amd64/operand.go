package amd64

import "math/bits"

// An Operand is a register, a place in memory, or an immediate number.
//
// Its lowest four bits are the register, or the base of an address. Then come the
// index, the logarithm of its scale, and the flags below. The upper half is the
// displacement or the number.
type Operand int64

const (
	floatFlag Operand = 1 << (10 + iota)
	memoryFlag
	indexFlag
	immediateFlag
)

// The general registers.
const (
	RAX Operand = iota
	RCX
	RDX
	RBX
	RSP
	RBP
	RSI
	RDI
	R8
	R9
	R10
	R11
	R12
	R13
	R14
	R15
)

// The first registers for floats. X0 + n is register n, up to 15.
const (
	X0 = floatFlag + iota
	X1
)

// Imm returns an immediate number, whose sign is extended to 64 bits.
func Imm(n int32) Operand { return immediateFlag | Operand(n)<<32 }

// At returns the memory at base + offset.
func At(base Operand, offset int32) Operand { return memoryFlag | base | Operand(offset)<<32 }

// Indexed returns the memory at base + index*scale + offset. The scale is 1, 2, 4
// or 8, and the index is not RSP.
func Indexed(base, index Operand, scale uint8, offset int32) Operand {
	return At(base, offset) | indexFlag | index<<4 | Operand(bits.TrailingZeros8(scale))<<8
}

// Plus returns the memory so many bytes after o.
func (o Operand) Plus(offset int32) Operand { return o + Operand(offset)<<32 }

// IsImmediate reports whether o is a number.
func (o Operand) IsImmediate() bool { return o&immediateFlag != 0 }

// IsMemory reports whether o is a place in memory.
func (o Operand) IsMemory() bool { return o&memoryFlag != 0 }

func (o Operand) isFloat() bool { return o&floatFlag != 0 }
func (o Operand) number() int32 { return int32(o >> 32) }
func (o Operand) isByte() bool  { return o.number() == int32(int8(o.number())) }

// A Condition is a state of the flags, as after Cmp(a, b).
type Condition uint8

// Below and Above compare without sign, and are also what Ucomisd sets. It sets
// Unordered, Below and Equal all at once if there is a NaN.
const (
	Overflow Condition = iota
	NoOverflow
	Below
	AboveOrEqual
	Equal
	NotEqual
	BelowOrEqual
	Above
	Negative
	NotNegative
	Unordered
	Ordered
	Less
	GreaterOrEqual
	LessOrEqual
	Greater
)

// Not returns the opposite condition.
func (c Condition) Not() Condition { return c ^ 1 }
