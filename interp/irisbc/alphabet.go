package irisbc

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// An alphabet draws operations. Its list of kinds repeats one to give it weight.
type alphabet struct {
	kinds    []kind
	wires    int // with one more if there are ancillas
	others   int // the values of a gene's other field that differ
	controls int // how many wires in a hundred control a primitive
	negative bool
}

// Alphabet leaves out what a task can do without. NOTs with positive controls
// already make every permutation of bits.
func (e encoding) Alphabet(r *rand.Rand) interp.Alphabet {
	type odds struct{ percent, weight int }
	table := [kinds]odds{flip: {100, 6}, swap: {50, 2}, increment: {100, 6}, decrement: {50, 4}, control: {30, 2}, loop: {90, 5}, ancilla: {15, 1}}
	a := &alphabet{wires: len(e.wires), controls: []int{0, 10, 25}[r.IntN(3)], negative: e.allowed.has(negative) && r.IntN(2) == 0}
	if e.allBits() && e.usable(flip) {
		table = [kinds]odds{flip: {100, 30}, swap: {5, 1}, control: {5, 1}, ancilla: {2, 1}}
		a.controls, a.negative = min(50, (120+r.IntN(120))/len(e.wires)), a.negative && r.IntN(8) == 0
	}
	if !e.allowed.has(control) {
		a.controls = 0
	}
	for !slices.ContainsFunc(a.kinds, func(k kind) bool { return k < control }) {
		a.kinds = a.kinds[:0]
		for k, o := range table {
			if e.usable(kind(k)) && r.IntN(100) < o.percent {
				a.kinds = append(a.kinds, slices.Repeat([]kind{kind(k)}, o.weight)...)
			}
		}
	}
	if slices.Contains(a.kinds, ancilla) {
		a.wires++
	}
	if a.others = a.wires; slices.ContainsFunc(e.wires, func(w wire) bool { return !w.nat && !w.typ.isBool() }) {
		a.others = 256
	}
	return a
}

func (a *alphabet) wire(r *rand.Rand) uint8 { return uint8(r.IntN(a.wires)) }

func (a *alphabet) other(r *rand.Rand) uint8 { return uint8(r.IntN(a.others)) }

func (a *alphabet) depth(r *rand.Rand) uint8 { return []uint8{0, 0, 1, 1, 1, 2, 2, 3}[r.IntN(8)] }

func (a *alphabet) Draw(r *rand.Rand) interp.Gene {
	o := operation{kind: a.kinds[r.IntN(len(a.kinds))], target: a.wire(r), other: a.other(r), depth: a.depth(r)}
	for i := range a.wires {
		if r.IntN(100) < a.controls {
			o.controls |= 1 << i
		}
		if a.negative && r.IntN(3) == 0 {
			o.negated |= 1 << i
		}
	}
	return o.pack()
}

func (a *alphabet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	o, bit := unpack(g), uint16(1)<<a.wire(r)
	switch roll := r.IntN(10); {
	case roll < 5 && a.controls > 0 && o.kind < control:
		if bit == 1<<o.target {
			bit = 1 << ((int(o.target) + 1) % a.wires)
		}
		if o.controls&bit != 0 && (a.negative || o.negated&bit != 0) && r.IntN(2) == 0 {
			o.negated ^= bit
		} else {
			o.controls ^= bit
		}
	case roll == 5 && a.kinds[0] != a.kinds[len(a.kinds)-1]:
		o.kind = a.kinds[r.IntN(len(a.kinds))]
	case roll == 6 && a.kinds[len(a.kinds)-1] >= control:
		o.depth = a.depth(r)
	case roll == 7 && (o.kind != flip || a.others > a.wires):
		o.other = a.other(r)
	default:
		o.target = a.wire(r)
	}
	return o.pack()
}
