package stackvm

import "github.com/iris-gp/irisgp/internal/code/stack"

// fast runs shortcuts until one does not apply, and leaves that operation for
// [vm.step]. It raises nothing and allocates nothing; above all it calls nothing,
// which lets the compiler keep its state in registers.
func (vm *vm) fast() {
	code, mem := vm.code, vm.mem
	pc, sp, base, left := vm.pc, vm.sp, vm.base, vm.left-vm.pause
loop:
	for {
		s := &code[pc]
		if left < int(s.length) || sp-int(s.pops) < vm.floor || sp > vm.ceiling {
			break
		}
		switch s.kind {
		case doLoad:
			v := mem[s.x.address(base)]
			if v == unset {
				break loop
			}
			mem[sp] = v
			sp, pc, left = sp+1, pc+1, left-1
		case doStore:
			mem[s.z.address(base)] = mem[sp-1]
			sp, pc, left = sp-1, pc+1, left-1
		case doMove:
			v := mem[s.x.address(base)]
			if v == unset {
				break loop
			}
			mem[s.z.address(base)] = v
			pc, left = pc+2, left-2
		case doAddStore:
			x, y := mem[s.x.address(base)], mem[s.y.address(base)]
			if !integers(x, y) {
				break loop
			}
			mem[s.z.address(base)] = compute(stack.Add, x, y)
			pc, left = pc+4, left-4
		case doArithStore:
			x, y := mem[s.x.address(base)], mem[s.y.address(base)]
			if !computable(s.arithmetic, x, y) {
				break loop
			}
			mem[s.z.address(base)] = compute(s.arithmetic, x, y)
			pc, left = pc+4, left-4
		case doArithPush:
			x, y := mem[s.x.address(base)], mem[s.y.address(base)]
			if !computable(s.arithmetic, x, y) {
				break loop
			}
			mem[sp] = compute(s.arithmetic, x, y)
			sp, pc, left = sp+1, pc+3, left-3
		case doArithTop:
			x, y := mem[sp-1], mem[s.y.address(base)]
			if !computable(s.arithmetic, x, y) {
				break loop
			}
			mem[sp-1] = compute(s.arithmetic, x, y)
			pc, left = pc+2, left-2
		case doArith:
			x, y := mem[sp-2], mem[sp-1]
			if !computable(s.arithmetic, x, y) {
				break loop
			}
			mem[sp-2] = compute(s.arithmetic, x, y)
			sp, pc, left = sp-1, pc+1, left-1
		case doBranch:
			x, y := mem[s.x.address(base)], mem[s.y.address(base)]
			if !integers(x, y) {
				break loop
			}
			pc, left = pc+int(s.length), left-int(s.length)
			if s.holds(x, y) {
				pc = int(s.z)
			}
		case doBranchTop:
			x, y := mem[sp-1], mem[s.y.address(base)]
			if !integers(x, y) {
				break loop
			}
			sp, pc, left = sp-1, pc+int(s.length), left-int(s.length)
			if s.holds(x, y) {
				pc = int(s.z)
			}
		case doCompare:
			x, y := mem[sp-2], mem[sp-1]
			if !integers(x, y) {
				break loop
			}
			mem[sp-2] = boolean(s.holds(x, y))
			sp, pc, left = sp-1, pc+1, left-1
		case doLogic:
			x, y := mem[sp-2], mem[sp-1]
			if x|1 != yes || y|1 != yes {
				break loop
			}
			mem[sp-2] = x & y
			if s.op == stack.Or {
				mem[sp-2] = x | y
			}
			sp, pc, left = sp-1, pc+1, left-1
		case doNot:
			if mem[sp-1]|1 != yes {
				break loop
			}
			mem[sp-1] ^= 1
			pc, left = pc+1, left-1
		case doGoto:
			pc, left = int(s.z), left-1
		case doIf:
			v := mem[sp-1]
			if v|1 != yes {
				break loop
			}
			sp, pc, left = sp-1, pc+1, left-1
			if v == yes {
				pc = int(s.z)
			}
		case doDup:
			mem[sp] = mem[sp-1]
			sp, pc, left = sp+1, pc+1, left-1
		case doSwap:
			mem[sp-2], mem[sp-1] = mem[sp-1], mem[sp-2]
			pc, left = pc+1, left-1
		case doPop:
			sp, pc, left = sp-1, pc+1, left-1
		case doLoadCell:
			v := *vm.heap.cell(mem[base+int(s.arg)])
			if v == unset {
				break loop
			}
			mem[sp] = v
			sp, pc, left = sp+1, pc+1, left-1
		case doStoreCell:
			*vm.heap.cell(mem[base+int(s.arg)]) = mem[sp-1]
			sp, pc, left = sp-1, pc+1, left-1
		case doPushFree, doLoadFree:
			v := vm.free(s.arg)
			if v != unset && s.kind == doLoadFree {
				v = *vm.heap.cell(v)
			}
			if v == unset {
				break loop
			}
			mem[sp] = v
			sp, pc, left = sp+1, pc+int(s.length), left-int(s.length)
		case doLoadRef:
			ref := mem[sp-1]
			if ref.kind() != kindRef || *vm.heap.cell(ref) == unset {
				break loop
			}
			mem[sp-1] = *vm.heap.cell(ref)
			pc, left = pc+1, left-1
		case doStoreRef:
			if mem[sp-2].kind() != kindRef {
				break loop
			}
			*vm.heap.cell(mem[sp-2]) = mem[sp-1]
			sp, pc, left = sp-2, pc+1, left-1
		case doCall:
			n, first, result, callee := int(s.arg), sp-int(s.arg), sp-int(s.arg)-1, sp-int(s.arg)-1
			if s.op == stack.Call {
				n = mem[sp-2].index()
				if mem[sp-2] > maxStack {
					break loop
				}
				first, result, callee = sp-2-n, sp-2-n, sp-1
			}
			if result < vm.floor {
				break loop
			}
			self := mem[callee]
			f := vm.functionOf(self)
			if f.kind() != kindFunction {
				break loop
			}
			r, depth := &vm.routines[f.index()], vm.depth
			if r.quick != n || first+r.slots > vm.ceiling || depth == len(vm.frames) {
				break loop
			}
			vm.frames[depth], vm.depth = frame{int32(pc + 1), int32(base), int32(vm.floor), int32(result)}, depth+1
			pc, sp, base, left = r.entry, first+r.slots+1, first, left-1
			for i := first + n; i < sp; i++ {
				mem[i] = unset
			}
			mem[sp-1], vm.floor = self, sp
		case doReturn:
			if vm.depth == 0 {
				break loop
			}
			vm.depth--
			f := &vm.frames[vm.depth]
			mem[f.result], vm.floor = mem[sp-1], int(f.floor)
			pc, sp, base, left = int(f.pc), int(f.result)+1, int(f.base), left-1
		default:
			break loop
		}
	}
	vm.pc, vm.sp, vm.base, vm.left = pc, sp, base, left+vm.pause
}
