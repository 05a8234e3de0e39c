package stackvm

import (
	"math/bits"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// maxOutputs bounds the numbers in a run's lists of lists, which may hold one long
// list many times.
const maxOutputs = 1 << 22

// makeArgument makes a value of type t from the first of some numbers, which
// [machine.Hold] has let through, and returns the rest. Missing numbers count as 0.
func (h *heap) makeArgument(t program.Type, in []interp.Number) (v value, rest []interp.Number) {
	if len(in) > 0 {
		whole, _ := in[0].Int64()
		v, rest = integer(int32(whole)), in[1:]
	}
	if !t.IsSequence() {
		return v, rest
	}
	elementType := program.Int
	if t == program.StringList {
		elementType = program.IntList
	}
	length := min(v.index(), len(rest))
	table := h.makeUnset(kindTable, max(8, 2<<bits.Len(uint(3*(length+1)/2)))) // it need not grow
	put := func(key, v value) {
		pair := h.entry(table, key)
		pair[0], pair[1] = key, v
	}
	put(h.makeString([]byte(stack.LengthField)), count(length))
	for i := range length {
		v, rest = h.makeArgument(elementType, rest)
		put(count(i), v)
	}
	return h.make(kindRecord, table, count(length+1), no), rest
}

// appendList appends the length and the elements of v, and reports whether v is a
// list with no other field. Its elements are Integers or, if nested, may be lists of them.
func (h *heap) appendList(out []interp.Number, v value, nested bool) ([]interp.Number, bool) {
	if v.kind() != kindRecord {
		return out, false
	}
	length := h.object(v)[recordFields].index() - 1
	if h.field(v, h.makeString([]byte(stack.LengthField))) != count(length) {
		return out, false
	}
	out = append(out, interp.Int(int64(length)))
	ok := true
	for i := 0; ok && i < length; i++ {
		switch element := h.field(v, count(i)); {
		case element.kind() == kindInteger:
			out = append(out, element.number())
		case nested && len(out) < maxOutputs:
			out, ok = h.appendList(out, element, false)
		default:
			ok = false
		}
	}
	return out, ok
}

// appendListText writes an Integer, or a list that [heap.appendList] has accepted.
func (h *heap) appendListText(text []byte, v value) []byte {
	if v.kind() == kindInteger {
		return appendScalar(text, v)
	}
	text = append(text, '[')
	for i := range h.object(v)[recordFields].index() - 1 {
		if i > 0 {
			text = append(text, ' ')
		}
		text = h.appendListText(text, h.field(v, count(i)))
	}
	return append(text, ']')
}
