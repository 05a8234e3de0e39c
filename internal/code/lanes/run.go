package lanes

import (
	"math/bits"

	"github.com/iris-gp/irisgp/interp"
)

// MostSteps is the highest limit of a run. Go cannot interrupt assembly, so it has to be short.
const MostSteps = 1 << 20

// A run is the state of the lanes. The assembly reads and writes the fields up to trouble.
type run struct {
	// Steps counts those of each lane. Beyond the limit it may stop counting.
	Steps   Vector
	offsets Vector //nolint:unused // scratch space for the assembly
	// at is the offset of the instruction that was run last, in bytes.
	at int64
	// fuel is a number of steps that every lane can still take.
	fuel  int64
	limit int64
	// variables bounds the numbers that Fetch and put may be given.
	variables int64
	// active has the lanes that the next instruction is for, and trouble those for which
	// the last one is still to be done.
	active, trouble Mask

	// Ended has the lanes that reached the end, Halted those that their machine halted, and
	// Exhausted those that ran out of steps. Any other is left to the interpreter.
	Ended, Halted, Exhausted Mask

	running Mask
	halts   [Width]*interp.Outcome
}

// Run runs the cases of a batch, with a limit from 1 to [MostSteps]. Unless it is to be
// thorough, it gives up on the lanes after one that runs out of steps.
func (p *Program) Run(b *Batch, limit int, thorough bool) {
	p.start(b)
	p.limit = int64(limit)
	allowed := int64(limit - p.machine.Reserved)
	p.fuel = allowed
	for p.running != 0 {
		resume(&p.run, &p.code[0], &p.memory[0])
		switch in := &p.code[p.at/int64(instructionSize)]; {
		case in.op == end:
			p.Ended, p.running = p.running, 0
		case p.trouble != 0:
			p.compute(in)
		default:
			p.refuel(allowed, thorough)
		}
	}
	if p.fuel < 0 || p.Halted != 0 {
		p.Exhausted |= p.beyond(p.Ended|p.Halted, allowed)
		p.Ended &^= p.Exhausted
		p.Halted &^= p.Exhausted
	}
}

// start lays the inputs out.
func (p *Program) start(b *Batch) {
	clear(p.memory[firstVariable/cellSize:][:p.cleared])
	for i, place := range p.Inputs {
		in := &b.inputs[i]
		*p.At(place.Value) = in.value
		if in.isList {
			copy(p.memory[place.Elements/cellSize:], in.elements)
		}
	}
	p.Steps, p.at, p.variables = Vector{}, 0, int64(p.machine.Variables)
	p.active, p.running = b.held, b.held
	p.Ended, p.Halted, p.Exhausted = 0, 0, 0
}

// compute has the machine do an instruction for the lanes that are in trouble.
func (p *Program) compute(in *instruction) {
	to, a, b := p.At(in.to), p.At(in.a), p.At(in.b)
	var stopped Mask
	for rest := p.trouble; rest != 0; rest &= rest - 1 {
		lane := first(rest)
		value, halt := int64(0), Leave
		if in.op < AtLeast && !in.leaves {
			value, halt = p.machine.Compute(in.op, a[lane], b[lane])
		}
		if halt == nil {
			to[lane] = value
			continue
		}
		stopped |= 1 << lane
		if halt != Leave {
			p.Halted |= 1 << lane
			p.Steps[lane] += int64(in.steps)
			p.halts[lane] = halt
		}
	}
	p.active &^= stopped
	p.running &^= stopped
}

// refuel stops the lanes that have run out of steps, and finds how far the others can go.
func (p *Program) refuel(allowed int64, thorough bool) {
	if stopped := p.beyond(p.running, allowed); stopped != 0 {
		p.Exhausted |= stopped
		if !thorough {
			stopped |= -stopped
		}
		p.active &^= stopped
		p.running &^= stopped
		for i := range p.code {
			p.code[i].waiting &^= stopped
		}
	}
	p.fuel = allowed
	for rest := p.running; rest != 0; rest &= rest - 1 {
		p.fuel = min(p.fuel, allowed-p.Steps[first(rest)])
	}
}

// beyond returns those of some lanes that have taken more steps than allowed.
func (p *Program) beyond(among Mask, allowed int64) (lanes Mask) {
	for lane := range Width {
		lanes |= Mask(uint64(allowed-p.Steps[lane])>>63) << lane
	}
	return lanes & among
}

// first returns the lowest lane of a mask that is not empty.
func first(m Mask) int { return bits.TrailingZeros32(uint32(m)) % Width }

// Outcome returns how the last run ended in a lane, or false if the case is left to the interpreter.
func (p *Program) Outcome(lane int) (o interp.Outcome, ok bool) {
	switch {
	case p.Ended.Has(lane):
		o = p.machine.End
	case p.Halted.Has(lane):
		o = *p.halts[lane]
	case p.Exhausted.Has(lane):
		o = p.machine.Limit
	default:
		return o, false
	}
	o.Steps = int(min(p.Steps[lane], p.limit))
	return o, true
}

// AppendOutputs appends the outputs of a lane that has ended.
func (p *Program) AppendOutputs(out []interp.Number, lane int) []interp.Number {
	lane %= Width
	for _, place := range p.Outputs {
		n := p.At(place.Value)[lane]
		out = append(out, interp.Int(n))
		if place.Elements == 0 {
			continue
		}
		elements := p.memory[place.Elements/cellSize:][:n]
		for i := range elements {
			out = append(out, interp.Int(elements[i][lane]))
		}
	}
	return out
}
