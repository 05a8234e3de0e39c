package iris

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A decoder turns genes into list A.
type decoder interface {
	// decode appends the program of genome to list.
	decode(list []number, genome []interp.Gene) []number
}

func (m machine) Encoding(o interp.Options) (interp.Encoding, error) {
	allowed, err := statement.ParseSet(o.Instructions)
	if err != nil {
		return nil, err
	}
	genes, err := statement.GenesFor("iris", o, allowed)
	if err != nil {
		return nil, err
	}
	c := convention{o, m.dialect}
	if err := m.dialect.checkLists(o.Lists, o.OutputLists); err != nil {
		return nil, &interp.OptionError{Option: "dialect", Cause: err.Error()}
	}
	switch o.Genome {
	case "", "statements":
		return statementEncoding{genes, c}, nil
	case "raw":
		if len(o.Instructions) > 0 {
			return nil, &interp.OptionError{Option: "instructions", Cause: "the raw genome is bare numbers, so its instructions cannot be narrowed"}
		}
		return rawEncoding{c, genes.Registers()}, nil
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris has no genome %q", o.Genome)}
	}
}

// A convention is how programs are called: the inputs arrive from R[0] on, and the
// outputs follow them, or else are in O.
type convention struct {
	shape   interp.Options
	dialect dialect
}

// writesList reports whether an output list is taken from O.
func (c *convention) writesList() bool {
	return c.dialect.has(withOutput) && slices.Contains(c.shape.OutputLists, true)
}

// A runner runs the genomes of either encoding.
type runner struct {
	convention
	decoder decoder
	vm      *vm
	list    []number
	out     []number
	places  []number // under the output dialect
	halt    halt     // of the last run
}

func newRunner(c convention, d decoder) *runner {
	r := &runner{convention: c, decoder: d, vm: newVM()}
	r.vm.r.lists, r.vm.dialect = c.shape.Lists, c.dialect
	return r
}

func (r *runner) Load(genome []interp.Gene) int {
	r.list = r.decoder.decode(r.list[:0], genome)
	r.vm.load(r.list)
	return len(r.list)
}

// Run gives each output as the original would print it.
func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	h, events := r.vm.run(in, limits.Steps)
	r.halt = h
	var sound bool
	outcome := h.outcome(events)
	if r.dialect.has(withOutput) {
		r.out = r.vm.writtenOutputs(r.out[:0], r.shape.Outputs, r.writesList())
	} else if r.out, sound = r.vm.r.outputs(r.out[:0], r.shape.Inputs, r.shape.Outputs, r.shape.OutputLists); !sound && outcome.Kind == interp.Done {
		outcome = haltLength.outcome(events)
	}
	return r.out, outcome
}
