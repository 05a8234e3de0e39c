package stackvm

import (
	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A runner runs generated code on the cases of a task. That code gives only
// Integers and lists.
type runner struct {
	vm       vm
	inputs   []program.Type
	out      []interp.Number
	unlinked *bytecode // the loaded program, until its first run
	done     bool      // the loaded program has run to its end
}

// load makes p the program to run, and returns the number of its instructions.
func (r *runner) load(p *bytecode) (size int) {
	r.unlinked, r.done = p, false
	return (*stack.Program)(p).Size()
}

// Run takes inputs that [machine.Hold] has let through.
func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	if r.unlinked != nil {
		r.vm.load(r.unlinked)
		r.unlinked = nil
	}
	r.vm.start(in, r.inputs, max(limits.Steps, 0))
	r.out = r.out[:0]
	h := r.vm.run()
	if h == haltEnd {
		h = r.readOutputs()
	}
	r.done = h == haltEnd
	return r.out, r.vm.outcome(h)
}

func (r *runner) readOutputs() halt {
	for _, v := range r.vm.operands() {
		fits := true
		if v.kind() == kindRecord {
			r.out, fits = r.vm.heap.appendList(r.out, v, true)
		} else {
			r.out = append(r.out, v.number())
		}
		if !fits {
			return haltMemory
		}
	}
	return haltEnd
}

// local returns a variable of the outermost function, or 0 if it was never stored
// or has no slot, which -1 stands for.
func (r *runner) local(slot int) interp.Number {
	if slot < 0 {
		return interp.Int(0)
	}
	v := r.vm.mem[r.vm.bottom+slot]
	if v.kind() == kindRef {
		v = *r.vm.heap.cell(v)
	}
	return v.number()
}
