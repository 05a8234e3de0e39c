package iris_test

import (
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
)

func TestEvolvedProgramsAgreeWithTheOracle(t *testing.T) {
	const limit = 100
	for _, c := range []struct{ config, genome string }{
		{"fib.yaml", "statements"}, {"gcd.yaml", "statements"}, {"sum-of-squares.yaml", "statements"}, {"factorial.yaml", "raw"},
	} {
		t.Run(c.config, func(t *testing.T) {
			t.Parallel()
			testenv.AskOracle(t, []string{"\t"}, limit) // without an oracle, skip before evolving
			w := evolved.Wire(t, c.config, "seed=1", "genome="+c.genome)
			var lines []string
			for i, genome := range evolved.Children(t, w, 10_000) {
				lines = append(lines, evolved.BatchLine(t, w.Encoding.Program(genome), w.Cases.Training[i%len(w.Cases.Training)].In))
			}
			var out strings.Builder
			if err := iris.New().(interp.Batcher).Batch(strings.NewReader(strings.Join(lines, "\n")), &out, interp.Limits{Steps: limit}); err != nil {
				t.Fatal(err)
			}
			got := strings.Split(out.String(), "\n")
			for i, want := range testenv.AskOracle(t, lines, limit) {
				if got[i] != want {
					t.Fatalf("%s\n got %.300s\nwant %.300s", lines[i], got[i], want)
				}
			}
		})
	}
}
