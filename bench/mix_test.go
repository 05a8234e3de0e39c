package bench

import (
	"fmt"
	"testing"
	"time"
)

// BenchmarkMix gives whole runs of each kind of task an equal time on one worker.
// Its profile shows where the evolver as a whole spends its time.
func BenchmarkMix(b *testing.B) {
	for _, task := range []struct{ machine, config string }{
		{"iris", "fib"}, {"iris", "gcd"}, {"iris", "sum-of-squares"},
		{"iris-bytecode", "hwb4"}, {"iris-bytecode", "add"},
		{"stack", "fib"}, {"stack", "gcd"},
		{"butterfly", "fib"}, {"butterfly", "quartic"},
		{"hvm", "hvm-fib"}, {"hvm", "hvm-list-sum"},
	} {
		b.Run(task.machine+"/"+task.config, func(b *testing.B) {
			evaluations, start := int64(0), time.Now()
			for seed := *firstSeed; time.Since(start) < *spell/3; seed++ {
				evaluations += wholeRun(b, task.config, 1, nil, "machine="+task.machine, fmt.Sprint("seed=", seed), "stop.time=1s").Evaluations
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(evaluations)/time.Since(start).Seconds(), "evaluations/s")
		})
	}
}
