package iris

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

var _ capability.Machine = machine{}

// Capabilities has no compiler in a dialect, because compiled code is plain Iris 0.1.
func (m machine) Capabilities() capability.Set {
	set := capability.Set{Dialects: m, Batch: m, Harnesses: m.harnesses()}
	if m.dialect == 0 {
		set.Compiler = &capability.Compiler{Target: target, NewBackend: newBackend}
	}
	return set
}

var target = lower.Target{
	Name:       "iris",
	Arithmetic: typed.Arithmetic{Least: math.MinInt64, Most: math.MaxUint64, Floors: true, Decimal: true},
	Floats:     true,
	Natives:    []typed.Op{typed.Mod, typed.Div, typed.FloatPow, typed.ToFloat, typed.ToInt},
	Repeats:    true,
}

// A backend compiles typed programs and runs their code.
type backend struct {
	compiler compiler
	runner   runner
	spelled  bool // the runner has the numbers of the code
}

func newBackend() capability.Backend { return &backend{runner: newRunner(convention{})} }

func (b *backend) Load(p *typed.Program, watched []typed.Var) (int, error) {
	r, entry := &b.runner, p.Main()
	r.shape.Inputs, r.shape.Outputs = entry.Params, len(entry.Results)
	r.shape.Lists, r.shape.OutputLists = r.shape.Lists[:0], r.shape.OutputLists[:0]
	for _, input := range entry.Variables[:entry.Params] {
		r.shape.Lists = append(r.shape.Lists, input.Type.IsList())
	}
	for _, output := range entry.Results {
		r.shape.OutputLists = append(r.shape.OutputLists, output.IsList())
	}
	r.vm.r.lists = nil
	if slices.Contains(r.shape.Lists, true) {
		r.vm.r.lists = r.shape.Lists
	}
	err := b.compiler.compile(p, watched)
	if err != nil {
		r.vm.r.lists, r.shape.OutputLists = nil, r.shape.OutputLists[:0]
	}
	b.spelled = false
	return b.compiler.size, err
}

// numbers returns the code, and gives it to the interpreter if that does not have it yet.
func (b *backend) numbers() []number {
	if !b.spelled {
		b.runner.load(b.compiler.spell(b.runner.list[:0]))
		b.spelled = true
	}
	return b.runner.list
}

func (b *backend) Run(in []number, limits interp.Limits) ([]number, interp.Outcome) {
	if len(in) > longestList && !b.holds(in) {
		return nil, haltLength.outcome(0)
	}
	b.numbers()
	out, outcome := b.runner.Run(in, limits)
	return out, ofCompiled(b.runner.halt, outcome)
}

// ofCompiled returns what the outcome of a halt means for a typed program.
func ofCompiled(h halt, outcome interp.Outcome) interp.Outcome {
	switch h {
	case haltDivZero:
		outcome.Kind = interp.Faulted
	case haltOverflow: // often of a term that a loop works out one turn ahead, and never uses
		outcome.Early = outcome.Kind == interp.Done
	}
	return outcome
}

// holds reports whether every list among the inputs fits its stretch of R.
func (b *backend) holds(in []number) bool {
	for _, list := range b.runner.shape.Lists {
		var value []number
		value, in, _ = interp.Next(in, list)
		if len(value) > longestList {
			return false
		}
	}
	return true
}

func (b *backend) Watched(values []number) {
	for i, register := range b.compiler.watched {
		values[i] = number{}
		if register != noRegister {
			values[i] = asPrinted(b.runner.vm.r.cells[register])
		}
	}
}

func (b *backend) Program() interp.Program { return program{list: b.numbers()} }
