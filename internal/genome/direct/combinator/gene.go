// Package combinator is the genome "raw" of the reversible bytecode, whose genes are the
// machine's own instructions.
//
// A gene is an instruction and a place in the value, such as "swaps, on the second side of
// the right variant". The decoder follows the type from gene to gene. It moves each to the
// nearest place where it is well typed, and leaves it out if there is none. It writes the
// combinators that lead to those places, and shares them between neighbours.
//
// The genes of a function need not end at the type that it must give. The decoder then folds
// what can be folded, and undoes changes of type, the last first, until it is there. Genes
// that left the type as it was are not undone, so "dist, swaps on the right" is a whole
// controlled NOT.
package combinator

import (
	"math/bits"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// Name is what `genome:` calls this genome.
const Name = "raw"

// A kind is the instruction of a gene. Checkpoints hold its number, and the inverse of
// kind k is k^1, unless it is its own.
type kind uint8

const (
	zeroI kind = iota
	zeroE
	assRS
	assLS
	unitI
	unitE
	assRP
	assLP
	dist
	fact
	fold
	ufold
	expN
	colN
	expF
	colF
	call
	uncall
	eval
	deval
	read
	write
	swapS
	swapP

	kinds
)

var opcodes = [kinds]code.Opcode{
	code.ZeroI, code.ZeroE, code.AssRS, code.AssLS, code.UnitI, code.UnitE, code.AssRP, code.AssLP, code.Dist, code.Fact, code.Fold, code.Ufold,
	code.ExpN, code.ColN, code.ExpF, code.ColF, code.Call, code.Uncall, code.Call, code.Uncall, code.Read, code.Write, code.SwapS, code.SwapP,
}

func (k kind) inverse() kind {
	if k >= swapS {
		return k
	}
	return k ^ 1
}

func (k kind) String() string {
	switch k {
	case eval:
		return "eval"
	case deval:
		return "deval"
	default:
		return code.Mnemonics[opcodes[k]]
	}
}

// InstructionNames lists the values of `instructions:`.
func InstructionNames() (names []string) {
	for k := range kinds {
		names = append(names, k.String())
	}
	return names
}

// A path leads from a whole value to a part of it, by the sides of sums and pairs.
type path struct {
	turns uint64 // bit i is the side that is taken at depth i
	depth int
}

// maxGeneDepth is the longest path that a gene holds.
const maxGeneDepth = 31

func (p path) turn(depth int) int { return int(p.turns >> depth & 1) }

func (p path) to(side int) path { return path{p.turns | uint64(side)<<p.depth, p.depth + 1} }

// in returns the part of a type that p leads to.
func (p path) in(t *code.Type) *code.Type {
	for depth := range p.depth {
		t = side(t, p.turn(depth))
	}
	return t
}

func side(t *code.Type, which int) *code.Type {
	if which == 0 {
		return t.A
	}
	return t.B
}

// An instruction is a gene, unpacked.
type instruction struct {
	kind kind
	// function is the one that the gene belongs to. Function 0 is main, and the others are
	// helpers, each of which keeps whatever type it is called at.
	function uint8
	// operand is the function to call, or the number in a constant. If it is odd, ufold
	// unfolds a nat to 0 + nat.
	operand uint16
	place   path
	// typeCode spells the type of what expf or expn brings in.
	typeCode uint64
}

// conversion is the operand that calls the function from the task's input type to its output type.
const conversion = 255

func (in instruction) pack() interp.Gene {
	place := in.place.turns | 1<<in.place.depth
	return interp.Gene{uint64(in.kind) | uint64(in.function)<<8 | uint64(in.operand)<<16 | place<<32, in.typeCode}
}

// unpack reads any 128 bits as an instruction.
func unpack(g interp.Gene) instruction {
	depth := max(bits.Len64(g[0]>>32), 1) - 1
	return instruction{
		kind: kind(g[0]) % kinds, function: uint8(g[0] >> 8), operand: uint16(g[0] >> 16),
		place: path{g[0] >> 32 &^ (1 << depth), depth}, typeCode: g[1],
	}
}

// A type code is a type in prefix notation, with three bits for each symbol, the lowest first.
const (
	boolSymbol = iota
	natSymbol
	unitSymbol
	sumSymbol
	productSymbol
	listSymbol
	besideSymbol   // the type at the place, or beside it
	functionSymbol // at the start of a constant: a helper, at that type

	symbolBits = 3
	symbolMask = 1<<symbolBits - 1
)
