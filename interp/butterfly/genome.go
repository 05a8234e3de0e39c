package butterfly

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// instructionNames lists what `instructions:` may name.
func instructionNames() []string {
	return []string{"add", "sub", "mul", "div", "mod", "pow", "sqrt", "exp", "log", "sin", "cos", "if", "while", "repeat", "call", "for"}
}

// allowed returns those of the operators that the list names; none means all.
func allowed(names []string, operators ...mnemonic) []mnemonic {
	return slices.DeleteFunc(operators, func(m mnemonic) bool {
		return len(names) > 0 && !slices.Contains(names, strings.ToLower(m.String()))
	})
}

func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > statement.MaxVariables {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"butterfly evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			statement.MaxVariables, o.Inputs, o.Outputs)}
	}
	for _, name := range o.Instructions {
		if !slices.Contains(instructionNames(), name) {
			return nil, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("there is no instruction %q", name)}
		}
	}
	if (o.Genome == "floats" || o.Genome == "formula") && slices.Contains(slices.Concat(o.Lists, o.OutputLists), true) {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("the genome %s takes only numbers, and the task has a list; use statements", o.Genome)}
	}
	switch o.Genome {
	case "", "statements", "floats":
		return newStatementEncoding(o)
	case "formula":
		return newFormulaEncoding(o)
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("butterfly has no genome %q", o.Genome)}
	}
}

// numbered returns prefix1, prefix2 and so on, or the bare prefix if n is 1.
func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		if names[i] = prefix; n > 1 {
			names[i] = fmt.Sprint(prefix, i+1)
		}
	}
	return names
}

// renamed returns names with the first ones taken from a table's columns, made
// into distinct identifiers.
func renamed(names, columns []string) []string {
	names = slices.Clone(names)
	for i, column := range columns {
		names[i] = strings.Map(func(c rune) rune {
			if unicode.IsLetter(c) || unicode.IsDigit(c) {
				return c
			}
			return '_'
		}, column)
		if first := []rune(cmp.Or(names[i], "0"))[0]; !unicode.IsLetter(first) {
			names[i] = "x" + names[i]
		}
	}
	for i := range names {
		for slices.Contains(names[:i], names[i]) {
			names[i] += "_"
		}
	}
	return names
}

// mainFunction is the index of @main in a decoded program.
const mainFunction = 1

// newProgram returns a program for a decoder to fill: an empty body, and @main
// with the given variables.
func newProgram(variables []string, params int) *program {
	main := &function{name: int32(len(variables)), params: params}
	for i := range variables {
		main.locals = append(main.locals, int32(i))
	}
	return &program{names: append(slices.Clone(variables), "main"), functions: []*function{{}, main}}
}

// A runner runs the program that a decoder has filled.
type runner struct {
	program *program
	vm      vm
	lowered bool   // the vm has the program as it is now
	lists   []bool // which inputs are lists, or nil
	out     []interp.Number
}

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	vm := &r.vm
	if !r.lowered {
		vm.load(r.program)
		vm.reserve(r.program.functions[mainFunction].params)
		r.lowered = true
	}
	vm.reset(limits.Steps)
	if r.lists != nil {
		vm.passLists(in, r.lists)
	} else {
		for i, n := range in {
			vm.stack[i] = valueOf(n)
		}
	}
	switch v, h := vm.run(mainFunction, 0); {
	case h != haltEnd:
		return nil, h.outcome(vm.steps())
	case v.tag == tagTuple:
		r.out = r.out[:0]
		for _, field := range vm.fields(v) {
			r.out, _ = vm.appendOutput(r.out, field)
		}
	default:
		r.out, _ = vm.appendOutput(r.out[:0], v)
	}
	return r.out, haltEnd.outcome(vm.steps())
}
