package butterfly_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/butterfly"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

type sourcer interface {
	Source(genome []interp.Gene) *program.Program
}

func TestTheSourceOfAFormulaGivesTheMachinesBits(t *testing.T) {
	r, e := rand.New(rand.NewPCG(1, 2)), formulaOn(t, "a", "b", "c", "y")
	runner, evaluator, mods := e.NewRunner(), evaluate.Evaluator{Steps: 1_000_000}, 0
	for range 1000 {
		genome := programs.Genome(r, e, e.Length(), true)
		runner.Load(genome)
		source := e.(sourcer).Source(genome)
		reread, err := program.Parse(source.String())
		if err != nil {
			t.Fatalf("%v in\n%v", err, source)
		}
		mods += source.Entry
		for range 4 {
			in := []interp.Number{interp.Int(r.Int64N(5) - 2), interp.Float(r.NormFloat64()), interp.Float(100 * r.Float64())}
			want, _ := runner.Run(in, interp.Limits{Steps: 1000})
			for _, p := range []*program.Program{source, reread} {
				out, err := evaluator.Run(p, evaluate.Values(in, p.Main().Inputs()))
				if got := evaluate.Numbers(out, p.Main().Results); fmt.Sprint(got) != fmt.Sprint(want) {
					t.Fatalf("on %v, got %v (%v), want %v from\n%v", in, got, err, want, p)
				}
			}
		}
	}
	if mods == 0 {
		t.Error("no formula had a mod")
	}
}

func TestTheSourceOfAFormulaIsNamedAfterTheColumns(t *testing.T) {
	e := formulaOn(t, "mass (kg)", "lambda", "lambda_", "sin", "range", "f", "u1", "2", "λ", "y")
	got := e.(sourcer).Source(butterfly.SampleTerms()).String()
	const want = "def f(mass__kg_, lambda_, lambda__, sin_, range_, f_, u1, x2, λ) -> float:\n    return 0.0\n"
	if _, err := program.Parse(got); err != nil || strings.ReplaceAll(got, ": float", "") != want {
		t.Errorf("got %s (%v)", got, err)
	}
}
