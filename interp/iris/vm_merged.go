package iris

import code "github.com/iris-gp/irisgp/internal/code/iris"

// Under the merged dialect there is one list, R, and the pointer walks it. Kept
// instructions serve for as long as the program's part of it is as it was
// loaded. From the first store there, the rest of the run reads every statement
// afresh.

// merge makes room in R for a program, and returns the list that the pointer
// will walk. If the program does not fit, that ends before the origin.
func (vm *vm) merge(program []number) []number {
	if len(vm.program) > code.MergedOrigin {
		clear(vm.program[code.MergedOrigin:])
	}
	vm.pristine = program
	if code.MergedOrigin+len(program) > maxRegisters {
		return nil
	}
	return vm.r.cells[:code.MergedOrigin+len(program)]
}

// enter puts the program into an R that has just been reset, and returns its
// first instruction, or nil if it does not fit.
func (vm *vm) enter() *instruction {
	end := code.MergedOrigin + len(vm.pristine)
	if end > maxRegisters {
		return nil
	}
	copy(vm.r.cells[code.MergedOrigin:], vm.pristine)
	vm.r.size = max(vm.r.size, end)
	vm.program, vm.rewritten = vm.r.cells[:vm.r.size], vm.plain || vm.r.size > end
	return vm.at(code.MergedOrigin)
}

// store writes the cell at a computed index.
func (vm *vm) store(index, value number) halt {
	if !vm.dialect.Has(code.WithMerged) {
		return vm.r.store(index, value)
	}
	i, _ := whole(index)
	if i < 0 {
		i += int64(vm.r.size)
	}
	if i >= code.MergedOrigin && !vm.rewritten {
		vm.forget()
	}
	h := vm.r.store(index, value)
	vm.program = vm.r.cells[:vm.r.size]
	return h
}

// forget frees the open frames from their instructions, while their statements
// can still be read as they were begun.
func (vm *vm) forget() {
	pointer := vm.pointer
	for i := range vm.frames {
		f := &vm.frames[i]
		if f.head == nil {
			continue
		}
		vm.start(float64(f.head.position))
		h := vm.header()
		f.head, f.exit = nil, vm.pointer
		if h.kind != code.Go {
			f.calls, f.condition, f.exit = *h.calls, vm.pointer, vm.beyond(vm.pointer, h.skip)
		}
	}
	vm.start(pointer)
	vm.rewritten = true
}
