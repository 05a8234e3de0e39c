package hvm

import code "github.com/iris-gp/irisgp/internal/code/hvm"

// A term is a word of the heap. From the low end: the tag in 7 bits, the sub
// flag, a label in 16 bits, and a value in 40, which is an address or a number.
type term uint64

const (
	labelShift = 8
	valueShift = 24

	// sub marks a binder's cell that holds what its variable stands for.
	sub    term = 1 << 7
	eraser      = term(code.ERA)
	busy        = term(code.FWD)
)

func makeTerm(t code.Tag, label uint16, value uint32) term {
	return term(t) | term(label)<<labelShift | term(value)<<valueShift
}

func number(n uint32) term { return makeTerm(code.W32, 0, n) }

// cellAt returns a term that points to one cell, to be kept across a collection.
func cellAt(address uint32) term { return makeTerm(code.VAR, 0, address) }

func (t term) tag() code.Tag { return code.Tag(t & (sub - 1)) }
func (t term) label() uint16 { return uint16(t >> labelShift) }
func (t term) value() uint32 { return uint32(t >> valueShift) }

// with returns t with another value.
func (t term) with(value uint32) term { return t&(1<<valueShift-1) | term(value)<<valueShift }

func (t term) isVariable() bool { return t.tag() <= code.VAR }
func (t term) isNumber() bool   { return t.tag() >= code.W32 }

// isValue reports whether t is in head form and not stuck.
func (t term) isValue() bool { return t.tag() >= code.ERA }

// width returns the number of cells that a term of a program points to.
func (t term) width(tree *code.Tree) uint32 {
	switch t.tag() {
	case code.DP0, code.DP1, code.VAR, code.LAM:
		return 1
	case code.LET, code.APP, code.OPX, code.OPY, code.SUP:
		return 2
	case code.IFL:
		return 3
	case code.SWI:
		return 1 + uint32(t.label())
	case code.MAT:
		return 1 + tree.Constructors[t.label()].Siblings
	case code.CTR:
		return tree.Constructors[t.label()].Arity
	case code.REF:
		return tree.Definition(t.label()).Arity
	default:
		return 0
	}
}
