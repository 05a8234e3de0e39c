package iris

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"

	"github.com/iris-gp/irisgp/internal/statement"
	"github.com/iris-gp/irisgp/interp"
)

// New returns the Iris machine. It is also an [interp.Batcher].
func New() interp.Machine { return machine{} }

type machine struct{}

func (machine) Info() interp.Info {
	return interp.Info{
		Name:         "iris",
		Summary:      "Iris, a language made only of numbers",
		Extension:    ".iris",
		SizeUnit:     "numbers",
		StepUnit:     "events",
		Formats:      []string{"iris", "pseudo"},
		Genomes:      []string{"statements", "raw"},
		Instructions: statement.Names(),
		Steps:        defaultLimit,
		Flags: []interp.Flag{
			{Name: "outputs", Help: "with --input, the number of outputs to print (default 1)"},
		},
	}
}

// Hold keeps 15 digits of a fraction, and refuses one that would halt any
// expression that used it.
func (machine) Hold(n interp.Number) (interp.Number, bool) {
	return asPrinted(n), !unprintable(n)
}

func (machine) Parse(src []byte) (interp.Program, error) {
	list, fault := parseList(nil, src, maxProgram)
	if fault != nil {
		return nil, fault
	}
	return program(list), nil
}

// A program is list A.
type program []number

func (p program) Export(format string) ([]byte, error) {
	switch format {
	case "iris":
		return append(appendList(nil, p, appendSource), '\n'), nil
	case "pseudo":
		return []byte(p.pseudoCode()), nil
	default:
		return nil, fmt.Errorf("iris has no format %q", format)
	}
}

// Exec gives all of R or, with k inputs, the outputs from R[k] on.
func (p program) Exec(req interp.Request) (interp.Result, error) {
	outputs := 1
	if text, given := req.Flags["outputs"]; given {
		var err error
		if outputs, err = strconv.Atoi(text); err != nil || outputs < 1 || outputs > maxRegisters {
			return interp.Result{}, fmt.Errorf("--outputs %s: want a whole number from 1 to %d", text, maxRegisters)
		}
		if req.Input == nil {
			return interp.Result{}, errors.New("--outputs needs --input; without it, all of R is printed")
		}
	}
	var input []number
	if req.Input != nil {
		var fault *interp.SyntaxError
		if input, fault = parseList(nil, []byte(*req.Input), maxRegisters); fault != nil {
			return interp.Result{}, fmt.Errorf("--input, column %d: %s", fault.Column, fault.Cause)
		}
	}
	vm := newVM()
	vm.load(p)
	h, events := vm.run(input, cmp.Or(req.Limits.Steps, defaultLimit))
	if req.Input == nil {
		outputs = vm.r.size
	}
	values := make([]string, outputs)
	for i := range values {
		values[i] = string(appendValue(nil, vm.r.get(int64(len(input)+i))))
	}
	result := interp.Result{Outcome: h.outcome(events), Values: values}
	if h != haltEnd {
		result.Notice = fmt.Sprintf("halted with %s at event %d", result.Halt, events)
	}
	return result, nil
}
