package hvm

import (
	"fmt"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/interp"
)

// A halt is the way a reduction ends.
type halt uint8

const (
	haltNormal halt = iota // also the state of a reduction that is going well
	haltLimit
	haltMemory
	haltDepth
	haltSize
	haltApply
	haltSubject
	haltOperand
	haltDivZero
	haltLabel
	haltCycle
	haltOutput
)

var halts = [...]struct {
	name  string
	kind  interp.HaltKind
	cause string
}{
	haltNormal:  {"normal", interp.Done, ""},
	haltLimit:   {"limit", interp.Exhausted, "the limit on interactions was reached; --limit raises it"},
	haltMemory:  {"memory", interp.Exhausted, "the heap is full"},
	haltDepth:   {"depth", interp.Exhausted, "too many terms are waiting for one another's values"},
	haltSize:    {"size", interp.Exhausted, "the result is too large to be read out"},
	haltApply:   {"apply", interp.Faulted, "%s is applied as a function"},
	haltSubject: {"subject", interp.Faulted, "%s is the subject of a match or switch that has no arm for it"},
	haltOperand: {"operand", interp.Faulted, "%s is an operand"},
	haltDivZero: {"divzero", interp.Faulted, "division by zero"},
	haltLabel:   {"label", interp.Faulted, "%s is used as a label, which must be a number up to 65535"},
	haltCycle:   {"cycle", interp.Faulted, "a value depends on itself"},
	haltOutput:  {"output", interp.Faulted, "%s is given as an output, which must be a number or a list of them"},
}

// fail ends the reduction. The culprit is the term at fault, or else busy.
func (m *vm) fail(h halt, culprit term) term {
	if m.fuel < 0 {
		h, culprit = haltLimit, busy
	}
	m.halt, m.culprit = h, culprit
	return eraser
}

func (m *vm) outcome() interp.Outcome {
	return interp.Outcome{Halt: halts[m.halt].name, Kind: halts[m.halt].kind, Steps: m.limit - max(m.fuel, 0)}
}

// exception describes a failed reduction, and is empty for any other.
func (m *vm) exception() string {
	if m.halt == haltNormal {
		return ""
	}
	cause := halts[m.halt].cause
	if m.culprit != busy {
		cause = fmt.Sprintf(cause, m.describe(m.culprit))
	}
	return fmt.Sprintf("%s after %d interactions: %s", halts[m.halt].name, m.outcome().Steps, cause)
}

func (m *vm) describe(t term) string {
	switch t.tag() {
	case code.W32:
		return fmt.Sprint("the number ", t.value())
	case code.CHR:
		return "the character " + code.QuoteCharacter(t.value())
	case code.CTR:
		return "the constructor #" + m.book.Constructors[t.label()].Name
	case code.LAM:
		return "a lambda"
	case code.SUP:
		return "a superposition"
	case code.ERA:
		return "an eraser"
	default:
		return "a term that waits for a variable"
	}
}
