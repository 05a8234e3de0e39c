package butterfly

import (
	"fmt"
	"math"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

var _ capability.Machine = machine{}

// Capabilities says that the machine compiles programs of every type.
func (machine) Capabilities() capability.Set {
	return capability.Set{Harnesses: harnesses, Compiler: &capability.Compiler{
		Target: lower.Target{
			Name:       "butterfly",
			Arithmetic: program.Arithmetic{Least: math.MinInt64, Most: math.MaxInt64},
			Floats:     true,
			Nested:     true,
			Linked:     true,
			CallsGo:    true,
			Natives: []program.Op{
				program.Mod, program.BitAnd, program.BitOr, program.BitXor, program.ToFloat, program.ToInt,
				program.Div, program.FloatPow, program.Sqrt, program.Exp, program.Log, program.Sin, program.Cos,
			},
		},
		NewBackend: func() capability.Backend { return new(backend) },
	}}
}

// A backend compiles typed programs, and runs their code.
type backend struct {
	runner
	compiler   compiler
	translator ir.Translator
	watched    []int32 // the local of each watched variable, or -1
}

var errTooLarge = fmt.Errorf("a butterfly program has at most %d instructions, each of at most %d operands", maxInstructions, maxArguments)

func (b *backend) Load(p *program.Program, watched []program.Var) (int, error) {
	c := &b.compiler
	if !c.compile(p) {
		return 0, errTooLarge
	}
	b.code = &c.code
	b.Reload()
	b.depths = b.depths[:0]
	for _, param := range p.Main().Variables[:p.Main().Params] {
		b.depths = append(b.depths, depthOf(param.Type))
	}
	b.watched = b.watched[:0]
	for _, v := range watched {
		local := int32(-1)
		if v != program.NoVar && c.variables[v].held {
			local = int32(c.variables[v].local.N)
		}
		b.watched = append(b.watched, local)
	}
	return c.code.Size(), nil
}

// depthOf says how deeply lists nest in a value of a lowered type.
func depthOf(t program.Type) int {
	switch {
	case t == program.StringList:
		return 2
	case t.IsList():
		return 1
	default:
		return 0
	}
}

func (b *backend) Watched(values []interp.Number) { b.Variables(values, b.watched) }

func (b *backend) Program() interp.Program { return &module{Program: b.compiler.namedCode()} }
