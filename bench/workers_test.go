package bench

import (
	"fmt"
	"runtime"
	"sync"
	"testing"
	"time"
)

// BenchmarkTwoWorkers does the same whole runs on one worker and on two, in turns.
// The metric x-one-worker is how many times faster two are.
//
// Two controls show what the machine allows, as the gain from doing two things at
// once instead of in a row: x-plain-go for a loop that touches no memory, and
// x-separate-runs for two runs of one worker, which share nothing but the process.
func BenchmarkTwoWorkers(b *testing.B) {
	if runtime.GOMAXPROCS(0) < 2 {
		b.Skip("needs two processors")
	}
	for _, task := range []struct {
		machine, config string
		generations     int
	}{{"iris", "fib", 150}, {"stack", "fib", 150}, {"butterfly", "fib", 150}, {"hvm", "fib", 50}, {"iris-bytecode", "hwb4", 50}} {
		b.Run(task.machine, func(b *testing.B) {
			var whole, separate, plain []float64
			for seed, start := *firstSeed, time.Now(); time.Since(start) < *spell; seed++ {
				on := func(workers int) func() {
					return func() {
						wholeRun(b, task.config, workers, nil, "machine="+task.machine, fmt.Sprint("seed=", seed),
							"stop.solved=false", fmt.Sprint("stop.generations=", task.generations))
					}
				}
				one := secondsOf(on(1))
				whole = append(whole, one/secondsOf(on(2)))
				separate = append(separate, 2*one/secondsOf(on(1), on(1)))
				plain = append(plain, 2*secondsOf(collatz)/secondsOf(collatz, collatz))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(whole), "x-one-worker")
			b.ReportMetric(median(separate), "x-separate-runs")
			b.ReportMetric(median(plain), "x-plain-go")
		})
	}
}

// secondsOf returns the time that some functions take, each in its own goroutine.
func secondsOf(functions ...func()) float64 {
	var all sync.WaitGroup
	start := time.Now()
	for _, f := range functions {
		all.Go(f)
	}
	all.Wait()
	return time.Since(start).Seconds()
}

// collatz is work that branches unpredictably, as an interpreter does.
func collatz() {
	for start := uint64(1); start < 400_000; start++ {
		for n := start; n > 1; {
			if n%2 == 0 {
				n /= 2
			} else {
				n = 3*n + 1
			}
		}
	}
}
