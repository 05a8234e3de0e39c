package iris

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// New returns the Iris machine. It is also an [interp.Batcher] and an [interp.Polyglot].
func New() interp.Machine { return machine{} }

type machine struct{ dialect dialect }

func (machine) Info() interp.Info {
	return interp.Info{
		Name:         "iris",
		Summary:      "Iris, a language made only of numbers",
		Extension:    ".iris",
		SizeUnit:     "numbers",
		StepUnit:     "events",
		Formats:      []string{"iris", "pseudo"},
		Genomes:      []string{"statements", "raw"},
		Instructions: statement.LoopNames(),
		Lists:        true,
		LongestList:  longestList,
		Steps:        defaultLimit,
		Flags: []interp.Flag{
			{Name: "outputs", Help: "with --input, the number of outputs to print (default 1), or list or number for each"},
		},
	}
}

// Hold keeps 15 digits of a fraction, and refuses one that would halt any
// expression that used it.
func (machine) Hold(n interp.Number) (interp.Number, bool) {
	return asPrinted(n), !unprintable(n)
}

func (m machine) Parse(src []byte) (interp.Program, error) {
	d, fault := declared(m.dialect, src)
	if fault != nil {
		return nil, fault
	}
	text, closed := code.WithoutPerl(src)
	if !closed {
		return nil, syntaxError(text, len(text)-1, `the list has no ");" at the end of the file`)
	}
	list, fault := parseList(nil, text, maxProgram)
	if fault != nil {
		return nil, fault
	}
	return program{list, d}, nil
}

// A program is list A, and the dialect that it is in.
type program struct {
	list    []number
	dialect dialect
}

func (p program) Export(format string) ([]byte, error) {
	switch format {
	case "iris":
		return append(appendList(heading(p.dialect), p.list, appendSource), '\n'), nil
	case "pseudo":
		return append(heading(p.dialect), p.pseudoCode()...), nil
	default:
		return nil, fmt.Errorf("iris has no format %q", format)
	}
}

// Exec gives all of R or, with k inputs, the outputs from R[k] on. Under the output
// dialect it gives all of O, or the outputs from there.
func (p program) Exec(req interp.Request) (interp.Result, error) {
	text, given := req.Flags["outputs"]
	if given && req.Input == nil {
		return interp.Result{}, errors.New("--outputs needs --input; without it, all of R is printed")
	}
	var input []number
	var inputs, outputs []bool // which are lists
	var err error
	if req.Input != nil {
		input, inputs, err = parseInput(*req.Input)
		if err != nil {
			return interp.Result{}, err
		}
		outputs, err = parseOutputs(cmp.Or(text, "1"), len(inputs))
		if err != nil {
			return interp.Result{}, err
		}
	}
	onlyLastIsList := len(inputs) > 0 && slices.Index(inputs, true) == len(inputs)-1
	if p.dialect.Has(code.WithMerged) && onlyLastIsList && (!given || text == "list") {
		return p.execStream(input, len(inputs), cmp.Or(req.Limits.Steps, defaultLimit))
	}
	if err := checkLists(p.dialect, inputs, outputs); err != nil {
		return interp.Result{}, err
	}
	vm := newVM()
	vm.r.lists, vm.dialect = inputs, p.dialect
	vm.load(p.list)
	h, events := vm.run(input, cmp.Or(req.Limits.Steps, defaultLimit))
	result := interp.Result{Outcome: h.outcome(events)}
	if h != haltEnd {
		result.Notice = fmt.Sprintf("halted with %s at event %d", result.Halt, events)
	} else if len(p.list) == 0 {
		result.Notice = "note: the program holds no number, so nothing ran; a comment goes from # to the end of its line"
	}
	if p.dialect.Has(code.WithOutput) {
		result.Values = writtenValues(vm.written, outputs)
		return result, nil
	}
	if req.Input == nil {
		outputs = make([]bool, vm.r.size)
	}
	values := make([]string, len(outputs))
	for i, list := range outputs {
		value, sound := vm.r.outputs(nil, len(inputs)+i, 1, outputs[i:])
		if !sound {
			return interp.Result{Outcome: haltLength.outcome(events), Exception: fmt.Sprintf("bad-length: R[%d] is %v, which is no length of a list", len(inputs)+i, value[0])}, nil
		}
		values[i] = string(appendValue(nil, vm.r.get(int64(len(inputs)+i))))
		if list {
			values[i] = listText(value[1:])
		}
	}
	result.Values = values
	return result, nil
}

// writtenValues prints the outputs in O, given which are lists, or else all of it.
func writtenValues(written []number, outputs []bool) []string {
	if outputs == nil {
		outputs = make([]bool, len(written))
	}
	values := make([]string, len(outputs))
	for i, list := range outputs {
		switch {
		case list:
			values[i] = listText(written[min(i, len(written)):])
		case i < len(written):
			values[i] = string(appendValue(nil, written[i]))
		default:
			values[i] = "0"
		}
	}
	return values
}

func listText(list []number) string {
	return "[" + strings.ReplaceAll(string(appendList(nil, list, appendValue)), ",", " ") + "]"
}
