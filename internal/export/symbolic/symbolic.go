// Package symbolic prints a program that has no branch or loop as mathematics: in
// LaTeX, or as an expression for SymPy.
//
// [Read] turns the program into one [Term] for each output, in which variables and
// calls are written out. A symbol has its column's own name, whatever that holds,
// and each printer quotes it.
package symbolic

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/internal/program"
)

// A Term is a number, a symbol, or an operation on other terms.
type Term struct {
	// op is number, symbol, or the name of a primitive.
	op string
	// text is a number's digits, without a sign, or a symbol's name.
	text string
	args []*Term
	// size counts the terms that it has when written out.
	size int
}

const (
	number = "number"
	symbol = "symbol"
	// largestTerm bounds a term's size, which can double with each variable.
	largestTerm = 100_000
)

// An Equation is an output and its name.
type Equation struct {
	Name  string
	Value *Term
}

// Symbol returns the term that stands for a name.
func Symbol(name string) *Term { return &Term{op: symbol, text: name, size: 1} }

func apply(op string, args ...*Term) *Term {
	t := &Term{op: op, args: args, size: 1}
	for _, arg := range args {
		t.size = min(t.size+arg.size, largestTerm)
	}
	return t
}

func literal(digits string) *Term {
	if digits[0] == '-' {
		return apply("neg", literal(digits[1:]))
	}
	return &Term{op: number, text: digits, size: 1}
}

// Probabilities returns that of each class, as package classification computes it from
// the log-odds of each formula.
func Probabilities(logOdds []*Term) []*Term {
	one := literal("1")
	logistic := func(minusZ *Term) *Term { return apply("div", one, apply("add", one, apply("exp", minusZ))) }
	if len(logOdds) == 1 {
		return []*Term{logistic(logOdds[0]), logistic(apply("neg", logOdds[0]))}
	}
	var shares []*Term
	for _, z := range logOdds {
		shares = append(shares, logistic(apply("neg", z)))
	}
	total := shares[0]
	for _, share := range shares[1:] {
		total = apply("add", total, share)
	}
	for i, share := range shares {
		shares[i] = apply("div", share, total)
	}
	return shares
}

// Read returns the outputs of a program whose inputs have these names. An error says
// what the program has that mathematics cannot write.
func Read(p *program.Program, a program.Arithmetic, inputs []string) ([]*Term, error) {
	var symbols []*Term
	for _, name := range inputs {
		symbols = append(symbols, Symbol(name))
	}
	outputs, err := reader{p, a}.call(p.Main(), symbols)
	if slices.ContainsFunc(outputs, func(t *Term) bool { return t.size == largestTerm }) {
		return nil, fmt.Errorf("written out, it has over %d symbols", largestTerm)
	}
	return outputs, err
}

type reader struct {
	*program.Program
	program.Arithmetic
}

var errNoFormula = errors.New("it has a branch, a loop or recursion, so it is no formula")

func (r reader) call(f *program.Function, args []*Term) ([]*Term, error) {
	if f.Recursive {
		return nil, errNoFormula
	}
	values := make([]*Term, len(f.Variables))
	copy(values, args)
	for s := r.At(f.Body); ; s = r.At(s.Next) {
		var err error
		switch s.Kind {
		case program.Return:
			return r.items(s.Args[0], values)
		case program.Assign:
			values[s.Var], err = r.term(s.Args[0], values)
		default:
			err = errNoFormula
		}
		if err != nil {
			return nil, err
		}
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
var plain = []string{"add", "sub", "mul", "div", "neg", "pow", "sqrt", "exp", "log", "abs", "min", "max", "floor", "ceil", "sin", "cos", "tan", "tanh", "asin", "acos", "atan"}

func (r reader) term(ref program.Ref, values []*Term) (*Term, error) {
	n := r.At(ref)
	switch {
	case !n.Type.IsNumber():
		return nil, fmt.Errorf("it has a value of type %v, so it is no formula", n.Type)
	case n.Kind == program.Read:
		return values[n.Var], nil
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
	case err == nil:
		return results[0], nil
	case f.Name == "mod" && len(args) == 2: // a formula's, which is defined by a loop
		return remainder(args[0], args[1]), nil
	default:
		return nil, err
	}
}

func towardZero(x *Term) *Term {
	return apply("mul", apply("sign", x), apply("floor", apply("abs", x)))
}

// remainder has the sign of a, where mathematics gives mod that of b.
func remainder(a, b *Term) *Term {
	return apply("mul", apply("sign", a), apply("mod", apply("abs", a), apply("abs", b)))
}
