package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// A runner runs @main of an evolved program on one case after another.
type runner struct {
	code    *ir.Program
	vm      vm
	lowered bool   // the vm has the code as it is now
	lists   []bool // which inputs are lists, or nil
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
	if r.lists != nil {
		vm.passLists(in, r.lists)
	} else {
		for i, n := range in {
			vm.stack[i] = valueOf(n)
		}
	}
	switch v, h := vm.run(ir.Main, 0); {
	case h != haltEnd:
		return nil, h.outcome(vm.steps())
	case v.tag == tagTuple:
		r.out = r.out[:0]
		for _, field := range vm.fields(v) {
			r.out, _ = vm.appendOutput(r.out, field)
		}
	default:
		r.out, _ = vm.appendOutput(r.out[:0], v)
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
