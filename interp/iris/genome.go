package iris

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A decoder turns genes into list A.
type decoder interface {
	// decode appends the program of genome to list.
	decode(list []number, genome []interp.Gene) []number
}

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	allowed, err := statement.ParseSet(o.Instructions)
	if err != nil {
		return nil, err
	}
	genes, err := statement.GenesFor("iris", o, allowed)
	if err != nil {
		return nil, err
	}
	switch o.Genome {
	case "", "statements":
		return statementEncoding{genes, o}, nil
	case "raw":
		if len(o.Instructions) > 0 {
			return nil, &interp.OptionError{Option: "instructions", Cause: "the raw genome is bare numbers, so its instructions cannot be narrowed"}
		}
		return rawEncoding{o, genes.Registers()}, nil
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris has no genome %q", o.Genome)}
	}
}

// A runner runs the genomes of either encoding.
type runner struct {
	shape   interp.Options // the inputs arrive from R[0] on, and the outputs follow
	decoder decoder
	vm      *vm
	list    []number
	out     []number
	halt    halt // of the last run
}

func newRunner(o interp.Options, d decoder) *runner {
	r := &runner{shape: o, decoder: d, vm: newVM()}
	r.vm.r.lists = o.Lists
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
	outcome, sound := h.outcome(events), false
	if r.out, sound = r.vm.r.outputs(r.out[:0], r.shape.Inputs, r.shape.Outputs, r.shape.OutputLists); !sound && outcome.Kind == interp.Done {
		outcome = haltLength.outcome(events)
	}
	return r.out, outcome
}
