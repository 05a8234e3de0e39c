package stackvm

import (
	"math/bits"

	"github.com/iris-gp/irisgp/interp"
)

// A list of n Integers is a Record that has them under the keys 0 to n-1, and n in
// the field lengthField.
const lengthField = "length"

// makeList makes the Record of a list, with a table that need not grow.
func (h *heap) makeList(elements []interp.Number) value {
	table := h.makeUnset(kindTable, 2<<bits.Len(uint(3*(len(elements)+1)/2)))
	put := func(key, v value) {
		pair := h.entry(table, key)
		pair[0], pair[1] = key, v
	}
	put(h.makeString([]byte(lengthField)), count(len(elements)))
	for i, n := range elements {
		put(count(i), integerOf(n))
	}
	return h.make(kindRecord, table, count(len(elements)+1), no)
}

// integerOf takes a number that [machine.Hold] has let through.
func integerOf(n interp.Number) value {
	whole, _ := n.Int64()
	return integer(int32(whole))
}

// appendList appends the length and the elements of v, and reports whether v is a
// list with no other field.
func (h *heap) appendList(out []interp.Number, v value) ([]interp.Number, bool) {
	if v.kind() != kindRecord {
		return out, false
	}
	length := h.object(v)[recordFields].index() - 1
	if h.field(v, h.makeString([]byte(lengthField))) != count(length) {
		return out, false
	}
	out = append(out, interp.Int(int64(length)))
	for i := range length {
		element := h.field(v, count(i))
		if element.kind() != kindInteger {
			return out, false
		}
		out = append(out, interp.Int(int64(element.int())))
	}
	return out, true
}
