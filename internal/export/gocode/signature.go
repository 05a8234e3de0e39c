package gocode

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A numberType is the Go type of some numbers.
type numberType string

const (
	typeInt64   numberType = "int64"
	typeUint64  numberType = "uint64"
	typeFloat64 numberType = "float64"
)

// hold returns n as the type holds it, or false if it does not fit.
func (t numberType) hold(n interp.Number) (_ interp.Number, fits bool) {
	switch t {
	case typeInt64:
		_, fits = n.Int64()
	case typeUint64:
		_, fits = n.Uint64()
	default:
		return interp.Float(n.Float64()), true
	}
	return n, fits
}

// literal returns a number as Go.
func literal(n interp.Number) string {
	if n.IsFloat() {
		return floatLiteral(n.Float64())
	}
	return n.String()
}

func floatLiteral(f float64) string {
	switch {
	case math.IsNaN(f):
		return "math.NaN()"
	case math.IsInf(f, 0):
		return fmt.Sprintf("math.Inf(%v)", math.Copysign(1, f))
	default:
		return interp.Float(f).String()
	}
}

// A side is the inputs of a function, or its outputs.
type side struct {
	number numberType
	// types has one for each. An int in them stands for number, and so does a float unless typed is set.
	types []program.Type
	typed bool
	names []string // as wished for
}

func newSide(count int, lists []bool, prefix string, numbers [][]interp.Number, measured bool) side {
	s := side{number: typeFloat64, types: make([]program.Type, count), names: translate.Numbered(prefix, count)}
	for i := range min(count, len(lists)) {
		if lists[i] {
			s.types[i] = program.IntList
		}
	}
	for _, t := range []numberType{typeUint64, typeInt64} {
		misfit := func(n interp.Number) bool { _, fits := t.hold(n); return !fits }
		if !measured && !slices.ContainsFunc(numbers, func(row []interp.Number) bool { return slices.ContainsFunc(row, misfit) }) {
			s.number = t
		}
	}
	return s
}

// numberOf returns the Go type of the numbers of a value.
func (s side) numberOf(i int) numberType {
	if s.typed && s.types[i].Element() == program.Float {
		return typeFloat64
	}
	return s.number
}

// hasFloats reports whether some value is a float64, or a list of them.
func (s side) hasFloats() bool {
	for i := range s.types {
		if s.element(i) == string(typeFloat64) {
			return true
		}
	}
	return false
}

// element returns the Go type of a value, or of the elements of a list.
func (s side) element(i int) string {
	return [...]string{string(s.numberOf(i)), string(s.numberOf(i)), "bool", "string"}[s.types[i].Element()]
}

func (s side) typeOf(i int) string {
	if s.types[i].IsList() {
		return "[]" + s.element(i)
	}
	return s.element(i)
}

// split cuts the numbers of a run into values, or returns nil if the side cannot hold them.
func (s side) split(numbers []interp.Number) (values [][]interp.Number) {
	for place, t := range s.types {
		value, rest, fits := t.Next(numbers)
		if !fits {
			return nil
		}
		value, numbers = slices.Clone(value), rest
		for i, n := range value {
			value[i], fits = s.numberOf(place).hold(n)
			if !fits {
				return nil
			}
		}
		values = append(values, value)
	}
	return values
}

// join undoes split.
func (s side) join(values [][]interp.Number) (numbers []interp.Number) {
	for i, value := range values {
		if s.types[i].IsSequence() && s.types[i] != program.StringList {
			numbers = append(numbers, interp.Int(int64(len(value))))
		}
		numbers = append(numbers, value...)
	}
	return numbers
}

// A signature is how an exported function is called.
type signature struct {
	pkg, name string
	in, out   side
}

// newSignature returns that for the cases, with the types of the program if there is one.
func newSignature(r *Request, cases []fitness.Case, source *translate.Source) (_ *signature, err error) {
	var inputs, outputs int
	if source != nil {
		inputs, outputs = source.Program.Main().Params, len(source.Program.Main().Results)
	} else {
		inputs, outputs, err = r.Task.Arity()
	}
	if err != nil {
		return nil, err
	}
	var ins, outs [][]interp.Number
	typed := source != nil && r.Task.OutputTypes != nil && !r.Real
	for _, c := range cases {
		if typed { // so its floats do not make float64s of its integers
			c.In, c.Out = slices.DeleteFunc(slices.Clone(c.In), interp.Number.IsFloat), slices.DeleteFunc(slices.Clone(c.Out), interp.Number.IsFloat)
		}
		ins, outs = append(ins, c.In), append(outs, c.Out)
	}
	s := &signature{r.Package, r.Name, newSide(inputs, r.Task.Lists, "x", ins, r.Real), newSide(outputs, r.Task.OutputLists, "y", outs, r.Real)}
	if source != nil {
		s.in.types, s.out.types = source.Program.Main().Inputs(), source.Program.Main().Results
		s.in.typed, s.out.typed = typed, typed
	}
	if len(r.Inputs) == inputs {
		s.in.names = r.Inputs
	}
	if len(r.Outputs) == outputs {
		s.out.names = r.Outputs
	}
	return s, nil
}

// fields returns names with their types, as in "a, b int64, c []int64".
func fields(names []string, typeOf func(i int) string) string {
	parts := slices.Clone(names)
	for i := range parts {
		if i == len(parts)-1 || typeOf(i) != typeOf(i+1) {
			parts[i] += " " + typeOf(i)
		}
	}
	return strings.Join(parts, ", ")
}

// open writes the head of the exported function, and returns the names of its inputs.
func (s *source) open(names *scope) []string {
	declare := func(of side) (list []string) {
		for _, name := range of.names {
			list = append(list, names.declare(name))
		}
		return list
	}
	in, out := declare(s.in), declare(s.out)
	s.line("func %s(%s) (%s, err error) {", s.name, fields(in, s.in.typeOf), fields(out, s.out.typeOf))
	s.line("defer %s(&err)", s.use("catchFault"))
	return in
}
