package iris

import (
	"fmt"

	"github.com/iris-gp/irisgp/interp"
)

// maxVariables is the most inputs and outputs that an evolved program may have.
const maxVariables = 200

// A decoder turns genes into list A.
type decoder interface {
	// decode appends the program of genome to list.
	decode(list []number, genome []interp.Gene) []number
}

// shape is the calling convention: inputs from R[0], then the outputs.
type shape struct{ inputs, outputs int }

// registers is the number of cells that genes name: the variables, and scratch.
func (s shape) registers() int { return s.inputs + s.outputs + maxScratch }

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > maxVariables {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"iris evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			maxVariables, o.Inputs, o.Outputs)}
	}
	s := shape{o.Inputs, o.Outputs}
	switch o.Genome {
	case "", "statements":
		allowed, err := parseInstructions(o.Instructions)
		if err != nil {
			return nil, err
		}
		return statementEncoding{s, allowed}, nil
	case "raw":
		if len(o.Instructions) > 0 {
			return nil, &interp.OptionError{Option: "instructions", Cause: "the raw genome is bare numbers, so its instructions cannot be narrowed"}
		}
		return rawEncoding{s}, nil
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris has no genome %q", o.Genome)}
	}
}

// A runner runs the genomes of either encoding.
type runner struct {
	shape
	decoder decoder
	vm      *vm
	list    []number
	out     []number
}

func newRunner(s shape, d decoder) *runner {
	return &runner{shape: s, decoder: d, vm: newVM(), out: make([]number, s.outputs)}
}

func (r *runner) Load(genome []interp.Gene) int {
	r.list = r.decoder.decode(r.list[:0], genome)
	r.vm.load(r.list)
	return len(r.list)
}

// Run gives each output as the original would print it.
func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	h, events := r.vm.run(in, limits.Steps)
	for i := range r.out {
		if r.out[i] = r.vm.r.cells[r.inputs+i]; r.out[i].IsFloat() {
			r.out[i] = asPrinted(r.out[i])
		}
	}
	return r.out, h.outcome(events)
}
