package iris

import (
	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/interp"
)

// This file runs the statements that only dialects have. Its functions are like
// those of event.go. Where they take an instruction, that holds the statement's
// expressions, or is nil if they are still to be read.

// dialectEvent runs a statement whose header has just been read.
func (vm *vm) dialectEvent(h header, in *instruction, left int64) (*instruction, int64, halt) {
	switch h.kind {
	case code.Else:
		return vm.openElse(h, in, left)
	case code.Case:
		return vm.openCase(h, in, left)
	}
	value, stop := vm.readValue(h.kind)
	switch {
	case stop != running:
	case h.kind == code.Write:
		stop = vm.write(value)
	default:
		index := value
		value, stop = vm.readValue(h.kind)
		if stop == running {
			stop = vm.store(index, value)
		}
	}
	return vm.at(vm.pointer), left, stop
}

// write adds a value to O, which may grow as long as R.
func (vm *vm) write(value number) halt {
	if len(vm.written) == maxRegisters {
		return haltIndex
	}
	vm.written = append(vm.written, value)
	return running
}

// writtenOutputs appends count outputs from O to out, as they would be printed. One
// that was not written is 0. If the last is a list, that is all the rest of O.
func (vm *vm) writtenOutputs(out []number, count int, list bool) []number {
	rest := vm.written
	for i := range count {
		switch {
		case list && i == count-1:
			out = append(out, interp.Int(int64(len(rest))))
			for _, n := range rest {
				out = append(out, asPrinted(n))
			}
		case len(rest) == 0:
			out = append(out, number{})
		default:
			out, rest = append(out, asPrinted(rest[0])), rest[1:]
		}
	}
	return out
}

// openElse begins a Flow and, if that runs no event, its other arm.
func (vm *vm) openElse(h header, in *instruction, left int64) (*instruction, int64, halt) {
	base, depth := vm.pointer, len(vm.frames)
	exit := vm.beyond(base, h.skip)
	f := frame{head: in, outer: left, calls: vm.r.resolve(*h.calls), condition: base, exit: exit}
	if _, _, stop := vm.openFlow(f, vm.r.resolve(*h.count)); stop != running {
		return nil, 0, stop
	}
	if body, calls, stop := vm.turn(); stop != running || len(vm.frames) > depth {
		return body, calls, stop
	}
	return vm.openArm(h.other, base, exit, left)
}

// openCase begins the arm that the expression, modulo the number of arms, picks
// from the table after it.
func (vm *vm) openCase(h header, in *instruction, left int64) (*instruction, int64, halt) {
	base, count := vm.pointer, vm.r.resolve(*h.count)
	if vast(count) {
		return nil, 0, haltCount
	}
	var value number
	var stop halt
	if in == nil {
		value, stop = vm.readValue(code.Case)
	} else {
		value, stop = vm.evaluate(vm.tokens[in.first:in.last])
		vm.pointer = float64(in.next.position)
	}
	exit := vm.beyond(base, h.skip)
	arms, _ := whole(count)
	if stop != running || arms < 1 {
		return vm.at(exit), left, stop
	}
	vm.pointer += float64(2 * residue(value, uint64(arms)))
	chosen := vm.arm()
	if vm.halt != running {
		return nil, 0, vm.halt
	}
	return vm.openArm(chosen, base, exit, left)
}

// openArm begins the events of an arm, after which the run goes on at exit.
func (vm *vm) openArm(a arm, base, exit float64, left int64) (*instruction, int64, halt) {
	switch calls, fits := whole(vm.r.resolve(*a.calls)); {
	case !fits:
		return nil, 0, haltCount
	case calls < 1:
		return vm.at(exit), left, running
	default:
		return vm.at(vm.beyond(base, a.skip)), calls, vm.push(frame{outer: left, exit: exit})
	}
}
