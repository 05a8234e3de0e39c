//go:build unix

package bench

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// BenchmarkPipe measures what a tick of a world in Python costs, in processor time of both
// processes: in a search, with one episode to a line, and in Python alone.
func BenchmarkPipe(b *testing.B) {
	python, counts := testenv.Tool(b, "python3"), filepath.Join(b.TempDir(), "counts")
	e, err := experiment.Parse("pipe.yaml", fmt.Appendf(nil, `
seed: 1
problem:
  command: [%q, cart_pole.py, %q]
  sensors: {position: float, speed: float, angle: float, spin: float}
  actions: {push: float}
  ticks: 200`, python, counts), nil)
	if err != nil {
		b.Fatal(err)
	}
	task, _, err := e.Task()
	if err != nil {
		b.Fatal(err)
	}
	w, err := e.Wire(task, 1)
	if err != nil {
		b.Fatal(err)
	}
	measure := func(work func() error) (microseconds, ticksPerLine float64) {
		before := processorSeconds(b) + childSeconds(b)
		if err := work(); err != nil {
			b.Fatal(err)
		}
		w.Release()
		var lines, ticks float64
		text, _ := os.ReadFile(counts)
		if _, err := fmt.Sscan(string(text), &lines, &ticks); err != nil {
			b.Fatal(err)
		}
		return 1e6 * (processorSeconds(b) + childSeconds(b) - before) / ticks, ticks / lines
	}
	before := childSeconds(b)
	searching := processorSeconds(b)
	batched, perLine := measure(func() error {
		_, err := w.Search.Run(b.Context(), evolve.Stop{Generations: 4}, nil)
		return err
	})
	inPython := childSeconds(b) - before
	b.ReportMetric(100*inPython/(inPython+processorSeconds(b)-searching), "%-in-python")
	single, _ := measure(func() error {
		scorer := w.Problem.NewScorer()
		for genome := range w.Search.Members() {
			t := evolve.Trial[interp.Gene]{Genome: genome, Cases: []int{60}, Steps: 250, Errors: make([]float32, 1)}
			scorer.Score(&t)
			if t.Err != nil {
				return t.Err
			}
		}
		return nil
	})
	var alone float64
	text, _ := exec.CommandContext(b.Context(), python, "cart_pole.py", "alone").Output()
	if _, err := fmt.Sscan(string(text), &alone); err != nil {
		b.Fatal(err)
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(batched, "µs/tick")
	b.ReportMetric(perLine, "ticks/line")
	b.ReportMetric(single, "unbatched-µs/tick")
	b.ReportMetric(alone, "world-alone-µs/tick")
	// A line of one tick costs a round trip and a tick, and a batch one round trip in all.
	b.ReportMetric(100*(single-batched)/(perLine-1)/batched, "%-in-round-trips")
}

// childSeconds returns the processor time of the child processes that have ended.
func childSeconds(tb testing.TB) float64 {
	tb.Helper()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_CHILDREN, &usage); err != nil {
		tb.Fatal(err)
	}
	return float64(usage.Utime.Nano()+usage.Stime.Nano()) / 1e9
}
