package gocode

import (
	"errors"
	"slices"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/interp"
)

// This file does what the Go of a tree would do, through the same support
// functions, so that an export is checked where there is no Go compiler.

// errEndless stops a tree that runs far longer than the interpreter did.
var errEndless = errors.New("it does not end")

// maxCalls is the most calls that may be open.
const maxCalls = 100_000

// A form is a tree with its arithmetic.
type form struct {
	*tree.Program
	spelling
	// call returns what the exported function would for an example's inputs.
	call func(e *example) (values, error)
}

func newForm(p *tree.Program, s *signature) form {
	switch p.Numbers {
	case tree.IrisIntegers:
		return irisIntegers().form(p, s)
	case tree.IrisDecimals:
		return irisDecimals().form(p, s)
	case tree.Wrapping:
		return wrapping().form(p, s)
	case tree.Checked:
		return checked().form(p, s)
	case tree.Floats:
		return floats().form(p, s)
	default:
		return wires().form(p, s)
	}
}

func (a *arithmetic[T]) form(p *tree.Program, s *signature) form {
	return form{p, a.spelling, func(e *example) (_ values, err error) {
		defer catchFault(&err)
		v := &evaluation[T]{arithmetic: a, Program: p, fuel: 1000 + 20*e.steps}
		return v.call(s, e.in), nil
	}}
}

// An evaluation is one run of a tree.
type evaluation[T anyNumber] struct {
	*arithmetic[T]
	*tree.Program
	numbers     []T
	lists       [][]T
	registers   map[int64]*T
	fuel, calls int
}

func (v *evaluation[T]) call(s *signature, in values) (out values) {
	v.numbers, v.lists = make([]T, len(v.Variables)), make([][]T, len(v.Variables))
	for i, value := range in {
		for _, n := range value {
			v.lists[i] = append(v.lists[i], v.input(n, s.in.number))
		}
		if !s.in.lists[i] {
			v.numbers[i] = v.lists[i][0]
		}
	}
	v.registers = map[int64]*T{}
	for variable, register := range v.Registers {
		v.registers[int64(register)] = &v.numbers[variable]
	}
	v.run()
	out = make(values, len(v.Outputs))
	for i, output := range v.Outputs {
		if !s.out.lists[i] {
			v.lists[output] = []T{v.numbers[output]}
		}
		out[i] = v.output(v.lists[output], s.out.number)
	}
	return out
}

func (v *evaluation[T]) input(n interp.Number, from numberType) T {
	i, _ := n.Int64()
	switch {
	case v.Numbers == tree.IrisDecimals:
		return T(inputDecimal(n.Float64()))
	case from == typeInt64:
		return exactNumber[T](i)
	case from == typeUint64:
		return exactNumber[T](uint64(i))
	case v.number == typeFloat64:
		return T(n.Float64())
	default:
		return exactNumber[T](n.Float64())
	}
}

func (v *evaluation[T]) output(list []T, to numberType) []interp.Number {
	switch to {
	case typeInt64:
		return outputAs(v, list, to, interp.Int)
	case typeUint64:
		return outputAs(v, list, to, interp.Uint)
	default:
		return outputAs(v, list, to, interp.Float)
	}
}

func outputAs[To, T anyNumber](v *evaluation[T], list []T, to numberType, number func(To) interp.Number) (numbers []interp.Number) {
	for _, n := range eachElement(list, func(n T) To {
		switch {
		case v.Numbers == tree.IrisDecimals:
			return outputDecimal[To](float64(n))
		case v.number == to:
			return To(n)
		default:
			return exactNumber[To](n)
		}
	}) {
		numbers = append(numbers, number(n))
	}
	return numbers
}

func (v *evaluation[T]) run() {
	if v.Numbers == tree.IrisDecimals {
		defer catchHalt()
	}
	v.block(v.Body)
}

// block runs statements, and returns the Break or the Return that cut it short, if any.
func (v *evaluation[T]) block(body []tree.Stmt) *tree.Stmt {
	if v.fuel--; v.fuel < 0 || v.calls > maxCalls {
		panic(errEndless)
	}
	for i := range body {
		if exit := v.statement(&body[i]); exit != nil {
			return exit
		}
	}
	return nil
}

