package combine

import (
	"fmt"
	"math"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
)

// formulas returns n of them, whose names and helpers collide. Number i gives (i+1) * x - i * i.
func formulas(t *testing.T, n int) (list []Formula) {
	t.Helper()
	for i := range n {
		p, err := program.Parse(fmt.Sprintf("def g(v: float) -> float:\n    return %d.0 * v\ndef f(log_odds: float) -> float:\n    return g(log_odds) - %d.0\n", i+1, i*i))
		if err != nil {
			t.Fatal(err)
		}
		list = append(list, Formula{"log_odds", p})
	}
	return list
}

// run reads a program back from its text, which shows that its names differ, and runs it.
func run(t *testing.T, p *program.Program, x float64) []evaluate.Value {
	t.Helper()
	p, err := program.Parse(p.String())
	if err != nil {
		t.Fatal(err)
	}
	e := evaluate.Evaluator{Arithmetic: program.Arithmetic{Least: -100, Most: 100}, Steps: 10_000}
	out, err := e.Run(p, []evaluate.Value{{Float: x}})
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func TestTargetsGiveEachValue(t *testing.T) {
	if out := run(t, Targets(formulas(t, 3)), 10); len(out) != 3 || out[0].Float != 10 || out[1].Float != 19 || out[2].Float != 26 {
		t.Errorf("got %v", out)
	}
}

func TestAClassifierDecidesAsItIsScored(t *testing.T) {
	for n, classes := range map[int][]string{1: {"10", "11.0"}, 3: {"10", "11", "12"}} {
		for _, x := range []float64{-5000, -1, 0, 2, 4, 5000} {
			class, probabilities := classification.Decide([]float64{x, 2*x - 1, 3*x - 4}[:n])
			out := run(t, Classes(formulas(t, n), classes).Program, x)
			same := out[0].Int.Int64() == int64(10+class) && len(out[1].Items) == len(classes)
			for i := 0; same && i < len(classes); i++ {
				same = math.Abs(out[1].Items[i].Float-probabilities[i]) < 1e-12
			}
			if !same {
				t.Errorf("%d formulas at %v: got %v, want class %d and %v", n, x, out, class, probabilities)
			}
		}
	}
	if got := Classes(formulas(t, 1), []string{"false", "true"}).Main().Results[0]; got != program.String {
		t.Errorf("true and false are of the type %v", got)
	}
}
