// Package circuit is the genome "gates" of the reversible bytecode: the layout of its
// genes, the odds with which they are drawn, and their decoder.
//
// A gene is an operation on the wires of a tuple. Which wires it can act on depends on
// their types, so a [Plan] fits each operation to them, and then writes words that are well
// typed by construction.
package circuit

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// MaxWires is the most wires that a gene can name, ancillas included.
const MaxWires = 16

// An Operation is a gene, unpacked: a primitive on one or two wires, or the head
// of a block that holds the genes after it.
type Operation struct {
	Kind Kind
	// Other is the second wire of a swap, the type of an ancilla, or else the
	// place inside the target.
	Target, Other uint8
	// Depth is how many open blocks it wants to be inside.
	Depth uint8
	// A primitive acts only if each wire in Controls is on: right, or above 0.
	// Those in Negated must be off instead. For a control block, bit 0 of Negated
	// speaks of its target.
	Controls, Negated uint16
}

// A Kind says what an operation does.
type Kind uint8

// The primitives, and from Control on the heads of blocks.
const (
	Flip      Kind = iota // exchange two parts of one type
	Swap                  // exchange two wires of one type
	Increment             // add 1 to a nat
	Decrement             // take 1 from it; ERRZERO on 0
	Control               // a block, if the target is on
	Loop                  // a block, target times, by an additive trace
	Ancilla               // a block with one more wire, which must end as it began

	// Kinds counts them.
	Kinds
)

// InstructionNames lists the kinds by name, and then negative controls.
func InstructionNames() []string {
	return []string{"not", "swap", "increment", "decrement", "control", "trace", "ancilla", "negative"}
}

// An InstructionSet has a bit for each of [InstructionNames]. Without Control,
// primitives have no controls either.
type InstructionSet uint8

const negative = Kinds

// Has reports whether operations of a kind are in s.
func (s InstructionSet) Has(k Kind) bool { return s>>k&1 != 0 }

// ParseInstructions returns the set of some names; none means all.
func ParseInstructions(names []string) (set InstructionSet, err error) {
	if len(names) == 0 {
		names = InstructionNames()
	}
	for _, name := range names {
		i := slices.Index(InstructionNames(), name)
		if i < 0 {
			return 0, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("the genome gates has no instruction %q; it has %s", name, strings.Join(InstructionNames(), ", "))}
		}
		set |= 1 << i
	}
	return set, nil
}

// Pack lays a gene out, as checkpoints depend on. Its second word is not read.
func (o Operation) Pack() interp.Gene {
	return interp.Gene{uint64(o.Kind) | uint64(o.Target)<<8 | uint64(o.Other)<<16 | uint64(o.Depth)<<24 | uint64(o.Controls)<<32 | uint64(o.Negated)<<48}
}

// Unpack reads any 128 bits as an operation.
func Unpack(g interp.Gene) Operation {
	return Operation{
		Kind: Kind(g[0]) % Kinds, Target: uint8(g[0]>>8) % MaxWires, Other: uint8(g[0] >> 16),
		Depth: uint8(g[0] >> 24), Controls: uint16(g[0] >> 32), Negated: uint16(g[0] >> 48),
	}
}
