package stackvm

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/statement"
	"github.com/iris-gp/irisgp/interp"
)

// An encoding has a gene per statement. Some genes have a [role] as well.
type encoding struct {
	statement.Genes
	set     instructionSet
	symbols []string // the name of each variable
}

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > statement.MaxVariables {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"the stack machine evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			statement.MaxVariables, o.Inputs, o.Outputs)}
	}
	if o.Genome != "" && o.Genome != "statements" {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("the stack machine has no genome %q", o.Genome)}
	}
	set, err := parseSet(o.Instructions)
	if err != nil {
		return nil, err
	}
	allowed, err := set.statements()
	if err != nil {
		return nil, err
	}
	e := &encoding{Genes: statement.Genes{Inputs: o.Inputs, Outputs: o.Outputs, Allowed: allowed}, set: set}
	e.name("x", o.Inputs)
	e.name("y", o.Outputs)
	e.name("t", e.Registers()-o.Inputs-o.Outputs)
	e.name("f", maxFunctions)
	e.name("k", maxCounters)
	return e, nil
}

func (e *encoding) name(prefix string, variables int) {
	for i := range variables {
		e.symbols = append(e.symbols, fmt.Sprint(prefix, i+1))
	}
}

func (e *encoding) Program(genome []interp.Gene) interp.Program {
	return newCompiler(e).compile(genome)
}

func (e *encoding) NewRunner() interp.Runner {
	return &runner{
		Genes: e.Genes, compiler: newCompiler(e), args: make([]value, e.Inputs),
		out: make([]interp.Number, e.Outputs), places: make([]interp.Number, e.Registers()),
	}
}

// A runner is an [interp.Redirector], whose places are the registers.
type runner struct {
	statement.Genes
	compiler    *compiler
	vm          vm
	args        []value
	out, places []interp.Number
	done        bool // the loaded program has run to its end
}

func (r *runner) Load(genome []interp.Gene) (size int) {
	p := r.compiler.compile(genome)
	r.vm.load(p)
	r.done = false
	return len(r.vm.code) - len(p.functions)
}

// Run takes inputs that [machine.Hold] has let through.
func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	for i, n := range in {
		whole, _ := n.Int64()
		r.args[i] = integer(int32(whole))
	}
	r.vm.start(r.args, max(limits.Steps, 0))
	h := r.vm.run()
	if r.done = h == haltEnd; r.done {
		for i, v := range r.vm.operands() {
			r.out[i] = interp.Int(int64(v.int()))
		}
	}
	return r.out, r.vm.outcome(h)
}

// Places gives 0 for a register that was never stored, as reading it would have.
func (r *runner) Places() []interp.Number {
	if !r.done {
		return r.places
	}
	vm, c := &r.vm, r.compiler
	for i := range r.places {
		v := unset
		switch slot := int(c.outer.bindings[i].local) - 1; {
		case c.homes[i] == inGlobal:
			v = vm.mem[i]
		case slot >= 0:
			v = vm.mem[vm.bottom+slot]
		}
		if v.kind() == kindRef {
			v = *vm.heap.cell(v)
		}
		r.places[i] = interp.Int(int64(v.int()))
	}
	return r.places
}
