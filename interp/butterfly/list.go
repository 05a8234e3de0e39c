package butterfly

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/interp"
)

// A list is Nil, or a cons of an element and a list.

// consCells is the room that a cons takes in the heap.
const consCells = 3

// roomForLists collects garbage if it is due, so that lists of so many elements in
// all can be made. No call may be in progress.
func (vm *vm) roomForLists(elements int) {
	if len(vm.heap)+consCells*elements > vm.collectAt {
		vm.collect(0)
	}
}

// cons makes a cons without collecting.
func (vm *vm) cons(head, tail value) value {
	vm.heap = append(vm.heap, value{tagHeader, 2}, head, tail)
	return value{tagCons, int64(len(vm.heap) - consCells)}
}

// take makes a value of the first numbers of a case, given how deeply lists nest in it.
func (vm *vm) take(in []interp.Number, depth int) (v value, rest []interp.Number) {
	if len(in) == 0 {
		return nilValue, nil
	}
	if depth == 0 {
		return valueOf(in[0]), in[1:]
	}
	length, _ := in[0].Int64()
	in = in[1:]
	sentinel := vm.cons(nilValue, nilValue)
	for last := sentinel; length > 0 && len(in) > 0; length-- {
		v, in = vm.take(in, depth-1)
		cell := vm.cons(v, nilValue)
		vm.heap[last.n+2] = cell
		last = cell
	}
	return vm.heap[sentinel.n+2], in
}

// give is the reverse of take, for a value of an evolved program, which has no cycle. It
// stops beyond maxHeap numbers, which a list reaches by holding another many times.
func (vm *vm) give(out []interp.Number, v value) []interp.Number {
	if v.isNumber() {
		return append(out, v.number())
	}
	at, length := len(out), int64(0)
	out = append(out, interp.Number{})
	for ; v.tag == tagCons && len(out) <= maxHeap; v = vm.heap[v.n+2] {
		out = vm.give(out, vm.heap[v.n+1])
		length++
	}
	out[at] = interp.Int(length)
	return out
}

// pass puts the arguments of `exec` on the stack.
func (vm *vm) pass(args []notation.Input[value]) {
	vm.reserve(len(args))
	for i, a := range args {
		vm.stack[i] = vm.argument(a)
	}
}

func (vm *vm) argument(a notation.Input[value]) value {
	if !a.List {
		return a.Elements[0]
	}
	list := nilValue
	for _, element := range slices.Backward(a.Elements) {
		list = vm.cons(element, list)
	}
	for _, inner := range slices.Backward(a.Lists) {
		list = vm.cons(vm.argument(inner), list)
	}
	return list
}

// appendList appends the text of a list in which lists nest so deeply: [1 2], or
// [[1 2] []]. It reports whether v is one, which a chain with a cycle is not.
func (vm *vm) appendList(text []byte, v value, depth int) ([]byte, bool) {
	if depth == 0 {
		return append(text, v.number().String()...), v.isNumber()
	}
	text = append(text, '[')
	ok := true
	for length := 0; ok && v.tag == tagCons && length <= len(vm.heap) && len(text) <= maxListBytes; length++ {
		if length > 0 {
			text = append(text, ' ')
		}
		text, ok = vm.appendList(text, vm.heap[v.n+1], depth-1)
		v = vm.heap[v.n+2]
	}
	return append(text, ']'), ok && v.tag == tagNil
}

// maxListBytes is room for the longest list of numbers. Only a list that holds another many times needs more.
const maxListBytes = 32 * maxHeap / consCells
