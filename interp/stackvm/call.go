package stackvm

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// functionOf returns the Function of a Closure, and any other value as it is.
func (vm *vm) functionOf(v value) value {
	if v.kind() == kindClosure {
		return vm.heap.words[v.index()+closureFunction]
	}
	return v
}

// free returns the Ref of a free variable of the running call, or unset.
func (vm *vm) free(i int32) value {
	if self := vm.mem[vm.floor-1]; self.kind() == kindClosure {
		return vm.heap.words[self.index()+closureRefs+int(i)]
	}
	return unset
}

// An application is the operands of call or alloc_closure, in either order.
type application struct {
	callee   value
	function int
	// first is the address of the n arguments, and result that of the lowest operand.
	first, n, result int
}

func (vm *vm) application(o *operation) (a application, h halt) {
	onStack := !o.op.HasOperand()
	n, others := int64(o.arg), int64(1)
	if onStack {
		if h := vm.require(kindInteger, vm.mem[vm.sp-2]); h != running {
			return a, h
		}
		n, others = int64(vm.mem[vm.sp-2].int()), 2
	}
	if n+others > int64(vm.sp-vm.floor) {
		return a, vm.tooFew(int(n + others))
	}
	a.n, a.result = int(n), vm.sp-int(n+others)
	if onStack {
		a.callee, a.first = vm.mem[vm.sp-1], a.result
	} else {
		a.callee, a.first = vm.mem[a.result], a.result+1
	}
	switch f := vm.functionOf(a.callee); {
	case f.kind() != kindFunction:
		return a, vm.miscast("a Function or a Closure", f)
	case n < 0:
		return a, vm.raise(haltRuntime, "the count is %d", int(n))
	default:
		a.function = f.index()
		return a, running
	}
}

func (vm *vm) call(o *operation) halt {
	a, h := vm.application(o)
	if h != running {
		return h
	}
	switch r, locals := &vm.routines[a.function], len(vm.program.Functions[a.function].Locals); {
	case a.n != r.params:
		return vm.raise(haltRuntime, "the number of arguments is %d, but the function takes %d", a.n, r.params)
	case r.native == nativeInGo:
		vm.sp = a.result
		return vm.callGo(vm.program.Functions[a.function].Native, vm.mem[a.first:][:a.n])
	case r.native != notNative:
		vm.sp = a.result
		return vm.callNative(r.native, vm.mem[a.first:][:a.n])
	case a.n > locals:
		return vm.raise(haltRuntime, "the function has parameter_count %d, but local_vars names %d", a.n, locals)
	case vm.depth == maxDepth:
		return haltDepth
	default:
		if vm.depth == len(vm.frames) {
			vm.frames = slices.Grow(vm.frames, 16+vm.depth)
			vm.frames = vm.frames[:min(cap(vm.frames), maxDepth)]
		}
		vm.frames[vm.depth] = frame{int32(vm.pc), int32(vm.base), int32(vm.floor), int32(a.result)}
		vm.depth++
		vm.reserve(a.first + r.slots + 1)
		vm.enter(r, a.callee, a.first, a.n)
		return running
	}
}

// enter begins a routine whose n arguments lie from base on.
func (vm *vm) enter(r *routine, self value, base, n int) {
	slots := vm.mem[base:][:r.slots+1]
	fill(slots[n:], unset)
	slots[r.slots] = self
	for _, c := range r.cells {
		slots[c.slot] = vm.heap.make(kindRef, slots[c.slot], count(int(c.name)))
	}
	vm.pc, vm.base, vm.floor, vm.sp = r.entry, base, base+len(slots), base+len(slots)
}

// leave ends the running call with a result.
func (vm *vm) leave(result value) halt {
	if vm.depth == 0 {
		vm.sp = vm.floor
		vm.push(result)
		return haltEnd
	}
	vm.depth--
	f := vm.frames[vm.depth]
	vm.pc, vm.base, vm.floor, vm.sp = int(f.pc), int(f.base), int(f.floor), int(f.result)
	return vm.push(result)
}

// runOff ends a call that has reached the end of its instructions.
func (vm *vm) runOff() halt {
	switch {
	case vm.depth == 0:
		return haltEnd
	case int(vm.frames[vm.depth-1].result) < vm.base: // the function lay beneath its arguments
		return vm.raise(haltRuntime, "a function that was called with an operand must return")
	case vm.sp == vm.floor:
		return vm.leave(none)
	default:
		return vm.leave(vm.mem[vm.sp-1])
	}
}

func (vm *vm) allocClosure(o *operation) halt {
	a, h := vm.application(o)
	if h != running {
		return h
	}
	refs, frees := vm.mem[a.first:][:a.n], vm.program.Functions[a.function].Frees
	if h := vm.require(kindRef, refs...); h != running {
		return h
	}
	if o.op == stack.AllocClosureM && a.n != len(frees) {
		return vm.raise(haltRuntime, "the number of Refs is %d, but free_vars names %d", a.n, len(frees))
	}
	closure := vm.heap.makeUnset(kindClosure, 1+len(frees))
	object := vm.heap.object(closure)
	object[closureFunction] = makeValue(kindFunction, a.function)
	if o.op == stack.AllocClosureM {
		copy(object[closureRefs:], refs)
	} else {
		vm.bindByName(object[closureRefs:], frees, refs)
	}
	vm.sp = a.result
	return vm.push(closure)
}

// bindByName gives each free variable the first Ref of its name, if there is one.
func (vm *vm) bindByName(bound []value, frees []stack.Symbol, refs []value) {
	vm.byName = lists.Resize(vm.byName, len(vm.program.Symbols))
	for _, name := range frees {
		vm.byName[name] = unset
	}
	for _, ref := range slices.Backward(refs) {
		vm.byName[vm.heap.object(ref)[cellName]] = ref
	}
	for i, name := range frees {
		bound[i] = vm.byName[name]
	}
}
