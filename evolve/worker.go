package evolve

import (
	"context"
	"slices"
	"sync"
	"sync/atomic"
)

// A worker is the scratch space of one goroutine. Nothing in it outlasts a job,
// but for the counts, which are only ever added up.
type worker[G any] struct {
	search *Search[G]
	scorer Scorer[G]
	stream *stream
	trial  Trial[G]

	ctx  context.Context // of the generation
	fail context.CancelCauseFunc

	pool, order []int32 // for selection
	spare       member[G]
	cut, rest   []G // for simplification
	matcher     matcher[G]

	evaluations, executions int64
}

// inParallel runs the jobs from 0 to n-1, and stops early if ctx is done.
func (s *Search[G]) inParallel(ctx context.Context, n int, job func(w *worker[G], i int)) {
	var next atomic.Int64
	work := func(w *worker[G]) {
		for i := int(next.Add(1)) - 1; i < n && ctx.Err() == nil; i = int(next.Add(1)) - 1 {
			job(w, i)
		}
	}
	var others sync.WaitGroup
	for _, w := range s.workers[1:min(n, len(s.workers))] {
		others.Go(func() { work(w) })
	}
	work(s.workers[0])
	others.Wait()
}

// score puts the genome of m to the given trial, and reports whether it was dropped.
func (w *worker[G]) score(m *member[G], trial Trial[G]) bool {
	t := &w.trial
	*t = trial
	t.Genome, t.Errors = m.Genome, slices.Grow(m.Errors[:0], len(t.Cases))[:len(t.Cases)]
	if t.Context = w.ctx; w.ctx.Err() != nil {
		return true
	}
	if w.scorer.Score(t); t.Err != nil {
		w.fail(t.Err)
	}
	w.evaluations += int64(t.Evaluations)
	w.executions += int64(t.Executions)
	m.Genome, m.Errors, m.Score, m.Guide = t.Genome, t.Errors, t.Score, 0
	m.Behaviour, m.Varies = t.Behaviour, t.Varies
	if t.Dropped {
		return true
	}
	if s := w.search; s.shape.Layout != Free && len(s.everyCase) == 1 {
		m.Guide = m.Score.Error
		return false
	}
	for _, e := range m.Errors {
		m.Guide += float64(e)
	}
	m.Guide /= float64(len(m.Errors))
	return false
}
