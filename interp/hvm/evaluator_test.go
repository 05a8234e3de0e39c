package hvm

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// The evaluator takes short cuts, and seldom collects garbage. Neither may show.
func TestEvolvedTermsRunAsOnThePlainInterpreter(t *testing.T) {
	e, err := New().Encoding(interp.Options{Inputs: 2, Outputs: 2, Lists: []bool{false, true}})
	if err != nil {
		t.Fatal(err)
	}
	r, runner, input := rand.New(rand.NewPCG(9, 10)), e.NewRunner(), "4,[7,1]"
	in := []interp.Number{interp.Int(4), interp.Int(2), interp.Int(7), interp.Int(1)}
	for range 2000 {
		primitives, genes := e.Alphabet(r), make([]interp.Gene, r.IntN(14))
		for i := range genes {
			genes[i] = primitives.Draw(r)
		}
		runner.Load(genes)
		out, outcome := runner.Run(in, interp.Limits{Steps: 1000})
		text := e.Program(genes).(*program).text
		_, result := setup{input: &input, limit: 1000, plain: true, least: 1}.run(t, text)
		if result.Outcome != outcome || outcome.Kind == interp.Done && fmt.Sprint(result.Values) != fmt.Sprint(out) {
			t.Fatalf("%s: exec gave %+v, the runner %v, %+v", text, result, out, outcome)
		}
	}
}
