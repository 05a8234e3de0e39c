package stackvm

import (
	"bytes"
	"hash/maphash"
	"strconv"
)

// A record's table is hashed, with linear probing. A key is a String or, if its
// text is how an Integer prints, that Integer, so arrays need no text.

// keySeed decides only where a field lies, which no program can see.
var keySeed = maphash.MakeSeed()

func (h *heap) makeRecord() value { return h.make(kindRecord, none, count(0), no) }

// keyOf returns the key that has the text of a String.
func (h *heap) keyOf(s value) value {
	var digits [11]byte
	if text := h.text(s); len(text) <= len(digits) {
		if n, ok := wrapDecimal(text); ok && bytes.Equal(strconv.AppendInt(digits[:0], int64(n), 10), text) {
			return integer(n)
		}
	}
	return s
}

func (h *heap) equal(x, y value) bool {
	return x == y || x.kind() == kindString && y.kind() == kindString && bytes.Equal(h.text(x), h.text(y))
}

// entry returns the key and the value of a field, or the empty pair where it belongs.
func (h *heap) entry(table, key value) []value {
	pairs := h.object(table)[1:]
	hash := uint64(key) * 0x9e3779b97f4a7c15 >> 32
	if key.kind() == kindString {
		hash = maphash.Bytes(keySeed, h.text(key))
	}
	for i := 2 * hash; ; i += 2 {
		if pair := pairs[i&uint64(len(pairs)-1):][:2]; pair[0] == unset || h.equal(pair[0], key) {
			return pair
		}
	}
}

// pairs returns the keys and values of a record. An unset key is no field.
func (h *heap) pairs(record value) []value {
	if table := h.object(record)[recordTable]; table != none {
		return h.object(table)[1:]
	}
	return nil
}

func (h *heap) field(record, key value) value {
	if table := h.object(record)[recordTable]; table != none {
		if v := h.entry(table, key)[1]; v != unset {
			return v
		}
	}
	return none
}

func (h *heap) setField(record, key, v value) {
	// A table is at most three quarters full.
	if old := h.pairs(record); 8*h.object(record)[recordFields].index() >= 3*len(old) {
		table := h.makeUnset(kindTable, max(8, 2*len(old)))
		for i := 0; i < len(old); i += 2 {
			if old[i] != unset {
				copy(h.entry(table, old[i]), old[i:])
			}
		}
		h.object(record)[recordTable] = table
	}
	r := h.object(record)
	pair := h.entry(r[recordTable], key)
	if pair[0] == unset {
		pair[0] = key
		r[recordFields]++
	}
	pair[1] = v
}
