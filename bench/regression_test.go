package bench

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
)

var (
	tableSeeds       = flag.Int("table-seeds", 10, "the number of seeds for each regression table")
	tableEvaluations = flag.Int("table-evaluations", 200_000, "the budget for each regression table")
)

// BenchmarkColumns runs formulas of six random terms on 10,000 rows, by columns
// and by rows in turns. The metric x-rows is how many times faster columns are.
func BenchmarkColumns(b *testing.B) {
	const rows, inputs = 10_000, 10
	r := rand.New(rand.NewPCG(1, 2))
	table, columns, out := make([][]interp.Number, rows), make([][]float64, inputs), make([]float64, rows)
	for i := range table {
		for k := range columns {
			columns[k] = append(columns[k], 0.1+r.Float64())
			table[i] = append(table[i], interp.Float(columns[k][i]))
		}
	}
	for _, c := range []struct {
		name         string
		instructions []string
	}{
		{"arithmetic", []string{"add", "sub", "mul", "div"}},
		{"default", nil},
		{"transcendental", []string{"add", "mul", "exp", "log", "sin", "cos"}},
	} {
		b.Run(c.name, func(b *testing.B) {
			encoding, err := butterfly.New().Encoding(interp.Options{Inputs: inputs, Outputs: 1, Genome: "formula", Instructions: c.instructions})
			if err != nil {
				b.Fatal(err)
			}
			runner, r := encoding.NewRunner(), rand.New(rand.NewPCG(3, 4))
			byColumns := runner.(interface {
				RunColumns(in [][]float64, out []float64)
			})
			var rowTime, columnTime time.Duration
			var ratios []float64
			for b.Loop() {
				for range 200 {
					alphabet, genome := encoding.Alphabet(r), make([]interp.Gene, 6)
					for i := range genome {
						genome[i] = alphabet.Draw(r)
					}
					runner.Load(genome)
					start := time.Now()
					for _, in := range table {
						runner.Run(in, interp.Limits{Steps: 1000})
					}
					middle := time.Now()
					byColumns.RunColumns(columns, out)
					slow, fast := middle.Sub(start), time.Since(middle)
					rowTime, columnTime, ratios = rowTime+slow, columnTime+fast, append(ratios, float64(slow)/float64(fast))
				}
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(rowTime)/float64(rows*len(ratios)), "rows-ns/row")
			b.ReportMetric(float64(columnTime)/float64(rows*len(ratios)), "columns-ns/row")
			b.ReportMetric(float64(rowTime)/float64(columnTime), "x-rows")
			b.ReportMetric(median(ratios), "median-x-rows")
		})
	}
}

// BenchmarkRegression fits the quartic and each shared table on consecutive
// seeds, and reports test R² beside a linear fit's.
func BenchmarkRegression(b *testing.B) {
	b.Run("quartic", func(b *testing.B) { regress(b, "quartic") })
	dir := testenv.Shared(b, "problems/regression")
	files, err := os.ReadDir(dir)
	if err != nil {
		b.Fatal(err)
	}
	for _, file := range files {
		b.Run(file.Name(), func(b *testing.B) {
			config := filepath.Join(b.TempDir(), "table.yaml")
			if err := os.WriteFile(config, fmt.Appendf(nil, "machine: butterfly\nproblem: {data: %q}\n", filepath.Join(dir, file.Name())), 0o600); err != nil {
				b.Fatal(err)
			}
			regress(b, config)
		})
	}
}

func regress(b *testing.B, config string) {
	b.Helper()
	var r2, linear, seconds, sizes []float64
	above := 0.0
	for i := range *tableSeeds {
		w := evolved.Wire(b, config, fmt.Sprint("seed=", *firstSeed+i), "stop.time=60s", fmt.Sprint("stop.evaluations=", *tableEvaluations))
		seconds = append(seconds, finish(b, w).Seconds())
		best := w.Hall()[0]
		report, err := w.Regression(best.Genome)
		if err != nil {
			b.Fatal(err)
		}
		if *report.TestR2 > 0.9999 {
			above++
		}
		r2, linear, sizes = append(r2, *report.TestR2), append(linear, *report.LinearTestR2), append(sizes, float64(best.Score.Size))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(above, "above-0.9999")
	b.ReportMetric(median(r2), "median-R²")
	b.ReportMetric(slices.Min(r2), "worst-R²")
	b.ReportMetric(median(linear), "linear-R²")
	b.ReportMetric(median(sizes), "median-size")
	b.ReportMetric(slices.Max(seconds), "slowest-s")
}

// finish steps a search until it stops.
func finish(b *testing.B, w *experiment.Wired) time.Duration {
	b.Helper()
	start := time.Now()
	for w.Stop().Reason(w.Search.Progress(), time.Since(start)) == "" {
		if _, err := w.Search.Step(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
	return time.Since(start)
}
