package hvm

import (
	"math"

	"github.com/iris-gp/irisgp/internal/capability"
	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/internal/lanes"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// watchFactor is how many times the steps of a run its watched variables may take.
const watchFactor = 2

var _ capability.Machine = machine{}

// Capabilities implements [capability.Machine].
func (machine) Capabilities() capability.Set {
	return capability.Set{Compiler: &capability.Compiler{
		Target: lower.Target{
			Name:       "hvm",
			Arithmetic: typed.Arithmetic{Most: math.MaxUint32, Wraps: true, DividesByZero: true},
			Nested:     true,
			Natives:    []typed.Op{typed.Mod, typed.BitAnd, typed.BitOr, typed.BitXor},
			Repeats:    true,
			Linked:     true,
			Lazy:       true,
		},
		NewBackend: func() capability.Backend { return new(backend) },
	}}
}

// A backend compiles and runs typed programs. The code holds only what the outputs
// need, so other watched variables come from a second function, which is compiled and
// run when they are asked for.
type backend struct {
	compiler  compiler
	evaluator evaluator
	limit     int // of the last run

	watched  []typed.Var
	origins  []origin        // by watched variable; empty until they are first asked for
	computed []code.Variable // what the second function gives
	function uint16
	hopeless bool // it ran out of steps on one case, and is spared the rest
}

// An origin says where the value of a watched variable is found.
type origin struct {
	kind  originKind
	index int
}

type originKind uint8

const (
	neverAssigned originKind = iota
	anInput
	anOutput
	computed
)

func (b *backend) Load(p *typed.Program, watched []typed.Var) (int, error) {
	if err := b.compiler.compile(p); err != nil {
		return 0, err
	}
	e, entry := &b.evaluator, p.Main()
	e.inputs, e.outputs = e.inputs[:0], entry.Results
	for _, v := range entry.Variables[:entry.Params] {
		e.inputs = append(e.inputs, v.Type)
	}
	e.Load(&b.compiler.Tree)
	b.watched, b.origins = watched, b.origins[:0]
	return len(b.compiler.Nodes), nil
}

func (b *backend) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	b.limit = limits.Steps
	b.evaluator.Take(in)
	return b.evaluator.Run(b.limit)
}

// Watched gives NaN for a variable that takes too many steps, as an endless loop that
// no output needs would.
func (b *backend) Watched(values []interp.Number) {
	if len(b.origins) < len(b.watched) {
		b.findOrigins()
	}
	e, started := &b.evaluator, len(b.computed) > 0 && !b.hopeless
	if started {
		e.Start(b.function, watchFactor*b.limit)
	}
	for i, from := range b.origins {
		switch {
		case from.kind == neverAssigned:
			values[i] = interp.Int(0)
		case from.kind == anInput:
			values[i] = e.Input(from.index)
		case from.kind == anOutput:
			values[i] = e.out[from.index]
		case started:
			values[i] = e.Result(from.index, len(b.computed), 0)
		default:
			values[i] = unknown
		}
	}
	b.hopeless = b.hopeless || e.Outcome().Kind == interp.Exhausted
}

// findOrigins sorts the watched variables, and compiles the second function if any needs it.
func (b *backend) findOrigins() {
	b.computed, b.hopeless = b.computed[:0], false
	for _, v := range b.watched {
		b.origins = append(b.origins, b.originOf(v))
	}
	if len(b.computed) == 0 {
		return
	}
	function, err := b.compiler.compileWatch(b.computed)
	b.function, b.hopeless = function, err != nil
	if err == nil {
		b.evaluator.Extend()
	}
}

func (b *backend) originOf(v typed.Var) origin {
	p := b.compiler.p
	entry := p.Main()
	if v == typed.NoVar {
		return origin{kind: neverAssigned}
	}
	for i, r := range p.Items(p.At(p.Last(entry.Body)).Args[0]) {
		if entry.Results[i].IsSequence() { // the outputs after it have no fixed place
			break
		}
		if p.At(r).Var == v {
			return origin{anOutput, i}
		}
	}
	switch {
	case p.Changes(entry.Body, v):
		b.computed = append(b.computed, code.Variable(v))
		return origin{computed, len(b.computed) - 1}
	case int(v) < entry.Params:
		return origin{anInput, int(v)}
	default:
		return origin{kind: neverAssigned}
	}
}

// Program compiles the loaded program again, now with names.
// Translate reports that the lanes cannot reduce a term.
func (*backend) Translate(*lanes.Program) bool { return false }

func (b *backend) Program() interp.Program {
	c := &compiler{namer: namer{printable: true}}
	_ = c.compile(b.compiler.p) // Load has shown that it fits
	c.nameFunctions()
	return builtProgram(&c.Tree)
}
