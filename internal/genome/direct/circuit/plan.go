package circuit

import (
	"math/bits"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/interp"
)

// A Plan is a genome made sense of. Each of its operations has its true depth and
// names only wires that it may use, and no block is empty.
type Plan struct {
	*Encoding
	operations []Operation

	emitter emitter
	gates   []reversible.Gate
}

// The wires of ancillas, by whether they are nats.
var ancillaWires = [2]wire{wireOf(code.Bool()), wireOf(code.Leaf(code.NatType))}

// A frame is the wires inside a block: a block's own target is not among them,
// since changing it could not be undone.
type frame struct {
	wires [MaxWires]*wire
	count int    // with those that enclosing blocks hold
	free  uint16 // those that may be used
}

func (w *wiring) frame() (f frame) {
	for i := range w.wires {
		f.wires[i] = &w.wires[i]
	}
	f.count, f.free = len(w.wires), 1<<len(w.wires)-1
	return f
}

// inside returns the frame of the block that o opens.
func (f frame) inside(o Operation) frame {
	if o.Kind == Ancilla {
		f.wires[f.count], f.count = &ancillaWires[o.Other&1], f.count+1
	}
	f.free ^= 1 << o.Target
	return f
}

// choose returns the first free wire that suits, from the given one round.
func (f *frame) choose(from uint8, suits func(i int, w *wire) bool) (uint8, bool) {
	for k := range f.count {
		if i := (int(from) + k) % f.count; f.free>>i&1 != 0 && suits(i, f.wires[i]) {
			return uint8(i), true
		}
	}
	return 0, false
}

// fit moves o onto wires that suit it, and reports false if there are none.
func (f *frame) fit(o *Operation) (ok bool) {
	if o.Kind == Ancilla {
		o.Target, o.Controls, o.Negated = uint8(f.count), 0, 0
		return true
	}
	o.Target, ok = f.choose(o.Target, func(_ int, w *wire) bool {
		switch o.Kind {
		case Swap:
			return true
		case Control:
			return w.controls()
		case Loop:
			return w.nat
		default:
			return len(w.moves[o.Kind]) > 0
		}
	})
	if ok && o.Kind >= Control {
		o.Controls, o.Negated = 0, o.Negated&1
		if o.Kind == Loop {
			o.Negated = 0
		}
		return bits.OnesCount16(f.free) > 1
	}
	o.Controls &= f.free &^ (1 << o.Target)
	if target := f.wires[o.Target]; ok && o.Kind == Swap {
		o.Other, ok = f.choose(o.Other, func(i int, w *wire) bool { return i != int(o.Target) && code.SameType(w.typ, target.typ) })
		o.Controls &^= 1 << o.Other
	}
	for rest := o.Controls; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros16(rest); !f.wires[i].controls() {
			o.Controls &^= 1 << i
		}
	}
	o.Negated &= o.Controls
	return ok
}

// Read makes p the plan of genome, and returns its size. A gene that fits nowhere is left out.
func (p *Plan) Read(genome []interp.Gene) int {
	var frames [maxBlockNest + 1]frame
	frames[0], p.operations = p.frame(), p.operations[:0]
	open, afterHead := uint8(0), false
	for _, g := range genome {
		o, depth := Unpack(g), open
		if !afterHead {
			depth = min(open, o.Depth)
		}
		if o.Kind >= Control && depth == maxBlockNest || !frames[depth].fit(&o) {
			continue
		}
		o.Depth, open, afterHead = depth, depth, o.Kind >= Control
		p.operations = append(p.operations, o)
		if afterHead {
			open++
			frames[open] = frames[depth].inside(o)
		}
	}
	for n := len(p.operations); n > 0 && p.operations[n-1].Kind >= Control; n-- {
		p.operations = p.operations[:n-1]
	}
	if p.Costed {
		return reversible.QuantumCost(p.toffolis(), p.Wires)
	}
	return p.size()
}

// body splits the operations after a head into its block and the rest.
func body(head Operation, after []Operation) (inside, rest []Operation) {
	n := 0
	for head.Kind >= Control && n < len(after) && after[n].Depth > head.Depth {
		n++
	}
	return after[:n], after[n:]
}

// size counts gates as a circuit of NOTs with positive controls would have them:
// a swap is three, and a negative control adds a NOT on each side. A trace or an
// ancilla counts as one.
func (p *Plan) size() (gates int) {
	for _, o := range p.operations {
		gates += [Kinds]int{Flip: 1, Swap: 3, Increment: 1, Decrement: 1, Loop: 1, Ancilla: 1}[o.Kind] + 2*bits.OnesCount16(o.Negated)
	}
	return gates
}
