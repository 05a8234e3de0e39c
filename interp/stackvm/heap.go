package stackvm

import "slices"

// A heap holds objects end to end. An object is a header, which counts its
// words, and then these values:
//
//	String   where its bytes start, their number
//	Record   its table or None, the number of fields, whether it is being printed
//	table    key, value, key, value, …
//	Closure  its Function, a Ref or unset for each free variable
//	Ref      the content of the cell, the symbol of the variable
//
// Making an object never collects. The VM collects between instructions, when
// every value that matters is on its stack.
type heap struct {
	words, oldWords []value
	bytes, oldBytes []byte
	budget          int // the size beyond which garbage is collected
}

// Where the values of an object are, counted from its header.
const (
	stringStart, stringLength             = 1, 2
	recordTable, recordFields, recordOpen = 1, 2, 3
	closureFunction, closureRefs          = 1, 2
	cellContent, cellName                 = 1, 2
)

const leastBudget = 1 << 19

func (h *heap) reset() { h.words, h.bytes, h.budget = h.words[:0], h.bytes[:0], leastBudget }

// size is in bytes.
func (h *heap) size() int { return 8*len(h.words) + len(h.bytes) }

// object returns the words of an object, header included. They are valid until
// the next object is made.
func (h *heap) object(v value) []value {
	words := h.words[v.index():]
	return words[:words[0].index()]
}

func (h *heap) make(k kind, contents ...value) value {
	at := len(h.words)
	h.words = append(append(h.words, count(1+len(contents))), contents...)
	return makeValue(k, at)
}

// makeUnset makes an object of n values, all unset.
func (h *heap) makeUnset(k kind, n int) value {
	at := len(h.words)
	h.words = slices.Grow(h.words, 1+n)[:at+1+n]
	h.words[at] = count(1 + n)
	fill(h.words[at+1:], unset)
	return makeValue(k, at)
}

func fill(list []value, v value) {
	for i := range list {
		list[i] = v
	}
}

func (h *heap) makeString(text []byte) value {
	h.bytes = append(h.bytes, text...)
	return h.make(kindString, count(len(h.bytes)-len(text)), count(len(text)))
}

func (h *heap) text(s value) []byte {
	o := h.object(s)
	return h.bytes[o[stringStart].index():][:o[stringLength].index()]
}

// cell returns the variable that a Ref points to.
func (h *heap) cell(ref value) *value { return &h.words[ref.index()+cellContent] }

// collect copies what the roots reach to the other pair of arenas, breadth
// first, and updates the roots.
func (h *heap) collect(roots []value) {
	h.words, h.oldWords = h.oldWords[:0], h.words
	h.bytes, h.oldBytes = h.oldBytes[:0], h.bytes
	for i, v := range roots {
		roots[i] = h.move(v)
	}
	for next := 0; next < len(h.words); next++ {
		moved := h.move(h.words[next])
		h.words[next] = moved
	}
	h.budget = max(leastBudget, 2*h.size()+8*len(roots))
}

func (h *heap) move(v value) value {
	if v.kind() < kindString {
		return v
	}
	old := h.oldWords[v.index():]
	if old[0].kind() != kindMoved {
		if v.kind() == kindString {
			text := h.oldBytes[old[stringStart].index():][:old[stringLength].index()]
			old[stringStart], h.bytes = count(len(h.bytes)), append(h.bytes, text...)
		}
		at := len(h.words)
		h.words = append(h.words, old[:old[0].index()]...)
		old[0] = makeValue(kindMoved, at)
	}
	return makeValue(v.kind(), old[0].index())
}
