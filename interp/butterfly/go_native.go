package butterfly

import "github.com/iris-gp/irisgp/internal/program"

// callNative calls a function that is written in Go, whose arguments begin the frame from
// base up to top. Each word of a sequence costs a step.
func (vm *vm) callNative(n *program.Native, base, top int) (value, halt) {
	words := vm.words[:0]
	for i, t := range n.Params {
		words = vm.appendWords(words, vm.stack[base+i], t)
	}
	vm.fuel -= len(words) - len(n.Params)
	if vm.fuel < 0 {
		return nilValue, haltSteps
	}
	vm.words, vm.failure = n.Run(words)
	if vm.failure != nil {
		return nilValue, haltNative
	}
	vm.fuel -= len(vm.words) - 1
	if vm.fuel < 0 {
		return nilValue, haltSteps
	}
	if need := 2 * consCells * len(vm.words); n.Result.IsSequence() && len(vm.heap)+need > vm.collectAt {
		vm.collect(top)
		if len(vm.heap)+need > maxHeap {
			return nilValue, haltMemory
		}
	}
	result, _ := vm.fromWords(vm.words, n.Result)
	return result, haltEnd
}

// appendWords appends a value of type t. It stops beyond the steps that are left.
func (vm *vm) appendWords(words []int64, v value, t program.Type) []int64 {
	switch {
	case t == program.Float:
		return append(words, floatValue(v.float()).n)
	case !t.IsSequence():
		return append(words, v.n)
	}
	length := len(words)
	words = append(words, 0)
	for ; v.tag == tagCons && len(words)-length <= vm.fuel+1; v = vm.heap[v.n+2] {
		words = vm.appendWords(words, vm.heap[v.n+1], t.Item())
		words[length]++
	}
	return words
}

// fromWords makes a value of type t from the first of some words, and returns the rest.
func (vm *vm) fromWords(words []int64, t program.Type) (v value, rest []int64) {
	rest = words[1:]
	switch {
	case t == program.Float:
		return value{tagFloat, words[0]}, rest
	case !t.IsSequence():
		return intValue(words[0]), rest
	}
	sentinel := vm.cons(nilValue, nilValue)
	last := sentinel
	for range words[0] {
		v, rest = vm.fromWords(rest, t.Item())
		cell := vm.cons(v, nilValue)
		vm.heap[last.n+2] = cell
		last = cell
	}
	return vm.heap[sentinel.n+2], rest
}
