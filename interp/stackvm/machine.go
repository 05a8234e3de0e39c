package stackvm

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	direct "github.com/iris-gp/irisgp/internal/genome/direct/stack"
	"github.com/iris-gp/irisgp/internal/input/notation"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// The default step limits: on a test case, and for a program run by hand.
const (
	caseSteps = 48_000
	execSteps = 2_000_000_000
)

// New returns the closure stack VM.
func New() interp.Machine { return machine{} }

type machine struct{}

func (machine) Info() interp.Info {
	return interp.Info{
		Name:         "stack",
		Summary:      "the MITScript stack VM, with closures and 32-bit integers",
		Extension:    ".mitbc",
		SizeUnit:     "instructions",
		StepUnit:     "instructions",
		Formats:      []string{"mitbc", "pseudo"},
		Genomes:      []string{"statements", "raw"},
		Instructions: direct.Instructions(),
		Lists:        true,
		Steps:        caseSteps,
		Flags:        []interp.Flag{notation.OutputsFlag()},
	}
}

// Hold refuses all but 32-bit integers.
func (machine) Hold(n interp.Number) (interp.Number, bool) {
	i, ok := n.Int64()
	return n, ok && i >= math.MinInt32 && i <= math.MaxInt32
}

func (machine) Parse(src []byte) (interp.Program, error) {
	p, fault := parse(src)
	if fault != nil {
		return nil, fault
	}
	return p, nil
}

func (p *bytecode) Export(format string) ([]byte, error) {
	switch format {
	case "mitbc":
		return p.text(), nil
	case "pseudo":
		return []byte(p.pseudoCode()), nil
	default:
		return nil, fmt.Errorf("the stack machine has no format %q", format)
	}
}

// Exec passes any inputs to the outermost function, and then gives what that
// returns or leaves on its stack. Without inputs, a program only prints.
func (p *bytecode) Exec(req interp.Request) (interp.Result, error) {
	args, err := p.arguments(req.Input)
	if err != nil {
		return interp.Result{}, err
	}
	outputs, err := notation.OutputsOf(req, args)
	if err != nil {
		return interp.Result{}, err
	}
	in, types := layOut(args)
	vm := &vm{console: newConsole(req.Stdin, req.Stdout)}
	vm.load(p)
	vm.start(in, types, max(cmp.Or(req.Limits.Steps, execSteps), 0))
	h := vm.run()
	var values []string
	if h == haltEnd && req.Input != nil {
		values, h = vm.results(outputs)
	}
	if cause := vm.cause; vm.flush() != running && h == haltEnd {
		h = haltRuntime
	} else {
		vm.cause = cause
	}
	if h == haltEnd {
		return interp.Result{Outcome: vm.outcome(h), Values: values}, outputs.Check(values)
	}
	result := interp.Result{Outcome: vm.outcome(h), Exception: vm.describe(h)}
	if h == haltUninitialized && req.Input == nil && p.Functions[0].Params > 0 {
		result.Exception += "; the program has parameters, which --input sets"
	}
	return result, nil
}

// layOut returns arguments as the numbers of a run, with their types.
func layOut(args []notation.Input[interp.Number]) (in []interp.Number, types []program.Type) {
	for _, a := range args {
		t := program.Int
		switch {
		case a.Lists != nil:
			t = program.StringList
			in = append(in, interp.Int(int64(len(a.Lists))))
		case a.List:
			t = program.IntList
			in = append(in, interp.Int(int64(len(a.Elements))))
		}
		for _, list := range a.Lists {
			in = append(in, interp.Int(int64(len(list.Elements))))
			in = append(in, list.Elements...)
		}
		in = append(in, a.Elements...)
		types = append(types, t)
	}
	return in, types
}

// results returns the text of each value that the program left.
func (vm *vm) results(outputs notation.Outputs) (texts []string, h halt) {
	size := 0
	for i, v := range vm.operands() {
		if _, ok := vm.heap.appendList(nil, v, outputs.MayBeNested(i)); ok && outputs.MayBeList(i) {
			vm.text = vm.heap.appendListText(vm.text[:0], v)
		} else if h := vm.str(v); h != running {
			return nil, h
		}
		size += len(vm.text)
		if size > maxHeap {
			return nil, haltMemory
		}
		texts = append(texts, string(vm.text))
	}
	return texts, haltEnd
}

func parseInteger(text string) (interp.Number, error) {
	n, err := strconv.ParseInt(strings.TrimSpace(text), 10, 32)
	if err != nil {
		err = fmt.Errorf("want an integer from %d to %d, not %.40q", math.MinInt32, math.MaxInt32, text)
	}
	return interp.Int(n), err
}

func (p *bytecode) arguments(input *string) ([]notation.Input[interp.Number], error) {
	if input == nil {
		return nil, nil
	}
	args, err := notation.NestedInputs(*input, parseInteger)
	if err != nil {
		return nil, err
	}
	switch f := &p.Functions[0]; {
	case len(args) != f.Params:
		return nil, fmt.Errorf("--input: the number of values is %d, but the outermost function has parameter_count %d", len(args), f.Params)
	case len(args) > len(f.Locals):
		return nil, fmt.Errorf("--input: the outermost function has parameter_count %d, but local_vars names %d", f.Params, len(f.Locals))
	default:
		return args, nil
	}
}
