package irisbc

import (
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// BenchmarkCircuit is one evaluation of a 20-gate circuit on four bits.
func BenchmarkCircuit(b *testing.B) {
	e, err := New().Encoding(interp.Options{Inputs: 4, Outputs: 4, Type: "bool * bool * bool * bool", Instructions: []string{"not", "control"}})
	if err != nil {
		b.Fatal(err)
	}
	r := rand.New(rand.NewPCG(1, 2))
	alphabet, runner, genome, in := e.Alphabet(r), e.NewRunner(), make([]interp.Gene, 20), make([]interp.Number, 4)
	for i := range genome {
		genome[i] = alphabet.Draw(r)
	}
	steps := 0
	for b.Loop() {
		genome[r.IntN(len(genome))] = alphabet.Draw(r)
		runner.Load(genome)
		for x := range int64(16) {
			for i := range in {
				in[i] = interp.Int(x >> i & 1)
			}
			_, outcome := runner.Run(in, interp.Limits{Steps: 5000})
			steps += outcome.Steps
		}
	}
	b.ReportMetric(float64(steps)/b.Elapsed().Seconds(), "steps/s")
}
