package stackvm

import (
	"errors"

	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/genome/direct/stack/raw"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

var harnesses = &capability.Harnesses{Names: []direct.Harness{direct.Stream}, Genomes: []string{direct.Raw}, Encoding: newRawEncoding}

// A rawEncoding joins the raw genome to the interpreter.
type rawEncoding struct{ *raw.Genome }

func newRawEncoding(o interp.Options, harness direct.Harness) (interp.Encoding, error) {
	genome, err := raw.New(o, harness)
	if err != nil {
		return nil, err
	}
	return rawEncoding{genome}, nil
}

func (e rawEncoding) Program(genome []interp.Gene) interp.Program {
	return (*bytecode)(e.NewDecoder().Decode(genome))
}

// Transcribe implements [interp.Transcriber].
func (e rawEncoding) Transcribe(p interp.Program) ([]interp.Gene, error) {
	code, ok := p.(*bytecode)
	if !ok {
		return nil, errors.New("it is a program of another machine")
	}
	return e.Genome.Transcribe((*stack.Program)(code))
}

func (e rawEncoding) NewRunner() interp.Runner {
	return &rawRunner{Decoder: e.NewDecoder(), vm: vm{console: newConsole(nil, nil)}}
}

// A rawRunner runs code that may give values of any kind, and so checks them.
type rawRunner struct {
	*raw.Decoder
	vm       vm
	unlinked *bytecode // the loaded program, until its first run
	out      []interp.Number
}

func (r *rawRunner) Load(genome []interp.Gene) (size int) {
	code := r.Decode(genome)
	r.unlinked = (*bytecode)(code)
	return code.Size()
}

func (r *rawRunner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	vm := &r.vm
	if r.unlinked != nil {
		vm.load(r.unlinked)
		r.unlinked = nil
	}
	vm.start(in, r.InputTypes, max(limits.Steps, 0))
	outcome := vm.outcome(vm.run())
	if outcome.Kind == interp.Done && !r.readOutputs() {
		outcome = direct.BadOutputs(outcome.Steps)
	}
	return r.out, outcome
}

// readOutputs reports whether the program has left just what the task asks for.
func (r *rawRunner) readOutputs() bool {
	r.out = r.out[:0]
	values := r.vm.operands()
	ok := len(values) == len(r.OutputLists)
	for i := 0; ok && i < len(values); i++ {
		if r.OutputLists[i] {
			r.out, ok = r.vm.heap.appendList(r.out, values[i], false)
		} else {
			r.out, ok = append(r.out, values[i].number()), values[i].kind() == kindInteger
		}
	}
	return ok
}
