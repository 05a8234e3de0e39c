package predict

import (
	"errors"
	"reflect"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/govalue"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
	"github.com/iris-gp/irisgp/interp"
)

// A parameter is an input as a caller sees it: with its categories, in place of their indicators.
type parameter struct {
	program.Type
	column     string
	categories []string
}

func (m *Model) parameters() (list []parameter) {
	types := m.Types
	for _, column := range m.Schema.Inputs {
		if categories, ok := m.Schema.Categories[column]; ok {
			list = append(list, parameter{program.String, column, categories})
			types = types[len(dataset.Indicated(categories)):]
		} else {
			list = append(list, parameter{Type: types[0]})
			types = types[1:]
		}
	}
	for _, t := range types { // the run has no names for them
		list = append(list, parameter{Type: t})
	}
	return list
}

// Bind returns a function that calls the model on Go values of two layouts. It fails
// if those do not suit the program.
func (m *Model) Bind(in, out govalue.Layout) (func(argument, result reflect.Value) error, error) {
	parameters, results := m.parameters(), m.OutputTypes
	var inputs []program.Type
	for _, p := range parameters {
		inputs = append(inputs, p.Type)
	}
	if m.Schema.Classes != nil {
		results = []program.Type{program.String}
	}
	if !slices.EqualFunc(in.Types, inputs, alike) || !slices.EqualFunc(out.Types, results, alike) {
		return nil, fault.At("", "the program is (%s) -> (%s), which is no func(%v) %v", typesText(inputs), typesText(results), in.Go, out.Go)
	}
	var numbers []interp.Number
	return func(argument, result reflect.Value) (err error) {
		numbers = numbers[:0]
		for i, p := range parameters {
			numbers, err = p.append(numbers, govalue.Part(argument, i))
			if err != nil {
				return err
			}
		}
		outputs, failure := m.Run(numbers)
		if failure != "" {
			return errors.New(failure)
		}
		return m.store(result, outputs)
	}, nil
}

// alike reports whether a Go value's type can stand for a program's. Numbers can for one another.
func alike(given, wanted program.Type) bool {
	return given == wanted || !given.IsText() && !wanted.IsText() && given.IsList() == wanted.IsList()
}

func typesText(types []program.Type) string {
	names := make([]string, len(types))
	for i, t := range types {
		names[i] = t.String()
	}
	return strings.Join(names, ", ")
}

// append appends an argument as the machine takes it.
func (p parameter) append(numbers []interp.Number, v reflect.Value) ([]interp.Number, error) {
	if p.categories != nil {
		if !slices.Contains(p.categories, v.String()) {
			return nil, fault.At("", "%s: %s", p.column, fault.Unknown("category", v.String(), p.categories))
		}
		for _, category := range dataset.Indicated(p.categories) {
			numbers = govalue.Append(numbers, reflect.ValueOf(category == v.String()))
		}
		return numbers, nil
	}
	start := len(numbers)
	numbers = govalue.Append(numbers, v)
	value, _, _ := p.Next(numbers[start:])
	for _, n := range value {
		if cause := misfit(p.Type, n); cause != "" {
			return nil, fault.At("", "%v %s", n, cause)
		}
	}
	return numbers, nil
}

// store puts a run's outputs into a Go value.
func (m *Model) store(result reflect.Value, outputs []interp.Number) error {
	if m.Schema.Classes != nil {
		class, _ := classification.Decide(appendFloats(nil, outputs))
		if class < 0 {
			return errors.New(noNumber)
		}
		govalue.Part(result, 0).SetString(m.Schema.Classes[class])
		return nil
	}
	for i, t := range m.OutputTypes {
		var value []interp.Number
		value, outputs, _ = t.Next(outputs)
		if err := govalue.Set(govalue.Part(result, i), value); err != nil {
			return err
		}
	}
	return nil
}
