package bench

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run"
)

func liveBytes() float64 {
	var m runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&m)
	return float64(m.HeapAlloc)
}

// costOfRun returns the seconds of a whole run of 30 generations on one core,
// from reading its table to writing its result, and the memory that it then holds.
func costOfRun(b *testing.B, task string, population, cases int) (seconds, bytes float64) {
	b.Helper()
	dir, table := b.TempDir(), []byte("input1,input2,output1\n")
	for i := range cases {
		table = fmt.Appendf(table, "%d,%d,%d\n", i%50, i/50, i*i%101)
	}
	if err := os.WriteFile(filepath.Join(dir, "data.csv"), table, 0o600); err != nil {
		b.Fatal(err)
	}
	text := fmt.Appendf(nil, "{%s, problem: {data: data.csv}, seed: 1, search: {population: %d}, stop: {generations: 30}}", task, population)
	before, start := liveBytes(), time.Now()
	e, err := experiment.Parse(filepath.Join(dir, "e.yaml"), text, nil)
	if err != nil {
		b.Fatal(err)
	}
	r, err := run.Start(e, filepath.Join(dir, "run"), 1)
	if err != nil {
		b.Fatal(err)
	}
	if _, err := r.Evolve(b.Context(), func(evolve.Progress, time.Duration) {}); err != nil {
		b.Fatal(err)
	}
	seconds, bytes = time.Since(start).Seconds(), liveBytes()-before
	if err := r.Close(); err != nil {
		b.Fatal(err)
	}
	return seconds, bytes
}

// BenchmarkGrowth gives what ten times the population, and ten times the cases,
// do to a run's time and memory.
func BenchmarkGrowth(b *testing.B) {
	const population, cases = 250, 5000
	for _, task := range [][2]string{
		{"iris", "machine: iris"}, {"stack", "machine: stack"}, {"butterfly", "machine: butterfly"}, {"hvm", "machine: hvm"},
		{"regression", "machine: butterfly, metric: mse"},
	} {
		b.Run(task[0], func(b *testing.B) {
			costOfRun(b, task[1], 2, 10) // loads the fonts
			seconds, bytes := costOfRun(b, task[1], population, cases)
			b.ReportMetric(0, "ns/op")
			for what, size := range map[string][2]int{"population": {10 * population, cases}, "cases": {population, 10 * cases}} {
				s, m := costOfRun(b, task[1], size[0], size[1])
				b.ReportMetric(s/seconds, "x-time/"+what)
				b.ReportMetric(m/bytes, "x-memory/"+what)
			}
		})
	}
}
