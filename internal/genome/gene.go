package genome

import (
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A gene is an [interp.Gene], unpacked. It has every field whatever its form, so that
// a change of form keeps the rest.
//
// Its value is A, or op(A, B, C) with as many operands as op takes; and if there is an
// outer primitive, outer(that, C). Its condition compares A with B, or op(A, B) with C.
// A value that is a bool is a condition by itself.
type gene struct {
	form form
	// depth is how many open blocks the gene wants to be inside. It gets no more than
	// are open, and the first gene after a head is inside.
	depth uint8
	// generic is the type that T stands for in op, or without one the type of A.
	generic   program.Type
	op, outer primitive
	// test is one of the six comparisons.
	test program.Op

	swapped  bool // the value is outer(C, that)
	guarded  bool // a divisor of 0 ends the loop, or outside loops skips the statement
	breaks   bool // an assignment ends its loop
	returns  bool // a guard or a break ends the whole function instead
	counts   bool // each turn of a repeat adds 1 to the target
	backward bool // a loop that the gene opens goes from last to first

	target   operand
	operands [3]operand // A, B and C
	// number is an int or the bits of a float, which a formNumber has in the place of operands.
	number int64
}

// A form is a kind of gene.
type form uint8

const (
	formAssign   form = iota // target = value
	formStart                // target = A, before all other statements
	formWhen                 // if condition: target = C, or outer(target, C); op(A, B) is compared with 0
	formIf                   // if condition:
	formWhile                // while condition:
	formRepeat               // for _ in range(A):
	formRange                // for i in range(A, B, C):
	formEach                 // for x in value:
	formElse                 // else:
	formBreak                // break
	formContinue             // continue
	formReturn               // return the outputs
	formHold                 // keeps its value for a later operand, which nests expressions
	formNumber               // holds a number that is beyond a literal
	forms
)

// A primitive is a row of the table, or from firstFunction on a function of the user's.
type primitive uint8

const (
	noPrimitive   primitive = 0
	firstFunction primitive = 192
	selfCall      primitive = 255
)

// An operand is where a value comes from, or for a target where it goes.
type operand struct {
	kind kind
	// typ and number name a variable: that one among the inputs, outputs and locals of
	// its type, in this order.
	typ    program.Type
	number uint8
	// level counts the loops with variables, from the outermost.
	level uint8
	// index is the number of the int variable that a lookup goes through.
	index uint8
	// value is a literal, or the number of a constant.
	value int32
}

// A kind is a kind of operand. Those from kindElement to kindPosition need a loop, and
// open it if it is not open: over their variable, which is a sequence or an int.
type kind uint8

const (
	kindVariable kind = iota
	kindLiteral       // a whole number; for a str, the character with that code
	kindConstant      // one of [Options.Constants]
	kindHeld          // the value of the last formHold that has not been used
	kindElement       // x in `for x in xs`, or k in `for k in range(1, n + 1)`
	kindPosition      // i or k; as a target, xs[i]
	kindLookup        // xs[v]
	kindLength        // len(xs)
	kindAppend        // as a target: a new last element
	kindPrepend       // as a target: a new first element
	kinds
)

func (o *operand) needsLoop() bool { return o.kind >= kindElement && o.kind <= kindPosition }

func variableOperand(t program.Type, number int) operand {
	return operand{kind: kindVariable, typ: t, number: uint8(number)}
}

func literalOperand(value int) operand { return operand{kind: kindLiteral, value: int32(value)} }

// The layout of a gene, which checkpoints depend on. There is room to grow: the
// unused numbers of each field, bits 58 to 63 of the first word and bit 63 of the
// second are never written. The second word is A, B and C, or a whole number.
const (
	atForm     = 0  // 4 bits
	atDepth    = 4  // 4
	atGeneric  = 8  // 4
	atOp       = 12 // 8
	atOuter    = 20 // 8
	atTest     = 28 // 3
	atSwapped  = 31
	atGuarded  = 32
	atBreaks   = 33
	atCounts   = 34
	atBackward = 35
	atReturns  = 36
	atTarget   = 37 // 21

	// An operand is 4 bits of kind, and then its value, or else these.
	operandBits = 21
	atValue     = 4  // 17
	atType      = 4  // 4
	atNumber    = 8  // 8
	atLevel     = 16 // 5, or the index of a lookup

	maxDepth   = 15
	maxLiteral = 1<<16 - 1
	maxIndex   = 31
)

func (g *gene) pack() interp.Gene {
	flag := func(set bool, at int) uint64 {
		if set {
			return 1 << at
		}
		return 0
	}
	packed := interp.Gene{
		uint64(g.form)<<atForm | uint64(g.depth)<<atDepth | uint64(g.generic)<<atGeneric |
			uint64(g.op)<<atOp | uint64(g.outer)<<atOuter | uint64(max(g.test, program.Eq)-program.Eq)<<atTest |
			flag(g.swapped, atSwapped) | flag(g.guarded, atGuarded) | flag(g.breaks, atBreaks) |
			flag(g.returns, atReturns) | flag(g.counts, atCounts) | flag(g.backward, atBackward) | g.target.pack()<<atTarget,
		g.operands[0].pack() | g.operands[1].pack()<<operandBits | g.operands[2].pack()<<(2*operandBits),
	}
	if g.form == formNumber {
		packed[1] = uint64(g.number)
	}
	return packed
}

// unpack fills g from any 128 bits.
func (g *gene) unpack(packed interp.Gene) {
	word := packed[0]
	g.form, g.depth, g.generic = formOf(packed), uint8(word>>atDepth&15), program.Type(word>>atGeneric&15)%program.Types
	g.op, g.outer, g.test = primitive(word>>atOp), primitive(word>>atOuter), testOfBits[word>>atTest&7]
	g.swapped, g.guarded, g.breaks = word&(1<<atSwapped) != 0, word&(1<<atGuarded) != 0, word&(1<<atBreaks) != 0
	g.counts, g.backward, g.returns = word&(1<<atCounts) != 0, word&(1<<atBackward) != 0, word&(1<<atReturns) != 0
	operands := packed[1]
	g.number = 0
	if g.form == formNumber {
		g.number, operands = int64(operands), 0
	}
	g.target.unpack(word >> atTarget)
	g.operands[0].unpack(operands)
	g.operands[1].unpack(operands >> operandBits)
	g.operands[2].unpack(operands >> (2 * operandBits))
}

// These tables spare the decoder divisions, and branches that the processor cannot foresee.
var (
	testOfBits = [8]program.Op{program.Eq, program.Ne, program.Lt, program.Le, program.Gt, program.Ge, program.Eq, program.Ne}

	// fieldsOfBits has, for the bits of an operand's kind, that kind, and all the bits that each of its fields may have.
	fieldsOfBits = func() (table [16]operand) {
		for bits := range kind(len(table)) {
			switch k := bits % kinds; k {
			case kindLiteral, kindConstant:
				table[bits] = operand{kind: k, value: -1}
			case kindLookup:
				table[bits] = operand{kind: k, typ: program.Types - 1, number: 255, index: maxIndex}
			default:
				table[bits] = operand{kind: k, typ: program.Types - 1, number: 255, level: maxIndex}
			}
		}
		return table
	}()
)

func formOf(packed interp.Gene) form { return form(packed[0]>>atForm&15) % forms }

func isStart(packed *interp.Gene) bool {
	const bits = 1<<formStart | 1<<(formStart+forms)
	return uint32(bits)>>(packed[0]>>atForm&15)&1 != 0
}

func (o *operand) pack() uint64 {
	if o.kind == kindLiteral || o.kind == kindConstant {
		return uint64(o.kind) | uint64(o.value)<<atValue&(1<<operandBits-1)
	}
	last := o.level
	if o.kind == kindLookup {
		last = min(o.index, maxIndex)
	}
	return uint64(o.kind) | uint64(o.typ)<<atType | uint64(o.number)<<atNumber | uint64(last)<<atLevel
}

// unpack fills o from the low bits of a word.
func (o *operand) unpack(word uint64) {
	fields, last := &fieldsOfBits[word&15], uint8(word>>atLevel)
	o.kind, o.typ, o.number = fields.kind, program.Type(word>>atType)&fields.typ, uint8(word>>atNumber)&fields.number
	o.level, o.index = last&fields.level, last&fields.index
	o.value = int32(word<<(32-operandBits)) >> (32 - operandBits + atValue) & fields.value
}
