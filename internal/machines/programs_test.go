package machines

import (
	"errors"
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

// forEachCompiler runs a test on every machine that compiles typed programs.
func forEachCompiler(t *testing.T, test func(*testing.T, interp.Machine, *capability.Compiler)) {
	for _, m := range All() {
		if c := capability.Of(m).Compiler; c != nil {
			t.Run(m.Info().Name, func(t *testing.T) { test(t, m, c) })
		}
	}
}

// ampleSteps lets a machine finish whatever the evaluator does in evaluatorSteps.
const (
	evaluatorSteps = 3000
	ampleSteps     = 3_000_000
)

// checkRuns holds a loaded program to the evaluator on so many drawn inputs, and
// returns on how many both gave outputs.
func checkRuns(t *testing.T, r *rand.Rand, c *capability.Compiler, b capability.Backend, p *program.Program, runs int) (compared int) {
	t.Helper()
	for range runs {
		e := evaluate.Evaluator{Arithmetic: c.Target.Arithmetic, Steps: evaluatorSteps}
		values := programs.Inputs(r, p, e.Arithmetic)
		in := evaluate.Numbers(values, p.Main().Inputs())
		want, halt := e.Run(p, values)
		if errors.Is(halt, evaluate.Limit) {
			continue
		}
		got, outcome := b.Run(in, interp.Limits{Steps: ampleSteps})
		switch done := outcome.Kind == interp.Done && !outcome.Early; {
		case !done && (halt != nil || e.Decimal && e.Peak >= 1e15): // Iris divides large integers as floats
		case !done || halt != nil:
			t.Fatalf("on %v, the machine ends with %s and the evaluator with %v:\n%v", in, outcome.Halt, halt, p)
		case !programs.Agree(got, evaluate.Numbers(want, p.Main().Results)):
			t.Fatalf("on %v, got %v, want %v:\n%v", in, got, evaluate.Numbers(want, p.Main().Results), p)
		default:
			compared++
		}
	}
	return compared
}

func TestCompiledProgramsGiveTheirMeaning(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, m interp.Machine, c *capability.Compiler) {
		r, lowerer, b := rand.New(rand.NewPCG(1, 2)), lower.New(&c.Target), c.NewBackend()
		all, refused := programs.All(t), 0
		for _, p := range all {
			lowered, err := lowerer.Lower(p)
			if err == nil {
				_, err = b.Load(lowered, nil)
			}
			if err != nil {
				refused++
				t.Logf("%s: %v", p.Main().Name, err)
				continue
			}
			if checkRuns(t, r, c, b, p, 40) == 0 {
				t.Errorf("no run gave outputs:\n%v", p)
			}
			text, err := b.Program().Export(m.Info().Formats[0])
			if err == nil {
				_, err = m.Parse(text)
			}
			if err != nil {
				t.Fatalf("the export of %s is not read back: %v\n%s", p.Main().Name, err, text)
			}
		}
		if name := m.Info().Name; refused > len(all)/3 || name == "butterfly" && refused > 0 {
			t.Errorf("%s refuses %d of %d programs", name, refused, len(all))
		}
	})
}

func TestCompilingAllocatesNothingOnceWarm(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, _ interp.Machine, c *capability.Compiler) {
		r, lowerer, b := rand.New(rand.NewPCG(3, 4)), lower.New(&c.Target), c.NewBackend()
		var held []*program.Program
		var inputs [][]interp.Number
		for _, p := range programs.All(t) {
			if lowered, err := lowerer.Lower(p); err != nil {
				continue
			} else if _, err := b.Load(lowered, nil); err == nil {
				held = append(held, p)
				inputs = append(inputs, evaluate.Numbers(programs.Inputs(r, p, c.Target.Arithmetic), p.Main().Inputs()))
			}
		}
		all := func() {
			for i, p := range held {
				lowered, _ := lowerer.Lower(p)
				_, _ = b.Load(lowered, nil)
				b.Run(inputs[i], interp.Limits{Steps: 10_000})
			}
		}
		all()
		if n := testenv.Allocations(all); n != 0 {
			t.Errorf("%d allocations in %d programs", n, len(held))
		}
	})
}
