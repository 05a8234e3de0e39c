package irisbc

import "github.com/iris-gp/irisgp/interp"

// A halt is the reason why a run ended.
type halt uint8

const (
	running halt = iota
	haltEnd
	haltLimit
	errFrac
	errAlloc
	errZero
	errSize
	errRange
	errCxt
	errIO
	errType
)

var halts = [...]struct {
	name, meaning string
	kind          interp.HaltKind
}{
	haltEnd:   {"end", "", interp.Done},
	haltLimit: {"limit", "the step limit was reached", interp.Exhausted},
	errFrac:   {"ERRFRAC", "a value differs from its fraction", interp.Faulted},
	errAlloc:  {"ERRALLOC", "the memory or the context stack is full", interp.Exhausted},
	errZero:   {"ERRZERO", "a value of type 0 was needed", interp.Faulted},
	errSize:   {"ERRSIZE", "a nat would pass 2^31-1", interp.Faulted},
	errRange:  {"ERRSIZE", "a float would not be finite, or a number is out of range", interp.Faulted},
	errCxt:    {"ERRCXT", "the context does not fit the instruction", interp.Faulted},
	errIO:     {"ERRIO", "the channel has no value of the type", interp.Faulted},
	errType:   {"ERRTYPE", "the value does not fit the instruction", interp.Faulted},
}

func (h halt) outcome(steps int) interp.Outcome {
	return interp.Outcome{Halt: halts[h].name, Kind: halts[h].kind, Steps: steps}
}
