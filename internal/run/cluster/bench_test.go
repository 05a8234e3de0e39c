package cluster

import (
	"context"
	"slices"
	"testing"

	"github.com/nats-io/nats-server/v2/server"
)

// BenchmarkThousandWorkers passes batches of 1,000 tasks through a server to
// 1,000 connected workers that answer at once, so that only the queue is timed.
// The coordinator, the server and the workers share this process.
func BenchmarkThousandWorkers(b *testing.B) {
	const workers, size = 1000, 100_000
	s := ownServer(b, server.Options{JetStream: true})
	o := Options{URL: s.ClientURL()}
	for range workers {
		serve(b, o, jobFunc(func(_ context.Context, task []byte) ([]byte, error) { return task, nil }).accept)
	}
	f, _ := offer(b, o, "")
	tasks := slices.Repeat([][]byte{[]byte(noise(size))}, workers)
	run := func() {
		if _, err := f.Run(b.Context(), tasks); err != nil {
			b.Fatal(err)
		}
	}
	for f.roster.present() < workers {
		run()
	}
	const batches = 10
	before := must(s.Varz(nil))
	for b.Loop() {
		for range batches {
			run()
		}
	}
	after, done := must(s.Varz(nil)), float64(b.N*batches*workers)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(done/b.Elapsed().Seconds(), "tasks/s")
	b.ReportMetric(float64(after.InMsgs+after.OutMsgs-before.InMsgs-before.OutMsgs)/done, "messages/task")
	b.ReportMetric(float64(after.InBytes+after.OutBytes-before.InBytes-before.OutBytes)/done/size, "bodies/task")
}
