package butterfly

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// Every genome with floats has termInstructions, and "expression" alone has laterFunctions.
var (
	termInstructions = []string{"add", "sub", "mul", "div", "mod", "pow", "sqrt", "exp", "log", "sin", "cos"}
	laterFunctions   = []string{"tan", "tanh", "asin", "acos", "atan", "abs", "min", "max"}
)

// InstructionNames lists what `instructions:` may name, beside the functions of "expression".
func InstructionNames() []string {
	return slices.Concat(termInstructions, []string{"if", "while", "repeat", "call", "for"})
}

// allowed returns those of the operators that the list names; none means all.
func allowed(names []string, operators ...ir.Mnemonic) []ir.Mnemonic {
	return slices.DeleteFunc(operators, func(m ir.Mnemonic) bool {
		return len(names) > 0 && !slices.Contains(names, strings.ToLower(m.String()))
	})
}

// NewEncoding is [interp.Machine.Encoding].
func NewEncoding(m Machine, o interp.Options) (interp.Encoding, error) {
	isFormula := o.Genome == "formula" || o.Genome == "expression"
	if !isFormula && (o.Inputs < 0 || o.Outputs < 1 || o.Inputs+o.Outputs > statement.MaxVariables) {
		return nil, &interp.OptionError{Option: "inputs", Cause: fmt.Sprintf(
			"butterfly evolves programs with at least one output, and at most %d inputs and outputs in all; this task has %d and %d",
			statement.MaxVariables, o.Inputs, o.Outputs)}
	}
	for _, name := range o.Instructions {
		if !slices.Contains(InstructionNames(), name) && (o.Genome != "expression" || !slices.Contains(laterFunctions, name)) {
			return nil, &interp.OptionError{Option: "instructions", Cause: fmt.Sprintf("there is no instruction %q", name)}
		}
	}
	if (o.Genome == "floats" || isFormula) && slices.Contains(slices.Concat(o.Lists, o.OutputLists), true) {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("the genome %s takes only numbers, and the task has a list; use statements", o.Genome)}
	}
	switch o.Genome {
	case "", "statements", "floats":
		return newStatementEncoding(m, o)
	case "formula":
		return newFormulaEncoding(m, o)
	case "expression":
		return newExpressionEncoding(m, o)
	default:
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("butterfly has no genome %q", o.Genome)}
	}
}

// numbered returns prefix1, prefix2 and so on, or the bare prefix if n is 1.
func numbered(prefix string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = prefix
		if n > 1 {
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

// newProgram returns a program for a decoder to fill: an empty body, and @main
// with the given variables.
func newProgram(variables []string, params int) *ir.Program {
	main := &ir.Function{Name: int32(len(variables)), Params: params}
	for i := range variables {
		main.Locals = append(main.Locals, int32(i))
	}
	return &ir.Program{Names: append(slices.Clone(variables), "main"), Functions: []*ir.Function{{}, main}}
}
