package episode

import (
	"context"

	"github.com/iris-gp/irisgp/interp"
)

// The halts that are no machine's.
const (
	haltSensor = "sensor-out-of-range"
	haltAction = "not-finite"
)

// A player is a loaded program, with what its episodes share.
type player struct {
	*Rules
	ctx    context.Context
	runner interp.Runner
	limits interp.Limits
	// key is a hash of the program and its limits.
	key uint64
	// These say which endings make the later rows needless, and last is the first such row.
	stopExhausted, stopMissed bool
	last                      int
	// watch, if it is not nil, is told of each call of the program and of each loss.
	watch *Record

	// A program is a function, and a world of whole numbers keeps asking it the same. So
	// the outputs of recent calls are kept, one call's after another's.
	calls   [rememberedCalls]call
	outputs []interp.Number
}

const rememberedCalls = 1 << 9

type call struct {
	key   uint64
	steps int
}

func newPlayer(r *Rules, runner interp.Runner) *player {
	return &player{Rules: r, runner: runner, outputs: make([]interp.Number, rememberedCalls*len(r.Outputs()))}
}

// call returns the program's outputs for inputs with a hash, and adds its steps to the ending.
// If there are none, it says why in the ending.
func (p *player) call(in []interp.Number, hash uint64, e *Ending) []interp.Number {
	at, width := int(hash%rememberedCalls), len(p.Actions)+len(p.Memory)
	known, kept := &p.calls[at], p.outputs[at*width:][:width]
	if known.key == hash|1 {
		e.steps += known.steps
		return kept
	}
	out, outcome := p.runner.Run(in, p.limits)
	e.steps += outcome.Steps
	if outcome.Kind != interp.Done || outcome.Early {
		e.Halt = outcome.Halt
		e.exhausted = outcome.Kind == interp.Exhausted
		return nil
	}
	for _, n := range out {
		if n.IsFloat() && !isFinite(n.Float64()) {
			e.Halt = haltAction
			return nil
		}
	}
	*known = call{hash | 1, outcome.Steps}
	copy(kept, out)
	return out
}

func (p *player) calledOff() bool { return p.ctx.Err() != nil }

// stops reports whether an ending makes the episodes after it needless.
func (p *player) stops(e *Ending) bool {
	return p.stopExhausted && e.exhausted || p.stopMissed && e.Error > 0
}
