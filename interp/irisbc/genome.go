package irisbc

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/genome/direct/combinator"
	"github.com/iris-gp/irisgp/interp"
)

// A layout is a task's type, with the shapes of its input and output.
type layout struct {
	typ     *code.Type
	in, out *shape
}

// layoutOf refuses a type that no task can have.
func layoutOf(t *code.Type) (layout, error) {
	l := layout{t, tupleShape(t.A), tupleShape(t.B)}
	if l.in == nil || l.out == nil || l.in.width == 0 || l.out.width == 0 {
		return l, typeError("a task's type is built of nat, bool, 1, sums, products and recursive sums such as lists, with more than one value; %s is not", t)
	}
	return l, nil
}

func typeError(format string, args ...any) error {
	return &interp.OptionError{Option: "type", Cause: fmt.Sprintf(format, args...)}
}

// Encoding takes a task without a type for one on a tuple of nats. Without a genome, it takes
// the first that suits the type and the instructions.
func (machine) Encoding(o interp.Options) (interp.Encoding, error) {
	if o.Genome != "" && o.Genome != circuit.Name && o.Genome != combinator.Name {
		return nil, &interp.OptionError{Option: "genome", Cause: fmt.Sprintf("iris-bytecode has no genome %q", o.Genome)}
	}
	if o.Type == "" {
		nats := func(n int) string { return strings.Join(slices.Repeat([]string{"nat"}, min(max(n, 1), 99)), " * ") }
		o.Type = nats(o.Inputs) + " <-> " + nats(o.Outputs)
	}
	t, err := parseSignature(o.Type)
	if err != nil {
		return nil, typeError("%v", err)
	}
	l, err := layoutOf(t)
	if err != nil {
		return nil, err
	}
	if len(l.in.lists()) != o.Inputs || len(l.out.lists()) != o.Outputs {
		return nil, typeError("%s does not have %d inputs and %d outputs", t, o.Inputs, o.Outputs)
	}
	if o.Genome == circuit.Name || o.Genome == "" && circuit.Takes(t, o.Instructions) {
		e, err := circuit.New(t, o.Instructions)
		if err != nil {
			return nil, err
		}
		return gatesEncoding{l, e}, nil
	}
	if a, b := l.in.values(), l.out.values(); a != b && min(a, b) <= code.MaxNat {
		return nil, typeError("no program has the type %s, because one side has more values than the other", t)
	}
	e, err := combinator.New(t, o.Instructions)
	if err != nil {
		return nil, err
	}
	return rawEncoding{l, e}, nil
}

// Notation writes the numbers of an input or an output as the value that they stand for.
func (l layout) Notation(numbers []interp.Number, output bool) string {
	vm, s, t := new(vm), l.in, l.typ.A
	if output {
		s, t = l.out, l.typ.B
	}
	vm.reset()
	from := supply{numbers: numbers}
	f := vm.raise(s, &from)
	switch {
	case from.short:
		return fmt.Sprint(numbers)
	case slices.Contains(numbers, reversible.DontCare):
		return strings.NewReplacer("[", "(", "]", ")", " ", ", ", "-1", "any", "0", "false", "1", "true").Replace(fmt.Sprint(numbers))
	default:
		return vm.tree(f, t).String()
	}
}

// program reads decoded words as a binary would be read, and so checks them.
func (l layout) program(decoded *code.Program, genes notes) interp.Program {
	var functions [][]code.Word
	for _, s := range decoded.Spans {
		functions = append(functions, decoded.Words[s.Start:s.End+1])
	}
	var constants []string
	if slices.ContainsFunc(decoded.Words, code.Word.Expands) {
		for _, c := range decoded.Constants {
			constants = append(constants, valueOf(c).String())
		}
	}
	s, err := load(encode(0, functions, constants))
	if err != nil {
		return unprintable{err}
	}
	own := func(t *code.Type) *code.Type { return new(solver).instantiate(t, copies{}) } // inference changes a type
	for i, f := range s.functions {
		if decoded.Signatures[i] != nil {
			f.signature = own(decoded.Signatures[i])
		}
		walk(f.body, func(it *item) {
			if it.op == code.Read || it.op == code.Write {
				it.note = own(decoded.Channels[it.imm-1])
			}
		})
	}
	checked, fault := newProgram(s)
	if fault != nil {
		return unprintable{errors.New(fault.Cause)}
	}
	checked.notes = genes
	return checked
}

// valueOf returns the value that a constant stands for.
func valueOf(c code.Constant) *value {
	least := func(t *code.Type) *value { return valueOf(code.Constant{Type: t}) }
	switch t := c.Type.Find(); {
	case t.Kind == code.NatType:
		return &value{kind: natValue, n: c.N}
	case t.Kind == code.IsoType:
		return &value{kind: functionValue, name: fmt.Sprint(c.N)}
	case t.IsBool():
		return truth(c.N != 0)
	case t.Kind == code.SumType:
		return wrapped(leftValue, least(t.A))
	case t.Kind == code.ProductType:
		return pair(least(t.A), least(t.B))
	case t.Kind == code.FoldType:
		return wrapped(foldValue, least(t.A))
	default:
		return &value{}
	}
}

// An unprintable program is one beyond the assembler's limits, which takes
// thousands of genes.
type unprintable struct{ error }

func (u unprintable) Export(string) ([]byte, error) { return nil, u.error }

func (u unprintable) Explain() string { return u.Error() + "\n" }

func (u unprintable) Exec(interp.Request) (interp.Result, error) { return interp.Result{}, u.error }
