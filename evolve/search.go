package evolve

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"

	"github.com/iris-gp/irisgp/internal/search/proposal"
)

// A Search evolves genomes for one problem. Use it from one goroutine.
type Search[G any] struct {
	problem Problem[G]
	config  Config
	shape   Shape

	ranking            ranking
	hallRanking        ranking // the same, with the error first
	wheel, shrinkWheel wheel
	room               int                      // the most genes that a scorer may make of a genome
	everyCase          []int                    // 0, 1, 2, ...
	usualSteps         int                      // the step limit that plans are drawn from
	proposer           proposal.Proposer[G]     // the problem, if its operators have any weight
	operatorNames      [countedOperators]string // by the bits of an origin

	state   state[G]
	islands []*island[G]

	workers []*worker[G]
	pool    workerPool
	pending []atomic.Int64 // per island, the children not yet scored
	tallies []tally        // per island, of the latest generation
}

// state is what is saved of a search, beside its islands.
type state[G any] struct {
	Progress Progress
	Hall     []Champion[G]
	Top      []Champion[G]
	// Favourites are those of a breeder.
	Favourites []favourite[G]
	// ImprovedAt is the number of evaluations when the champion last changed.
	ImprovedAt int64
}

// New checks the configuration, and returns a search that has yet to run its
// first generation.
func New[G any](problem Problem[G], config Config) (*Search[G], error) {
	config, err := settle(problem, config)
	if err != nil {
		return nil, err
	}
	shape := problem.Shape()
	if shape.Training < 1 || shape.Validation < 0 || shape.Length < 1 {
		return nil, errors.New("a problem needs a training case, and a length of at least one gene")
	}
	s := &Search[G]{
		problem: problem, config: config, shape: shape, ranking: rankingOf(config.Objectives),
		wheel: config.Variation.wheel(), shrinkWheel: shrinkVariation.wheel(),
		room:      cmp.Or(config.MaxGenes, math.MaxInt),
		everyCase: make([]int, shape.Training+shape.Validation),
		pending:   make([]atomic.Int64, config.Islands),
		tallies:   make([]tally, config.Islands),
	}
	s.findProposer()
	s.hallRanking = append(ranking{errorField}, s.ranking...)
	for i := range s.everyCase {
		s.everyCase[i] = i
	}
	for range min(config.Workers, config.Islands*config.Population) {
		s.workers = append(s.workers, s.newWorker())
	}
	s.nameOperators()
	s.pool.present = make([]atomic.Bool, len(s.workers))
	for i := range config.Islands {
		isl := &island[G]{number: i, index: map[uint64]int{}, children: make([]child[G], config.Population)}
		s.restart(isl, s.workers[0].stream, false)
		s.islands = append(s.islands, isl)
	}
	return s, nil
}

// Progress returns how far the search has come.
func (s *Search[G]) Progress() Progress { return s.state.Progress }

// Step runs one generation. If ctx ends first, or a scorer fails, it returns the
// error and the search is as it was.
func (s *Search[G]) Step(ctx context.Context) (Census, error) {
	if err := s.score(ctx); err != nil {
		if s.state.Progress.Generations == 0 {
			s.keepScoredChildren()
		}
		return Census{}, err
	}
	var champions []Champion[G]
	for _, isl := range s.islands {
		champions = append(champions, isl.review.champions...)
	}
	turned, p := s.account(s.spent(), champions), &s.state.Progress
	s.inParallel(context.WithoutCancel(ctx), len(s.islands), func(w *worker[G], i int) {
		s.count(s.islands[i], &s.tallies[i])
		if turned {
			s.turn(s.islands[i], w.stream)
		} else {
			s.advance(s.islands[i], w.stream)
		}
	})
	s.migrate()
	p.Restarts = 0
	for _, isl := range s.islands {
		p.Restarts += isl.Restarts
	}
	return statisticsOf(s.tallies), nil
}

// A cost is the work that a generation took.
type cost struct{ Evaluations, Executions int64 }

// spent returns the cost of the generation that was scored last.
func (s *Search[G]) spent() (c cost) {
	for _, w := range s.workers {
		c.Evaluations += w.evaluations
		c.Executions += w.executions
	}
	return c
}

// account takes a generation into the progress and the hall of fame, and reports
// whether the phase turned. It must not look at the islands: [Search.Advance]
// calls it for generations that they went through elsewhere.
func (s *Search[G]) account(spent cost, champions []Champion[G]) (turned bool) {
	p := &s.state.Progress
	p.Generations++
	p.Evaluations += spent.Evaluations
	p.Executions += spent.Executions
	for _, c := range champions {
		if s.induct(c) {
			p.Best, p.ImprovedIn, s.state.ImprovedAt = c.Score, p.Generations, p.Evaluations
		}
	}
	return s.turnPhase()
}

// score breeds, scores and reviews a generation, and changes no saved state.
// Whichever worker scores an island's last child goes on to review it.
func (s *Search[G]) score(outer context.Context) error {
	const batch = 8 // children per job
	ctx, fail := context.WithCancelCause(outer)
	defer fail(nil)
	for _, w := range s.workers {
		w.evaluations, w.executions, w.ctx, w.fail = 0, 0, ctx, fail
	}
	jobs := (s.config.Population + batch - 1) / batch
	for i := range s.pending {
		s.pending[i].Store(int64(jobs))
	}
	s.inParallel(ctx, jobs*len(s.islands), func(w *worker[G], job int) {
		isl, first := s.islands[job/jobs], job%jobs*batch
		for slot := first; slot < min(first+batch, len(isl.children)); slot++ {
			w.breed(isl, slot)
		}
		if s.pending[job/jobs].Add(-1) == 0 {
			w.review(ctx, isl)
		}
	})
	return cmp.Or(outer.Err(), context.Cause(ctx))
}

// turnPhase begins or ends the shrinking when it is time to, and reports
// whether it did.
func (s *Search[G]) turnPhase() bool {
	p := &s.state.Progress
	was := p.Shrinking
	switch {
	case p.FitAt == 0 && slices.ContainsFunc(s.state.Hall, Champion[G].Fits):
		p.FitAt, s.state.ImprovedAt = p.Evaluations, p.Evaluations
		p.Shrinking = s.config.Shrink >= 0 && len(s.ranking) > 1
	case p.Shrinking:
		p.Shrinking = p.Evaluations-s.state.ImprovedAt < int64(cmp.Or(s.config.Shrink, max(s.shrinkPatience(), s.rivalPatience())))
	}
	return p.Shrinking != was
}

// shrinkPatience returns the default of [Config.Shrink]. A long genome has more to lose,
// and more ways to go about it. A piecewise one has many local optima, even if it is short.
// And what took long to find is worth a longer look.
//
// Where children are proposed, the cheapest come first, and need far less. A slow one
// gets fewer evaluations still.
func (s *Search[G]) shrinkPatience() int {
	best := &s.state.Hall[0]
	genes, least := min(len(best.Genome), 100), 25_000+int(min(s.state.Progress.FitAt/8, 100_000))
	switch {
	case s.shape.Piecewise:
		least = 200_000
	case s.proposer != nil:
		return 2000 + int(float64(least-25_000+min(100*genes, 1000)*genes)/(1+best.Score.Steps/1000))
	}
	return min(max(100*genes*genes*genes, least), 1_000_000)
}
