package bench

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/hvm"
)

// BenchmarkHVMReduce runs the two benchmark programs.
func BenchmarkHVMReduce(b *testing.B) {
	for _, name := range []string{"tree", "compose"} {
		b.Run(name, func(b *testing.B) {
			text, err := os.ReadFile(testenv.Shared(b, "cases/hvm/bench_"+name+".hvm"))
			if err != nil {
				b.Fatal(err)
			}
			program, err := hvm.New().Parse(text)
			if err != nil {
				b.Fatal(err)
			}
			steps := 0
			for b.Loop() {
				result, err := program.Exec(interp.Request{})
				if err != nil || result.Kind != interp.Done {
					b.Fatal(result.Exception, err)
				}
				steps += result.Steps
			}
			b.ReportMetric(float64(steps)/b.Elapsed().Seconds()/1e6, "M-interactions/s")
		})
	}
}

// BenchmarkHVMSuperposed takes the genomes with an open operand from a real
// search, and runs their variants in one reduction and then one by one, on the
// training cases. Both ways find every place, but the interactions of a single
// variant are only those of its output, which favours it.
func BenchmarkHVMSuperposed(b *testing.B) {
	for _, config := range []string{"hvm-fib.yaml", "hvm-factorial.yaml", "sum-of-squares.yaml", "hvm-list-sum.yaml"} {
		b.Run(config, func(b *testing.B) {
			w := evolved.Wire(b, config, "machine=hvm", "genome=superposed", "seed=1", "search.shrink=0")
			limits, cases := interp.Limits{Steps: w.Spec.Limits.Steps / 20}, w.Cases.Training[:min(len(w.Cases.Training), 16)]
			runner := w.Encoding.NewRunner()
			brancher := w.Encoding.NewRunner().(interp.Brancher)
			var steps [2]int
			var spent [2]time.Duration
			var tried, ended float64
			for _, genome := range evolved.Children(b, w, 20000) {
				start, together, done := time.Now(), 0, true
				branches := brancher.Superpose(genome)
				if branches == 0 {
					continue
				}
				for i := 0; i < len(cases) && done; i++ {
					_, o := brancher.RunBranches(cases[i].In, limits)
					together, done = together+o.Steps, o.Kind == interp.Done
				}
				tried++
				if !done {
					continue
				}
				ended, steps[0], spent[0], start = ended+1, steps[0]+together, spent[0]+time.Since(start), time.Now()
				for branch := range branches {
					variant := slices.Clone(genome)
					brancher.Settle(variant, branch)
					runner.Load(variant)
					for _, c := range cases {
						_, o := runner.Run(c.In, limits)
						runner.(interp.Redirector).Places()
						steps[1] += o.Steps
					}
				}
				spent[1] += time.Since(start)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(steps[1])/float64(steps[0]), "x-fewer-interactions")
			b.ReportMetric(float64(spent[1])/float64(spent[0]), "x-less-time")
			b.ReportMetric(100*ended/tried, "%-ended")
		})
	}
}

// BenchmarkHVMGenomes compares the search with and without superposed variation,
// up to the first program that fits.
func BenchmarkHVMGenomes(b *testing.B) {
	for _, task := range [][2]string{
		{"fibonacci", "hvm-fib"}, {"factorial", "hvm-factorial"}, {"constants", "hvm-fib"},
	} {
		settings := []string{"search.shrink=0"}
		if task[0] == "constants" {
			var terms []string
			for n := range 30 {
				terms = append(terms, fmt.Sprint(37*n*n+113))
			}
			settings = append(settings, "problem.sequence=["+strings.Join(terms, ",")+"]")
		}
		for _, genome := range hvm.New().Info().Genomes {
			b.Run(task[0]+"/"+genome, func(b *testing.B) { solveSeeds(b, task[1], *seeds, append(settings, "genome="+genome)...) })
		}
	}
}
