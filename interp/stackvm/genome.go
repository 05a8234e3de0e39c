package stackvm

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// An encoding has a gene per statement. Some genes have a [role] as well.
type encoding struct {
	statement.Genes
	set        instructionSet
	inputLists []bool
	symbols    []string // the name of each variable

	// Where some kinds of variable begin. The symbol lengthName names only a field.
	counters, lengthName, records, added variable
}

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	genes, err := statement.GenesFor("the stack machine", o, 0)
	if err != nil {
		return nil, err
	}
	if o.Genome != "" && o.Genome != "statements" {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("the stack machine has no genome %q", o.Genome)}
	}
	e := &encoding{Genes: genes, inputLists: o.Lists}
	if e.set, err = parseSet(o.Instructions); err != nil {
		return nil, err
	}
	if e.Lists != 0 && !e.set.walks() {
		return nil, &interp.OptionError{Option: "instructions", Cause: "a task with lists needs add, sub, eq, if, goto, and gt or geq"}
	}
	if e.Allowed, err = e.set.statements(); err != nil {
		return nil, err
	}
	e.layOut()
	return e, nil
}

// layOut names the variables.
func (e *encoding) layOut() {
	e.name("x", e.Inputs)
	e.name("y", e.Outputs)
	e.name("t", e.Registers()-e.Inputs-e.Outputs)
	e.name("f", maxFunctions)
	e.counters = variable(len(e.symbols))
	e.name("k", maxCounters)
	e.lengthName, e.symbols = variable(len(e.symbols)), append(e.symbols, lengthField)
	e.records = variable(len(e.symbols))
	for v := variable(0); e.Lists>>v != 0; v++ {
		name := e.symbols[v]
		if e.symbols = append(e.symbols, name, name+"_first"); e.isList(v) {
			e.symbols[v] += "_length"
		}
	}
	e.added = variable(len(e.symbols))
	e.name("v", maxRegisters-e.Registers())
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
	return &runner{Genes: e.Genes, compiler: newCompiler(e), places: make([]interp.Number, e.Registers())}
}

// A runner is an [interp.Redirector], whose places are the registers.
type runner struct {
	statement.Genes
	compiler    *compiler
	vm          vm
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
	r.vm.start(in, r.compiler.inputLists, max(limits.Steps, 0))
	h := r.vm.run()
	if r.done, r.out = h == haltEnd, r.out[:0]; r.done {
		for _, v := range r.vm.operands() {
			if v.kind() == kindRecord {
				r.out, _ = r.vm.heap.appendList(r.out, v) // genes make no other Record
			} else {
				r.out = append(r.out, interp.Int(int64(v.int())))
			}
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
