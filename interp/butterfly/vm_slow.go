package butterfly

import (
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// slow does the operation at pc in full, in the frame from base up to top, and
// returns where to go on.
func (vm *vm) slow(pc int32, base, top int) (int32, halt) {
	o, r := &vm.code[pc], vm.stack[base:]
	var result value
	var h halt
	switch o.code {
	case opCheck:
		return pc, vm.raise(haltUndefined, o.op, value{tag(o.a), int64(o.c)}, 0)
	case opCheckQuoted:
		if r[o.b].tag != tagQuote {
			h = vm.raise(haltType, ir.Quote, r[o.b], 0)
		}
		return pc + 1, h
	case opUnbind:
		vm.unbind()
		return pc + 1, haltEnd
	case opIfLess, opIfAtMost, opIfEqual:
		return vm.branch(o, r[o.b], r[o.c])
	case opUnbox, opSetbox:
		return pc, vm.raise(haltType, o.op, r[o.b], 0)
	case opGetField:
		return pc, vm.raise(haltField, o.op, r[o.b], r[o.c].n)
	case opNative:
		result, h = vm.callNative(vm.program.Functions[o.b].Native, base, top)
	case opCall, opApply:
		args := vm.args[o.b:o.c]
		if o.code == opCall {
			if retry, h := vm.makeRoom(r[args[0]], len(args)-1, top); retry || h != haltEnd {
				return pc, h
			}
		}
		if !vm.reserve(top + len(args)) {
			return pc, haltDepth
		}
		for i, register := range args {
			vm.stack[top+i] = vm.stack[base+int(register)]
		}
		result, h = vm.apply(o.op, top, top+len(args))
	default:
		result, h = vm.operate(o.op, r[o.b], r[o.c])
	}
	vm.stack[base+int(o.a)] = result
	return pc + 1, h
}

// branch compares values that are not both Ints.
func (vm *vm) branch(o *operation, x, y value) (int32, halt) {
	result, h := vm.operate([...]ir.Mnemonic{opIfLess: ir.Lt, opIfAtMost: ir.Lte, opIfEqual: ir.Eq}[o.code], x, y)
	if h != haltEnd {
		vm.trouble.op = o.op
		return 0, h
	}
	to := o.no
	if result.n != 0 {
		to = o.yes
	}
	vm.fuel -= int(to.cost)
	if vm.fuel < 0 {
		return 0, haltSteps
	}
	return to.pc, haltEnd
}

// makeRoom readies the stacks for a sound call of one of the program's
// functions, and reports whether this is one.
func (vm *vm) makeRoom(callee value, args, top int) (bool, halt) {
	if callee.tag == tagClosure {
		callee, args = vm.heap[callee.n+1], args+1
	}
	if callee.tag != tagFunction || vm.routines[callee.n].params != args {
		return false, haltEnd
	}
	routine := &vm.routines[callee.n]
	if len(vm.frames) >= maxDepth || !vm.reserve(top+routine.size) {
		return false, haltDepth
	}
	if vm.fuel < routine.cost {
		vm.fuel = -1
		return false, haltSteps
	}
	vm.frames = slices.Grow(vm.frames, 1)
	return true, haltEnd
}
