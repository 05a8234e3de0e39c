package circuit

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// A Genome is what the search needs to know of a task, in order to draw its genes.
type Genome struct {
	// Wires counts the parts of the task's tuple.
	Wires int
	// Bits says that all wires are booleans, and Compound that one is neither a boolean nor a nat.
	Bits, Compound bool
	// Allowed is what the user allows, and Usable those kinds of it that fit some wire.
	// A primitive must be among them.
	Allowed, Usable InstructionSet
	// Named says that the user has listed what is allowed.
	Named bool
}

// Length is, for n bits, a little over the gates that a random permutation needs.
func (g Genome) Length() int {
	if g.Bits {
		return min(max(g.Wires<<g.Wires/4, 6), 256)
	}
	return 4 + 2*g.Wires
}

// Piecewise implements [interp.Piecewise]: a circuit can be repaired a few cases at a time.
func (g Genome) Piecewise() bool { return g.Bits }

// A primitiveSet draws operations. Its list of kinds repeats one to give it weight.
type primitiveSet struct {
	kinds    []Kind
	wires    int // with one more if there are ancillas
	others   int // the values of a gene's other field that differ
	controls int // how many wires in a hundred control a primitive
	negative bool
}

// Alphabet draws a primitive set, and leaves out what a task can do without. NOTs with
// positive controls already make every permutation of bits.
func (g Genome) Alphabet(r *rand.Rand) interp.Alphabet {
	type odds struct{ percent, weight int }
	table := [Kinds]odds{Flip: {100, 6}, Swap: {50, 2}, Increment: {100, 6}, Decrement: {50, 4}, Control: {30, 2}, Loop: {90, 5}, Ancilla: {15, 1}}
	a := &primitiveSet{wires: g.Wires, controls: []int{0, 10, 25}[r.IntN(3)], negative: g.Allowed.Has(negative) && r.IntN(2) == 0}
	if g.Bits && g.Usable.Has(Flip) {
		table = [Kinds]odds{Flip: {100, 30}, Swap: {5, 1}, Control: {5, 1}, Ancilla: {2, 1}}
		if !g.Named { // a program with an ancilla is no circuit on the task's lines
			table[Ancilla].percent = 0
		}
		a.controls, a.negative = min(50, (120+r.IntN(120))/g.Wires), a.negative && r.IntN(8) == 0
	}
	if !g.Allowed.Has(Control) {
		a.controls = 0
	}
	for !slices.ContainsFunc(a.kinds, func(k Kind) bool { return k < Control }) {
		a.kinds = a.kinds[:0]
		for k, o := range table {
			if g.Usable.Has(Kind(k)) && r.IntN(100) < o.percent {
				a.kinds = append(a.kinds, slices.Repeat([]Kind{Kind(k)}, o.weight)...)
			}
		}
	}
	if slices.Contains(a.kinds, Ancilla) {
		a.wires++
	}
	a.others = a.wires
	if g.Compound {
		a.others = 256
	}
	return a
}

func (a *primitiveSet) wire(r *rand.Rand) uint8 { return uint8(r.IntN(a.wires)) }

func (a *primitiveSet) other(r *rand.Rand) uint8 { return uint8(r.IntN(a.others)) }

func (a *primitiveSet) depth(r *rand.Rand) uint8 { return []uint8{0, 0, 1, 1, 1, 2, 2, 3}[r.IntN(8)] }

func (a *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	o := Operation{Kind: a.kinds[r.IntN(len(a.kinds))], Target: a.wire(r), Other: a.other(r), Depth: a.depth(r)}
	for i := range a.wires {
		if r.IntN(100) < a.controls {
			o.Controls |= 1 << i
		}
		if a.negative && r.IntN(3) == 0 {
			o.Negated |= 1 << i
		}
	}
	return o.Pack()
}

func (a *primitiveSet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	o, bit := Unpack(g), uint16(1)<<a.wire(r)
	switch roll := r.IntN(10); {
	case roll < 5 && a.controls > 0 && o.Kind < Control:
		if bit == 1<<o.Target {
			bit = 1 << ((int(o.Target) + 1) % a.wires)
		}
		if o.Controls&bit != 0 && (a.negative || o.Negated&bit != 0) && r.IntN(2) == 0 {
			o.Negated ^= bit
		} else {
			o.Controls ^= bit
		}
	case roll == 5 && a.kinds[0] != a.kinds[len(a.kinds)-1]:
		o.Kind = a.kinds[r.IntN(len(a.kinds))]
	case roll == 6 && a.kinds[len(a.kinds)-1] >= Control:
		o.Depth = a.depth(r)
	case roll == 7 && (o.Kind != Flip || a.others > a.wires):
		o.Other = a.other(r)
	default:
		o.Target = a.wire(r)
	}
	return o.Pack()
}
