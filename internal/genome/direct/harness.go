package direct

import (
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// A Harness is a fixed way of calling a program, which asks more of it than to take
// numbers and give numbers. The zero value is none.
type Harness string

const (
	// Stream hands over the last input, a list, an element at a time, and collects an
	// answer to each. The program must itself remember what it has seen.
	Stream Harness = "stream"
	// Eval asks the program for code, and then evaluates that on the last input.
	Eval Harness = "eval"
	// Church hands over every input as a function, and wants one back: a number as a Church
	// numeral, and a list as its fold.
	Church Harness = "church"
)

// Check returns an [*interp.OptionError] unless the harness can pose a task of the shape o.
func (h Harness) Check(o interp.Options) error {
	inputs, outputs := ListFlags(o.Lists, o.Inputs), ListFlags(o.OutputLists, o.Outputs)
	var cause string
	switch {
	case h == "":
		return nil
	case h == Church && (len(inputs) == 0 || len(outputs) != 1):
		cause = "the harness church needs an input, and one output"
	case len(inputs) == 0:
		cause = "a harness hands the last input to the program, and this task has no input"
	case h == Stream && !inputs[len(inputs)-1]:
		cause = "the harness stream needs a list as the last input, to hand over an element at a time"
	case h == Stream && !slices.Equal(outputs, []bool{true}):
		cause = "the harness stream needs one output, the list of the answers to the elements"
	case h == Eval && len(outputs) != 1:
		cause = "the harness eval needs one output, the value of the code"
	default:
		return nil
	}
	return &interp.OptionError{Option: "problem.harness", Cause: cause}
}
