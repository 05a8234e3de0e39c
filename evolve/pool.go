package evolve

import (
	"context"
	"runtime"
	"sync/atomic"
)

// A workerPool shares out jobs among numbered workers, of which the caller is number 0.
//
// A generation has two rounds of jobs and may take a millisecond, so waking a
// thread for each would cost a good part of it. A helper therefore looks out for
// the next round for a moment. If none comes it ends, and so a search needs no closing.
type workerPool struct {
	latest  atomic.Pointer[round]
	present []atomic.Bool // by worker: it has a goroutine
}

// A round is some jobs. Each worker begins with its own share of them, which keeps
// an island in one processor's cache, and then helps with the other shares.
type round struct {
	ctx        context.Context
	job        func(worker, i int)
	shares     []share
	unfinished atomic.Int64
	finished   chan struct{}
}

// cacheLine is the padding that keeps what one worker writes out of the line, or
// the pair of lines, that another's processor holds.
type cacheLine [128]byte

type share struct {
	next atomic.Int64
	end  int64
	_    cacheLine
}

// do runs the jobs from 0 to n-1, and passes over those left when ctx is done.
func (c *workerPool) do(ctx context.Context, n int, job func(worker, i int)) {
	workers := min(n, len(c.present))
	if workers <= 1 {
		for i := 0; i < n && ctx.Err() == nil; i++ {
			job(0, i)
		}
		return
	}
	r := &round{ctx: ctx, job: job, shares: make([]share, workers), finished: make(chan struct{})}
	r.unfinished.Store(int64(n))
	for k := range r.shares {
		r.shares[k].next.Store(int64(k) * int64(n) / int64(workers))
		r.shares[k].end = int64(k+1) * int64(n) / int64(workers)
	}
	c.latest.Store(r)
	for k := 1; k < workers; k++ {
		if c.present[k].CompareAndSwap(false, true) {
			go c.help(k)
		}
	}
	r.work(0)
	soon(func() bool { return r.unfinished.Load() == 0 })
	<-r.finished
}

func (c *workerPool) help(worker int) {
	var last *round
	called := func() bool {
		r := c.latest.Load()
		return r != last && worker < len(r.shares)
	}
	for {
		if !soon(called) {
			// A round that begins before the store counts on this goroutine.
			c.present[worker].Store(false)
			if !called() || !c.present[worker].CompareAndSwap(false, true) {
				return
			}
		}
		last = c.latest.Load()
		if worker < len(last.shares) {
			last.work(worker)
		}
	}
}

// work takes jobs until none is left. A worker that comes late takes none, and
// the round does not wait for it.
func (r *round) work(worker int) {
	var taken int64
	for k := range r.shares {
		s := &r.shares[(worker+k)%len(r.shares)]
		for i := s.next.Add(1) - 1; i < s.end; i = s.next.Add(1) - 1 {
			taken++
			if r.ctx.Err() == nil {
				r.job(worker, int(i))
			}
		}
	}
	if taken > 0 && r.unfinished.Add(-taken) == 0 {
		close(r.finished)
	}
}

// soon reports whether a condition comes true within about a fifth of a millisecond.
// It keeps its thread awake, but lets other goroutines use it.
func soon(condition func() bool) bool {
	for range 100 {
		for range 1000 {
			if condition() {
				return true
			}
		}
		runtime.Gosched()
	}
	return false
}
