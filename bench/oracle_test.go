package bench

import (
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
)

var configs = []string{"fib", "lucas", "pell", "factorial", "sum-of-squares", "gcd"}

// A workload is some programs of one experiment, each to be run on every case.
type workload struct {
	*experiment.Wired
	genomes [][]interp.Gene
	cases   []fitness.Case
}

// BenchmarkIrisAgainstOracle runs evolved programs on one core, on our
// interpreter and on the original one.
func BenchmarkIrisAgainstOracle(b *testing.B) {
	b.Run("champions", func(b *testing.B) {
		var loads []workload
		for _, config := range configs {
			for seed := range 5 {
				w, _ := solve(b, config, seed+1)
				all := slices.Concat(w.Cases.Training, w.Cases.Validation, w.Cases.Test)
				loads = append(loads, workload{w, [][]interp.Gene{w.Search.Hall()[0].Genome}, all})
			}
		}
		againstOracle(b, loads, 10000)
	})
	b.Run("children", func(b *testing.B) {
		var loads []workload
		for _, config := range configs {
			w := evolved.Wire(b, config, "seed=1")
			children := evolved.Children(b, w, 10_000)
			var sample [][]interp.Gene
			for i := 0; i < len(children); i += 50 {
				sample = append(sample, children[i])
			}
			loads = append(loads, workload{w, sample, w.Cases.Training[:min(len(w.Cases.Training), 16)]})
		}
		againstOracle(b, loads, 250)
	})
}

// againstOracle reports events per second as a multiple of the oracle's: as the
// search runs programs, and through the batch protocol, text and all.
func againstOracle(b *testing.B, loads []workload, limit int) {
	b.Helper()
	var lines []string
	runners := make([]interp.Runner, len(loads))
	for i, load := range loads {
		runners[i] = load.Encoding.NewRunner()
		for _, genome := range load.genomes {
			for _, c := range load.cases {
				lines = append(lines, evolved.BatchLine(b, load.Encoding.Program(genome), c.In))
			}
		}
	}
	start := time.Now()
	answers := testenv.AskOracle(b, lines, limit)
	oracle, events := time.Since(start), 0
	for _, answer := range answers {
		n, _ := strconv.Atoi(strings.Split(answer, "\t")[1])
		events += n
	}

	direct := timeOf(func() {
		ours := 0
		for i, load := range loads {
			for _, genome := range load.genomes {
				runners[i].Load(genome)
				for _, c := range load.cases {
					_, outcome := runners[i].Run(c.In, interp.Limits{Steps: limit})
					ours += outcome.Steps
				}
			}
		}
		if ours != events {
			b.Fatalf("we ran %d events, and the oracle %d", ours, events)
		}
	})
	text := fmt.Sprintln(strings.Join(lines, "\n"))
	batch := timeOf(func() {
		if err := iris.New().(interp.Batcher).Batch(strings.NewReader(text), io.Discard, interp.Limits{Steps: limit}); err != nil {
			b.Fatal(err)
		}
	})
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(float64(events)/oracle.Seconds(), "oracle-events/s")
	b.ReportMetric(float64(events)/direct.Seconds(), "events/s")
	b.ReportMetric(float64(oracle)/float64(direct), "x-oracle")
	b.ReportMetric(float64(oracle)/float64(batch), "x-oracle-in-batch")
}

// timeOf returns the mean time of f, over a second.
func timeOf(f func()) time.Duration {
	start, n := time.Now(), 0
	for ; time.Since(start) < time.Second; n++ {
		f()
	}
	return time.Since(start) / time.Duration(n)
}
