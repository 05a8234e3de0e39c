package evolve

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// A start is what an island begins from, in place of random genomes. Each island
// holds its own, so that its saved state is all that it needs to restart.
type start[G any] struct {
	Genomes [][]G
	Steps   int // a limit with room for the slowest of them
}

const (
	// maxStart is the most genomes that islands begin from.
	maxStart = 8
	// freshEvery says that one restart in so many leaves the start aside, in case
	// nothing good is near it.
	freshEvery = 4
)

// StartFrom makes a new search improve on some genomes instead of beginning at
// random. They are judged at once and as they are, so the hall of fame is never
// worse than any of them. Every island begins from the best of them, with a size
// cap and a step limit to suit, and returns to them at most of its restarts. A
// saved search holds them. After an error the search is as it was.
func (s *Search[G]) StartFrom(ctx context.Context, genomes ...[]G) error {
	if s.state.Progress.Generations > 0 || len(s.state.Hall) > 0 {
		return errors.New("the search has begun already")
	}
	if len(genomes) == 0 {
		return errors.New("there is no genome to start from")
	}
	for _, g := range genomes {
		switch fixed := s.config.FixedGenes; {
		case len(g) == 0:
			return errors.New("a starting genome has no genes")
		case fixed > 0 && len(g) != fixed:
			return fmt.Errorf("a starting genome has %d genes, and every genome must have %d", len(g), fixed)
		case len(g) > s.room:
			return fmt.Errorf("a starting genome has %d genes, and the most allowed is %d", len(g), s.room)
		}
	}
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	w := s.workers[0]
	w.evaluations, w.executions, w.ctx, w.fail = 0, 0, ctx, fail
	champions := make([]Champion[G], len(genomes))
	for i, g := range genomes {
		champions[i] = w.judgeAsItIs(ctx, slices.Clone(g))
	}
	slices.SortStableFunc(champions, func(a, b Champion[G]) int { return s.hallRanking.compare(a.standing(), b.standing()) })
	var from start[G]
	for _, c := range champions[:min(len(champions), maxStart, max(s.config.Population/2, 1))] {
		from.Genomes, from.Steps = append(from.Genomes, c.Genome), w.stepsFor(c.Genome, from.Steps)
	}
	if err := context.Cause(ctx); err != nil {
		return err
	}

	for _, c := range champions {
		s.induct(c)
	}
	p := &s.state.Progress
	p.Best, p.Evaluations, p.Executions = s.state.Hall[0].Score, w.evaluations, w.executions
	for _, isl := range s.islands {
		isl.Start = from
		s.restart(isl, w.stream, false)
	}
	return nil
}

// judgeAsItIs scores a genome for the hall of fame, with no repair.
func (w *worker[G]) judgeAsItIs(ctx context.Context, genome []G) Champion[G] {
	s, c := w.search, Champion[G]{Genome: genome}
	var failed int
	c.Score, _, failed = w.examine(ctx, genome, 0, s.shape.Training)
	c.Behaviour = behaviourOf(&w.spare)
	if failed < 0 {
		_, c.Missed, _ = w.examine(ctx, genome, s.shape.Training, len(s.everyCase))
	}
	w.evaluations++
	if s.config.Ancestry {
		c.Ancestry = []Ancestor[G]{{Individual: Individual[G]{Genome: genome, Score: c.Score, Origin: givenAsStart}}}
	}
	return c
}

// stepsFor returns a step limit, from least up, of which the genome needs at most
// half on any training case; or else the problem's own limit.
func (w *worker[G]) stepsFor(genome []G, least int) int {
	s, m := w.search, &member[G]{Genome: genome}
	for half := max(least, leastSteps) / 2; half < s.shape.Steps/2; half *= 2 {
		if !w.score(m, Trial[G]{Cases: s.everyCase[:s.shape.Training], Steps: half}) {
			return 2 * half
		}
	}
	return s.shape.Steps
}

// seedFromStart gives a restarted island its start, if it has one, and widens its
// plan to hold that. The coming generation is then the start and its variations.
func (s *Search[G]) seedFromStart(isl *island[G]) {
	if isl.Restarts > 0 && (isl.number+isl.Restarts)%freshEvery == 0 {
		return
	}
	for _, g := range isl.Start.Genomes {
		if len(g) == 0 || len(g) > s.room { // only in a damaged save
			continue
		}
		isl.Members = append(isl.Members, member[G]{Genome: slices.Clone(g), Birth: birth{Origin: givenAsStart}})
		isl.Plan.MaxGenes = min(max(isl.Plan.MaxGenes, len(g)+max(s.shape.Length/2, 1)), s.room)
		isl.Plan.Steps = min(max(isl.Plan.Steps, isl.Start.Steps), s.shape.Steps)
	}
}
