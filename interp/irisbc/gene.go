package irisbc

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// An operation is a gene, unpacked: a primitive on one or two wires, or the head
// of a block that holds the genes after it.
type operation struct {
	kind kind
	// other is the second wire of a swap, the type of an ancilla, or else the
	// place inside the target.
	target, other uint8
	// depth is how many open blocks it wants to be inside.
	depth uint8
	// A primitive acts only if each wire in controls is on: right, or above 0.
	// Those in negated must be off instead. For a control block, bit 0 of negated
	// speaks of its target.
	controls, negated uint16
}

type kind uint8

const (
	flip      kind = iota // exchange two parts of one type
	swap                  // exchange two wires of one type
	increment             // add 1 to a nat
	decrement             // take 1 from it; ERRZERO on 0
	control               // a block, if the target is on
	loop                  // a block, target times, by an additive trace
	ancilla               // a block with one more wire, which must end as it began
	kinds
)

// instructionNames lists the kinds by name, and then controls on primitives.
func instructionNames() []string {
	return []string{"not", "swap", "increment", "decrement", "control", "trace", "ancilla", "negative"}
}

// An instructionSet has a bit for each of instructionNames. Without control,
// primitives have no controls either.
type instructionSet uint8

const negative = kinds

func (s instructionSet) has(k kind) bool { return s>>k&1 != 0 }

func parseInstructions(names []string) (set instructionSet, err error) {
	if len(names) == 0 {
		names = instructionNames()
	}
	for _, name := range names {
		i := slices.Index(instructionNames(), name)
		if i < 0 {
			return 0, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("iris-bytecode has no instruction %q", name)}
		}
		set |= 1 << i
	}
	return set, nil
}

// pack lays a gene out, as checkpoints depend on. Its second word is not read.
func (o operation) pack() interp.Gene {
	return interp.Gene{uint64(o.kind) | uint64(o.target)<<8 | uint64(o.other)<<16 | uint64(o.depth)<<24 | uint64(o.controls)<<32 | uint64(o.negated)<<48}
}

func unpack(g interp.Gene) operation {
	return operation{
		kind: kind(g[0]) % kinds, target: uint8(g[0]>>8) % maxAllWires, other: uint8(g[0] >> 16),
		depth: uint8(g[0] >> 24), controls: uint16(g[0] >> 32), negated: uint16(g[0] >> 48),
	}
}
