package iris

import "github.com/iris-gp/irisgp/interp"

// A statement is a gene of the default genome, unpacked. It has every field
// whatever its form, so that a change of form keeps the rest.
type statement struct {
	form form
	// depth is how many open blocks the statement wants to be inside. It gets no
	// more than are open, and the first statement after a block's head is inside.
	depth uint8
	// op is the (first) arithmetic operator, op2 the second, test the condition's.
	op, op2, test operator
	// A Go leads offset genes away, and if calls is not 0 it returns.
	offset int8
	calls  uint8

	target, a, b, c operand
}

type form uint8

const (
	formCopy       form = iota // target = a
	formBinary                 // target = a op b
	formChainLeft              // target = (a op b) op2 c
	formChainRight             // target = c op2 (a op b)
	formIf                     // if a test b { ... }
	formWhile                  // while a test b { ... }
	formRepeat                 // repeat a times { ... }
	formGo                     // go to another gene
	forms
)

func (f form) opensBlock() bool { return f >= formIf && f <= formRepeat }

// An operand is a mode in its two low bits, and a signed value above them.
type operand int32

type mode uint8

const (
	modeRegister mode = iota // R[value]
	modeLiteral              // value
	modeIndirect             // R[R[value]]
)

const operandBits = 21

func makeOperand(m mode, value int) operand { return operand(value<<2 | int(m)) }

func (o operand) mode() mode { return mode(o&3) % 3 }

func (o operand) value() int { return int(o >> 2) }

// register returns the value as the index of a cell.
func (o operand) register() int { return o.value() & 0xff }

// The layout of a gene, which checkpoints depend on. The first word holds the
// small fields and the target; the second holds a, b and c.
const (
	shiftDepth  = 4
	shiftOp     = 8
	shiftOp2    = 12
	shiftTest   = 16
	shiftCalls  = 20
	shiftOffset = 24
	shiftTarget = 32
)

func (s statement) pack() interp.Gene {
	bits := func(o operand) uint64 { return uint64(o) & (1<<operandBits - 1) }
	return interp.Gene{
		uint64(s.form) | uint64(s.depth)<<shiftDepth | uint64(s.op)<<shiftOp | uint64(s.op2)<<shiftOp2 |
			uint64(s.test-equal)<<shiftTest | uint64(s.calls)<<shiftCalls | uint64(uint8(s.offset))<<shiftOffset |
			bits(s.target)<<shiftTarget,
		bits(s.a) | bits(s.b)<<operandBits | bits(s.c)<<(2*operandBits),
	}
}

// unpack fills s from any 128 bits.
func (s *statement) unpack(g interp.Gene) {
	nibble := func(shift int) uint8 { return uint8(g[0]>>shift) & 15 }
	extend := func(word uint64) operand { return operand(word<<(32-operandBits)) >> (32 - operandBits) }
	s.form = form(nibble(0)) % forms
	s.depth = nibble(shiftDepth)
	s.op = operator(nibble(shiftOp) % arithmeticOperators)
	s.op2 = operator(nibble(shiftOp2) % arithmeticOperators)
	s.test = equal + operator(nibble(shiftTest)%conditionOperators)
	s.calls = nibble(shiftCalls)
	s.offset = int8(g[0] >> shiftOffset)
	s.target = extend(g[0] >> shiftTarget)
	s.a, s.b, s.c = extend(g[1]), extend(g[1]>>operandBits), extend(g[1]>>(2*operandBits))
}
