package evolve

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// A review is what an island learnt from one generation, before it acts on it.
type review[G any] struct {
	best      float64       // the least guiding error
	front     []Score       // the island's front, brought up to date
	champions []Champion[G] // the children that were judged
	failed    int           // a case that a child failed after fitting the sample, or -1
	shortlist []Champion[G] // the island's shortlist, brought up to date
}

// maxFront bounds an island's front, and the hall of fame.
const maxFront = 64

// review judges the children that the island has not seen the like of: the best
// one, or a few where the whole front is wanted.
func (w *worker[G]) review(ctx context.Context, isl *island[G]) {
	s, rv := w.search, &isl.review
	rv.best, rv.failed = math.MaxFloat64, -1
	rv.front, rv.champions = append(rv.front[:0], isl.Front...), rv.champions[:0]
	rv.shortlist = rv.shortlist[:0]
	if isl.Plan.Selection == Downsampled {
		w.reviewDownsampled(ctx, isl)
	} else {
		w.reviewBest(ctx, isl)
	}
	if slot := s.proposalSlot(isl); slot >= 0 {
		w.reviewProposal(ctx, isl, &isl.children[slot])
	}
	if s.config.Top > 0 {
		w.shortlist(ctx, isl)
	}
}

func (w *worker[G]) reviewBest(ctx context.Context, isl *island[G]) {
	s, rv := w.search, &isl.review
	for i := range isl.children {
		if c := &isl.children[i]; !c.dropped {
			rv.best = min(rv.best, c.Guide)
		}
	}
	turns := 1
	if s.config.Pareto || isl.Plan.Shrinking {
		turns = 4
	}
	for ; turns > 0 && rv.failed < 0; turns-- {
		c := s.bestChild(isl, rv.front)
		if c == nil {
			break
		}
		w.judge(ctx, isl, c, &c.member)
	}
	if len(rv.champions) == 0 && len(s.state.Hall) == 0 { // all were dropped, but a run needs a champion
		rv.failed = w.enter(ctx, isl, &isl.children[0], isl.children[0].Genome)
	}
}

// reviewDownsampled looks only at the best child, and on the whole sample,
// because scores on different shares of the cases cannot be compared.
func (w *worker[G]) reviewDownsampled(ctx context.Context, isl *island[G]) {
	rv := &isl.review
	c := cmp.Or(w.search.bestChild(isl, nil), &isl.children[0])
	m := &member[G]{Genome: c.Genome}
	w.score(m, Trial[G]{Leniency: Credit, Room: w.search.room, Cases: isl.Sample, Steps: w.search.shape.Steps, Measure: isl.Plan.Measure, Thorough: true})
	rv.best = m.Guide
	if !w.search.ranking.covered(rv.front, &m.Score) {
		w.judge(ctx, isl, c, m)
	}
}

// bestChild returns the best child that no score of front covers, or nil.
func (s *Search[G]) bestChild(isl *island[G], front []Score) *child[G] {
	var best *child[G]
	for i := range isl.children {
		c := &isl.children[i]
		if !c.dropped && (best == nil || s.hallRanking.compare(&c.Score, &best.Score) < 0) && !s.ranking.covered(front, &c.Score) {
			best = c
		}
	}
	return best
}

func (r ranking) covered(front []Score, score *Score) bool {
	for i := range front {
		if r.covers(&front[i], score) {
			return true
		}
	}
	return false
}

// judge enters m, which is a child with its score on the sample, for the hall of fame, and adds it to the island's front.
func (w *worker[G]) judge(ctx context.Context, isl *island[G], c *child[G], m *member[G]) {
	rv, ranking := &isl.review, w.search.ranking
	rv.front = slices.DeleteFunc(rv.front, func(old Score) bool { return ranking.covers(&m.Score, &old) })
	if len(rv.front) == maxFront {
		rv.front = slices.Delete(rv.front, 0, 1)
	}
	rv.front = append(rv.front, m.Score)
	rv.failed = w.enter(ctx, isl, c, m.Genome)
}

// enter repairs a child's genome, and makes a champion of it. If it fits the sample but
// fails a case, enter returns that case, and otherwise -1.
func (w *worker[G]) enter(ctx context.Context, isl *island[G], from *child[G], genome []G) (failed int) {
	s, rv, m := w.search, &isl.review, &w.spare
	m.Genome = slices.Clone(genome)
	w.score(m, Trial[G]{Leniency: Mend, Room: s.room, Cases: isl.Sample, Steps: s.shape.Steps, Thorough: true})
	fitsSample := m.Guide == 0
	c, behaviour, failed := w.verdict(ctx, m.Genome)
	if s.config.Simplify && !isl.Plan.Shrinking {
		c = w.simplify(ctx, isl, c, behaviour)
	}
	c.Ancestry = w.ancestry(isl, &from.member, from)
	if n := len(c.Ancestry); n > 0 { // the child stands there as it has been judged
		c.Ancestry[n-1].Genome, c.Ancestry[n-1].Score = c.Genome, c.Score
	}
	rv.champions = append(rv.champions, c)
	if !fitsSample {
		return -1
	}
	return failed
}

// verdict scores a genome on all training cases and, if it fits them, on the
// validation cases. It also returns its behaviour on both, and the first case that
// it fails or -1.
func (w *worker[G]) verdict(ctx context.Context, genome []G) (c Champion[G], behaviour uint64, failed int) {
	s := w.search
	c.Genome = genome
	c.Score, _, failed = w.examine(ctx, genome, 0, s.shape.Training)
	c.Behaviour = behaviourOf(&w.spare)
	if failed < 0 {
		_, c.Missed, failed = w.examine(ctx, genome, s.shape.Training, len(s.everyCase))
	}
	w.evaluations++
	return c, mix(c.Behaviour) + w.spare.Behaviour, failed
}

// examine scores a genome on a range of cases, a part at a time so that a large
// table does not hold up a cancellation. It also counts the cases missed, and
// returns the first of them or -1. It leaves the score and the behaviour on the
// whole range in the spare member.
func (w *worker[G]) examine(ctx context.Context, genome []G, from, to int) (total Score, missed, first int) {
	const part = 1024
	s, m, evaluations := w.search, &w.spare, w.evaluations
	m.Genome, first = genome, -1
	var behaviour uint64
	for start := from; start < to && ctx.Err() == nil; start += part {
		cases := s.everyCase[start:min(start+part, to)]
		w.score(m, Trial[G]{Cases: cases, Steps: s.shape.Steps, Thorough: true})
		behaviour = mix(behaviour) + m.Behaviour
		share := float64(len(cases)) / float64(to-from)
		total = Score{total.Error + float64(share*m.Score.Error), m.Score.Size, total.Steps + float64(share*m.Score.Steps)}
		for i, e := range m.Errors {
			if e > 0 {
				missed++
				if first < 0 {
					first = cases[i]
				}
			}
		}
	}
	m.Score, m.Behaviour = total, behaviour
	w.evaluations = evaluations // the parts are one evaluation, which verdict counts
	return total, missed, first
}
