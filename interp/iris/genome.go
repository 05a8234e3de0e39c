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
	if o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > statement.MaxVariables {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"iris evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			statement.MaxVariables, o.Inputs, o.Outputs)}
	}
	allowed, err := statement.ParseSet(o.Instructions)
	if err != nil {
		return nil, err
	}
	genes := statement.Genes{Inputs: o.Inputs, Outputs: o.Outputs, Allowed: allowed}
	switch o.Genome {
	case "", "statements":
		return statementEncoding{genes}, nil
	case "raw":
		if len(o.Instructions) > 0 {
			return nil, &interp.OptionError{Option: "instructions", Cause: "the raw genome is bare numbers, so its instructions cannot be narrowed"}
		}
		return rawEncoding{o.Inputs, o.Outputs, genes.Registers()}, nil
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris has no genome %q", o.Genome)}
	}
}

// A runner runs the genomes of either encoding.
type runner struct {
	inputs  int // they arrive from R[0] on, and the outputs follow
	decoder decoder
	vm      *vm
	list    []number
	out     []number
	halt    halt // of the last run
}

func newRunner(inputs, outputs int, d decoder) *runner {
	return &runner{inputs: inputs, decoder: d, vm: newVM(), out: make([]number, outputs)}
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
	for i := range r.out {
		r.out[i] = asPrinted(r.vm.r.cells[r.inputs+i])
	}
	return r.out, h.outcome(events)
}
