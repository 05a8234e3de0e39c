package stackvm

import (
	direct "github.com/iris-gp/irisgp/internal/genome/direct/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// An encoding runs what statement genes decode to.
type encoding struct{ *direct.Genome }

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Genome == "raw" {
		return newRawEncoding(o, "")
	}
	genome, err := direct.New(o)
	if err != nil {
		return nil, err
	}
	return encoding{genome}, nil
}

func (e encoding) Program(genome []interp.Gene) interp.Program {
	return (*bytecode)(e.NewDecoder().Decode(genome))
}

func (e encoding) NewRunner() interp.Runner {
	r := &geneRunner{Genes: e.Genes, decoder: e.NewDecoder(), places: make([]interp.Number, e.Registers())}
	r.inputs = make([]program.Type, e.Inputs)
	for i := range r.inputs {
		if e.Lists>>i&1 != 0 {
			r.inputs[i] = program.IntList
		}
	}
	return r
}

// A geneRunner is an [interp.Redirector], whose places are the registers.
type geneRunner struct {
	statement.Genes
	runner
	decoder *direct.Decoder
	places  []interp.Number
}

func (r *geneRunner) Load(genome []interp.Gene) (size int) {
	return r.load((*bytecode)(r.decoder.Decode(genome)))
}

// Places gives 0 for a register that was never stored, as reading it would have.
func (r *geneRunner) Places() []interp.Number {
	if !r.done {
		return r.places
	}
	for i := range r.places {
		if index, global := r.decoder.Locate(i); global {
			r.places[i] = r.vm.mem[index].number()
		} else {
			r.places[i] = r.local(index)
		}
	}
	return r.places
}
