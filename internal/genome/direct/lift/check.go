package lift

import (
	"errors"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// probes is how many inputs are drawn beside the cases.
	probes = 200
	// budget is the steps of the machine that are spent on the cases, and again on the
	// probes. It keeps the check short on a large table or a slow program.
	budget = 2_000_000
	// tolerance is the relative error that a float may have.
	tolerance = 1e-9
)

// A Check compares lifted programs with the machine's own code.
type Check struct {
	// Runner has the genome loaded.
	Runner     interp.Runner
	Arithmetic program.Arithmetic
	// Cases holds the inputs of each case.
	Cases [][]interp.Number
	// Steps is the machine's limit on one run.
	Steps int
	// Hold is [interp.Machine.Hold]. If it is nil, no inputs are drawn.
	Hold func(interp.Number) (interp.Number, bool)
}

// Agrees reports whether p does as the machine does on the cases, and on inputs that
// differ from a case in one number. Those show what p gets right only by luck.
func (c *Check) Agrees(p *program.Program) bool {
	r := rand.New(rand.NewPCG(0, 0))
	cases := slices.Clone(c.Cases)
	r.Shuffle(len(cases), func(i, j int) { cases[i], cases[j] = cases[j], cases[i] })
	if slices.ContainsFunc(cases, func(in []interp.Number) bool { return !fits(in, p.Main().Inputs()) }) {
		return false
	}
	compared, same := c.compare(p, cases, false)
	if compared == 0 || !same {
		return false
	}
	var drawn [][]interp.Number
	for i := 0; i < probes && c.Hold != nil; i++ {
		drawn = append(drawn, c.near(r, cases[i%len(cases)], p.Main().Inputs()))
	}
	_, same = c.compare(p, drawn, true)
	return same
}

// fits reports whether inputs have no fraction where the types are all of integers.
func fits(in []interp.Number, types []program.Type) bool {
	return !slices.ContainsFunc(in, interp.Number.IsFloat) || types[0].Element() == program.Float
}

// near returns inputs with one number moved a little, which is not the length of a list.
func (c *Check) near(r *rand.Rand, in []interp.Number, types []program.Type) []interp.Number {
	near := slices.Clone(in)
	var numbers []interp.Number
	for rest, i := near, 0; i < len(types); i++ {
		var value []interp.Number
		value, rest, _ = interp.Next(rest, types[i].IsList())
		if len(numbers) == 0 || len(value) > 0 && r.IntN(i+1) == 0 {
			numbers = value
		}
	}
	if len(numbers) > 0 {
		n := &numbers[r.IntN(len(numbers))]
		moved, held := c.Hold(interp.Float(n.Float64() + float64(r.IntN(7)-3)))
		if held && moved.IsFloat() == n.IsFloat() {
			*n = moved
		}
	}
	return near
}

// compare runs p and the machine on inputs, and counts those on which the machine
// reached no limit. On drawn inputs p may overflow, and may go on where the machine faults.
func (c *Check) compare(p *program.Program, inputs [][]interp.Number, drawn bool) (compared int, same bool) {
	left := budget
	for i := 0; i < len(inputs) && left > 0; i++ {
		want, outcome := c.Runner.Run(inputs[i], interp.Limits{Steps: min(c.Steps, budget/20)})
		left -= outcome.Steps + len(inputs[i])
		if outcome.Kind == interp.Exhausted || outcome.Kind == interp.Faulted && drawn {
			continue
		}
		e := evaluate.Evaluator{Arithmetic: c.Arithmetic, Steps: 10_000 + 20*outcome.Steps}
		got, err := e.Run(p, evaluate.Values(inputs[i], p.Main().Inputs()))
		switch {
		case outcome.Kind == interp.Faulted:
			same = err != nil && !errors.Is(err, evaluate.Limit)
		case err != nil:
			same = drawn && (errors.Is(err, evaluate.Overflow) || errors.Is(err, evaluate.Limit))
		default:
			same = slices.EqualFunc(want, evaluate.Numbers(got, p.Main().Results), alike)
		}
		if !same {
			return compared, false
		}
		compared++
	}
	return compared, true
}

// alike reports whether two numbers are equal, or are floats within the tolerance.
func alike(want, got interp.Number) bool {
	w, g := want.Float64(), got.Float64()
	near := math.Abs(g-w) <= tolerance*min(math.Abs(w), math.Abs(g)) || math.IsNaN(w) && math.IsNaN(g)
	return want == got || near && (want.IsFloat() || got.IsFloat())
}
