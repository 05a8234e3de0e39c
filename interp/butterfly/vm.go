package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// The bounds on calls: their number, and the cells of all their frames.
const (
	maxDepth = 1_000_000
	maxStack = 1 << 24
)

// A frame is a call in progress.
type frame struct {
	function, base int32
	resume         int32 // where its caller goes on
}

// A vm runs one lowered program after another, and keeps its memory.
type vm struct {
	image
	program *ir.Program
	lowerer lowerer
	jit     *jit // the image as machine code, or nil

	stack    []value
	frames   []frame
	globals  []value // by name
	bindings []binding
	nesting  int

	// Garbage outlives a run, and waits for the next collection.
	heap, spare []value
	collectAt   int

	limit, fuel int
	trouble     trouble

	words   []int64 // the arguments of a native, and then its result
	failure error   // of the last native
}

func (vm *vm) load(p *ir.Program) {
	vm.program = p
	vm.lowerer.lower(p, &vm.image)
	if vm.jit != nil && !vm.jit.load(vm) {
		vm.jit = nil
	}
	vm.globals = vm.globals[:0]
	if vm.hasGlobals {
		vm.globals = lists.Resize(vm.globals, len(p.Names))
	}
}

// reset begins a run of at most so many steps.
func (vm *vm) reset(steps int) {
	vm.limit, vm.fuel, vm.trouble.line = steps, steps, 0
	vm.frames, vm.bindings = vm.frames[:0], vm.bindings[:0]
	for i := range vm.globals {
		vm.globals[i] = undefined
	}
}

func (vm *vm) steps() int { return vm.limit - max(vm.fuel, 0) }

// reserve makes the stack at least n cells long, and may move it.
func (vm *vm) reserve(n int) bool {
	if n > len(vm.stack) && n <= maxStack {
		vm.stack = append(vm.stack, make([]value, min(2*n, maxStack)-len(vm.stack))...)
	}
	return n <= maxStack
}

// run calls a function whose arguments are on the stack from base on.
//
// The inner loop does what needs no Go call, so that its state stays in
// registers. Whatever it leaves, slow does.
func (vm *vm) run(function int32, base int) (value, halt) {
	floor, entry := len(vm.frames), &vm.routines[function]
	top, pc := base+entry.size, entry.start
	if floor >= maxDepth || !vm.reserve(top) {
		return nilValue, haltDepth
	}
	vm.frames = append(vm.frames, frame{function, int32(base), 0})
	copy(vm.stack[base+entry.params:], entry.template)
	vm.fuel -= entry.cost
	if vm.fuel < 0 {
		return nilValue, haltSteps
	}
	if vm.jit != nil {
		return vm.jit.run(vm, pc, base)
	}
	for {
		code, r := vm.code, vm.stack[base:]
	fast:
		for {
			o := &code[pc]
			pc++
			var taken bool
			switch o.code {
			case opMove:
				r[o.a] = r[o.b]
				continue
			case opAdd:
				x, y := r[o.b], r[o.c]
				if sum := x.n + y.n; x.tag|y.tag == tagInt && (sum^x.n)&(sum^y.n) >= 0 {
					r[o.a] = intValue(sum)
				} else if x.tag == tagFloat && y.tag == tagFloat {
					r[o.a] = floatValue(x.bits() + y.bits())
				} else {
					break fast
				}
				continue
			case opSub:
				x, y := r[o.b], r[o.c]
				if difference := x.n - y.n; x.tag|y.tag == tagInt && (x.n^y.n)&(difference^x.n) >= 0 {
					r[o.a] = intValue(difference)
				} else if x.tag == tagFloat && y.tag == tagFloat {
					r[o.a] = floatValue(x.bits() - y.bits())
				} else {
					break fast
				}
				continue
			case opMul:
				x, y := r[o.b], r[o.c]
				if x.tag == tagFloat && y.tag == tagFloat {
					r[o.a] = floatValue(x.bits() * y.bits())
				} else if product, overflow := multiply(x.n, y.n); x.tag|y.tag == tagInt && !overflow {
					r[o.a] = intValue(product)
				} else {
					break fast
				}
				continue
			case opCheck:
				if r[o.b].tag == tagUndefined {
					break fast
				}
				continue
			case opGetGlobal:
				r[o.a] = vm.globals[o.b]
				continue
			case opSetGlobal:
				vm.globals[o.a] = r[o.b]
				continue
			case opUnbox:
				if r[o.b].tag != tagBox {
					break fast
				}
				r[o.a] = vm.heap[r[o.b].n+1]
				continue
			case opSetbox:
				if r[o.b].tag != tagBox {
					break fast
				}
				vm.heap[r[o.b].n+1] = r[o.c]
				continue
			case opGetField:
				object, i := r[o.b], r[o.c].n
				if !object.hasFields() || i >= vm.heap[object.n].n {
					break fast
				}
				r[o.a] = vm.heap[object.n+1+i]
				continue
			case opJump:
				taken = true
			case opIf:
				taken = r[o.b].truth()
			case opIfLess:
				x, y := r[o.b], r[o.c]
				taken = x.n < y.n
				if x.tag|y.tag != tagInt {
					break fast
				}
			case opIfAtMost:
				x, y := r[o.b], r[o.c]
				taken = x.n <= y.n
				if x.tag|y.tag != tagInt {
					break fast
				}
			case opIfEqual:
				x, y := r[o.b], r[o.c]
				taken = x.n == y.n
				if x.tag|y.tag != tagInt {
					break fast
				}
			case opCall:
				args := vm.args[o.b:o.c]
				f := r[args[0]]
				if f.tag == tagClosure {
					f = vm.heap[f.n+1]
				} else {
					args = args[1:]
				}
				if f.tag != tagFunction {
					break fast
				}
				callee, depth := &vm.routines[f.n], len(vm.frames)
				if callee.params != len(args) || top+callee.size > len(vm.stack) || depth == cap(vm.frames) || depth >= maxDepth || vm.fuel < callee.cost {
					break fast
				}
				next := vm.stack[top:]
				for i, register := range args {
					next[i] = r[register]
				}
				for i, v := range callee.template {
					next[len(args)+i] = v
				}
				vm.frames = vm.frames[:depth+1]
				vm.frames[depth] = frame{int32(f.n), int32(top), pc}
				vm.fuel -= callee.cost
				r, base, top, pc = next, top, top+callee.size, callee.start
				continue
			case opRet:
				result, depth := r[o.b], len(vm.frames)-1
				pc, vm.frames = vm.frames[depth].resume, vm.frames[:depth]
				if depth == floor {
					return result, haltEnd
				}
				base, top = int(vm.frames[depth-1].base), base
				r = vm.stack[base:]
				r[code[pc-1].a] = result
				continue
			default:
				break fast
			}
			if taken {
				pc, vm.fuel = o.yes.pc, vm.fuel-int(o.yes.cost)
			} else {
				pc, vm.fuel = o.no.pc, vm.fuel-int(o.no.cost)
			}
			if vm.fuel < 0 {
				return nilValue, haltSteps
			}
		}
		next, h := vm.slow(pc-1, base, top)
		if h != haltEnd {
			return nilValue, vm.haltAt(pc-1, h)
		}
		pc = next
	}
}
