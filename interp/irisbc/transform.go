package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// transform performs op, which touches only the value; w has its operands.
func (vm *vm) transform(w code.Word, op code.Opcode) halt {
	switch op {
	case code.ID, code.ID2:
		if w.Imm() != 0 {
			return vm.extend(extensionOf(op, w.Imm()))
		}
	case code.AssRS, code.AssLS: // regrouping a sum keeps its flat tag
	case code.ZeroI:
		vm.tag++
	case code.ZeroE:
		if vm.tag == 0 {
			return errZero
		}
		vm.tag--
	case code.ExpN:
		return errZero
	case code.SwapS, code.SwapS2:
		left, right := w.LC(), w.RC()
		if op == code.SwapS2 {
			left, right = right, left
		}
		if vm.tag < left {
			vm.tag += right
		} else {
			vm.tag -= left
		}
	case code.UnitI:
		vm.tag, vm.bare = 0, vm.alloc(kindPair, unit, vm.pack(vm.tag, vm.bare))
	case code.Fold:
		return vm.fold(w)
	case code.Ufold:
		return vm.unfold(w)
	case code.ExpF:
		if vm.tag != 0 || vm.bare != unit {
			return errType
		}
		c := vm.stored[w.Imm()]
		vm.bare = vm.alloc(kindPair, vm.alloc(kindFraction, vm.build(c), 0), vm.build(c))
	default:
		if vm.bare.kind() != kindPair || vm.tag > 1 || vm.tag == 1 && op != code.Fact {
			return errType
		}
		return vm.transformPair(w, op)
	}
	return running
}

func (vm *vm) transformPair(w code.Word, op code.Opcode) halt {
	root := vm.bare
	c := &vm.cells[root.index()]
	switch op {
	case code.SwapP, code.SwapP2:
		c[0], c[1] = c[1], c[0]
	case code.UnitE:
		if c[0] != unit {
			return errType
		}
		_, rest := vm.take(root)
		vm.tag, vm.bare = vm.unpack(rest)
	case code.AssRP:
		if c[0].kind() != kindPair {
			return errType
		}
		associateRight(c, &vm.cells[c[0].index()])
	case code.AssLP:
		if c[1].kind() != kindPair {
			return errType
		}
		associateLeft(c, &vm.cells[c[1].index()])
	case code.Dist:
		vm.takeOut(root, 0)
		if vm.tag < w.LC() {
			vm.putBack(root, 0)
			break
		}
		vm.tag -= w.LC()
		vm.putBack(root, 0)
		vm.tag = 1
	case code.Fact:
		side := vm.tag
		vm.takeOut(root, 0)
		vm.tag += side * w.LC()
		vm.putBack(root, 0)
	case code.ColF:
		if c[0].kind() != kindFraction {
			return errType
		}
		if k := vm.stored[w.Imm()]; !vm.matches(vm.cells[c[0].index()][0], k) || !vm.matches(c[1], k) {
			return errFrac
		}
		vm.release(root)
		vm.bare = unit
	}
	return running
}

// associateRight turns ((a, b), c) into (a, (b, c)), in the same two cells.
func associateRight(outer, inner *cell) {
	*outer, *inner = cell{inner[0], outer[0]}, cell{inner[1], outer[1]}
}

func associateLeft(outer, inner *cell) {
	*outer, *inner = cell{outer[1], inner[1]}, cell{outer[0], inner[0]}
}

func (vm *vm) fold(w code.Word) halt {
	switch {
	case w.Imm() != code.FoldNat:
		vm.bare = vm.alloc(kindFold, vm.pack(vm.tag, vm.bare), 0)
	case vm.tag == 0 && vm.bare == unit:
		vm.bare = 0
	case vm.tag != 1 || !vm.bare.isNat():
		return errType
	case vm.bare == code.MaxNat:
		return errSize
	default:
		vm.bare++
	}
	vm.tag = 0
	return running
}

func (vm *vm) unfold(w code.Word) halt {
	switch nat := w.Imm() == code.FoldNat; {
	case vm.tag != 0 || nat && !vm.bare.isNat() || !nat && vm.bare.kind() != kindFold:
		return errType
	case !nat:
		inner, _ := vm.take(vm.bare)
		vm.tag, vm.bare = vm.unpack(inner)
	case vm.bare == 0:
		vm.bare = unit
	default:
		vm.tag, vm.bare = 1, vm.bare-1
	}
	return running
}
