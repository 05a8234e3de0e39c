package irisbc

import (
	"math/bits"

	"github.com/iris-gp/irisgp/interp"
)

// A plan is a genome made sense of. Each of its operations has its true depth and
// names only wires that it may use, and no block is empty.
type plan struct {
	*wiring
	operations []operation
}

// The wires of ancillas, by whether they are nats.
var ancillaWires = [2]wire{wireOf(boolean()), wireOf(leaf(natType))}

// A frame is the wires inside a block: a block's own target is not among them,
// since changing it could not be undone.
type frame struct {
	wires [maxAllWires]*wire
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
func (f frame) inside(o operation) frame {
	if o.kind == ancilla {
		f.wires[f.count], f.count = &ancillaWires[o.other&1], f.count+1
	}
	f.free ^= 1 << o.target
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
func (f *frame) fit(o *operation) (ok bool) {
	if o.kind == ancilla {
		o.target, o.controls, o.negated = uint8(f.count), 0, 0
		return true
	}
	o.target, ok = f.choose(o.target, func(_ int, w *wire) bool {
		switch o.kind {
		case swap:
			return true
		case control:
			return w.controls()
		case loop:
			return w.nat
		default:
			return len(w.moves[o.kind]) > 0
		}
	})
	if ok && o.kind >= control {
		if o.controls, o.negated = 0, o.negated&1; o.kind == loop {
			o.negated = 0
		}
		return bits.OnesCount16(f.free) > 1
	}
	o.controls &= f.free &^ (1 << o.target)
	if target := f.wires[o.target]; ok && o.kind == swap {
		o.other, ok = f.choose(o.other, func(i int, w *wire) bool { return i != int(o.target) && sameType(w.typ, target.typ) })
		o.controls &^= 1 << o.other
	}
	for rest := o.controls; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros16(rest); !f.wires[i].controls() {
			o.controls &^= 1 << i
		}
	}
	o.negated &= o.controls
	return ok
}

// read makes p the plan of genome. A gene that fits nowhere is left out.
func (p *plan) read(genome []interp.Gene) {
	var frames [maxBlockNest + 1]frame
	frames[0], p.operations = p.frame(), p.operations[:0]
	open, afterHead := uint8(0), false
	for _, g := range genome {
		o, depth := unpack(g), open
		if !afterHead {
			depth = min(open, o.depth)
		}
		if o.kind >= control && depth == maxBlockNest || !frames[depth].fit(&o) {
			continue
		}
		o.depth, open, afterHead = depth, depth, o.kind >= control
		if p.operations = append(p.operations, o); afterHead {
			open++
			frames[open] = frames[depth].inside(o)
		}
	}
	for n := len(p.operations); n > 0 && p.operations[n-1].kind >= control; n-- {
		p.operations = p.operations[:n-1]
	}
}

// body splits the operations after a head into its block and the rest.
func body(head operation, after []operation) (inside, rest []operation) {
	n := 0
	for head.kind >= control && n < len(after) && after[n].depth > head.depth {
		n++
	}
	return after[:n], after[n:]
}

// size counts gates as a circuit of NOTs with positive controls would have them:
// a swap is three, and a negative control adds a NOT on each side. A trace or an
// ancilla counts as one.
func (p *plan) size() (gates int) {
	for _, o := range p.operations {
		gates += [kinds]int{flip: 1, swap: 3, increment: 1, decrement: 1, loop: 1, ancilla: 1}[o.kind] + 2*bits.OnesCount16(o.negated)
	}
	return gates
}
