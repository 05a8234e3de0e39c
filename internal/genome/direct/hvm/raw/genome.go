package raw

import (
	"fmt"
	"slices"
	"sync"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/genome/direct/hvm"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Machine is what the genome needs of the HVM machine.
type Machine struct {
	hvm.Machine
	// Parse reads a program, and returns its tree and the id of @main.
	Parse func(text string) (*code.Tree, uint16, *interp.SyntaxError)
}

// maxValues bounds the inputs of a program, and its outputs.
const maxValues = 200

// An encoding is the raw genome of one task.
type encoding struct {
	machine                 Machine
	inputs, outputs         []typed.Type
	inputRoles, outputRoles roles
	// frame is what every program begins with: the types of the calling convention, or a harness.
	frame code.Tree
	// harnessed says that the frame calls the genome's entry, and keeps its constructors to itself.
	harnessed bool
	allowed   []instruction

	builders sync.Pool // for the mutations
}

var _ interp.Transcriber = (*encoding)(nil)

// New returns the genome of a task, under the harness [direct.Church] or none. An error is an
// [*interp.OptionError].
func New(m Machine, o interp.Options, harness direct.Harness) (interp.Encoding, error) {
	if o.Inputs < 0 || o.Outputs < 1 || max(o.Inputs, o.Outputs) > maxValues {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"the raw genome needs an output, and takes at most %d inputs and as many outputs; this task has %d and %d", maxValues, o.Inputs, o.Outputs)}
	}
	if err := harness.Check(o); err != nil {
		return nil, err
	}
	e := &encoding{machine: m, inputs: typesOf(o.Lists, o.Inputs), outputs: typesOf(o.OutputLists, o.Outputs), harnessed: harness != ""}
	e.inputRoles, e.outputRoles = e.rolesOf(e.inputs), e.rolesOf(e.outputs)
	e.builders.New = func() any { return &builder{d: e.newDecoder()} }
	if e.harnessed {
		e.frame = e.churchHarness()
	} else {
		e.frame = callingConvention(o.Outputs)
	}
	return e, e.allow(o.Instructions)
}

func typesOf(lists []bool, count int) []typed.Type {
	types := make([]typed.Type, count)
	for i := range types {
		types[i] = typed.TypeAt(nil, lists, i)
	}
	return types
}

// The constructors of the calling convention. Only a task with several outputs has the last.
const (
	nilID uint16 = iota
	consID
	outputsID
)

func callingConvention(outputs int) code.Tree {
	var b code.Builder
	b.ListType()
	if outputs > 1 {
		b.TupleType(code.OutputsName, outputs)
	}
	return b.Tree
}

func (e *encoding) hasLists() bool {
	return slices.Contains(e.inputs, typed.IntList) || slices.Contains(e.outputs, typed.IntList)
}

// Length implements [interp.Encoding].
func (e *encoding) Length() int { return 24 + 2*min(len(e.inputs)+len(e.outputs), 12) }

// Program implements [interp.Encoding].
func (e *encoding) Program(genome []interp.Gene) interp.Program {
	d := e.newDecoder()
	d.decode(genome)
	d.name()
	return e.machine.Program(&d.Tree)
}

// A runner decodes genomes, and has the machine run them.
type runner struct {
	*decoder
	evaluator hvm.Evaluator
	loaded    bool // the evaluator has the decoded tree
}

var _ interp.Fingerprinter = (*runner)(nil)

// NewRunner implements [interp.Encoding].
func (e *encoding) NewRunner() interp.Runner {
	return &runner{decoder: e.newDecoder(), evaluator: e.machine.NewEvaluator(e.inputs, e.outputs)}
}

func (r *runner) Load(genome []interp.Gene) int {
	r.decode(genome)
	r.loaded = false
	return len(r.Nodes)
}

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	if !r.loaded { // a program whose score is remembered is never run
		r.evaluator.Load(&r.Tree)
		r.loaded = true
	}
	r.evaluator.Take(in)
	return r.evaluator.Run(limits.Steps)
}

func (r *runner) Fingerprint() (hash uint64) {
	for _, n := range r.Nodes[len(r.frame.Nodes):] {
		hash = fingerprint.Fold(hash, uint64(n.Tag)|uint64(n.Label)<<8|uint64(n.Value)<<24|uint64(n.Count)<<56)
	}
	for _, child := range r.Children[len(r.frame.Children):] {
		hash = fingerprint.Fold(hash, uint64(child))
	}
	for _, d := range r.Definitions {
		hash = fingerprint.Fold(hash, uint64(d.Body)|uint64(d.Arity)<<32)
		for i, parameter := range r.Binders[d.First:][:d.Arity] {
			if parameter.Strict {
				hash = fingerprint.Fold(hash, uint64(i))
			}
		}
	}
	for _, c := range r.Constructors {
		hash = fingerprint.Fold(hash, uint64(c.First)|uint64(c.Arity)<<16)
	}
	return hash
}
