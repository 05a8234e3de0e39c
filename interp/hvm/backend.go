package hvm

import (
	"math"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/program/quick"
	"github.com/iris-gp/irisgp/interp"
)

var _ capability.Machine = machine{}

// Capabilities implements [capability.Machine].
func (machine) Capabilities() capability.Set {
	return capability.Set{Harnesses: harnesses, Compiler: &capability.Compiler{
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
// need, so other watched variables are worked out by package quick, when they are asked for.
type backend struct {
	compiler  compiler
	evaluator evaluator
	in        []interp.Number // of the last run
	limit     int

	watched []typed.Var
	origins []origin // by watched variable; empty until they are first asked for
	quick   quick.Machine
	// computes says that some origin is computed. It is cleared once that has taken too long on a case.
	computes bool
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
	b.in, b.limit = append(b.in[:0], in...), limits.Steps
	b.evaluator.Take(in)
	return b.evaluator.Run(b.limit)
}

// Watched gives NaN for the variables that it computes, if that takes too many steps, as an
// endless loop that no output needs would.
func (b *backend) Watched(values []interp.Number) {
	if len(b.origins) < len(b.watched) {
		b.findOrigins()
	}
	var variables []uint32
	if b.computes {
		variables = b.quick.Run(b.in, b.limit)
		b.computes = variables != nil
	}
	for i, from := range b.origins {
		switch {
		case from.kind == neverAssigned:
			values[i] = interp.Int(0)
		case from.kind == anInput:
			values[i] = b.evaluator.Input(from.index)
		case from.kind == anOutput:
			values[i] = b.evaluator.out[from.index]
		case b.computes:
			values[i] = interp.Int(int64(variables[from.index]))
		default:
			values[i] = unknown
		}
	}
}

// findOrigins sorts the watched variables, and readies package quick if any needs it.
func (b *backend) findOrigins() {
	b.computes = false
	for i, v := range b.watched {
		b.origins = append(b.origins, b.originOf(v))
		b.computes = b.computes || b.origins[i].kind == computed
	}
	if b.computes {
		b.quick.Load(b.compiler.p)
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
		return origin{computed, int(v)}
	case int(v) < entry.Params:
		return origin{anInput, int(v)}
	default:
		return origin{kind: neverAssigned}
	}
}

// Translate reports that the lanes cannot reduce a term.
func (*backend) Translate(*lanes.Program) bool { return false }

// Program compiles the loaded program again, now with names.
func (b *backend) Program() interp.Program {
	c := &compiler{namer: namer{printable: true}}
	_ = c.compile(b.compiler.p) // Load has shown that it fits
	c.nameFunctions()
	return builtProgram(&c.Tree)
}
