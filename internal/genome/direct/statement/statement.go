// Package statement holds genes that are whole statements on a few registers,
// for any machine that can compile them.
//
// Single instructions make poor genes: a loop needs several to be right at once.
// Here a gene is an assignment, a test or a loop's head; a block is the genes
// that follow its head. A machine takes [Genes] for drawing and changing them,
// and reads a genome through an [Outline].
//
// A loop over a list or a range would still take several genes at once. So an
// operand can be "the current element", and the first gene that names one opens
// the loop. The outline spells such genes out in plain statements.
package statement

import "github.com/iris-gp/irisgp/interp"

// A Statement is a gene, unpacked. It has every field whatever its form, so that
// a change of form keeps the rest.
type Statement struct {
	Form Form
	// Depth is how many open blocks the statement wants to be inside. It gets no
	// more than are open, and the first statement after a block's head is inside.
	Depth uint8
	// Op is the (first) arithmetic operator, Op2 the second, Test the condition's.
	Op, Op2, Test Operator
	// A Go leads Offset statements away, and if Calls is not 0 it returns.
	Offset int8
	Calls  uint8
	// Floors makes a division round down. Computed makes an If test A Op B against
	// C, and a When test it against 0. Only [Genes.Loops] draws them, and an
	// [Outline] spells them out.
	Floors, Computed bool
	// Updates makes a When assign Target Op2 C, on the same terms.
	Updates bool
	// List is the variable of a Load, an Append or a Prepend.
	List uint8
	// Mark is six bits for a machine's own use. An [Outline] carries them along.
	Mark uint8

	Target, A, B, C Operand
}

// A Form is a kind of statement.
type Form uint8

// The forms.
const (
	Copy       Form = iota // Target = A
	Binary                 // Target = A Op B
	ChainLeft              // Target = (A Op B) Op2 C
	ChainRight             // Target = C Op2 (A Op B)
	Start                  // Target = A, before all other statements
	When                   // if A Test B { Target = C }
	Go                     // go to another statement
	If                     // if A Test B { ... }
	While                  // while A Test B { ... }
	Repeat                 // repeat A times { ... }
	Count                  // repeat A times { Target = Target + 1; ... }
	forms
)

// The forms on lists, which no gene has but an [Outline] may. The register of a
// list holds its length, and the statement after an Append or a Prepend adds 1 to it.
const (
	Load    = forms + iota // Target = List[A]; outside the list, any number
	Append                 // A goes after the elements of List; Target is free to use
	Prepend                // A goes before them; Target and B are free to use
)

// IsHead reports whether f opens a block.
func (f Form) IsHead() bool { return f >= If && f <= Count }

func formOf(g interp.Gene) Form { return Form(g[0]&15) % forms }

func targetOf(g interp.Gene) Operand { return extend(g[0] >> shiftTarget) }

// extend returns the operand in the low bits of a word.
func extend(word uint64) Operand { return Operand(word<<(32-operandBits)) >> (32 - operandBits) }

// assigns reports whether f writes to its target.
func (f Form) assigns() bool { return f < Go || f == Count }

// needsBody reports whether f does nothing without a statement after it.
func (f Form) needsBody() bool { return f >= If && f < Count }

// An Operator is one of six arithmetic operators, or of nine tests.
type Operator uint8

// The operators.
const (
	Add Operator = iota
	Subtract
	Multiply
	Divide
	Power
	Remainder

	Equal
	Less
	Greater
	Unequal
	AtMost
	AtLeast
	And
	Or
	Xor

	arithmeticOperators = 6
	conditionOperators  = 9
)

// An Operand is a [Mode] in its two low bits, and a signed value above them.
type Operand int32

// A Mode says what an operand's value is.
type Mode uint8

// The modes.
const (
	ModeRegister Mode = iota // the index of a register
	ModeLiteral              // the number itself
	ModeIndirect             // the index of a register that holds an index
)

const operandBits = 21

// Register returns the operand R[i].
func Register(i int) Operand { return makeOperand(ModeRegister, i) }

// Constant returns the operand i.
func Constant(i int) Operand { return makeOperand(ModeLiteral, i) }

// Indirect returns the operand R[R[i]].
func Indirect(i int) Operand { return makeOperand(ModeIndirect, i) }

func makeOperand(m Mode, value int) Operand { return Operand(value<<2 | int(m)) }

// Mode returns what the value is.
func (o Operand) Mode() Mode { return Mode(o&3) % 3 }

// Value returns the value as a literal.
func (o Operand) Value() int { return int(o >> 2) }

// Index returns the value as the index of a register, from 0 to 255.
func (o Operand) Index() int { return o.Value() & 0xff }

// The layout of a gene, which checkpoints depend on. The first word holds the
// small fields and the target, and the second holds A, B and C. Bits 54 to 57
// of the first word are not read, and are written as zeros.
const (
	shiftDepth   = 4
	shiftOp      = 8
	shiftOp2     = 12
	shiftTest    = 16
	shiftCalls   = 20
	shiftOffset  = 24
	shiftTarget  = 32
	shiftUpdates = 53
	shiftMark    = 58
)

// Pack returns the gene of s. A Test that is not set means [Equal].
func (s Statement) Pack() interp.Gene {
	bits := func(o Operand) uint64 { return uint64(o) & (1<<operandBits - 1) }
	flagged := func(op Operator, flag bool) uint64 { // a flag rides on an operator's nibble
		if flag {
			op += arithmeticOperators
		}
		return uint64(op)
	}
	var updates uint64
	if s.Updates {
		updates = 1 << shiftUpdates
	}
	return interp.Gene{
		uint64(s.Form) | uint64(s.Mark)<<shiftMark | uint64(s.Depth)<<shiftDepth | flagged(s.Op, s.Floors)<<shiftOp | flagged(s.Op2, s.Computed)<<shiftOp2 |
			uint64(max(s.Test, Equal)-Equal)<<shiftTest | uint64(s.Calls)<<shiftCalls | uint64(uint8(s.Offset))<<shiftOffset |
			bits(s.Target)<<shiftTarget | updates,
		bits(s.A) | bits(s.B)<<operandBits | bits(s.C)<<(2*operandBits),
	}
}

// Unpack fills s from any 128 bits.
func (s *Statement) Unpack(g interp.Gene) {
	nibble := func(shift int) uint8 { return uint8(g[0]>>shift) & 15 }
	s.Form, s.Mark = formOf(g), uint8(g[0]>>shiftMark)
	s.Floors, s.Computed = nibble(shiftOp) >= arithmeticOperators, nibble(shiftOp2) >= arithmeticOperators
	s.Depth, s.Updates = nibble(shiftDepth), g[0]>>shiftUpdates&1 != 0
	s.Op = Operator(nibble(shiftOp) % arithmeticOperators)
	s.Op2 = Operator(nibble(shiftOp2) % arithmeticOperators)
	s.Test = Equal + Operator(nibble(shiftTest)%conditionOperators)
	s.Calls = nibble(shiftCalls)
	s.Offset = int8(g[0] >> shiftOffset)
	s.Target = targetOf(g)
	s.A, s.B, s.C = extend(g[1]), extend(g[1]>>operandBits), extend(g[1]>>(2*operandBits))
}
