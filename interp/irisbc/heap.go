package irisbc

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// A field is a value in 32 bits: a nat of 31 bits or, with the top bit set, a
// kind and 27 bits more. A cell is two fields.
//
// However deeply sums nest, a value has one tag: the number of its variant among
// the flattened ones. Variant 0 is stored bare, as is anything that is no sum,
// and a tag on () fits in its field; only other variants take a cell.
//
// Every instruction is one-to-one, so no cell is ever shared, and each is freed
// by the instruction that takes it apart. There is no garbage.
type field uint32

type cell [2]field

const (
	kindUnit     field = (16 + iota) << 27 // the tag of ()
	kindVariant                            // a cell: the tag, and the bare value
	kindPair                               // a cell: both values
	kindFold                               // a cell: the unfolded value
	kindFraction                           // a cell: the value below the line
	kindFunction                           // an index of the function table
	kindForeign                            // a cell: a value, and the index of its type, which the program does not know
	kindFloat                              // a cell: its bits
	kindArray                              // a cell, whose index is also that of its elements

	kindMask field = 31 << 27
	unit           = kindUnit
)

func (f field) kind() field { return f & kindMask }
func (f field) index() int  { return int(f &^ kindMask) }
func (f field) isNat() bool { return f <= code.MaxNat }

// maxCells bounds the heap. It is checked between steps.
const maxCells = 1 << 20

type heap struct {
	cells []cell
	free  int // the first free cell, which names the next; 0 for none

	arrays   map[int][]field
	elements int // of all arrays
}

func (h *heap) clear() { *h = heap{cells: append(h.cells[:0], cell{})} }

func (h *heap) alloc(kind, a, b field) field {
	i := h.free
	if i == 0 {
		h.cells = append(h.cells, cell{a, b})
		return kind | field(len(h.cells)-1)
	}
	h.free, h.cells[i] = int(h.cells[i][0]), cell{a, b}
	return kind | field(i)
}

// take frees the cell of f, and returns what it held.
func (h *heap) take(f field) (a, b field) {
	c := &h.cells[f.index()]
	a, b = c[0], c[1]
	c[0], h.free = field(h.free), f.index()
	return a, b
}

// pack makes one field of a tag and a bare value.
func (h *heap) pack(tag uint32, bare field) field {
	if tag == 0 || bare == unit {
		return bare | field(tag)
	}
	return h.alloc(kindVariant, field(tag), bare)
}

// unpack undoes pack.
func (h *heap) unpack(f field) (tag uint32, bare field) {
	switch f.kind() {
	case kindUnit:
		return uint32(f - unit), unit
	case kindVariant:
		t, bare := h.take(f)
		return uint32(t), bare
	default:
		return 0, f
	}
}

// peek is like unpack, but leaves f whole.
func (h *heap) peek(f field) (tag uint32, bare field) {
	if f.kind() == kindVariant {
		return uint32(h.cells[f.index()][0]), h.cells[f.index()][1]
	}
	return h.unpack(f)
}

// release frees all of f.
func (h *heap) release(f field) {
	switch f.kind() {
	case kindVariant, kindPair, kindFold, kindFraction, kindForeign:
		a, b := h.take(f)
		h.release(a)
		h.release(b)
	case kindFloat:
		h.take(f)
	case kindArray:
		for _, element := range h.takeArray(f) {
			h.release(element)
		}
	}
}

// A storedValue is a value that is ready to be built in the heap.
type storedValue struct {
	tag     uint32
	bare    field // the value itself, or the kind of its cell
	a, b    *storedValue
	foreign *code.Type // the type of a, if bare is kindForeign

	float    cell           // if bare is kindFloat
	elements []*storedValue // if it is kindArray
}

// matches reports whether f is the stored value of a constant.
func (h *heap) matches(f field, t *storedValue) bool {
	tag, bare := h.peek(f)
	switch {
	case tag != t.tag || bare.kind() != t.bare:
	case t.bare == kindFloat:
		return h.cells[bare.index()] == t.float
	case t.bare == kindArray:
		return slices.EqualFunc(h.arrays[bare.index()], t.elements, h.matches)
	}
	if t.a == nil || tag != t.tag || bare.kind() != t.bare {
		return tag == t.tag && t.a == nil && bare == t.bare
	}
	c := h.cells[bare.index()]
	return h.matches(c[0], t.a) && (t.b == nil || h.matches(c[1], t.b))
}
