package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/interp"
)

var (
	inLanes = lanes.Machine{Compute: computeInLane, End: haltEnd.outcome(0), Limit: haltSteps.outcome(0), Variables: 512}

	overflowed, dividedByZero = haltOverflow.outcome(0), haltDivZero.outcome(0)

	laneMnemonics = [...]ir.Mnemonic{lanes.Add: ir.Add, lanes.Sub: ir.Sub, lanes.Mul: ir.Mul, lanes.Quotient: ir.Div, lanes.Remainder: ir.Mod}
)

func computeInLane(op lanes.Op, a, b int64) (int64, *interp.Outcome) {
	switch n, h := operateOnInts(laneMnemonics[op], a, b); h {
	case haltEnd:
		return n, nil
	case haltOverflow:
		return 0, &overflowed
	default:
		return 0, &dividedByZero
	}
}

// Translate implements [capability.Backend].
func (b *backend) Translate(p *lanes.Program) bool {
	if len(b.code.Functions) > ir.Main+1 || b.code.Lists {
		return false
	}
	f := b.code.Functions[ir.Main]
	p.Begin(&inLanes, len(f.Locals), f.Labels)
	for local := range f.Params {
		p.Inputs = append(p.Inputs, lanes.Place{Value: p.Variable(local)})
	}
	for _, local := range b.watched {
		cell := lanes.Zero
		if local >= 0 {
			cell = p.Variable(int(local))
		}
		p.Watched = append(p.Watched, cell)
	}
	b.translator.Translate(p, f)
	return p.Finish()
}
