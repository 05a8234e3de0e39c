package iris

import (
	"math"

	code "github.com/iris-gp/irisgp/internal/code/iris"
)

// This file is the whole language, at no great speed. Its functions take the
// number of events left to the innermost frame, and return the instruction to
// go on with, the events then left, and the halt if there is one.

// event runs the statement of in.
func (vm *vm) event(in *instruction, left int64) (*instruction, int64, halt) {
	if in.code == opRead {
		if in == &vm.loose {
			return vm.readEvent(vm.loosePointer, left)
		}
		if vm.plain || !vm.predecode(in) {
			return vm.readEvent(float64(in.position), left)
		}
	}
	switch in.code {
	case opEnd:
		return nil, 0, haltEnd
	case opJump:
		return in.next, left, running
	case opCall:
		return in.next, in.calls, vm.push(frame{head: in, outer: left})
	case opFlow:
		return vm.openFlow(frame{head: in, outer: left}, *in.count)
	case opBranch:
		vm.start(float64(in.position))
		return vm.dialectEvent(vm.header(), in, left)
	case opStore:
		h := vm.storeEvent(in)
		if vm.rewritten {
			return vm.at(float64(in.next.position)), left, h
		}
		return in.next, left, h
	}
	value, h := vm.evaluate(vm.tokens[in.first:in.last])
	switch {
	case h != running:
	case in.code == opWrite:
		h = vm.write(value)
	default:
		vm.r.set(int(in.size)-1, value)
	}
	return in.next, left, h
}

// storeEvent runs an opStore.
func (vm *vm) storeEvent(in *instruction) (h halt) {
	var index number
	if in.target != nil {
		index = *in.target
	} else {
		index, h = vm.evaluate(vm.tokens[in.first:in.middle])
	}
	if h != running {
		return h
	}
	value, h := vm.evaluate(vm.tokens[in.middle:in.last])
	if h != running {
		return h
	}
	return vm.store(index, value)
}

// readEvent reads and runs the statement at pointer, and keeps nothing of it.
func (vm *vm) readEvent(pointer float64, left int64) (*instruction, int64, halt) {
	vm.start(pointer)
	h := vm.header()
	if vm.halt != running {
		return nil, 0, vm.halt
	}
	r := vm.r
	switch h.kind {
	case code.Assignment:
		value, stop := vm.readValue(code.Assignment)
		if stop == running {
			stop = vm.store(r.resolve(*h.target), value)
		}
		return vm.at(vm.pointer), left, stop
	case code.Go:
		to := r.resolve(*h.target).Float64()
		count, fits := whole(r.resolve(*h.count))
		switch {
		case !fits:
			return nil, 0, haltCount
		case count == 0:
			return vm.at(to), left, running
		case count < 0:
			return vm.at(vm.pointer), left, running
		}
		return vm.at(to), min(count, math.MaxInt64-1) + 1, vm.push(frame{outer: left, exit: vm.pointer})
	case code.Flow:
		f := frame{outer: left, calls: r.resolve(*h.calls), condition: vm.pointer, exit: vm.beyond(vm.pointer, h.skip)}
		return vm.openFlow(f, r.resolve(*h.count))
	default:
		return vm.dialectEvent(h, nil, left)
	}
}

// beyond returns the pointer that a skip leads to from base.
func (vm *vm) beyond(base float64, skip *number) float64 {
	return base + truncate(vm.r.resolve(*skip)).Float64()
}

// openFlow pushes the frame of a Flow, and leaves its first test to turn.
func (vm *vm) openFlow(f frame, count number) (*instruction, int64, halt) {
	switch turns, fits := whole(count); {
	case !fits:
		return nil, 0, haltCount
	case turns == 0:
		f.turns = -1
	default:
		f.turns = max(turns, 0)
	}
	return nil, 0, vm.push(f)
}

func (vm *vm) push(f frame) halt {
	if len(vm.frames) == maxDepth {
		return haltDepth
	}
	vm.frames = append(vm.frames, f)
	return running
}

// turn begins the next turn of the innermost frame, or closes the frame.
func (vm *vm) turn() (*instruction, int64, halt) {
	f := &vm.frames[len(vm.frames)-1]
	if f.turns != 0 {
		vm.tests--
		if vm.tests < 0 {
			return nil, 0, haltSpin
		}
		body, calls, h := vm.test(f)
		switch {
		case h != running:
			return nil, 0, h
		case calls > 0:
			f.turns--
			return body, calls, running
		case calls < 0:
			// No event runs, so every further test would hold too.
			if f.turns < 0 || f.turns-1 > int64(vm.tests) {
				return nil, 0, haltSpin
			}
			vm.tests -= int(f.turns - 1)
		}
	}
	vm.frames = vm.frames[:len(vm.frames)-1]
	if f.head != nil {
		return f.head.exit, f.outer, running
	}
	return vm.at(f.exit), f.outer, running
}

// test evaluates a Flow's condition. If it holds, test returns the body and its
// number of events, which is never zero but may be negative.
func (vm *vm) test(f *frame) (*instruction, int64, halt) {
	if f.head != nil {
		value, h := vm.evaluate(vm.tokens[f.head.first:f.head.last])
		if !isTrue(value) {
			return nil, 0, h
		}
		return f.head.next, f.head.calls, h
	}
	vm.start(f.condition)
	value, h := vm.readValue(code.Flow)
	if !isTrue(value) {
		return nil, 0, h
	}
	calls, fits := whole(f.calls)
	if !fits {
		return nil, 0, haltCount
	}
	if calls == 0 {
		calls = 1
	}
	return vm.at(vm.pointer), calls, h
}

// at returns the instruction that stands for any pointer.
func (vm *vm) at(pointer float64) *instruction {
	if pointer >= 0 && pointer <= two53 && pointer == math.Trunc(pointer) && !vm.rewritten {
		return vm.fixed(pointer)
	}
	vm.loosePointer = pointer
	return &vm.loose
}
