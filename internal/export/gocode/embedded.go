package gocode

import (
	"fmt"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// An embedding is a program that is exported as its text, with a call to its interpreter.
type embedding struct {
	*signature
	embeddedProgram
	shape interp.Options // on a machine with types
}

func newEmbedding(r *Request, s *signature) (*embedding, error) {
	info := r.Machine.Info()
	text, err := r.Encoding.Program(r.Genome).Export(info.Formats[0])
	if err != nil {
		return nil, err
	}
	// A program that is parsed may take a few steps more than one that is decoded.
	e := &embedding{signature: s, embeddedProgram: embeddedProgram{machine: r.Machine, text: string(text), steps: 2*r.Steps + 10, outputs: len(s.out.types)}}
	if capability.Of(r.Machine).Typed != nil {
		e.outputs, e.shape = 1, interp.Options{Inputs: len(s.in.types), Outputs: len(s.out.types), Type: r.Type}
	}
	if slices.ContainsFunc(info.Flags, func(f interp.Flag) bool { return f.Name == "outputs" }) {
		kinds := slices.Repeat([]string{"number"}, e.outputs)
		for i, t := range s.out.types {
			if t.IsList() {
				kinds[i] = "list"
			}
		}
		e.flags = map[string]string{"outputs": strings.Join(kinds, ",")}
	}
	return e, nil
}

func (e *embedding) typed() bool { return e.shape.Outputs > 0 }

// call returns what the exported function would for an example's inputs.
func (e *embedding) call(x *example) (_ values, err error) {
	defer catchFault(&err)
	var texts []string
	for i, value := range x.in {
		texts = append(texts, e.inputText(value, e.in.types[i].IsList()))
	}
	if e.typed() {
		texts = runTyped(e.embeddedProgram, e.shape, texts...)
	} else {
		texts = runProgram(e.embeddedProgram, texts...)
	}
	out := make(values, len(texts))
	for i, text := range texts {
		switch list := e.out.types[i].IsList(); e.out.number {
		case typeInt64:
			out[i] = parseValue(text, list, interp.Int)
		case typeUint64:
			out[i] = parseValue(text, list, interp.Uint)
		default:
			out[i] = parseValue(text, list, interp.Float)
		}
	}
	return out, nil
}

func (e *embedding) inputText(value []interp.Number, list bool) string {
	switch e.in.number {
	case typeInt64:
		return valueText(value, list, func(n interp.Number) int64 { i, _ := n.Int64(); return i })
	case typeUint64:
		return valueText(value, list, func(n interp.Number) uint64 { u, _ := n.Uint64(); return u })
	default:
		return valueText(value, list, interp.Number.Float64)
	}
}

func valueText[T anyNumber](value []interp.Number, list bool, convert func(interp.Number) T) string {
	numbers := make([]T, len(value))
	for i, n := range value {
		numbers[i] = convert(n)
	}
	if list {
		return listText(numbers)
	}
	return numberText(numbers[0])
}

func parseValue[T anyNumber](text string, list bool, convert func(T) interp.Number) (value []interp.Number) {
	if !list {
		return []interp.Number{convert(parseNumber[T](text))}
	}
	for _, n := range parseList[T](text) {
		value = append(value, convert(n))
	}
	return value
}

func (e *embedding) write(origin string) ([]byte, error) {
	s, names := &source{signature: e.signature}, e.newScope()
	s.comment("%s is %s, run by that machine's interpreter. A fault of the program is an error, as is a run of more than %d %s.",
		e.name, origin, e.steps, e.machine.Info().StepUnit)
	args, out, run := s.open(names), names.declare("out"), "runProgram"
	for i, arg := range args {
		text := "numberText"
		if e.in.types[i].IsList() {
			text = "listText"
		}
		args[i] = s.use(text) + "(" + arg + ")"
	}
	if e.typed() {
		run, args = "runTyped", slices.Insert(args, 0, e.private("shape"))
	}
	s.line("%s := %s(%s)", out, s.use(run), strings.Join(slices.Insert(args, 0, e.private("program")), ", "))
	var results []string
	for i, t := range e.out.types {
		parse := "parseNumber"
		if t.IsList() {
			parse = "parseList"
		}
		results = append(results, fmt.Sprintf("%s[%s](%s[%d])", s.use(parse), e.out.number, out, i))
	}
	s.line("return %s, nil\n}\n", strings.Join(results, ", "))

	machinePath := reflect.TypeOf(e.machine).PkgPath()
	s.line("var %s = %s{\nmachine: %s.New(),\nsteps: %d,\noutputs: %d,", e.private("program"), s.use("embeddedProgram"), path.Base(machinePath), e.steps, e.outputs)
	if e.flags != nil {
		s.line("flags: %#v,", e.flags)
	}
	s.line("text: %s,\n}", quoted(e.text))
	if e.typed() {
		s.line("\nvar %s = interp.Options{Inputs: %d, Outputs: %d, Type: %q}", e.private("shape"), e.shape.Inputs, e.shape.Outputs, e.shape.Type)
	}
	return s.finish(interpPath, machinePath)
}

// quoted returns a text as a Go string, with its lines as lines where it can.
func quoted(text string) string {
	if strconv.CanBackquote(strings.ReplaceAll(text, "\n", "")) {
		return "`" + text + "`"
	}
	return strconv.Quote(text)
}
