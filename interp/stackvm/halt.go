package stackvm

import (
	"fmt"

	"github.com/iris-gp/irisgp/interp"
)

// The fixed bounds of a run.
const (
	maxDepth  = 1_000_000 // calls in progress
	maxStack  = 1 << 24   // variables and operands, of all those calls
	maxHeap   = 128 << 20 // bytes that outlive a collection
	maxString = 16 << 20  // bytes
)

// A halt is a way for a run to end.
type halt uint8

const (
	running halt = iota
	haltEnd
	haltRuntime
	haltInsufficientStack
	haltIllegalCast
	haltUninitialized
	haltArithmetic
	haltSteps
	haltDepth
	haltMemory
	haltNative
)

var outcomes = [...]interp.Outcome{
	haltEnd:               {Halt: "end", Kind: interp.Done},
	haltRuntime:           {Halt: "RuntimeException", Kind: interp.Faulted},
	haltInsufficientStack: {Halt: "InsufficientStackException", Kind: interp.Faulted},
	haltIllegalCast:       {Halt: "IllegalCastException", Kind: interp.Faulted},
	haltUninitialized:     {Halt: "UninitializedVariableException", Kind: interp.Faulted},
	haltArithmetic:        {Halt: "IllegalArithmeticException", Kind: interp.Faulted},
	haltNative:            {Halt: "native", Kind: interp.Faulted},
	haltSteps:             {Halt: "limit", Kind: interp.Exhausted},
	haltDepth:             {Halt: "depth", Kind: interp.Exhausted},
	haltMemory:            {Halt: "memory", Kind: interp.Exhausted},
}

func (vm *vm) outcome(h halt) interp.Outcome {
	o := outcomes[h]
	o.Steps = vm.limit - vm.left
	return o
}

// A cause is why an exception was raised. It is worded only on demand, since raw
// genomes raise many and a warm run allocates nothing.
type cause struct {
	format string
	// The verbs of the format stand for the first few numbers, or else the first few words.
	numbers                [2]int
	words                  [2]string
	numbersUsed, wordsUsed int
}

func (c cause) String() string {
	var args []any
	for _, n := range c.numbers[:c.numbersUsed] {
		args = append(args, n)
	}
	for _, word := range c.words[:c.wordsUsed] {
		args = append(args, word)
	}
	return fmt.Sprintf(c.format, args...)
}

func (vm *vm) raise(h halt, format string, numbers ...int) halt {
	vm.cause = cause{format: format}
	vm.cause.numbersUsed = copy(vm.cause.numbers[:], numbers)
	return h
}

// raiseAbout is raise for a format that takes words.
func (vm *vm) raiseAbout(h halt, format string, words ...string) halt {
	vm.cause = cause{format: format}
	vm.cause.wordsUsed = copy(vm.cause.words[:], words)
	return h
}

func (vm *vm) miscast(want string, got value) halt {
	return vm.raiseAbout(haltIllegalCast, "want %s, not %s", want, kindNames[got.kind()])
}

// require checks that all the values are of one kind.
func (vm *vm) require(k kind, values ...value) halt {
	for _, v := range values {
		if v.kind() != k {
			return vm.miscast(kindNames[k], v)
		}
	}
	return running
}

func (vm *vm) tooFew(want int) halt {
	return vm.raise(haltInsufficientStack, "the stack holds %d of the %d values needed", vm.sp-vm.floor, want)
}

// describe says what ended the run, and where.
func (vm *vm) describe(h halt) string {
	index := len(vm.routines) - 1
	for vm.routines[index].entry > vm.at {
		index--
	}
	f, place, cause := &vm.program.Functions[index], "the end of a function", vm.cause.String()
	if i := vm.at - vm.routines[index].entry; i < len(f.Code) {
		place = f.Code[i].String()
		if f.Code[i].Line > 0 {
			place += fmt.Sprint(" on line ", f.Code[i].Line)
		}
		if name, ok := f.NameOf(f.Code[i]); ok && h == haltUninitialized {
			cause = vm.program.name(name) + " has no value"
		}
	} else if i > 0 && f.Code[i-1].Line > 0 {
		place += fmt.Sprint(", after line ", f.Code[i-1].Line)
	}
	switch h {
	case haltArithmetic:
		cause = "division by zero"
	case haltSteps:
		cause = fmt.Sprintf("the program has not ended after %d steps; --limit allows more", vm.limit)
	case haltDepth:
		cause = fmt.Sprintf("more than %d calls are in progress", maxDepth)
	case haltMemory:
		cause = fmt.Sprintf("a program may keep %d MiB of objects, %d MiB in one String and %d values on its stacks",
			maxHeap>>20, maxString>>20, maxStack)
	}
	return fmt.Sprintf("%s: %s (at %s)", outcomes[h].Halt, cause, place)
}
