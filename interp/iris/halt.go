package iris

import "github.com/iris-gp/irisgp/interp"

// A halt is the reason why a run ended.
type halt uint8

const (
	running halt = iota

	haltEnd      // the pointer left the program
	haltLimit    // the last allowed event began
	haltOverflow // a value would print with an exponent
	haltDivZero  // division or remainder by zero

	// The original dies, hangs or goes on with nonsense in the cases below.

	haltIndex    // a pointer or an index of R is out of all range
	haltCount    // a count of turns, calls or operators is out of all range
	haltInfinite // a power is infinite
	haltDepth    // over a million Flows and Gos are open, which takes a raised limit
	haltSpin     // Flows test their conditions without end, and run no event

	haltLength // the program ended, but an output list has no possible length
)

var outcomes = [...]interp.Outcome{
	haltEnd:      {Halt: "end"},
	haltLimit:    {Halt: "limit", Kind: interp.Exhausted},
	haltOverflow: {Halt: "overflow"},
	haltDivZero:  {Halt: "divzero"},
	haltIndex:    {Halt: "bad-index", Kind: interp.Faulted},
	haltCount:    {Halt: "bad-count", Kind: interp.Faulted},
	haltInfinite: {Halt: "infinite", Kind: interp.Faulted},
	haltDepth:    {Halt: "depth", Kind: interp.Exhausted},
	haltSpin:     {Halt: "spin", Kind: interp.Exhausted},
	haltLength:   {Halt: "bad-length", Kind: interp.Faulted},
}

func (h halt) outcome(events int) interp.Outcome {
	return interp.Outcome{Halt: outcomes[h].Halt, Kind: outcomes[h].Kind, Steps: events}
}

// protocolName is the halt as the batch protocol spells it, which has one word
// for all that the original leaves open.
func (h halt) protocolName() string {
	if h > haltDivZero {
		return "undefined"
	}
	return outcomes[h].Halt
}
