package raw

import (
	"strconv"
	"unicode"
	"unicode/utf8"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/interp"
)

// The directives, which are the genes that are no instruction.
const (
	// label is where the jumps with its operand land.
	label = code.Opcodes + iota
	// parameter declares the function's next parameter.
	parameter
	// freeVariable declares its next free variable, for a closure that binds them by position.
	freeVariable
	// moreText holds a piece of the next String or field name, if a word is too short for it.
	moreText
	// bareEnd says that the decoder is to add nothing at the end of the function.
	bareEnd

	opcodes
)

// A gene is an instruction or a directive. Checkpoints depend on how it is packed.
type gene struct {
	op code.Opcode
	// function is the one that the gene belongs to. Number 0 is the program itself, and
	// another is part of it once a load_func names it.
	function uint8
	// keep has the instruction written even if it looks useless.
	keep bool
	// free has push_ref name a free variable, not a local one.
	free bool
	// kind is the type of a constant.
	kind code.Kind
	// native has load_func load print (1), input (2) or intcast (3).
	native uint8
	// operand is the instruction's number: a constant's value, a function, a count or a label.
	operand int32
	// text is the name of a variable or a field, or the text of a String.
	text word
}

// maxFunctions and maxCount bound what a gene can name.
const (
	maxFunctions = 1 << 8
	maxCount     = 1<<16 - 1
)

func unpack(g interp.Gene) gene {
	bits := g[0]
	return gene{
		op:       code.Opcode(bits) % opcodes,
		function: uint8(bits >> 8),
		keep:     bits>>16&1 != 0,
		free:     bits>>17&1 != 0,
		kind:     code.Kind(bits >> 18 & 3),
		native:   uint8(bits >> 20 & 3),
		operand:  int32(bits >> 32),
		text:     word(g[1]),
	}
}

func (g gene) pack() interp.Gene {
	bits := uint64(g.op) | uint64(g.function)<<8 | uint64(g.kind)<<18 | uint64(g.native)<<20 | uint64(uint32(g.operand))<<32
	if g.keep {
		bits |= 1 << 16
	}
	if g.free {
		bits |= 1 << 17
	}
	return interp.Gene{bits, uint64(g.text)}
}

// callee is the function that a load_func names.
func (g gene) callee() uint8 { return uint8(g.operand) }

// count is the operand of a call or an alloc_closure that has one.
func (g gene) count() int { return int(g.operand & maxCount) }

func (g gene) namesVariable() bool {
	return g.op >= code.LoadLocal && g.op <= code.PushRef || g.op == parameter || g.op == freeVariable
}

func (g gene) namesField() bool { return g.op == code.FieldLoad || g.op == code.FieldStore }

func (g gene) isString() bool { return g.op == code.LoadConst && g.kind == code.String }

// A word is a text of up to eight bytes, the first in the lowest. It ends at a zero byte.
type word uint64

const wordBytes = 8

func wordOf[T string | []byte](text T) (w word) {
	for i := range min(len(text), wordBytes) {
		w |= word(text[i]) << (8 * i)
	}
	return w
}

func (w word) appendTo(text []byte) []byte {
	for ; byte(w) != 0; w >>= 8 {
		text = append(text, byte(w))
	}
	return text
}

// name returns w as a name of the text format.
func (w word) name() word {
	var buffer [wordBytes]byte
	return wordOf(asName(w.appendTo(buffer[:0])))
}

// numbered returns a name such as x1.
func numbered(letter byte, n int) word {
	buffer := [wordBytes]byte{letter}
	return wordOf(strconv.AppendInt(buffer[:1], int64(n), 10))
}

// inputName returns the name of a parameter of the program, counted from 0.
func inputName(i int) word { return numbered('x', i+1) }

// asName puts a letter in the place of each byte that a name cannot have there.
func asName(text []byte) []byte {
	for i, c := range text {
		letter := c == '_' || c|0x20 >= 'a' && c|0x20 <= 'z'
		digit := c >= '0' && c <= '9'
		if !letter && (i == 0 || !digit) {
			text[i] = 'a' + c%26
		}
	}
	if len(text) == 0 {
		return append(text, '_')
	}
	return text
}

// printable reports whether a file can hold text as a String.
func printable(text []byte) bool {
	for _, c := range text {
		if c <= unicode.MaxASCII && unicode.IsControl(rune(c)) && c != '\n' && c != '\t' {
			return false
		}
	}
	return utf8.Valid(text)
}
