package evolve

import (
	"context"
	"math/rand/v2"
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

// breed fills one slot of the island's generation.
func (w *worker[G]) breed(isl *island[G], slot int) {
	s, c := w.search, &isl.children[slot]
	r := w.stream.seed(s.config.Seed, isl.number, s.state.Progress.Generations, slot)
	c.Genome, c.parent, c.Uses = c.Genome[:0], -1, 0
	trial := Trial[G]{Leniency: Credit, Room: s.room, Cases: isl.Cases, Steps: isl.Plan.Steps, Measure: isl.Plan.Measure}
	if isl.Plan.Shrinking { // sizes must be true ones
		trial.Leniency, trial.Room = Mend, isl.Plan.MaxGenes
	}
	switch fromEnd := len(isl.children) - 1 - slot; {
	case fromEnd < len(isl.Arrivals):
		c.Genome = append(c.Genome, isl.Arrivals[fromEnd]...)
	case len(isl.Members) == 0:
		least := max(s.shape.Length/4, 1)
		for range min(least+r.IntN(s.shape.Length/2+1), isl.Plan.MaxGenes) {
			c.Genome = append(c.Genome, isl.alphabet.Draw(r))
		}
	case isl.Rescore && slot < len(isl.Members):
		c.Genome = append(c.Genome, isl.Members[slot].Genome...)
	default:
		c.parent = w.parent(isl, r)
		c.Genome = w.vary(isl, r, append(c.Genome, isl.Members[c.parent].Genome...))
	}
	c.dropped = w.score(&c.member, trial)
}

// parent selects a member, or takes any while their scores are out of date.
func (w *worker[G]) parent(isl *island[G], r *rand.Rand) int {
	if isl.Rescore {
		return r.IntN(len(isl.Members))
	}
	return w.selectParent(isl, r)
}

func (w *worker[G]) vary(isl *island[G], r *rand.Rand, genome []G) []G {
	wheel := &w.search.wheel
	if isl.Plan.Shrinking {
		wheel = &w.search.shrinkWheel
	}
	for range 3 {
		if op := wheel.spin(r); op == opCrossover {
			genome = cross(r, genome, isl.Members[w.parent(isl, r)].Genome, isl.Plan.MaxGenes)
		} else {
			genome = mutate(r, op, genome, isl.alphabet, isl.Plan.MaxGenes)
		}
		if r.IntN(2) == 0 {
			break
		}
	}
	return genome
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
	for _, e := range m.Errors {
		m.Guide += float64(e)
	}
	m.Guide /= float64(len(m.Errors))
	return false
}
