package hvm

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// The genomes. Both have the same genes and the same decoder.
const (
	Terms      = "terms"
	Superposed = "superposed" // a change may try many operands in one reduction
)

const (
	// maxLists is the most inputs and outputs that may be lists.
	maxLists = 15
	// functionVariables is the number of variables that hold functions.
	functionVariables = 2
)

// An encoding maps genes to terms. Its variables are, in order: the registers of
// its statements, which begin with the inputs that are numbers and the outputs;
// the first input as it arrived; the lists; and the functions.
type encoding struct {
	machine    Machine
	genes      statement.Genes
	families   []family
	superposed bool
	// leastPercent is the least share of primitive sets that have an allowed family.
	leastPercent int

	isList     []bool     // by input
	parameters []variable // by input
	results    []variable // by output
	outputs    set
	registers  int
	lists      int      // the inputs that are lists, then the outputs, and one more
	names      []string // by variable

	inputLists, outputLists int
	inputTypes, outputTypes []typed.Type
}

func typesOf(isList []bool) []typed.Type {
	types := make([]typed.Type, len(isList))
	for i, list := range isList {
		if list {
			types[i] = typed.IntList
		}
	}
	return types
}

func countLists(isList []bool) (n int) {
	for _, list := range isList {
		if list {
			n++
		}
	}
	return n
}

// New returns the encoding of programs of one shape, which run on m.
func New(m Machine, o interp.Options) (interp.Encoding, error) {
	e := &encoding{machine: m, superposed: o.Genome == "" || o.Genome == Superposed, inputLists: countLists(o.Lists), outputLists: countLists(o.OutputLists)}
	e.lists = e.inputLists + e.outputLists + 1
	switch {
	case o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > statement.MaxVariables:
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"hvm evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			statement.MaxVariables, o.Inputs, o.Outputs)}
	case len(o.Lists) > o.Inputs || len(o.OutputLists) > o.Outputs || e.lists-1 > maxLists:
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf("at most %d of this task's inputs and outputs can be lists", min(o.Inputs+o.Outputs, maxLists))}
	case e.outputLists > 0 && len(o.Instructions) > 0 && !slices.Contains(o.Instructions, "list"):
		return nil, &interp.OptionError{Option: "instructions", Cause: "the task has a list for an output, so it needs the instruction list"}
	case o.Genome != Terms && !e.superposed:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("hvm has no genome %q", o.Genome)}
	}
	e.genes = statement.Genes{Inputs: o.Inputs - e.inputLists, Outputs: o.Outputs - e.outputLists, Steep: o.Steep}
	e.superposed = e.superposed && e.outputLists == 0 // branches are judged by their numbers
	e.isList = make([]bool, o.Inputs)
	copy(e.isList, o.Lists)
	outputIsList := make([]bool, o.Outputs)
	copy(outputIsList, o.OutputLists)
	e.layOut(outputIsList)
	e.inputTypes, e.outputTypes = typesOf(e.isList), typesOf(outputIsList)
	if err := e.allow(o.Instructions); err != nil {
		return nil, err
	}
	return e, nil
}

func (e *encoding) layOut(outputIsList []bool) {
	e.registers = e.genes.Registers()
	numbers, lists := variable(0), e.list(0)
	assign := func(isList []bool) (variables []variable) {
		for _, list := range isList {
			next := &numbers
			if list {
				next = &lists
			}
			variables = append(variables, *next)
			*next++
		}
		return variables
	}
	e.parameters = assign(e.isList)
	e.results = assign(outputIsList)
	for _, v := range e.results {
		e.outputs.add(v)
	}
	for i := range e.registers {
		e.names = append(e.names, code.Letters(i))
	}
	e.names = append(e.names, "origin")
	for i := range e.lists {
		e.names = append(e.names, "list_"+code.Letters(i))
	}
	for i := range functionVariables {
		e.names = append(e.names, "fun_"+code.Letters(i))
	}
}

// allow narrows the genes to some instructions. The shorter the list, the more
// of it every primitive set has.
func (e *encoding) allow(names []string) error {
	all := Instructions()
	if len(names) == 0 {
		names = all
	}
	for _, name := range names {
		if !slices.Contains(all, name) {
			return &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("there is no instruction %q", name)}
		}
		if slices.Contains(statementNames, name) {
			one, err := statement.ParseSet([]string{name})
			if err != nil {
				return err
			}
			e.genes.Allowed |= one
		}
	}
	e.families = slices.DeleteFunc(slices.Clone(families), func(f family) bool { return !slices.Contains(names, f.name) })
	e.leastPercent = 100 - 100*len(names)/len(all)
	return nil
}

func (e *encoding) register(o statement.Operand) variable { return variable(o.Index() % e.registers) }

func (e *encoding) origin() variable { return variable(e.registers) }

func (e *encoding) list(i uint8) variable { return variable(e.registers + 1 + int(i)%e.lists) }

func (e *encoding) function(i uint8) variable {
	return variable(e.registers+1+e.lists) + variable(i%functionVariables)
}

// recursive reports whether a program can call itself: that takes a number that
// goes down, and a result that fits a register.
func (e *encoding) recursive() bool {
	return e.genes.Inputs > 0 && e.genes.Outputs == 1 && e.outputLists == 0
}

func (e *encoding) Length() int { return e.genes.Length() + min(e.inputLists+2*e.outputLists, 5) }

func (e *encoding) Program(genome []interp.Gene) interp.Program {
	d := &decoder{outline: outline{encoding: e}}
	d.read(genome, -1)
	d.define(e.outputs)
	d.NumberNames()
	t := d.Tree
	return e.machine.Program(&t)
}
