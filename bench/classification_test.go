package bench

import (
	"bytes"
	"encoding/csv"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/predict"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/testenv"
)

var classStop = flag.String("class-stop", "time=5s", "the budget of each classification run, as a key under stop")

// fitTable carries a run on a table to its end.
func fitTable(b *testing.B, path string, settings ...string) (*run.Run, *rundir.Result) {
	b.Helper()
	e, err := experiment.Parse("table.yaml", fmt.Appendf(nil, "machine: butterfly\nproblem: {data: %q}\n", path), experiment.Settings(settings...))
	if err != nil {
		b.Fatal(err)
	}
	r, err := run.Start(e, filepath.Join(b.TempDir(), "run"), 0)
	if err != nil {
		b.Fatal(err)
	}
	defer func() {
		if err := r.Close(); err != nil {
			b.Error(err)
		}
	}()
	result, err := r.Evolve(b.Context(), func(evolve.Progress, time.Duration) {})
	if err != nil {
		b.Fatal(err)
	}
	return r, result
}

// BenchmarkClassification classifies each shared table on consecutive seeds, each with its
// own split of 75 to 25, and reports the test accuracy beside logistic regression's.
func BenchmarkClassification(b *testing.B) {
	paths, err := filepath.Glob(filepath.Join(testenv.Shared(b, "problems/classification"), "*.tsv"))
	if err != nil {
		b.Fatal(err)
	}
	for _, path := range paths {
		b.Run(filepath.Base(path), func(b *testing.B) {
			var ours, logistic, sizes, evaluations []float64
			for i := range *tableSeeds {
				r, result := fitTable(b, path, "metric=accuracy", fmt.Sprint("seed=", *firstSeed+i), "stop."+*classStop)
				best, err := r.Best()
				if err != nil {
					b.Fatal(err)
				}
				p, err := best.Grade() // the run's own test gives way to a deadline
				if err != nil {
					b.Fatal(err)
				}
				ours, logistic = append(ours, 100**p.TestAccuracy), append(logistic, 100**p.LogisticTestAccuracy)
				sizes, evaluations = append(sizes, float64(p.Size)), append(evaluations, float64(result.Evaluations))
			}
			b.Logf("ours %.1f\nlogistic %.1f", ours, logistic)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(ours), "median-%")
			b.ReportMetric(slices.Min(ours), "worst-%")
			b.ReportMetric(median(logistic), "logistic-%")
			b.ReportMetric(median(sizes), "median-size")
			b.ReportMetric(median(evaluations), "evaluations")
		})
	}
}

// BenchmarkPredict applies a formula to a million rows of five numbers and a category. The
// metric x-copy is how many times as long that takes as to copy the rows through package csv.
func BenchmarkPredict(b *testing.B) {
	rows := func(n int) []byte {
		r, text := rand.New(rand.NewPCG(1, 2)), []byte("a,b,c,d,kind,y\n")
		for i := range n {
			x := [4]float64{r.Float64(), r.Float64(), r.Float64(), r.Float64()}
			text = fmt.Appendf(text, "%v,%v,%v,%v,%c,%v\n", x[0], x[1], x[2], x[3], 'p'+i%3, x[0]*x[1]/(1+x[2])+x[3]*float64(i%3))
		}
		return text
	}
	path, text := filepath.Join(b.TempDir(), "rows.csv"), rows(1_000_000)
	if err := os.WriteFile(path, rows(200), 0o600); err != nil {
		b.Fatal(err)
	}
	r, _ := fitTable(b, path, "seed=1", "stop.generations=5")
	best, err := r.Best()
	if err != nil {
		b.Fatal(err)
	}
	for b.Loop() {
		start := time.Now()
		if _, _, err := predict.Table(best.Predictor(), path, text); err != nil {
			b.Fatal(err)
		}
		middle, in, out := time.Now(), csv.NewReader(bytes.NewReader(text)), csv.NewWriter(new(bytes.Buffer))
		for row, err := in.Read(); err == nil; row, err = in.Read() {
			_ = out.Write(row) // a Buffer takes every write
		}
		b.ReportMetric(float64(middle.Sub(start))/float64(time.Since(middle)), "x-copy")
		b.ReportMetric(middle.Sub(start).Seconds(), "s")
	}
	b.ReportMetric(0, "ns/op")
}
