package stackvm_test

import (
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
)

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
