package irisgp

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"sync"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/govalue"
	"github.com/iris-gp/irisgp/internal/program"
)

// A Case is an example of what a program should do.
//
// In and Out are each an integer, a float, a bool, a string, or a slice of one of
// those. For several inputs or outputs, use a struct with exported fields, or an array.
type Case[In, Out any] struct {
	In  In
	Out Out
}

// FromCases makes an experiment of some cases, as problem.cases does. Plain numbers
// with a float as the output make it symbolic regression, and anything else a search for an exact program.
func FromCases[In, Out any](cases []Case[In, Out], options ...Option) (*Experiment, error) {
	in, out, err := layouts[In, Out]()
	if err != nil {
		return nil, err
	}
	if len(cases) == 0 {
		return nil, fault.At("", "there are no cases")
	}
	// Case n is on line n, so that an error in it has the right number.
	text := []byte("{problem: {cases: [")
	for i, c := range cases {
		text = in.AppendYAML(append(text, "{in: "...), reflect.ValueOf(c.In))
		text = out.AppendYAML(append(text, ", out: "...), reflect.ValueOf(c.Out))
		text = append(text, "},"...)
		if i < len(cases)-1 {
			text = append(text, '\n')
		}
	}
	switch all := slices.Concat(in.Types, out.Types); {
	case !slices.ContainsFunc(all, program.Type.IsSequence) && !slices.ContainsFunc(out.Types, func(t program.Type) bool { return t != program.Float }):
		text = append(text, "]}, metric: mse}"...)
	case slices.ContainsFunc(all, func(t program.Type) bool { return t.IsText() || t.Element() == program.Float }):
		text = fmt.Appendf(text, "], types: {%s, %s}}}", declared("input", in.Types), declared("output", out.Types))
	default: // the cases show their types, and suit every genome
		text = append(text, "]}}"...)
	}
	return parse("cases", text, options)
}

func layouts[In, Out any]() (in, out govalue.Layout, err error) {
	in, err = govalue.LayoutOf(reflect.TypeFor[In]())
	if err != nil {
		return in, out, err
	}
	out, err = govalue.LayoutOf(reflect.TypeFor[Out]())
	return in, out, err
}

// declared returns the entries of problem.types for the inputs or the outputs.
func declared(side string, types []program.Type) string {
	entries := make([]string, len(types))
	for i, t := range types {
		entries[i] = fmt.Sprintf("%s%d: %s", side, i+1, experiment.TypeWord(t))
	}
	return strings.Join(entries, ", ")
}

// Func returns a program as a Go function, which runs it on its machine. In and Out
// are as in a [Case]. A category or a class of a table is a string.
//
// The function fails if the program halts, or if a value does not fit its type. It
// is safe for concurrent use, but runs one call at a time; call Func for each goroutine.
func Func[In, Out any](p *Program) (func(In) (Out, error), error) {
	in, out, err := layouts[In, Out]()
	if err != nil {
		return nil, err
	}
	call, err := p.model.Predictor().Bind(in, out)
	if err != nil {
		return nil, err
	}
	var mutex sync.Mutex
	return func(argument In) (Out, error) {
		mutex.Lock()
		defer mutex.Unlock()
		var result, none Out
		if err := call(reflect.ValueOf(argument), reflect.ValueOf(&result).Elem()); err != nil {
			return none, err
		}
		return result, nil
	}, nil
}
