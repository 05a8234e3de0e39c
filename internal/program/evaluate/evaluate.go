// Package evaluate says what a program means, by running its syntax tree in the
// plainest way. It scores nothing: compilers and exports are checked against it.
package evaluate

import (
	"math/big"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// A Halt is the reason that a program gave no outputs.
type Halt string

// Error returns the halt's name.
func (h Halt) Error() string { return string(h) }

// The halts.
const (
	Overflow Halt = "overflow"
	DivZero  Halt = "division by zero"
	Limit    Halt = "too many steps"
	Native   Halt = "a Go function failed"
)

// maxDepth is the most calls that may be open.
const maxDepth = 2000

// An Evaluator runs programs under one machine's arithmetic.
type Evaluator struct {
	program.Arithmetic
	// Steps is the most statements, turns and copied elements in one run.
	Steps int
	// StandardMath takes exp, log, sin and cos from package math, as an export does.
	// The machines' own may differ in the last digits.
	StandardMath bool
	// Peak is the greatest magnitude of an integer in any run so far.
	Peak uint64

	left, depth int
}

// Run runs the entry of p. An error is a [Halt].
func (e *Evaluator) Run(p *program.Program, in []Value) (out []Value, err error) {
	defer func() {
		switch halt := recover().(type) {
		case nil:
		case Halt:
			err = halt
		default:
			panic(halt)
		}
	}()
	e.left, e.depth = e.Steps, 0
	return e.call(p, p.Entry, in), nil
}

func (e *Evaluator) spend(steps int) {
	e.left -= steps
	if e.left < 0 || e.depth > maxDepth {
		panic(Limit)
	}
}

// A frame is one call of a function.
type frame struct {
	*Evaluator
	*program.Program
	variables, results []Value
}

func (e *Evaluator) call(p *program.Program, function int, args []Value) []Value {
	if native := p.Functions[function].Native; native != nil {
		return []Value{e.native(native, args)}
	}
	f := frame{Evaluator: e, Program: p, variables: make([]Value, len(p.Functions[function].Variables))}
	copy(f.variables, args)
	e.depth++
	f.block(p.Functions[function].Body)
	e.depth--
	return f.results
}

// goesOn stands in for the statement that left a block, when none did.
const goesOn = program.Assign

// block runs statements, and returns the Break, Continue or Return that ended them.
func (f *frame) block(r program.Ref) program.Kind {
	for ; r != program.None; r = f.At(r).Next {
		f.spend(1)
		if exit := f.statement(f.At(r)); exit != goesOn {
			return exit
		}
	}
	return goesOn
}

func (f *frame) statement(s *program.Node) program.Kind {
	switch s.Kind {
	case program.Assign:
		f.variables[s.Var] = f.value(s.Args[0])
	case program.Store:
		index, element := f.value(s.Args[0]), f.value(s.Args[1])
		if i, inside := f.variables[s.Var].place(index); inside {
			f.variables[s.Var] = f.concat(f.variables[s.Var].Items)
			f.variables[s.Var].Items[i] = element
		}
	case program.Append:
		f.variables[s.Var] = f.concat(f.variables[s.Var].Items, []Value{f.value(s.Args[0])})
	case program.Prepend:
		f.variables[s.Var] = f.concat([]Value{f.value(s.Args[0])}, f.variables[s.Var].Items)
	case program.If:
		if f.value(s.Args[0]).isTrue() {
			return f.block(s.Body)
		}
		return f.block(s.Else)
	case program.Return:
		f.results = f.values(s.Args[0])
		return s.Kind
	case program.Break, program.Continue:
		return s.Kind
	default:
		return f.loop(s)
	}
	return goesOn
}

// concat returns a new sequence. No value is ever changed in place.
func (e *Evaluator) concat(parts ...[]Value) Value {
	items := slices.Concat(parts...)
	e.spend(len(items) / 8)
	return Value{Items: items}
}

func (f *frame) loop(s *program.Node) program.Kind {
	for nextTurn := f.turns(s); nextTurn(); {
		f.spend(1)
		switch f.block(s.Body) {
		case program.Return:
			return program.Return
		case program.Break:
			return goesOn
		}
	}
	return goesOn
}

// turns returns a function that begins each turn of a loop, or reports that there is none.
func (f *frame) turns(s *program.Node) func() bool {
	if s.Kind == program.While {
		return func() bool { return f.value(s.Args[0]).isTrue() }
	}
	first, turn := f.value(s.Args[0]), int64(0)
	switch s.Kind {
	case program.Repeat:
		return func() bool {
			turn++
			return big.NewInt(turn).Cmp(first.Int) <= 0
		}
	case program.Each:
		return func() bool {
			if turn == int64(len(first.Items)) {
				return false
			}
			f.variables[s.Var] = first.element(int(turn), f.At(s.Args[0]).Type)
			if s.Position != program.NoVar {
				f.variables[s.Position] = Int(turn)
			}
			turn++
			return true
		}
	default:
		return f.counter(s, first.Int, f.value(s.Args[1]).Int)
	}
}

// counter is turns for a Range.
func (f *frame) counter(s *program.Node, from, to *big.Int) func() bool {
	step, down := big.NewInt(1), false
	switch n := f.At(s.Args[2]); {
	case s.Backward:
		from, to, step, down = new(big.Int).Sub(to, step), new(big.Int).Sub(from, step), big.NewInt(-1), true
	case s.Args[2] == program.None:
	case n.Kind == program.Literal && n.Value < 0:
		step, down = big.NewInt(n.Value), true
	default:
		step = f.value(s.Args[2]).Int
	}
	begun := false
	return func() bool {
		if begun {
			from = new(big.Int).Add(from, step)
		}
		if begun && !s.Backward {
			from = f.integer(from).Int
		}
		begun, f.variables[s.Var] = true, Value{Int: from}
		return down && from.Cmp(to) > 0 || !down && step.Sign() > 0 && from.Cmp(to) < 0
	}
}

func (f *frame) values(chain program.Ref) (values []Value) {
	for _, item := range f.Items(chain) {
		values = append(values, f.value(item))
	}
	return values
}

func (f *frame) value(r program.Ref) Value {
	switch n := f.At(r); {
	case n.Kind == program.Read:
		return f.variables[n.Var]
	case n.Kind == program.List:
		return Value{Items: f.values(n.Args[0])}
	case n.Kind == program.Call:
		return f.call(f.Program, int(n.Value), f.values(n.Args[0]))[0]
	case n.Kind == program.Apply:
		return f.apply(n)
	case n.Type == program.String:
		return Text(f.Texts[n.Value])
	case n.Type == program.Float:
		return Value{Float: f.round(n.Float())}
	default:
		return f.integer(big.NewInt(n.Value))
	}
}

// apply evaluates those operands of a primitive that it needs, and then the primitive.
func (f *frame) apply(n *program.Node) Value {
	switch n.Op {
	case program.And:
		return Bool(f.value(n.Args[0]).isTrue() && f.value(n.Args[1]).isTrue())
	case program.Or:
		return Bool(f.value(n.Args[0]).isTrue() || f.value(n.Args[1]).isTrue())
	case program.Choose:
		if f.value(n.Args[1]).isTrue() {
			return f.value(n.Args[0])
		}
		return f.value(n.Args[2])
	}
	var args [3]Value
	count := len(n.Op.Signature(n.Generic).Params)
	for i := range count {
		args[i] = f.value(n.Args[i])
	}
	if v, basic := f.basic(n, args[0], args[1]); basic {
		return v
	}
	definition := n.Op.Definition(n.Generic)
	return f.call(definition, definition.Entry, args[:count])[0]
}
