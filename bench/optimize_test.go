package bench

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/interp"
)

var closedFormTime = flag.Duration("closed-form-time", 15*time.Second, "how long a search for a closed form may take")

// summands are what the loops of [BenchmarkClosedForm] add up.
var summands = []string{"i * i", "i * i * i", "2 * i + 1", "3 * i * i + i", "i * (i + 1) // 2", "5 * i * i - 2 * i + 7"}

// BenchmarkClosedForm optimizes loops that sum a polynomial for steps, with default ranges, from
// a file in the program language and from that file as the machine's own. It reports how many
// became a closed form within 15 seconds, the drawing of the cases included.
func BenchmarkClosedForm(b *testing.B) {
	for _, machine := range []string{"iris", "stack", "butterfly", "hvm"} {
		for _, from := range []string{"source", "own"} {
			b.Run(machine+"/"+from, func(b *testing.B) {
				var evaluations, seconds []float64
				for _, summand := range summands {
					path := writeLoop(b, machine, summand, from == "own")
					for seed := *firstSeed; seed < *firstSeed+*seeds; seed++ {
						spent, elapsed, found := closedForm(b, machine, path, seed)
						if !found {
							b.Logf("%s, seed %d: not found in %d evaluations", summand, seed, spent)
							continue
						}
						evaluations, seconds = append(evaluations, float64(spent)), append(seconds, elapsed.Seconds())
					}
				}
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(float64(len(seconds)), "found")
				b.ReportMetric(float64(len(summands)**seeds), "runs")
				if len(seconds) > 0 {
					b.ReportMetric(median(evaluations), "median-evaluations")
					b.ReportMetric(slices.Max(evaluations), "most-evaluations")
					b.ReportMetric(median(seconds), "median-s")
					b.ReportMetric(slices.Max(seconds), "slowest-s")
				}
			})
		}
	}
}

// writeLoop returns the path of a program that sums a term of i, from 0 to n.
func writeLoop(b *testing.B, machine, summand string, own bool) string {
	b.Helper()
	path := filepath.Join(b.TempDir(), "loop.py")
	text := fmt.Appendf(nil, "def f(n: int) -> int:\n    total = 0\n    for i in range(n + 1):\n        total += %s\n    return total\n", summand)
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	if !own {
		return path
	}
	m, _ := machines.Named(machine)
	code, err := machines.ReadProgram(m, path, nil)
	if err != nil {
		b.Fatal(err)
	}
	text, err = machines.Export(m, code, "")
	if err != nil {
		b.Fatal(err)
	}
	path += m.Info().Extension
	if err := os.WriteFile(path, text, 0o600); err != nil {
		b.Fatal(err)
	}
	return path
}

// closedForm searches until the champion has no loop over n, and then reports whether that passes the test.
func closedForm(b *testing.B, machine, path string, seed int) (evaluations int64, _ time.Duration, found bool) {
	b.Helper()
	began := time.Now()
	e, err := experiment.Parse("loop", []byte("objectives: [error, steps, size]"),
		experiment.Settings("machine="+machine, "start_from="+strconv.Quote(path), fmt.Sprint("seed=", seed)))
	if err != nil {
		b.Fatal(err)
	}
	r, err := run.Check(e, 0)
	if err != nil {
		b.Fatal(err)
	}
	const n = 1000
	for runner := r.Encoding.NewRunner(); time.Since(began) < *closedFormTime && r.Stop().Reason(r.Search.Progress(), 0) == ""; {
		if _, err := r.Search.Step(b.Context()); err != nil {
			b.Fatal(err)
		}
		best := r.Search.Hall()[0].Genome
		runner.Load(best)
		if _, outcome := runner.Run([]interp.Number{interp.Int(n)}, interp.Limits{Steps: n / 2}); outcome.Kind == interp.Done {
			found = r.Problem.Grade(best, r.Cases.Test, r.Spec.Limits.TestSteps).Missed == 0
			break
		}
	}
	return r.Search.Progress().Evaluations, time.Since(began), found
}

// BenchmarkChurch runs the ready experiment on Church-encoded lists.
func BenchmarkChurch(b *testing.B) { solveSeeds(b, "hvm-church.yaml", *seeds) }
