package stackvm

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A vm runs programs, one at a time. It keeps its buffers between runs.
type vm struct {
	image
	heap heap
	mem  []value // see [image]

	// bottom is where the stack begins. Up to ceiling, it has room for any shortcut.
	bottom, ceiling     int
	pc, sp, base, floor int
	frames              []frame // the first depth of them are in use
	depth               int

	limit, left int // steps
	// pause is the number of steps left at which printed text is due to be
	// flushed, or 0.
	pause int

	console *console
	text    []byte  // what str gave
	pieces  []piece // what str has still to write
	byName  []value // by symbol, while a closure is made

	// These hold the arguments of a Go function, and then its result.
	numbers []interp.Number
	words   []int64

	at    int // the operation that was begun last
	cause cause
}

// A frame is what a call must restore, and the address for its result.
type frame struct{ pc, base, floor, result int32 }

// headroom is more than any shortcut's operations push.
const headroom = 4

func (vm *vm) load(p *bytecode) {
	vm.link(p)
	vm.bottom = len(p.Symbols) + len(vm.pool)
	vm.reserve(vm.bottom)
	clear(vm.mem[:len(p.Symbols)])
	copy(vm.mem[len(p.Symbols):], vm.pool)
}

// reserve makes room for the stack to reach top, and a little more.
func (vm *vm) reserve(top int) {
	if top+headroom > len(vm.mem) {
		vm.mem = slices.Grow(vm.mem, top+headroom+len(vm.mem)/2+64-len(vm.mem))
		vm.mem = vm.mem[:cap(vm.mem)]
	}
	vm.ceiling = min(len(vm.mem), vm.bottom+maxStack) - headroom
}

// reset makes the state fresh, with room for the variables of the outermost function.
func (vm *vm) reset(steps int) {
	vm.heap.reset()
	fill(vm.mem[:vm.globals], unset)
	for _, t := range vm.texts {
		vm.text = append(vm.text[:0], t.text...)
		vm.mem[t.address] = vm.heap.makeString(vm.text)
	}
	vm.limit, vm.left, vm.pause, vm.depth = steps, steps, 0, 0
	vm.reserve(vm.bottom + vm.routines[0].slots + 1)
}

// start makes the state fresh, with the outermost function about to run on some
// numbers, which make up arguments of the given types. It must have a variable for each.
func (vm *vm) start(in []interp.Number, types []program.Type, steps int) {
	vm.reset(steps)
	for i, t := range types {
		vm.mem[vm.bottom+i], in = vm.heap.makeArgument(t, in)
	}
	vm.enter(&vm.routines[0], makeValue(kindFunction, 0), vm.bottom, len(types))
}

// run runs to the end. After haltEnd, the results are [vm.operands].
func (vm *vm) run() halt {
	for {
		vm.fast()
		if h := vm.step(); h != running {
			return h
		}
	}
}

// operands returns the stack of the running call.
func (vm *vm) operands() []value { return vm.mem[vm.floor:vm.sp] }

func (vm *vm) push(v value) halt {
	vm.mem[vm.sp] = v
	vm.sp++
	return running
}

// step runs one operation, and then sees to the bounds.
func (vm *vm) step() halt {
	o := &vm.code[vm.pc]
	vm.at = vm.pc
	switch {
	case o.op == opEnd:
		return vm.runOff()
	case vm.left <= 0:
		return haltSteps
	}
	vm.pc, vm.left = vm.pc+1, vm.left-1
	pops := popCounts[o.op]
	if vm.sp-vm.floor < pops {
		if o.op == stack.CallM || o.op == stack.AllocClosureM {
			pops += int(o.arg)
		}
		return vm.tooFew(pops)
	}
	if vm.sp > vm.ceiling {
		vm.reserve(vm.sp)
	}
	if h := vm.execute(o, pops); h != running {
		return h
	}
	if vm.sp-vm.bottom > maxStack {
		return haltMemory
	}
	if vm.heap.size() > vm.heap.budget {
		vm.heap.collect(vm.mem[:vm.sp])
		if vm.heap.size() > maxHeap {
			return haltMemory
		}
	}
	if vm.left < vm.pause {
		return vm.flush()
	}
	return running
}
