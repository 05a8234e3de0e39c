package bench

import (
	"flag"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
)

var (
	firstSeed = flag.Int("first-seed", 1, "the first of the consecutive seeds")
	seeds     = flag.Int("seeds", 20, "the number of seeds")
)

// solve runs a ready experiment, by default for at most 30 seconds.
func solve(b *testing.B, config string, seed int, settings ...string) (*experiment.Wired, time.Duration) {
	b.Helper()
	w := evolved.Wire(b, config, append([]string{fmt.Sprint("seed=", seed), "stop.time=30s"}, settings...)...)
	start := time.Now()
	for w.Stop().Reason(w.Search.Progress(), time.Since(start)) == "" {
		if _, err := w.Search.Step(b.Context()); err != nil {
			b.Fatal(err)
		}
	}
	return w, time.Since(start)
}

// solveSeeds runs an experiment on count consecutive seeds, on all cores, and
// returns how many it solved. The evaluations and times that it reports are of
// whole runs, shrinking included.
func solveSeeds(b *testing.B, config string, count int, settings ...string) float64 {
	b.Helper()
	var solved float64
	var evaluations, seconds, sizes []float64
	for i := range count {
		w, elapsed := solve(b, config, *firstSeed+i, settings...)
		best := w.Search.Hall()[0]
		if best.Fits() && w.Problem.Grade(best.Genome, w.Cases.Test, w.Spec.Limits.TestSteps).Missed == 0 {
			solved++
		} else {
			b.Logf("seed %d is not solved (fits: %v)", *firstSeed+i, best.Fits())
		}
		evaluations = append(evaluations, float64(w.Search.Progress().Evaluations))
		seconds, sizes = append(seconds, elapsed.Seconds()), append(sizes, float64(best.Score.Size))
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(solved, "solved")
	b.ReportMetric(median(evaluations), "median-evaluations")
	b.ReportMetric(median(seconds), "median-s")
	b.ReportMetric(slices.Max(seconds), "slowest-s")
	b.ReportMetric(median(sizes), "median-size")
	return solved
}

func BenchmarkSolve(b *testing.B) {
	for _, task := range []struct {
		machine string
		configs []string
	}{
		{"iris", configs}, {"stack", []string{"fib"}}, {"butterfly", []string{"fib"}},
		{"hvm", []string{"fib", "factorial", "hvm-list-sum"}},
	} {
		for _, config := range task.configs {
			b.Run(task.machine+"/"+config, func(b *testing.B) { solveSeeds(b, config, *seeds, "machine="+task.machine) })
		}
	}
}

func median(list []float64) float64 {
	slices.Sort(list)
	return (list[(len(list)-1)/2] + list[len(list)/2]) / 2
}
