package genome

import (
	"fmt"
	"slices"
	"sync/atomic"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// Name is what `genome:` calls this genome.
const Name = "program"

// MaxVariables is the most inputs and outputs that a program may have in all.
const MaxVariables = 200

// MaxFunctions is the most functions that [Options.Library] may have.
const MaxFunctions = int(selfCall - firstFunction)

// Options give the shape of the programs to evolve.
type Options struct {
	Inputs, Outputs []program.Type
	// Memory counts the last inputs that are also the last outputs. Each is one variable,
	// which the program gives back as it then stands.
	Memory int
	// Names has those of the inputs and then the outputs, as far as they are known.
	Names []string
	// Library holds functions that genes may call, each with one result, or is nil.
	Library *program.Program
	// Constants are the values that genes may name beside small whole numbers.
	Constants []Constant
	// Instructions narrows what is drawn to these of [Instructions] and of the library; empty means all.
	Instructions []string
}

// A Constant is a number, or a str.
type Constant struct {
	Type program.Type
	// Value is an int, or the bits of a float.
	Value int64
	Text  string
}

// An Encoding is an [interp.Encoding] for programs of one shape on one machine.
type Encoding struct {
	Options
	compiler *capability.Compiler
	// named has the instructions that are no functions of the user's, and callable those that may be called.
	named    []string
	callable []int
	// onBools is set if neither the task nor the instructions have another type.
	onBools bool
	// own counts the inputs and outputs of each type, which come before its locals.
	own [program.Types]int
	// numbers has the number of each input and output within its type.
	numbers []uint8
	// signatures has one for each of the user's functions, and last the entry's, if
	// that can be called.
	signatures [256 - int(firstFunction)]*program.Signature
	// compiles remembers whether the machine has each primitive: 1 if so, -1 if not.
	compiles [firstFunction][program.Types]atomic.Int32
}

// New returns the genome for a machine. An error is an [*interp.OptionError].
func New(c *capability.Compiler, o Options) (*Encoding, error) {
	if len(o.Outputs) == 0 || len(o.Inputs)+len(o.Outputs) > MaxVariables {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"%s evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			c.Target.Name, MaxVariables, len(o.Inputs), len(o.Outputs))}
	}
	e := &Encoding{Options: o, compiler: c, onBools: allBools(o.Inputs, o.Outputs) && OnlyLogic(o.Instructions, o.Library)}
	e.named, e.callable = Chosen(o.Instructions, o.Library)
	for _, t := range slices.Concat(o.Inputs, o.Outputs[:len(o.Outputs)-o.Memory]) {
		e.numbers = append(e.numbers, uint8(e.own[t]))
		e.own[t]++
	}
	e.numbers = append(e.numbers, e.numbers[len(o.Inputs)-o.Memory:len(o.Inputs)]...)
	if o.Library != nil {
		for i, f := range o.Library.Functions {
			e.signatures[i] = &program.Signature{Params: f.Inputs(), Result: f.Results[0]}
		}
	}
	if len(o.Outputs) == 1 {
		e.signatures[selfCall-firstFunction] = &program.Signature{Params: o.Inputs, Result: o.Outputs[0]}
	}
	if _, err := e.newRunner().compile(nil); err != nil {
		return nil, &interp.OptionError{Option: "inputs", Cause: err.Error()}
	}
	return e, nil
}

// Length implements [interp.Encoding].
func (e *Encoding) Length() int { return 5 + min(len(e.Inputs), 5) + 2*min(len(e.Outputs), 10) }

// Program implements [interp.Encoding].
func (e *Encoding) Program(genome []interp.Gene) interp.Program {
	r := e.newRunner()
	r.decoder.decode(genome)
	r.decoder.name()
	if _, err := r.load(); err != nil {
		return refused{err}
	}
	return r.backend.Program()
}

// Source returns the typed program of a genome, with names, for people to read.
func (e *Encoding) Source(genome []interp.Gene) *program.Program {
	d := newDecoder(e)
	d.decode(genome)
	if e.compiler.Target.Lazy {
		d.Prune()
	}
	d.PruneCopies()
	d.tidy(&d.f.Body)
	d.name()
	return &d.Program
}

// Compiler returns the machine's compiler.
func (e *Encoding) Compiler() *capability.Compiler { return e.compiler }

// Holds reports whether the machine holds values of a type.
func (e *Encoding) Holds(t program.Type) bool { return e.compiler.Target.Holds(t) }

// signature returns the types of a primitive, or nil if the machine has no such primitive.
func (e *Encoding) signature(p primitive, generic program.Type) *program.Signature {
	if p >= firstFunction {
		return e.signatures[p-firstFunction]
	}
	s := program.Op(p).Signature(generic)
	if s == nil {
		return nil
	}
	known := &e.compiles[p][generic]
	if known.Load() == 0 {
		known.Store(e.probe(program.Op(p), generic))
	}
	if known.Load() < 0 {
		return nil
	}
	return s
}

// probe lowers a primitive, and returns 1 if the machine has it and otherwise -1.
func (e *Encoding) probe(op program.Op, generic program.Type) int32 {
	if _, err := lower.New(&e.compiler.Target).Lower(op.Example(generic)); err != nil {
		return -1
	}
	return 1
}

// instance returns a type for T that a primitive takes, the given one if it can, and
// the signature for that. It is nil if the machine has no such primitive.
func (e *Encoding) instance(p primitive, generic program.Type) (program.Type, *program.Signature) {
	if p == noPrimitive {
		return generic, nil
	}
	if s := e.signature(p, generic); s != nil || p >= firstFunction || !program.Op(p).Exists() {
		return generic, s
	}
	generic = program.Op(p).Primitive().For[0]
	return generic, e.signature(p, generic)
}

// A refused program is one beyond the machine's bounds. It has no code.
type refused struct{ err error }

func (p refused) Export(string) ([]byte, error) { return nil, p.err }
func (p refused) Explain() string               { return p.err.Error() }

func (p refused) Exec(interp.Request) (interp.Result, error) { return interp.Result{}, p.err }
