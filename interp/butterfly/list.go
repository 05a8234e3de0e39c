package butterfly

import (
	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/interp"
)

// A list is Nil, or a cons of a number and a list.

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

// passLists puts the inputs of a case on the stack, of which some are lists.
func (vm *vm) passLists(in []interp.Number, lists []bool) {
	vm.roomForLists(len(in))
	for i := 0; len(in) > 0; i++ {
		list := i < len(lists) && lists[i]
		var numbers []interp.Number
		numbers, in, _ = interp.Next(in, list)
		if !list {
			vm.stack[i] = valueOf(numbers[0])
			continue
		}
		v := nilValue
		for k := len(numbers) - 1; k >= 0; k-- {
			v = vm.cons(valueOf(numbers[k]), v)
		}
		vm.stack[i] = v
	}
}

// pass puts the arguments of `exec` on the stack.
func (vm *vm) pass(args []notation.Input[value]) {
	vm.reserve(len(args))
	for i, a := range args {
		if !a.List {
			vm.stack[i] = a.Elements[0]
			continue
		}
		vm.stack[i] = nilValue
		for k := len(a.Elements) - 1; k >= 0; k-- {
			vm.stack[i] = vm.cons(a.Elements[k], vm.stack[i])
		}
	}
}

// appendOutput appends a number, or the length and the elements of a list. It
// reports whether v is either.
func (vm *vm) appendOutput(out []interp.Number, v value) ([]interp.Number, bool) {
	if v.isNumber() {
		return append(out, v.number()), true
	}
	at := len(out)
	out = append(out, interp.Number{})
	// A chain that is longer than the heap is a cycle.
	for ; v.tag == tagCons && vm.heap[v.n+1].isNumber() && len(out)-at <= len(vm.heap); v = vm.heap[v.n+2] {
		out = append(out, vm.heap[v.n+1].number())
	}
	out[at] = interp.Int(int64(len(out) - at - 1))
	return out, v.tag == tagNil
}
