package stackvm

import (
	"bytes"
	"slices"
)

// bytesPerStep is how much text an instruction may handle for each further step,
// so that the step limit bounds time as well.
const bytesPerStep = 256

// charge takes further steps for an instruction that does much work.
func (vm *vm) charge(steps int) halt {
	if steps > vm.left {
		vm.left = 0
		return haltSteps
	}
	vm.left -= steps
	return running
}

// A piece is a field that is still to be written or, with an unset key, the end
// of a record.
type piece struct{ key, value value }

// str leaves the text of some values, end to end, in vm.text.
func (vm *vm) str(values ...value) halt {
	vm.text, vm.pieces = vm.text[:0], vm.pieces[:0]
	for _, v := range values {
		h := vm.write(v)
		for h == running && len(vm.pieces) > 0 {
			h = vm.writePiece()
		}
		if h != running {
			return h
		}
	}
	return vm.charge(len(vm.text) / bytesPerStep)
}

func (vm *vm) writePiece() halt {
	p := vm.pieces[len(vm.pieces)-1]
	vm.pieces = vm.pieces[:len(vm.pieces)-1]
	if p.key == unset {
		vm.heap.object(p.value)[recordOpen] = no
		vm.text = append(vm.text, '}')
	} else {
		var digits [11]byte
		vm.text = append(append(vm.text, vm.keyText(digits[:0], p.key)...), ':')
		if h := vm.write(p.value); h != running || p.value.kind() == kindRecord {
			return h
		}
	}
	if len(vm.pieces) > 0 {
		vm.text = append(vm.text, ' ')
	}
	return running
}

func (vm *vm) keyText(scratch []byte, key value) []byte {
	if key.kind() == kindString {
		return vm.heap.text(key)
	}
	return appendScalar(scratch, key)
}

// write writes a value or, of a record, the opening brace.
func (vm *vm) write(v value) halt {
	switch v.kind() {
	case kindString:
		vm.text = append(vm.text, vm.heap.text(v)...)
	case kindClosure:
		vm.text = append(vm.text, "FUNCTION"...)
	case kindFunction, kindRef:
		return vm.raiseAbout(haltRuntime, "%s has no text", kindNames[v.kind()])
	case kindRecord:
		if h := vm.open(v); h != running {
			return h
		}
	default:
		vm.text = appendScalar(vm.text, v)
	}
	if len(vm.text) > maxString {
		return haltMemory
	}
	return running
}

// open adds the fields of a record to the pieces, the first key on top.
func (vm *vm) open(record value) halt {
	r := vm.heap.object(record)
	if r[recordOpen] == yes {
		return vm.raise(haltRuntime, "a Record that contains itself has no text")
	}
	r[recordOpen] = yes
	vm.text, vm.pieces = append(vm.text, '{'), append(vm.pieces, piece{unset, record})
	first := len(vm.pieces)
	for pairs := vm.heap.pairs(record); len(pairs) > 0; pairs = pairs[2:] {
		if pairs[0] != unset {
			vm.pieces = append(vm.pieces, piece{pairs[0], pairs[1]})
		}
	}
	slices.SortFunc(vm.pieces[first:], func(a, b piece) int {
		var x, y [11]byte
		return bytes.Compare(vm.keyText(y[:0], b.key), vm.keyText(x[:0], a.key))
	})
	return vm.charge(len(vm.pieces) - first)
}

// key returns the key of the field that v indexes.
func (vm *vm) key(v value) (value, halt) {
	switch v.kind() {
	case kindInteger:
		return v, running
	case kindString:
		return vm.heap.keyOf(v), vm.charge(len(vm.heap.text(v)) / bytesPerStep)
	default:
		if h := vm.str(v); h != running {
			return none, h
		}
		return vm.heap.makeString(vm.text), running
	}
}
