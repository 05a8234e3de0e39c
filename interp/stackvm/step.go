package stackvm

import "github.com/iris-gp/irisgp/internal/code/stack"

// execute does the work of an operation, whose operands are known to be there.
func (vm *vm) execute(o *operation, pops int) halt {
	switch o.op {
	case stack.Call, stack.CallM:
		return vm.call(o)
	case stack.AllocClosure, stack.AllocClosureM:
		return vm.allocClosure(o)
	}
	vm.sp -= pops
	args := vm.mem[vm.sp:][:pops]
	switch o.op {
	case stack.LoadConst, stack.LoadLocal, stack.LoadGlobal:
		return vm.pushVariable(vm.mem[o.location().address(vm.base)])
	case stack.StoreLocal, stack.StoreGlobal:
		vm.mem[o.location().address(vm.base)] = args[0]
	case opLoadCell:
		return vm.pushVariable(*vm.heap.cell(vm.mem[vm.base+int(o.arg)]))
	case opStoreCell:
		*vm.heap.cell(vm.mem[vm.base+int(o.arg)]) = args[0]
	case stack.PushRef:
		vm.push(vm.mem[vm.base+int(o.arg)])
	case opPushFree:
		if vm.free(o.arg) == unset {
			return vm.raise(haltRuntime, "the running function was given no Ref for this free variable")
		}
		vm.push(vm.free(o.arg))
	case stack.LoadRef, stack.StoreRef:
		return vm.throughRef(args)
	case stack.AllocRecord:
		vm.push(vm.heap.makeRecord())
	case stack.FieldLoad, stack.FieldStore:
		return vm.access(args[0], vm.mem[o.arg], args[1:])
	case stack.IndexLoad, stack.IndexStore:
		return vm.access(args[0], args[1], args[2:])
	case stack.Return:
		return vm.leave(args[0])
	case stack.Add, stack.Sub, stack.Mul, stack.Div, stack.Gt, stack.Geq:
		return vm.arithmetic(o.op, args[0], args[1])
	case stack.Neg:
		return vm.arithmetic(stack.Sub, integer(0), args[0])
	case stack.Eq:
		x, y := args[0], args[1]
		vm.push(boolean(vm.heap.equal(x, y)))
		if x.kind() == kindString && y.kind() == kindString {
			return vm.charge(min(len(vm.heap.text(x)), len(vm.heap.text(y))) / bytesPerStep)
		}
	case stack.And, stack.Or, stack.Not, stack.If:
		return vm.logic(o, args)
	case stack.Goto:
		return vm.jump(o.arg)
	case stack.Dup:
		vm.sp++
		vm.push(args[0])
	case stack.Swap:
		args[0], args[1] = args[1], args[0]
		vm.sp += 2
	case opInvalid:
		return vm.raise(haltRuntime, "the operand is outside its list")
	}
	return running
}

func (vm *vm) pushVariable(v value) halt {
	if v == unset {
		return haltUninitialized
	}
	return vm.push(v)
}

// throughRef loads from a Ref or, given a value as well, stores.
func (vm *vm) throughRef(args []value) halt {
	if h := vm.require(kindRef, args[0]); h != running {
		return h
	}
	cell := vm.heap.object(args[0])
	switch {
	case len(args) > 1:
		cell[cellContent] = args[1]
		return running
	case cell[cellContent] == unset:
		return vm.raiseAbout(haltUninitialized, "%s has no value", vm.program.Symbols[cell[cellName]])
	default:
		return vm.push(cell[cellContent])
	}
}

// access loads a field or, given a value, stores it.
func (vm *vm) access(record, index value, stored []value) halt {
	if h := vm.require(kindRecord, record); h != running {
		return h
	}
	key, h := vm.key(index)
	switch {
	case h != running:
	case len(stored) > 0:
		vm.heap.setField(record, key, stored[0])
	default:
		vm.push(vm.heap.field(record, key))
	}
	return h
}

func (vm *vm) arithmetic(op stack.Opcode, x, y value) halt {
	if op == stack.Add && (x.kind() == kindString || y.kind() == kindString) {
		if h := vm.str(x, y); h != running {
			return h
		}
		return vm.push(vm.heap.makeString(vm.text))
	}
	switch h := vm.require(kindInteger, x, y); {
	case h != running:
		return h
	case op == stack.Gt:
		return vm.push(boolean(x.int() > y.int()))
	case op == stack.Geq:
		return vm.push(boolean(x.int() >= y.int()))
	case op == stack.Div && y == 0:
		return haltArithmetic
	default:
		return vm.push(compute(op, x, y))
	}
}

func (vm *vm) logic(o *operation, args []value) halt {
	switch h := vm.require(kindBoolean, args...); {
	case h != running:
		return h
	case o.op == stack.And:
		return vm.push(boolean(args[0] == yes && args[1] == yes))
	case o.op == stack.Or:
		return vm.push(boolean(args[0] == yes || args[1] == yes))
	case o.op == stack.Not:
		return vm.push(boolean(args[0] == no))
	case args[0] == yes:
		return vm.jump(o.arg)
	default:
		return running
	}
}

func (vm *vm) jump(target int32) halt {
	if target == outside {
		return vm.raise(haltRuntime, "the jump leaves its function")
	}
	vm.pc = int(target)
	return running
}
