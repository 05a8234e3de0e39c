package butterfly

import (
	"errors"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/genome/direct/butterfly/raw"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

var harnesses = &capability.Harnesses{Names: []direct.Harness{direct.Stream, direct.Eval}, Genomes: []string{direct.Raw}, Encoding: newRawEncoding}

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
	return &module{Program: e.NewDecoder().Decode(genome)}
}

// Transcribe implements [interp.Transcriber].
func (e rawEncoding) Transcribe(p interp.Program) ([]interp.Gene, error) {
	code, ok := p.(*module)
	if !ok {
		return nil, errors.New("it is a program of another machine")
	}
	return e.Genome.Transcribe(code.Program)
}

func (e rawEncoding) NewRunner() interp.Runner {
	return &rawRunner{Decoder: e.NewDecoder()}
}

// A rawRunner runs code that may have a main body and give values of any kind.
type rawRunner struct {
	*raw.Decoder
	vm        vm
	unlowered *ir.Program // the loaded program, until its first run
	out       []interp.Number
}

func (r *rawRunner) Load(genome []interp.Gene) (size int) {
	r.unlowered = r.Decode(genome)
	return r.unlowered.Size()
}

func (r *rawRunner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	vm := &r.vm
	if r.unlowered != nil {
		vm.load(r.unlowered)
		vm.reserve(len(r.InputLists))
		r.unlowered = nil
	}
	vm.reset(limits.Steps)
	if len(vm.program.Functions[0].Code) > 0 {
		if _, h := vm.run(0, 0); h != haltEnd {
			return nil, h.outcome(vm.steps())
		}
	}
	vm.roomForLists(2 * len(in))
	for i, list := range r.InputLists {
		vm.stack[i], in = vm.take(in, int(boolValue(list).n))
	}
	result, h := vm.run(ir.Main, 0)
	if h == haltEnd && !r.readOutputs(result) {
		return nil, direct.BadOutputs(vm.steps())
	}
	return r.out, h.outcome(vm.steps())
}

// readOutputs reports whether the result of @main is just what the task asks for.
func (r *rawRunner) readOutputs(result value) bool {
	values := []value{result}
	if result.tag == tagTuple {
		values = r.vm.fields(result)
	}
	r.out = r.out[:0]
	for i, v := range values {
		if i == len(r.OutputLists) || r.OutputLists[i] && !r.vm.isNumberList(v) || !r.OutputLists[i] && !v.isNumber() {
			return false
		}
		r.out = r.vm.give(r.out, v)
	}
	return len(values) == len(r.OutputLists)
}

// isNumberList reports whether v is a list of numbers, which a chain with a cycle is not.
func (vm *vm) isNumberList(v value) bool {
	for length := 0; v.tag == tagCons && vm.fields(v)[0].isNumber() && length <= len(vm.heap); length++ {
		v = vm.fields(v)[1]
	}
	return v.tag == tagNil
}
