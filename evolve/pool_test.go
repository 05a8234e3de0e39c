package evolve

import (
	"context"
	"runtime"
	"sync"
	"sync/atomic"
	"testing"
)

func TestAWorkerPoolDoesEachJobOnceAndGivesAWorkerOneAtATime(t *testing.T) {
	for _, workers := range []int{1, 2, 7} {
		c, busy := &workerPool{present: make([]atomic.Bool, workers)}, make([]atomic.Bool, workers)
		for round := range 300 {
			done := make([]int, round%23)
			c.do(t.Context(), len(done), func(worker, i int) {
				if busy[worker].Swap(true) {
					t.Errorf("worker %d has two jobs", worker)
				}
				runtime.Gosched()
				done[i]++
				busy[worker].Store(false)
			})
			for i, times := range done {
				if times != 1 {
					t.Fatalf("%d workers did job %d of %d %d times", workers, i, len(done), times)
				}
			}
		}
	}
}

func TestHelpersEndWhenIdleAndComeBack(t *testing.T) {
	c := &workerPool{present: make([]atomic.Bool, 3)}
	for round := range 50 {
		var all sync.WaitGroup
		all.Add(len(c.present))
		c.do(t.Context(), len(c.present), func(_, _ int) { // ends only if all three work at once
			all.Done()
			all.Wait()
		})
		for c.present[round%3].Load() {
			runtime.Gosched()
		}
	}
}

func TestACancelledRoundBeginsNoMoreJobs(t *testing.T) {
	for _, workers := range []int{1, 4} {
		ctx, cancel := context.WithCancel(t.Context())
		var begun atomic.Int64
		(&workerPool{present: make([]atomic.Bool, workers)}).do(ctx, 1000, func(_, _ int) {
			begun.Add(1)
			cancel()
		})
		cancel()
		if begun.Load() < 1 || begun.Load() > int64(workers) {
			t.Errorf("%d workers began %d jobs", workers, begun.Load())
		}
	}
}
