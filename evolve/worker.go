package evolve

import (
	"context"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/search/brood"
)

// A worker is the scratch space of one goroutine. Nothing in it outlasts a job,
// but for the counts, which are only ever added up.
type worker[G any] struct {
	search  *Search[G]
	scorer  Scorer[G]
	breeder brood.Breeder[G] // the scorer, if it is one
	stream  *stream
	trial   Trial[G]

	ctx  context.Context // of the generation
	fail context.CancelCauseFunc

	pool, order []int32 // for selection
	spare       member[G]
	cut, rest   []G // for simplification
	line        []Ancestor[G]
	matcher     matcher[G]

	evaluations, executions int64

	_ cacheLine
}

func (s *Search[G]) newWorker() *worker[G] {
	w := &worker[G]{search: s, scorer: s.problem.NewScorer(), stream: newStream()}
	w.breeder, _ = w.scorer.(brood.Breeder[G])
	return w
}

// inParallel runs the jobs from 0 to n-1, and stops early if ctx is done.
func (s *Search[G]) inParallel(ctx context.Context, n int, job func(w *worker[G], i int)) {
	s.pool.do(ctx, n, func(worker, i int) { job(s.workers[worker], i) })
}

// score puts the genome of m to the given trial, and reports whether it was dropped.
func (w *worker[G]) score(m *member[G], trial Trial[G]) bool {
	t := &w.trial
	*t = trial
	t.Genome, t.Errors = m.Genome, slices.Grow(m.Errors[:0], len(t.Cases))[:len(t.Cases)]
	t.Context = w.ctx
	if w.ctx.Err() != nil {
		return true
	}
	clear(t.Errors)
	w.scorer.Score(t)
	if t.Err != nil {
		w.fail(t.Err)
	}
	t.Dropped = t.Dropped || w.ctx.Err() != nil // a scorer that is called off may give any results
	guide := t.fillDefaults()
	w.evaluations += int64(t.Evaluations)
	w.executions += int64(t.Executions)
	m.Genome, m.Errors, m.Score, m.Guide = t.Genome, t.Errors, t.Score, 0
	m.Behaviour, m.Varies = t.Behaviour, t.Varies
	if t.Dropped {
		return true
	}
	m.Guide = guide
	if s := w.search; s.shape.Layout != Free && len(s.everyCase) == 1 {
		m.Guide = m.Score.Error
	}
	return false
}

// fillDefaults fills in the results that a scorer has left at zero, as [Result]
// describes. It returns the mean of the errors.
func (t *Trial[G]) fillDefaults() (mean float64) {
	t.Evaluations = max(t.Evaluations, 1)
	if t.Executions == 0 {
		t.Executions = len(t.Cases)
	}
	if t.Dropped {
		return 0
	}
	for _, e := range t.Errors {
		mean += float64(e)
	}
	mean /= float64(len(t.Errors))
	switch {
	case t.Score.Error == 0:
		t.Score.Error = mean
	case mean == 0 && !slices.ContainsFunc(t.Errors, func(e float32) bool { return e != 0 }):
		each := float32(min(max(t.Score.Error, -math.MaxFloat32), math.MaxFloat32))
		for i := range t.Errors {
			t.Errors[i] = each
		}
		mean = float64(each)
	}
	if t.Behaviour == 0 {
		t.Behaviour = floatKey(t.Score.Error)
		for _, e := range t.Errors {
			t.Behaviour = mix(t.Behaviour) + floatKey(float64(e))
		}
	}
	return mean
}
