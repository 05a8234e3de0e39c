package formula

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// mostNodes bounds a formula that is read, in which each use of a variable or a function is written out.
const mostNodes = 4000

// A reader turns straight-line functions of a typed program into formulas.
type reader struct {
	*program.Program
	// special returns what a call stands for, or nil for the function's own body.
	special func(name string, args []*Node) (*Node, error)
	// functions are those whose calls stay calls.
	functions []*Function
	visited   int
}

// FromProgram returns a function of a typed program as a formula of its parameters. The function
// must take and give numbers, and have no branch or loop. Its calls are written out, but for those
// of the given functions, which go by name.
func FromProgram(p *program.Program, function int, functions []*Function) (*Node, error) {
	return (&reader{Program: p, functions: functions}).read(function)
}

func (r *reader) read(function int) (*Node, error) {
	f := &r.Functions[function]
	var args []*Node
	for i, t := range f.Inputs() {
		if t != program.Float {
			return nil, fmt.Errorf("%s is no float", f.Variables[i].Name)
		}
		args = append(args, NewTerm(1, NewInput(i, 1)))
	}
	term, err := r.call(f, args)
	if err != nil {
		return nil, err
	}
	root := NewFactor(Group, term)
	Domain(nil).Simplify(root)
	switch {
	case root.Any(func(n *Node) bool { return !(math.Abs(n.Value) <= math.MaxFloat64) }):
		return nil, errors.New("a constant in it is no finite number")
	case root.depth() >= 2*MaxDepth:
		return nil, fmt.Errorf("it is nested more than %d deep", MaxDepth-1)
	}
	return root, nil
}

func (n *Node) depth() (depth int) {
	for _, arg := range n.Args {
		depth = max(depth, 1+arg.depth())
	}
	return depth
}

// call returns a function of some terms, as a term.
func (r *reader) call(f *program.Function, args []*Node) (*Node, error) {
	values := append(args, make([]*Node, len(f.Variables)-f.Params)...) //nolint:gocritic // args is not used again
	for at := f.Body; !f.Recursive && len(f.Results) == 1; at = r.At(at).Next {
		s := r.At(at)
		if s.Kind == program.Return {
			return r.expression(r.At(s.Args[0]).Args[0], values)
		}
		if s.Kind != program.Assign {
			break
		}
		var err error
		values[s.Var], err = r.expression(s.Args[0], values)
		if err != nil {
			return nil, err
		}
	}
	return nil, fmt.Errorf("%s has a branch, a loop or several results, which no formula has", f.Name)
}

func (r *reader) expression(at program.Ref, values []*Node) (*Node, error) {
	n := r.At(at)
	r.visited++
	if n.Kind == program.Read {
		r.visited += values[n.Var].Count()
	}
	var operands []program.Ref
	switch {
	case r.visited > mostNodes:
		return nil, errors.New("it is too long")
	case !n.Type.IsNumber():
		return nil, errors.New("a formula has only numbers, and no condition, list or text")
	case n.Kind == program.Read:
		return values[n.Var].Clone(), nil
	case n.Kind == program.Literal && n.Type == program.Float:
		return NewTerm(n.Float()), nil
	case n.Kind == program.Literal:
		return NewTerm(float64(n.Value)), nil
	case n.Kind == program.Call:
		for _, item := range r.Items(n.Args[0]) {
			operands = append(operands, item)
		}
	default:
		operands = slices.DeleteFunc(slices.Clone(n.Args[:]), func(arg program.Ref) bool { return arg == program.None })
	}
	args := make([]*Node, len(operands))
	for i, operand := range operands {
		var err error
		args[i], err = r.expression(operand, values)
		if err != nil {
			return nil, err
		}
	}
	if n.Kind != program.Call {
		return apply(n.Op, args)
	}
	f := &r.Functions[n.Value]
	if i := slices.IndexFunc(r.functions, func(own *Function) bool { return own.Name == f.Name && own.Params == f.Params }); i >= 0 {
		return NewTerm(1, &Node{Op: Call, Index: i, Function: r.functions[i], Value: 1, Args: args}), nil
	}
	if r.special != nil {
		if term, err := r.special(f.Name, args); term != nil || err != nil {
			return term, err
		}
	}
	return r.call(f, args)
}

// apply returns a primitive of some terms, as a term.
func apply(op program.Op, args []*Node) (*Node, error) {
	bracket := func(terms ...*Node) *Node { return NewFactor(Group, terms...) }
	switch op {
	case program.ToFloat:
		return args[0], nil
	case program.Add:
		return NewTerm(1, bracket(args...)), nil
	case program.Sub, program.Neg:
		args[len(args)-1].Value *= -1
		return NewTerm(1, bracket(args...)), nil
	case program.Mul:
		return NewTerm(1, bracket(args[0]), bracket(args[1])), nil
	case program.Div:
		return NewTerm(1, bracket(args[0]), bracket(args[1]).To(-1)), nil
	case program.Sqrt:
		return NewTerm(1, bracket(args[0]).To(0.5)), nil
	}
	name := op.Primitive().Name
	if i := slices.Index(opNames[:], name); i >= 0 && op != program.Mod {
		return NewTerm(1, NewFactor(Op(i), args...)), nil
	}
	return nil, fmt.Errorf("a formula has no %s", strings.ReplaceAll(op.Primitive().Written, "_", "x"))
}

// syntaxCause returns what a parser's error says, without a place in text that the user did not write.
func syntaxCause(err error) error {
	if syntax, ok := errors.AsType[*interp.SyntaxError](err); ok {
		return errors.New(syntax.Cause)
	}
	return err
}
