//go:build unix

package bench

import (
	"encoding/csv"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run"
)

// The children in a generation, by default.
const (
	formulaChildren    = evolve.DefaultIslands * evolve.DefaultPopulation
	expressionChildren = 8 * 16
)

// BenchmarkRegressionAgainstRelease takes turns with the first release at whole runs on one worker, on
// Friedman's first function. Both get the release's search.variation, which selects the genome "formula",
// so their formulas have about one size. Beside that stands today's default, the genome "expression".
// Time is processor time, reading the table included, and the points at which constants are tuned are no children.
func BenchmarkRegressionAgainstRelease(b *testing.B) {
	released, present := binaries(b)
	for _, c := range []struct{ rows, generations, ofExpressions int }{{500, 150, 15}, {100_000, 100, 10}} {
		b.Run(fmt.Sprint(c.rows, "-rows"), func(b *testing.B) {
			formulas, expressions := friedmanExperiment(b, c.rows, releasedVariation), friedmanExperiment(b, c.rows, "")
			var before, now, nested effort
			for seed := *firstSeed; seed < *firstSeed+max(*releaseSeeds, 1); seed++ {
				before.add(binaryTurn(b, released, formulas, seed, c.generations, formulaChildren))
				now.add(binaryTurn(b, present, formulas, seed, c.generations, formulaChildren))
				nested.add(binaryTurn(b, present, expressions, seed, c.ofExpressions, expressionChildren))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(before.rate(), "released-children/s")
			b.ReportMetric(before.size(), "released-size")
			b.ReportMetric(now.rate(), "children/s")
			b.ReportMetric(now.size(), "size")
			b.ReportMetric(now.rate()/before.rate(), "x-release")
			b.ReportMetric(nested.rate(), "expression-children/s")
			b.ReportMetric(nested.size(), "expression-size")
		})
	}
}

// BenchmarkMillionRows gives the processor time from a file of a million rows to the end of the first
// generation, with the default genome on one core. It also compares whole runs of one generation with the first release's.
func BenchmarkMillionRows(b *testing.B) {
	released, present := binaries(b)
	config := filepath.Join(b.TempDir(), "million.yaml")
	writeFile(b, filepath.Join(filepath.Dir(config), "rows.csv"), friedmanTable(1_000_000, 1))
	writeFile(b, config, []byte("machine: butterfly\nproblem: {data: rows.csv}\n"))
	before, now := binaryTurn(b, released, config, *firstSeed, 1, 1), binaryTurn(b, present, config, *firstSeed, 1, 1)

	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	runtime.GC()
	start, first := processorSeconds(b), 0.0
	e, err := experiment.Load(config, experiment.Settings(fmt.Sprint("seed=", *firstSeed), "stop.generations=1"))
	if err != nil {
		b.Fatal(err)
	}
	r, err := run.Start(e, filepath.Join(b.TempDir(), "run"), 1)
	if err != nil {
		b.Fatal(err)
	}
	loaded := processorSeconds(b) - start
	_, err = r.Evolve(b.Context(), func(p evolve.Progress, _ time.Duration) {
		if p.Generations == 1 && first == 0 {
			first = processorSeconds(b) - start
		}
	})
	if err != nil || r.Close() != nil || first == 0 {
		b.Fatalf("the run told of no first generation (%v)", err)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(loaded, "loaded-s")
	b.ReportMetric(first, "first-generation-s")
	b.ReportMetric(now.Seconds, "whole-run-s")
	b.ReportMetric(before.Seconds, "released-whole-run-s")
	b.ReportMetric(before.Seconds/now.Seconds, "x-release")
}

// binaryTurn has a binary do a run, and returns the effort on its children.
func binaryTurn(b *testing.B, binary, config string, seed, generations, children int) (spent effort) {
	b.Helper()
	folder := filepath.Join(b.TempDir(), "run")
	cmd := exec.CommandContext(b.Context(), binary, "-c", config, "--seed", fmt.Sprint(seed), "--workers", "1", "--out", folder, "--set", fmt.Sprint("stop.generations=", generations))
	if out, err := cmd.CombinedOutput(); err != nil {
		b.Fatalf("%v: %v\n%s", cmd, err, out)
	}
	spent.Seconds = (cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()).Seconds()
	file, err := os.Open(filepath.Join(folder, "history.csv"))
	if err != nil {
		b.Fatal(err)
	}
	defer file.Close()
	history, err := csv.NewReader(file).ReadAll()
	if err != nil {
		b.Fatal(err)
	}
	for _, row := range history[1:] {
		size, err := strconv.ParseFloat(row[slices.Index(history[0], "mean_size")], 64)
		if err != nil {
			b.Fatal(err)
		}
		spent.add(effort{Evaluations: float64(children), Nodes: float64(children) * size})
	}
	return spent
}
