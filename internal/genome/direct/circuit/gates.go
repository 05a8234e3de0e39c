package circuit

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/interp"
)

// This file goes between genes on booleans and the gates of a circuit.

// ErrNoCircuit says that a program cannot be written as gates.
var ErrNoCircuit = errors.New("the program is no gate circuit: that takes a tuple of booleans, and no ancilla")

// Genes returns a genome for some gates. That of no gates is the head of an empty block.
func Genes(gates []reversible.Gate) []interp.Gene {
	if len(gates) == 0 {
		return []interp.Gene{Operation{Kind: Control}.Pack()}
	}
	genome := make([]interp.Gene, len(gates))
	for i, g := range gates {
		o := Operation{Kind: Flip, Target: g.Target, Other: g.Other, Controls: g.Controls, Negated: g.Negated}
		if g.Swaps {
			o.Kind = Swap
		}
		genome[i] = o.Pack()
	}
	return genome
}

// Circuit returns the plan as NOT gates with positive controls, as many as its size in
// gates. They are good until the next genome is read.
func (p *Plan) Circuit() (reversible.Circuit, error) {
	if !p.Bits || slices.ContainsFunc(p.operations, func(o Operation) bool { return o.Kind == Ancilla }) {
		return reversible.Circuit{}, ErrNoCircuit
	}
	c := reversible.Circuit{Lines: p.Lines, Gates: p.toffolis()}
	if c.Lines == nil {
		c.Lines = reversible.PlainLines(p.Wires)
	}
	return c, nil
}

func (p *Plan) toffolis() []reversible.Gate {
	p.gates = p.gates[:0]
	p.addGates(p.operations, 0)
	return p.gates
}

// addGates adds those of some operations, which are inside blocks with the inherited controls.
func (p *Plan) addGates(list []Operation, inherited uint16) {
	for len(list) > 0 {
		o := list[0]
		var inside []Operation
		inside, list = body(o, list[1:])
		if o.Kind == Control {
			o.Negated <<= o.Target
		}
		p.negate(o.Negated)
		switch controls := o.Controls | inherited; o.Kind {
		case Control:
			p.addGates(inside, inherited|1<<o.Target)
		case Loop, Ancilla:
			p.addGates(inside, inherited)
		case Swap:
			outer := reversible.Gate{Target: o.Other, Controls: 1 << o.Target}
			p.gates = append(p.gates, outer, reversible.Gate{Target: o.Target, Controls: controls | 1<<o.Other}, outer)
		default:
			p.gates = append(p.gates, reversible.Gate{Target: o.Target, Controls: controls})
		}
		p.negate(o.Negated)
	}
}

func (p *Plan) negate(wires uint16) {
	for ; wires != 0; wires &= wires - 1 {
		p.gates = append(p.gates, reversible.Gate{Target: uint8(bits.TrailingZeros16(wires))})
	}
}

// assemblerRoom bounds the words of a circuit times its lines, which is what it takes to infer its types.
const assemblerRoom = 750_000

// Assembles reports whether a circuit is small enough for the assembler, and so can be exported.
func (p *Plan) Assembles() bool { return len(p.Compile().Words)*p.Wires <= assemblerRoom }
