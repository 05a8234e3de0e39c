package bench

import (
	"bufio"
	"bytes"
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/klauspost/compress/s2"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
)

var clusterTime = flag.Duration("cluster-time", 30*time.Second, "the length of the local run that a distributed one is compared with")

// endless keeps an experiment searching: it neither stops nor shrinks once solved.
var endless = []string{"seed=1", "stop={solved: false}", "search.shrink=0"}

// BenchmarkClusterOverhead runs the same generations in one process, and in a
// coordinator with its embedded server and one worker, on the same cores. Both
// ratios are of whole processes, from start to exit.
func BenchmarkClusterOverhead(b *testing.B) {
	program := filepath.Join(b.TempDir(), "evolve.exe")
	if out, err := exec.CommandContext(b.Context(), "go", "build", "-o", program, "../cmd/evolve").CombinedOutput(); err != nil {
		b.Fatalf("%v: %s", err, out)
	}
	for _, config := range []string{"fib", "hwb4", "quartic"} {
		b.Run(config, func(b *testing.B) {
			local := timeRun(b, program, config, "--set", fmt.Sprint("stop.time=", *clusterTime))
			spread := timeRun(b, program, config, "--set", fmt.Sprint("stop.generations=", local.generations), "--listen", "127.0.0.1:0")
			if !bytes.Equal(spread.history, local.history) {
				b.Error("the histories differ")
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(spread.wall.Seconds()/local.wall.Seconds(), "x-wall")
			b.ReportMetric(spread.cpu.Seconds()/local.cpu.Seconds(), "x-cpu")
		})
	}
}

type timedRun struct {
	wall, cpu   time.Duration
	generations int64
	history     []byte
}

// timeRun runs the command, with a worker if it starts a server.
func timeRun(b *testing.B, program, config string, args ...string) (r timedRun) {
	b.Helper()
	check := func(err error) {
		b.Helper()
		if err != nil {
			b.Fatal(err)
		}
	}
	dir := filepath.Join(b.TempDir(), "run")
	common := []string{"-c", config, "--out", dir, "--json"}
	for _, setting := range endless {
		common = append(common, "--set", setting)
	}
	var stdout bytes.Buffer
	cmd := exec.CommandContext(b.Context(), program, append(common, args...)...)
	stderr, err := cmd.StderrPipe()
	check(err)
	cmd.Stdout = &stdout
	start := time.Now()
	check(cmd.Start())
	var worker *exec.Cmd
	for lines := bufio.NewScanner(stderr); lines.Scan(); {
		if _, url, found := strings.Cut(lines.Text(), "listening on "); found {
			worker = exec.CommandContext(b.Context(), program, "worker", "--nats", url)
			check(worker.Start())
		}
	}
	check(cmd.Wait())
	r.wall, r.cpu = time.Since(start), cmd.ProcessState.UserTime()+cmd.ProcessState.SystemTime()
	if worker != nil {
		check(worker.Process.Kill())
		_ = worker.Wait() // it was killed
		r.cpu += worker.ProcessState.UserTime() + worker.ProcessState.SystemTime()
	}
	var result rundir.Result
	check(json.Unmarshal(stdout.Bytes(), &result))
	r.generations = result.Generations
	r.history, err = os.ReadFile(filepath.Join(dir, rundir.HistoryFile))
	check(err)
	return r
}

// A meteredFarm does tasks one by one, and adds up what they weigh as sent.
type meteredFarm struct {
	hand                 *experiment.Wired
	tasks, sent, got     int
	work, slowest, whole time.Duration // slowest adds up each epoch's slowest task
}

func (f *meteredFarm) Run(ctx context.Context, tasks [][]byte) ([][]byte, error) {
	start := time.Now()
	results, times := make([][]byte, len(tasks)), make([]time.Duration, len(tasks))
	for i, task := range tasks {
		began := time.Now()
		var err error
		results[i], err = f.hand.Search.Work(ctx, task)
		if err != nil {
			return nil, err
		}
		times[i] = time.Since(began)
		f.tasks, f.work = f.tasks+1, f.work+times[i]
		f.sent, f.got = f.sent+len(s2.Encode(nil, task)), f.got+len(s2.Encode(nil, results[i]))
	}
	f.slowest, f.whole = f.slowest+slices.Max(times), f.whole+time.Since(start)
	return results, nil
}

// BenchmarkEpochMessages weighs the tasks and results of 16 islands, on one core,
// in epochs whose slowest island takes about a second. It also times what the
// coordinator does with them, and says how busy a worker for each would be.
func BenchmarkEpochMessages(b *testing.B) {
	const islands, epochs = 16, 3
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	for _, config := range []string{"fib", "hwb4", "quartic"} {
		b.Run(config, func(b *testing.B) {
			runtime.GOMAXPROCS(1)
			settings := append([]string{fmt.Sprint("search.islands=", islands)}, endless...)
			search, hand := evolved.Wire(b, config, settings...).Search, evolved.Wire(b, config, settings...)
			advance := func(farm *meteredFarm, generations int) {
				if err := search.Advance(b.Context(), farm, generations, evolve.Stop{}, func(evolve.Progress, evolve.Census) {}); err != nil {
					b.Fatal(err)
				}
			}
			generations := 20
			for range 2 {
				trial := &meteredFarm{hand: hand}
				advance(trial, generations)
				generations = max(int(float64(generations)/trial.slowest.Seconds()), 1)
			}
			farm, start := &meteredFarm{hand: hand}, time.Now()
			for range epochs {
				advance(farm, generations)
			}
			tasks := float64(farm.tasks)
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(generations), "generations")
			b.ReportMetric(float64(farm.sent)/tasks/1000, "kB/task")
			b.ReportMetric(float64(farm.got)/tasks/1000, "kB/result")
			b.ReportMetric((time.Since(start)-farm.whole).Seconds()*1000/tasks, "coordinator-ms/task")
			b.ReportMetric(farm.work.Seconds()/islands/farm.slowest.Seconds(), "busy")
		})
	}
}
