package hvm

// A term is a word of the heap. From the low end: the tag in 7 bits, the sub
// flag, a label in 16 bits, and a value in 40, which is an address or a number.
type term uint64

type tag uint8

// The tags, with the cells that the value points to.
const (
	tagDP0 tag = 0x00 // [value being copied]; the first side of a dup
	tagDP1 tag = 0x01 // the same cell; the second side
	tagVAR tag = 0x02 // the first cell of a LAM or a LET
	tagFWD tag = 0x03 // no term: it stands in a cell whose term is being reduced
	tagREF tag = 0x04 // [argument...]; the label is the function
	tagLET tag = 0x05 // [value, body]; the label is 1 if strict
	tagAPP tag = 0x06 // [function, argument]
	tagDUP tag = 0x07 // in syntax only, since a dup floats on the heap
	tagMAT tag = 0x08 // [subject, arm...]; the label is the type's first constructor
	tagIFL tag = 0x09 // [subject, arm, other arm]; the label is the constructor tested for
	tagSWI tag = 0x0A // [subject, arm...]; the label counts the arms
	tagOPX tag = 0x0B // [left, right]; the label is the operator
	tagOPY tag = 0x0C // the same, with a number on the left
	tagERA tag = 0x0D // nothing
	tagLAM tag = 0x0E // [body]
	tagSUP tag = 0x0F // [left, right]
	tagCTR tag = 0x10 // [field...]; the label is the constructor
	tagW32 tag = 0x11 // the value is a number
	tagCHR tag = 0x12 // the value is a code point
)

const (
	labelShift = 8
	valueShift = 24

	// sub marks a binder's cell that holds what its variable stands for.
	sub    term = 1 << 7
	eraser      = term(tagERA)
	busy        = term(tagFWD)
)

// The functions that are built in.
const (
	functionLog uint16 = 0xFFFD + iota
	functionSup
	functionDup
)

func makeTerm(t tag, label uint16, value uint32) term {
	return term(t) | term(label)<<labelShift | term(value)<<valueShift
}

func number(n uint32) term { return makeTerm(tagW32, 0, n) }

// cellAt returns a term that points to one cell, to be kept across a collection.
func cellAt(address uint32) term { return makeTerm(tagVAR, 0, address) }

func (t term) tag() tag      { return tag(t & (sub - 1)) }
func (t term) label() uint16 { return uint16(t >> labelShift) }
func (t term) value() uint32 { return uint32(t >> valueShift) }

// with returns t with another value.
func (t term) with(value uint32) term { return t&(1<<valueShift-1) | term(value)<<valueShift }

func (t term) isVariable() bool { return t.tag() <= tagVAR }
func (t term) isNumber() bool   { return t.tag() >= tagW32 }

// isValue reports whether t is in head form and not stuck.
func (t term) isValue() bool { return t.tag() >= tagERA }

// The operators, by their codes.
const (
	opAdd uint16 = iota
	opSub
	opMul
	opDiv
	opMod
	opEqual
	opUnequal
	opLess
	opGreater
	opAtMost
	opAtLeast
	opAnd
	opOr
	opXor
	opLeft
	opRight
)

var operatorNames = [...]string{"+", "-", "*", "/", "%", "==", "!=", "<", ">", "<=", ">=", "&", "|", "^", "<<", ">>"}

// operate returns a op b, or false for a division by zero.
func operate(op uint16, a, b uint32) (uint32, bool) {
	var holds bool
	switch op {
	case opAdd:
		return a + b, true
	case opSub:
		return a - b, true
	case opMul:
		return a * b, true
	case opDiv:
		return a / max(b, 1), b != 0
	case opMod:
		return a % max(b, 1), b != 0
	case opAnd:
		return a & b, true
	case opOr:
		return a | b, true
	case opXor:
		return a ^ b, true
	case opLeft:
		return a << (b & 31), true
	case opRight:
		return a >> (b & 31), true
	case opEqual:
		holds = a == b
	case opUnequal:
		holds = a != b
	case opLess:
		holds = a < b
	case opGreater:
		holds = a > b
	case opAtMost:
		holds = a <= b
	case opAtLeast:
		holds = a >= b
	}
	if holds {
		return 1, true
	}
	return 0, true
}
