package raw

import (
	"math"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// The directives, which are the genes that are no instruction. They take the numbers that
// follow the instructions.
const (
	// parameter declares the function's next parameter, which its first operand names.
	parameter = ir.Mod + iota
	// moreOperands holds the first operands of the next instruction, if that has over four.
	moreOperands
	// bareEnd says that the decoder is to add no Ret at the end of the function.
	bareEnd

	mnemonics
)

// A gene is an instruction or a directive. Checkpoints depend on how it is packed.
type gene struct {
	op ir.Mnemonic
	// quoted is the instruction that a Quote quotes. With None, it quotes its first operand.
	quoted ir.Mnemonic
	// function is the one that the gene belongs to. Number 0 is the program itself, and
	// another is part of it once an operand names it.
	function uint8
	// keep has the instruction written as it stands, even if it looks useless.
	keep bool
	// tag is the name of its slot.
	tag id
	// count is the number of operands, where that may vary.
	count int
	// payload is a literal, or else the operands.
	payload uint64
}

// An id is a tag, or the name of a variable, a label or a symbol, or a field's number.
type id uint16

const (
	ids = 1 << 13
	// maxOperands is how many a gene holds, and maxArguments how many an instruction may have.
	maxOperands  = 4
	maxArguments = 250
	// mainBody is the number of the function that stands for the main body.
	mainBody = 255
)

func unpack(g interp.Gene) gene {
	bits := g[0]
	unpacked := gene{
		op:       ir.Mnemonic(bits) % mnemonics,
		quoted:   ir.Mnemonic(bits>>8) % ir.Mod,
		function: uint8(bits >> 16),
		keep:     bits>>24&1 != 0,
		count:    min(int(bits>>25&7), maxOperands),
		tag:      id(bits>>32) % ids,
		payload:  g[1],
	}
	if unpacked.op != ir.Quote || unpacked.quoted <= ir.Quote {
		unpacked.quoted = ir.None
	}
	return unpacked
}

func (g gene) pack() interp.Gene {
	bits := uint64(g.op) | uint64(g.quoted)<<8 | uint64(g.function)<<16 | uint64(g.count)<<25 | uint64(g.tag)<<32
	if g.keep {
		bits |= 1 << 24
	}
	return interp.Gene{bits, g.payload}
}

// form returns the instruction whose operands the gene has.
func (g gene) form() ir.Mnemonic {
	if g.quoted != ir.None {
		return g.quoted
	}
	return g.op
}

// variadic reports whether the gene's instruction takes any number of operands.
func (g gene) variadic() bool {
	form := g.form()
	return form == ir.Call || form == ir.Tuple || form == ir.Closure || form == ir.Phi
}

// float returns the literal of a Float, which the text cannot hold unless it is finite.
func (g gene) float() float64 {
	if f := math.Float64frombits(g.payload); math.Abs(f) <= math.MaxFloat64 {
		return f
	}
	return 0
}

// An operand is what a gene asks for. Where the instruction wants a label or a field's
// number, only the id counts.
type operand struct {
	kind operandKind
	id   id
}

type operandKind uint8

const (
	slot operandKind = iota
	local
	global
	function
	builtin

	operandKinds
)

// builtins is the number of built-in functions that a gene can name.
const builtins = id(ir.Max - ir.Mod + 1)

func (g gene) operand(i int) operand {
	bits := uint16(g.payload >> (16 * i))
	return operand{operandKind(bits/ids) % operandKinds, id(bits % ids)}
}

func (g *gene) setOperand(i int, o operand) {
	g.payload &^= 0xffff << (16 * i)
	g.payload |= (uint64(o.kind)*ids + uint64(o.id%ids)) << (16 * i)
}

// instruction returns the gene of an instruction with up to four operands.
func instruction(op ir.Mnemonic, operands ...operand) gene {
	g := gene{op: op, count: len(operands)}
	for i, o := range operands {
		g.setOperand(i, o)
	}
	return g
}

func (o operand) isVariable() bool { return o.kind == local || o.kind == global }
