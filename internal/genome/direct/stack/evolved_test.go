package stack_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
)

// Without goto there are no loops, so the second search must find a recursion.
func TestFibonacciIsEvolved(t *testing.T) {
	for want, settings := range map[string][]string{"": nil, "f1(": {"instructions=[spec, sub, if, gt, geq, eq, not]"}} {
		w := evolved.Wire(t, "fib.yaml", append(settings, "machine=stack", "seed=1", "stop.evaluations=3000000")...)
		for w.Stop().Reason(w.Search.Progress(), 0) == "" {
			if _, err := w.Search.Step(t.Context()); err != nil {
				t.Fatal(err)
			}
		}
		text, _ := w.Encoding.Program(w.Search.Hall()[0].Genome).Export("mitbc")
		program, err := w.Machine.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if !strings.Contains(program.Explain(), want) {
			t.Errorf("there is no %q in\n%s", want, program.Explain())
		}
		for _, c := range w.Cases.Test {
			result, err := program.Exec(interp.Request{Input: new(fmt.Sprint(c.In[0]))})
			if err != nil || !slices.Equal(result.Values, []string{c.Out[0].String()}) {
				t.Fatalf("%s on %v: got %+v (%v), want %v", program.Explain(), c.In, result, err, c.Out)
			}
		}
	}
}

// BenchmarkEvaluation loads and runs the children of a real search.
func BenchmarkEvaluation(b *testing.B) {
	w := evolved.Wire(b, "fib.yaml", "machine=stack", "seed=1")
	genomes, runner := evolved.Children(b, w, 2000), w.Encoding.NewRunner()
	limits := interp.Limits{Steps: w.Machine.Info().Steps / 40}
	b.Run("load", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			runner.Load(genomes[i%len(genomes)])
		}
	})
	b.Run("load and run", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			runner.Load(genomes[i%len(genomes)])
			for _, c := range w.Cases.Training {
				if _, o := runner.Run(c.In, limits); o.Kind == interp.Exhausted {
					break
				}
				runner.(interp.Redirector).Places()
			}
		}
	})
}