func (v *evaluation[T]) statement(s *tree.Stmt) (exit *tree.Stmt) {
	switch s.Kind {
	case tree.Assign:
		n := v.value(&s.Value)
		v.numbers[s.Target] = n
	case tree.Swap:
		v.numbers[s.Target], v.numbers[s.Value.Index] = v.numbers[s.Value.Index], v.numbers[s.Target]
	case tree.Append:
		v.lists[s.Target] = append(v.lists[s.Target], v.value(&s.Value))
	case tree.Prepend:
		v.lists[s.Target] = slices.Insert(v.lists[s.Target], 0, v.value(&s.Value))
	case tree.Store:
		storeRegister(v.registers, v.numbers[s.Target], v.value(&s.Value))
	case tree.Perform:
		v.value(&s.Value)
	case tree.If:
		if v.holds(&s.Value) {
			return v.block(s.Body)
		}
	case tree.While:
		for exit == nil && v.holds(&s.Value) {
			exit = v.block(s.Body)
		}
	case tree.Repeat:
		for turns := v.turns(v.value(&s.Value)); exit == nil && turns > 0; turns-- {
			exit = v.block(s.Body)
		}
	case tree.Loop:
		for exit == nil {
			exit = v.block(s.Body)
		}
	case tree.Fail:
		panic(errors.New(s.Cause))
	default:
		return s
	}
	if exit != nil && exit.Kind == tree.Break {
		return nil
	}
	return exit
}

func (v *evaluation[T]) holds(e *tree.Expr) bool {
	switch x, y := &e.Args[0], &e.Args[1]; e.Op {
	case tree.And:
		return v.holds(x) && v.holds(y)
	case tree.Or:
		return v.holds(x) || v.holds(y)
	case tree.Xor:
		return v.holds(x) != v.holds(y)
	}
	a, b := v.value(&e.Args[0]), v.value(&e.Args[1])
	if v.Numbers == tree.IrisDecimals {
		a, b = T(asPrinted(float64(a))), T(asPrinted(float64(b)))
	}
	return [...]bool{tree.Equal: a == b, tree.Less: a < b, tree.Greater: a > b, tree.Unequal: a != b, tree.AtMost: a <= b, tree.AtLeast: a >= b}[e.Op]
}

func (v *evaluation[T]) value(e *tree.Expr) T {
	switch e.Op {
	case tree.Literal:
		return T(e.Number)
	case tree.Read:
		return v.numbers[e.Index]
	case tree.Length:
		return T(len(v.lists[e.Index]))
	case tree.Element, tree.LateElement:
		return v.element[e.Op](v.lists[e.Index], v.value(&e.Args[0]))
	case tree.Cell:
		return loadRegister(v.registers, v.value(&e.Args[0]))
	case tree.Call, tree.Recurse:
		return v.invoke(e)
	}
	if len(e.Args) == 1 {
		return v.unary[e.Op](v.value(&e.Args[0]))
	}
	return v.binary[e.Op](v.value(&e.Args[0]), v.value(&e.Args[1]))
}

// invoke makes a call, and then gives the caller its own variables back.
func (v *evaluation[T]) invoke(e *tree.Expr) (result T) {
	fresh := make([]T, len(v.Variables))
	for i := range e.Args {
		fresh[i] = v.value(&e.Args[i])
	}
	v.calls++
	if e.Op == tree.Recurse {
		v.numbers, fresh = fresh, v.numbers
		v.block(v.Body)
		result, v.numbers = v.numbers[v.Outputs[0]], fresh
	} else {
		f := &v.Closures[e.Index]
		trade := func() {
			for i, local := range f.Locals {
				fresh[i], v.numbers[local] = v.numbers[local], fresh[i]
			}
		}
		trade()
		v.block(f.Body)
		result = v.numbers[f.Result]
		trade()
	}
	v.calls--
	return result
}
