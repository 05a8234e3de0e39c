package bench

import (
	"flag"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/butterfly"
)

var tableSeeds = flag.Int("table-seeds", 10, "the number of splits of each table")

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
