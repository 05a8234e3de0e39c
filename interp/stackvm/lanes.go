package stackvm

import (
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/interp"
)

var inLanes = lanes.Machine{Compute: divideInLane, End: outcomes[haltEnd], Limit: outcomes[haltSteps], Variables: 256}

// divideInLane is all that the lanes ask of the machine, and they ask only if the divisor is 0.
func divideInLane(lanes.Op, int64, int64) (int64, *interp.Outcome) {
	return 0, &outcomes[haltArithmetic]
}

// Translate implements [capability.Backend].
func (b *backend) Translate(p *lanes.Program) bool {
	f := &b.compiler.code.Functions[0]
	if len(b.compiler.code.Functions) > 1 || len(f.Names) > 0 {
		return false
	}
	p.Begin(&inLanes, len(f.Locals), len(f.Code)+1)
	for slot := range f.Params {
		p.Inputs = append(p.Inputs, lanes.Place{Value: p.Variable(slot)})
	}
	for _, v := range b.watched {
		cell := lanes.Zero
		if slot := b.slotOf(v); slot >= 0 {
			cell = p.Variable(slot)
		}
		p.Watched = append(p.Watched, cell)
	}
	b.translator.Translate(p, f)
	return p.Finish()
}
