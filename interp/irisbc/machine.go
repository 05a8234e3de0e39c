package irisbc

import (
	"errors"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/genome/direct/combinator"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// New returns the IRIS bytecode machine. It is also an [interp.BinaryParser] and
// an [interp.Typer].
func New() interp.Machine { return machine{} }

type machine struct{}

var _ capability.Machine = machine{}

// Capabilities has no compiler: a typed program need not be reversible.
func (m machine) Capabilities() capability.Set {
	return capability.Set{Binary: m, Typed: m, Circuits: parseCircuit}
}

func (machine) Info() interp.Info {
	return interp.Info{
		Name:         "iris-bytecode",
		Summary:      "IRIS, a typed bytecode whose every program also runs backwards",
		Extension:    ".irs",
		SizeUnit:     "gates",
		StepUnit:     "steps",
		Formats:      []string{"irs", "irb", "inverse", "inverse-irb", "real", "qasm", "pseudo"},
		Genomes:      []string{circuit.Name, combinator.Name},
		Instructions: slices.Concat(circuit.InstructionNames(), combinator.InstructionNames()),
		Steps:        200_000,
		Flags: []interp.Flag{
			{Name: "entry", Help: "the function to run (default main)"},
			{Name: "reverse", Help: "run it backwards", Switch: true},
			{Name: "trace", Help: "print each step, with its direction and contexts", Switch: true},
		},
	}
}

// Hold takes nats.
func (machine) Hold(n interp.Number) (interp.Number, bool) {
	u, ok := n.Uint64()
	return n, ok && u <= code.MaxNat
}

func (machine) Parse(src []byte) (interp.Program, error) {
	s, fault := parseSource(string(src))
	if fault != nil {
		return nil, fault
	}
	p, fault := newProgram(s)
	if fault != nil {
		return nil, fault
	}
	return p, nil
}

func (machine) BinaryExtension() string { return ".irb" }

func (machine) ParseBinary(data []byte) (interp.Program, error) {
	s, err := load(data)
	if err != nil {
		return nil, err
	}
	p, fault := newProgram(s)
	if fault != nil {
		return nil, errors.New(fault.Cause)
	}
	return p, nil
}
