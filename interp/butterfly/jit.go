package butterfly

import (
	"unsafe"

	"github.com/iris-gp/irisgp/internal/code/native"
)

// A jit is an image as machine code for amd64.
//
// The code works on the interpreter's own stack and heap, and leaves in them what
// the interpreter would. So it can stop at any operation, and go on at any other.
// It stops for [vm.slow] to do what it cannot, and when its share of the steps is spent.
type jit struct {
	native.Code
	compiler jitCompiler
	state    jitState
}

// A jitEntry says how the code of an operation is entered.
type jitEntry struct {
	offset int32
	// owed counts the steps that have been taken on the way here, but are not yet
	// subtracted from the fuel. That spares most jumps the subtraction.
	owed int32
	// held is the register of which the processor has a copy, or else none.
	held int32
	// box is a slot that is known to hold a box, whose address the processor has, or else none.
	box  int32
	size int32 // of the routine's frame
}

const none = -1

// A jitState is what the machine code reads when it starts, and updates when it stops.
type jitState struct {
	stack, heap, globals []value // the heap reaches to where a collection is due
	frames               []frame // only counted, unless there is an Eval to search them
	routines             []jitRoutine
	// calls is the processor's stack while the code runs. From its end down, it has the
	// address that each frame returns to.
	calls []uintptr

	start, goStack      uintptr
	base, depth, filled int // filled counts the heap's cells in use
	fuel                int
	heldAt, boxAt       int // the registers of the entry, or any
	result              value
}

// A jitRoutine is what a call needs to know of a function that is found at run time.
type jitRoutine struct {
	address             uintptr
	params, bytes, cost int
}

const (
	// jitFuel is the most steps between two stops, at which Go's runtime can have its
	// turn. No block costs more.
	jitFuel = 4 * maxInstructions
	// jitLargest bounds the operations and arguments of an image, and so the machine code.
	jitLargest = 1 << 20
	// returned is what the code gives in place of an operation, once the outermost call ends.
	returned = -1
)

// load compiles the vm's image, and reports whether there is code to run.
func (j *jit) load(vm *vm) bool {
	c := &j.compiler
	if !native.Supported || len(vm.code)+len(vm.args) > jitLargest || j.Load(c.compile(vm)) != nil {
		return false
	}
	j.state = jitState{}
	for i, r := range vm.routines {
		j.state.routines = append(j.state.routines, jitRoutine{j.Address(c.Offset(c.prologues[i])), r.params, r.size * valueBytes, r.cost})
	}
	return true
}

// run does the rest of [vm.run], from the operation at pc in a new frame at base.
func (j *jit) run(vm *vm, pc int32, base int) (value, halt) {
	s, places := &j.state, j.compiler.places
	origin := j.Address(0)
	j.follow(vm, base)
	s.calls[len(s.calls)-len(vm.frames)] = origin + uintptr(j.compiler.finish)
	for {
		entry, share := &places[pc], min(vm.fuel, jitFuel)
		s.start, s.fuel = origin+uintptr(entry.offset), share+int(entry.owed)
		s.heldAt, s.boxAt = max(int(entry.held), 0), max(int(entry.box), 0)

		pc = int32(j.Call(0, unsafe.Pointer(s)))

		if pc != returned {
			s.fuel -= int(places[pc].owed)
		}
		base, vm.frames, vm.heap = s.base, vm.frames[:s.depth], vm.heap[:s.filled]
		vm.fuel -= share - s.fuel
		switch {
		case vm.fuel < 0: // the code may have gone a little further, which no result shows
			return nilValue, haltSteps
		case pc == returned:
			return s.result, haltEnd
		case s.fuel < 0:
			continue
		}
		next, h := vm.slow(pc, base, base+int(places[pc].size))
		if h != haltEnd {
			return nilValue, vm.haltAt(pc, h)
		}
		if vm.code[pc].code != opOperate { // which is the commonest, and moves nothing
			j.follow(vm, base)
		}
		pc = next
	}
}

// follow brings the state up to date with the vm's memory, which may have grown or moved.
func (j *jit) follow(vm *vm, base int) {
	s := &j.state
	s.stack, s.globals, s.frames, s.heap = vm.stack, vm.globals, vm.frames, vm.heap[:min(cap(vm.heap), vm.collectAt)]
	s.base, s.depth, s.filled = base, len(vm.frames), len(vm.heap)
	if room := min(cap(vm.frames), maxDepth); len(s.calls) < room {
		s.calls = append(make([]uintptr, room-len(s.calls), room), s.calls...)
	}
}
