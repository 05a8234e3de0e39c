package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// A runner runs @main of an evolved program on one case after another.
type runner struct {
	code    *ir.Program
	vm      vm
	lowered bool  // the vm has the code as it is now
	depths  []int // by input: how deeply lists nest in it
	out     []interp.Number
}

// Reload notes that the code has been rewritten.
func (r *runner) Reload() { r.lowered = false }

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	vm := &r.vm
	if !r.lowered {
		vm.load(r.code)
		vm.reserve(r.code.Functions[ir.Main].Params)
		r.lowered = true
	}
	vm.reset(limits.Steps)
	if r.code.Lists {
		vm.roomForLists(2 * len(in)) // a cons for each element, and a sentinel for each list
	}
	for i, depth := range r.depths {
		vm.stack[i], in = vm.take(in, depth)
	}
	r.out = r.out[:0]
	switch v, h := vm.run(ir.Main, 0); {
	case h != haltEnd:
		return nil, h.outcome(vm.steps())
	case v.tag == tagTuple:
		for _, field := range vm.fields(v) {
			r.out = vm.give(r.out, field)
		}
	default:
		r.out = vm.give(r.out, v)
	}
	if len(r.out) > maxHeap {
		return nil, haltMemory.outcome(vm.steps())
	}
	return r.out, haltEnd.outcome(vm.steps())
}

// Variables reads some locals that the outermost call left on the stack. One that
// holds no number, and the local -1, give 0.
func (r *runner) Variables(values []interp.Number, locals []int32) {
	stack := r.vm.stack
	for i, local := range locals {
		values[i] = interp.Number{}
		if uint(local) < uint(len(stack)) && stack[local].isNumber() {
			values[i] = stack[local].number()
		}
	}
}
