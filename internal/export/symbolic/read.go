package symbolic

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/internal/program"
)

// Read returns the outputs of a program whose inputs have these names, given the names of the
// user's functions. An error says what the program has that mathematics cannot write.
func Read(p *program.Program, a program.Arithmetic, inputs []string, functions ...string) ([]*Term, error) {
	r := reader{p, a, functions, map[*program.Function]*Equation{}, new(0)}
	outputs, err := r.call(p.Main(), symbols(inputs))
	if *r.visited > largestTerm || slices.ContainsFunc(outputs, func(t *Term) bool { return t.size == largestTerm }) {
		return nil, errTooLarge
	}
	return outputs, err
}

func symbols(names []string) (terms []*Term) {
	for _, name := range names {
		terms = append(terms, Symbol(name))
	}
	return terms
}

type reader struct {
	*program.Program
	program.Arithmetic
	own         []string // the names of the user's functions
	definitions map[*program.Function]*Equation
	visited     *int // counts statements, which each branch reads again
}

var (
	errNoFormula = errors.New("it has a loop or recursion, so it is no formula")
	errTooLarge  = fmt.Errorf("written out, it has over %d symbols", largestTerm)
)

func (r reader) call(f *program.Function, args []*Term) ([]*Term, error) {
	if f.Recursive || f.Native != nil {
		return nil, errNoFormula
	}
	values := make([]*Term, len(f.Variables))
	copy(values, args)
	return r.results(f, values, f.Body)
}

// results returns those of a function, from the first of some blocks on. Each goes on with the next.
func (r reader) results(f *program.Function, values []*Term, blocks ...program.Ref) ([]*Term, error) {
	for at := blocks[0]; at != program.None; at = r.At(at).Next {
		s := r.At(at)
		*r.visited++
		var err error
		switch {
		case *r.visited > largestTerm:
			err = errTooLarge
		case s.Kind == program.Return:
			return r.items(s.Args[0], values)
		case s.Kind == program.Assign:
			values[s.Var], err = r.term(s.Args[0], values)
		case s.Kind == program.If:
			return r.branch(f, values, s, append([]program.Ref{s.Next}, blocks[1:]...))
		default:
			err = errNoFormula
		}
		if err != nil {
			return nil, err
		}
	}
	return r.results(f, values, blocks[1:]...)
}

// branch is results from an If on, given the blocks that follow it.
func (r reader) branch(f *program.Function, values []*Term, s *program.Node, rest []program.Ref) ([]*Term, error) {
	test, err := r.term(s.Args[0], values)
	if err != nil {
		return nil, err
	}
	var arms [2][]*Term
	for i, arm := range []program.Ref{s.Body, s.Else} {
		arms[i], err = r.results(f, slices.Clone(values), append([]program.Ref{arm}, rest...)...)
		if err != nil {
			return nil, err
		}
	}
	for i, t := range f.Results {
		arms[0][i] = choice(t, arms[0][i], test, arms[1][i])
	}
	return arms[0], nil
}

// choice returns `yes if test else no`, of a type.
func choice(t program.Type, yes, test, no *Term) *Term {
	switch {
	case yes == no:
		return yes
	case t == program.Bool:
		return apply("ite", test, yes, no)
	default:
		return apply("choose", yes, test, no)
	}
}

func (r reader) items(chain program.Ref, values []*Term) (terms []*Term, _ error) {
	for _, item := range r.Items(chain) {
		t, err := r.term(item, values)
		if err != nil {
			return nil, err
		}
		terms = append(terms, t)
	}
	return terms, nil
}

// plain lists the primitives that mean the same in mathematics.
var plain = []string{
	"add", "sub", "mul", "div", "neg", "pow", "sqrt", "exp", "log", "abs", "min", "max", "floor", "ceil", "sin", "cos", "tan", "tanh", "asin", "acos", "atan",
	"eq", "ne", "lt", "le", "gt", "ge", "and", "or", "not", "nand", "nor", "xor",
}

func (r reader) term(ref program.Ref, values []*Term) (*Term, error) {
	n := r.At(ref)
	switch {
	case n.Type.IsSequence():
		return nil, fmt.Errorf("it has a value of type %v, so it is no formula", n.Type)
	case n.Kind == program.Read:
		return values[n.Var], nil
	case n.Kind == program.Literal && n.Type == program.Bool:
		return apply(strconv.FormatBool(n.Value != 0)), nil
	case n.Kind == program.Literal && n.Type == program.Int:
		return literal(strconv.FormatInt(n.Value, 10)), nil
	case n.Kind == program.Literal && n.Float() == math.Pi:
		return apply("pi"), nil
	case n.Kind == program.Literal:
		return literal(strconv.FormatFloat(n.Float(), 'g', -1, 64)), nil
	case n.Kind == program.Call:
		return r.called(n, values)
	}
	var args []*Term
	for _, arg := range n.Args[:len(n.Op.Signature(n.Generic).Params)] {
		t, err := r.term(arg, values)
		if err != nil {
			return nil, err
		}
		args = append(args, t)
	}
	switch name := n.Op.Primitive().Name; {
	case n.Op == program.ToFloat:
		return args[0], nil
	case n.Op == program.Choose:
		return choice(n.Type, args[0], args[1], args[2]), nil
	case n.Op == program.Count:
		return choice(n.Type, literal("1"), args[0], literal("0")), nil
	case n.Op == program.Ne && n.Generic == program.Bool:
		return apply("xor", args...), nil
	case n.Op == program.Eq && n.Generic == program.Bool:
		return apply("not", apply("xor", args...)), nil
	case n.Op == program.Quotient && r.Floors:
		return apply("floor", apply("div", args...)), nil
	case n.Op == program.Mod && r.Floors:
		return apply("mod", args...), nil
	case n.Op == program.Quotient:
		return towardZero(apply("div", args...)), nil
	case n.Op == program.ToInt:
		return towardZero(args[0]), nil
	case name == "mod":
		return remainder(args[0], args[1]), nil
	case slices.Contains(plain, name):
		return apply(name, args...), nil
	default:
		return nil, fmt.Errorf("it uses %s, which has no such form", name)
	}
}

func (r reader) called(n *program.Node, values []*Term) (*Term, error) {
	args, err := r.items(n.Args[0], values)
	if err != nil {
		return nil, err
	}
	f := &r.Functions[n.Value]
	results, err := r.call(f, args)
	switch {
	case slices.Contains(r.own, f.Name):
		t := apply(call, args...)
		t.text = f.Name
		if err == nil {
			t.definition, t.written, t.size = r.definition(f), results[0], max(t.size, results[0].size)
		}
		return t, nil
	case err == nil:
		return results[0], nil
	case f.Name == "mod" && len(args) == 2: // a formula's, which is defined by a loop
		return remainder(args[0], args[1]), nil
	default:
		return nil, err
	}
}

// definition returns that of a function which is a formula.
func (r reader) definition(f *program.Function) *Equation {
	if r.definitions[f] == nil {
		var names []string
		for _, v := range f.Variables[:f.Params] {
			names = append(names, v.Name)
		}
		if results, err := r.call(f, symbols(names)); err == nil {
			r.definitions[f] = &Equation{Name: f.Name, Value: results[0], params: symbols(names)}
		}
	}
	return r.definitions[f]
}

func towardZero(x *Term) *Term {
	return apply("mul", apply("sign", x), apply("floor", apply("abs", x)))
}

// remainder has the sign of a, where mathematics gives mod that of b.
func remainder(a, b *Term) *Term {
	return apply("mul", apply("sign", a), apply("mod", apply("abs", a), apply("abs", b)))
}
