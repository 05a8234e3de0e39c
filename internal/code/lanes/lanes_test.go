package lanes

import (
	"math"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// The machines' own code is held to their interpreters in package genome.

var (
	overflow = interp.Outcome{Halt: "overflow", Kind: interp.Faulted}
	toy      = Machine{
		Compute: func(Op, int64, int64) (int64, *interp.Outcome) { return 0, &overflow },
		End:     interp.Outcome{Halt: "end"}, Limit: interp.Outcome{Halt: "limit", Kind: interp.Exhausted},
		Variables: 3,
	}
)

// loop runs `while x != 0: y = y op amount`, or if it is counted `for _ in range(x)`, where y
// begins as 1. A turn takes two steps. It gives each case's halt, or "left", and its y and steps.
func loop(t *testing.T, op Op, amount int64, counted, thorough bool, xs ...int64) (p *Program, halts []string, ys, steps []int64) {
	if !Available() {
		t.Skip("this processor has no lanes")
	}
	p = new(Program)
	p.Begin(&toy, 2, 2)
	x, y := p.Variable(0), p.Variable(1)
	p.Inputs = append(p.Inputs, Place{Value: x})
	p.Assign(y, Move, p.Constant(1), Zero)
	p.Branch(Equal(x, Zero), 1)
	p.Label(0)
	p.Step(2)
	p.Assign(y, op, y, p.Constant(amount))
	if counted {
		p.Branch(CountDown(x), 0)
	} else {
		p.Branch(Equal(x, Zero).Not(), 0)
	}
	p.Label(1)
	if !p.Finish() {
		t.Fatal("the loop is refused")
	}
	var b Batch
	b.Reset([]bool{false})
	for lane, n := range xs {
		b.Set(lane, []interp.Number{interp.Int(n)})
	}
	p.Run(&b, MostSteps, thorough)
	for lane := range xs {
		o, known := p.Outcome(lane)
		if !known {
			o.Halt = "left"
		}
		halts, ys, steps = append(halts, o.Halt), append(ys, p.At(y)[lane]), append(steps, int64(o.Steps))
	}
	return p, halts, ys, steps
}

func leaps(p *Program) bool {
	return slices.ContainsFunc(p.code, func(in instruction) bool { return in.op == turns })
}

func TestALaneLeapsOverALoopThatOnlyAdds(t *testing.T) {
	p, halts, ys, steps := loop(t, Add, 1000, true, true, 0, 1, 2, 300_000, MostSteps/2, MostSteps/2+1, math.MaxInt64)
	if !leaps(p) || !slices.Equal(halts, []string{"end", "end", "end", "end", "end", "limit", "limit"}) ||
		!slices.Equal(ys[:4], []int64{1, 1001, 2001, 300_000_001}) || !slices.Equal(steps[:5], []int64{0, 2, 4, 600_000, MostSteps}) {
		t.Errorf("got %v with %v after %v steps", halts, ys, steps)
	}
}

func TestAnEndlessLoopIsExhaustedUnlessItMayOverflow(t *testing.T) {
	for amount, want := range map[int64]string{5: "limit", 1 << 50: "left"} {
		if p, halts, _, _ := loop(t, Sub, amount, false, true, 0, 7); !leaps(p) || !slices.Equal(halts, []string{"end", want}) {
			t.Errorf("steps of %d give %v", amount, halts)
		}
	}
}

func TestALaneHaltsAloneInItsOwnTurn(t *testing.T) {
	p, halts, ys, steps := loop(t, Mul, 1000, true, true, 6, 100, 7, 2)
	if leaps(p) || !slices.Equal(halts, []string{"end", "overflow", "overflow", "end"}) || ys[0] != 1e18 || !slices.Equal(steps, []int64{12, 14, 14, 4}) {
		t.Errorf("got %v with %v after %v steps", halts, ys, steps)
	}
}

func TestLaterLanesAreGivenUpOnceOneIsExhausted(t *testing.T) {
	if _, halts, _, _ := loop(t, Add, 1, true, false, 3, MostSteps, 3); !slices.Equal(halts, []string{"end", "limit", "left"}) {
		t.Errorf("got %v", halts)
	}
}

func TestCodeBeyondTheBoundsIsRefused(t *testing.T) {
	for name, write := range map[string]func(*Program){
		"a variable":           func(p *Program) { p.Variable(toy.Variables) },
		"a temporary":          func(p *Program) { p.Temporary(temporaries) },
		"a list":               func(p *Program) { p.List(0, 1) },
		"a label never placed": func(p *Program) { p.Branch(Always, p.NewLabel()) },
		"constants": func(p *Program) {
			for n := range int64(otherConstants + 1) {
				p.Constant(1000 + n)
			}
		},
	} {
		var p Program
		p.Begin(&toy, 0, 0)
		write(&p)
		if p.Finish() {
			t.Errorf("code with %s is taken", name)
		}
	}
}
