package listing

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

// A kernel may give up on a row, but never gives another value than the primitive has.
func TestKernelsAgreeWithThePrimitives(t *testing.T) {
	t.Parallel()
	r := rand.New(rand.NewPCG(1, 1))
	for op, row := range program.Primitives() {
		for _, generic := range row.For {
			k := kernelOf(op, generic)
			if k == nil {
				continue
			}
			p, signature, agreed := op.Example(generic), op.Signature(generic), 0
			for i := range 60 {
				s := store{Arithmetic: program.Arithmetic{Least: -1 << 63, Most: 1<<63 - 1, Floors: i%2 == 0}}
				s.reset(1<<10, 1000)
				in := programs.Inputs(r, p, s.Arithmetic)
				var operands [3]column
				for j, typ := range signature.Params {
					operands[j] = column{s.read(typ, part(evaluate.Numbers(in, signature.Params), signature.Params, j))}
					s.failed = s.failed || typ == program.Int && max(operands[j][0], -operands[j][0]) > largest
				}
				out := column{0}
				k(&s, out, operands[0], operands[1], operands[2])
				evaluator := evaluate.Evaluator{Arithmetic: s.Arithmetic, Steps: 100_000}
				want, halt := evaluator.Run(p, in)
				if s.failed || halt != nil {
					continue
				}
				agreed++
				got := s.write([]interp.Number{}, signature.Result, out[0])
				if !slices.Equal(got, evaluate.Numbers(want, p.Main().Results)) {
					t.Fatalf("%s for %v on %v gives %v, want %v", row.Written, generic, evaluate.Numbers(in, signature.Params), got, evaluate.Numbers(want, p.Main().Results))
				}
			}
			if agreed == 0 {
				t.Errorf("%s for %v never gives a value", row.Written, generic)
			}
		}
	}
}

func TestEveryNameInTheOddsIsARule(t *testing.T) {
	t.Parallel()
	names := []string{userFunction}
	for _, r := range newGrammar(encodingOf(t, "butterfly", "def f(n: int) -> int:\n return n")).all {
		names = append(names, r.name)
	}
	for _, table := range []map[string]int{ruleOdds, odds.discounts} {
		for name := range table {
			if !slices.Contains(names, name) {
				t.Errorf("no rule is called %q", name)
			}
		}
	}
}
