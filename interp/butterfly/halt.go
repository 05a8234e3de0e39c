package butterfly

import (
	"fmt"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/interp"
)

// A halt is how a run ended. To the code that returns it, haltEnd means "no fault".
type halt uint8

const (
	haltEnd halt = iota
	haltType
	haltUndefined
	haltOverflow
	haltDivZero
	haltArity
	haltField
	haltNative
	haltSteps
	haltDepth
	haltMemory
)

var haltNames = [...]string{"end", "type", "undefined", "overflow", "divzero", "arity", "field", "native", "steps", "depth", "memory"}

func (h halt) outcome(steps int) interp.Outcome {
	o := interp.Outcome{Halt: haltNames[h], Steps: steps}
	if h >= haltSteps {
		o.Kind = interp.Exhausted
	} else if h != haltEnd {
		o.Kind = interp.Faulted
	}
	return o
}

// A trouble holds what is needed to word the last exception.
type trouble struct {
	line    int32
	op      ir.Mnemonic
	culprit value
	number  int64 // of arguments, or of the field
}

func (vm *vm) raise(h halt, op ir.Mnemonic, culprit value, number int64) halt {
	vm.trouble = trouble{op: op, culprit: culprit, number: number}
	return h
}

// haltAt notes the line of the operation that halted, unless a call that it made has noted
// one. Steps that run out at a jump have no line.
func (vm *vm) haltAt(pc int32, h halt) halt {
	if o := &vm.code[pc]; vm.trouble.line == 0 && (h != haltSteps || !o.jumps()) {
		vm.trouble.line = o.line
	}
	return h
}

// exception words a halt other than haltEnd.
func (vm *vm) exception(h halt) string {
	t := vm.trouble
	var cause string
	switch h {
	case haltType:
		cause = fmt.Sprintf("%s cannot take %s", t.op, tagNames[t.culprit.tag])
	case haltUndefined:
		cause = fmt.Sprintf("the variable %s is not defined", vm.show(t.culprit))
	case haltOverflow:
		cause = "the result does not fit an Int, which has 64 bits"
	case haltDivZero:
		cause = "division by zero"
	case haltArity:
		cause = fmt.Sprintf("%s takes %d arguments, but was given %d", vm.show(t.culprit), vm.arity(t.culprit), t.number)
	case haltField:
		cause = fmt.Sprintf("%s has no field %d", tagNames[t.culprit.tag], t.number)
	case haltNative:
		cause = vm.failure.Error()
	case haltSteps:
		cause = fmt.Sprintf("the program did not end within %d steps; --limit allows more", vm.limit)
	case haltDepth:
		cause = "calls or quoted forms are nested too deeply"
	default:
		cause = fmt.Sprintf("the live objects need more than %d cells", maxHeap)
	}
	if t.line > 0 {
		return fmt.Sprintf("line %d: %s: %s", t.line, haltNames[h], cause)
	}
	return haltNames[h] + ": " + cause
}
