package stackvm

import (
	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// callGo calls a native that is written in Go. Its integers wrap to 32 bits, and each word of a
// sequence costs a step.
func (vm *vm) callGo(n *program.Native, args []value) halt {
	vm.numbers = vm.numbers[:0]
	for _, v := range args {
		fits := true
		if v.kind() == kindRecord {
			vm.numbers, fits = vm.heap.appendList(vm.numbers, v, true)
		} else {
			vm.numbers = append(vm.numbers, v.number())
		}
		if !fits {
			return haltMemory
		}
	}
	if h := vm.charge(len(vm.numbers) - len(args)); h != running {
		return h
	}
	vm.words = vm.words[:0]
	for _, number := range vm.numbers {
		word, _ := number.Int64()
		vm.words = append(vm.words, word)
	}
	var err error
	vm.words, err = n.Run(vm.words)
	if err != nil {
		return vm.raiseAbout(haltNative, "%s", err.Error())
	}
	vm.numbers = vm.numbers[:0]
	for _, word := range vm.words {
		vm.numbers = append(vm.numbers, interp.Int(word))
	}
	result, _ := vm.heap.makeArgument(n.Result, vm.numbers)
	vm.push(result)
	return vm.charge(len(vm.words) - 1)
}

// standIn gives a native the instructions that its text has. They end in an exception that names it.
func (p *bytecode) standIn(f *stack.Function) {
	f.Names = []stack.Symbol{p.symbol(nameSet{}.add(f.Native.Name, "native") + "_is_not_supplied")}
	f.Code = []stack.Instruction{{Op: stack.LoadGlobal}, {Op: stack.Return}}
}
