package program

// A Type is the type of a value. Genes store types, so the numbers never change.
type Type uint8

// The types.
const (
	Int Type = iota
	Float
	Bool
	String
	IntList
	FloatList
	BoolList
	StringList

	// Types counts them.
	Types
)

var typeNames = [Types]string{"int", "float", "bool", "str", "list[int]", "list[float]", "list[bool]", "list[str]"}

// String returns the type as the program language writes it.
func (t Type) String() string { return typeNames[t] }

// IsNumber reports whether t is [Int] or [Float].
func (t Type) IsNumber() bool { return t <= Float }

// IsList reports whether t is one of the four list types.
func (t Type) IsList() bool { return t >= IntList }

// IsSequence reports whether t is a list or a string.
func (t Type) IsSequence() bool { return t >= String }

// Element returns the type of a list's elements. Any other type gives itself: the
// elements of a string are strings of one character.
func (t Type) Element() Type { return t % IntList }

// Item returns the type of what follows the length of a sequence, where it is laid out: its
// elements or, of a string, its code points.
func (t Type) Item() Type {
	if t == String {
		return Int
	}
	return t.Element()
}

// ListOf returns the type of a list of t, which is no list itself.
func ListOf(t Type) Type { return t + IntList }

// Arithmetic describes how a machine computes. A program means what it gives under
// the arithmetic of its machine.
type Arithmetic struct {
	// Least and Most bound the integers.
	Least int64
	Most  uint64
	// Wraps makes an integer beyond the bounds wrap round, even a literal. Otherwise
	// it halts the program. Only 32-bit machines wrap.
	Wraps bool
	// Roomy lets an integer go beyond the bounds, up to 2^126. No machine does; it is for
	// the export of a program whose machine halts on a value that is never used.
	Roomy bool
	// Floors makes // round down, and gives % the sign of its right operand.
	// Otherwise // rounds toward zero, and % has the sign of its left operand.
	Floors bool
	// DividesByZero makes a // 0 give 0, and a % 0 give a. Otherwise they halt.
	DividesByZero bool
	// Decimal floats are rounded to 15 significant digits after each operation. One
	// from 1e15 up or below 1e-4 halts, as does dividing by 0.0.
	//
	// Other floats are IEEE 754's, and no operation on them halts: 1.0 / 0.0 is infinity,
	// 0.0 / 0.0 and sqrt(-1.0) are NaN, and of the comparisons only != holds of NaN.
	// But int() of NaN, of infinity or of a float beyond the integers halts.
	Decimal bool
}

// Wrap returns the integer that the machine holds for the literal i.
func (a Arithmetic) Wrap(i int64) int64 {
	switch {
	case !a.Wraps:
		return i
	case a.Least < 0:
		return int64(int32(i))
	default:
		return int64(uint32(i))
	}
}
