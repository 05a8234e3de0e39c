package evolve

import (
	"context"
	"errors"
	"fmt"
	"slices"
)

// A Farm has tasks done elsewhere.
type Farm interface {
	// Run returns, for each task in order, what [Search.Work] makes of it in a
	// search with the same problem and configuration.
	Run(ctx context.Context, tasks [][]byte) ([][]byte, error)
}

// Advance runs an epoch on a farm: a task for each island, of up to the given
// number of generations. It leaves the search where as many calls of
// [Search.Step] would, and then calls each, in order, with what they would have
// given. After an error the search is as it was. The genes must be of a type
// that [encoding/gob] can encode.
//
// The epoch ends early at a migration, where the shrinking begins or ends, and
// where stop gives a reason other than the time. Islands cannot foresee all of
// these, so they run ahead, and their records are then replayed here. If they
// went too far, they are sent out again for a shorter epoch.
func (s *Search[G]) Advance(ctx context.Context, farm Farm, generations int, stop Stop, each func(Progress, Census)) error {
	before := s.state
	e := epoch[G]{Start: before.Progress.Generations, Length: s.epochLength(generations, stop), Hall: seeds(before.Hall)}
	for {
		results, err := s.farmOut(ctx, farm, e)
		if err != nil {
			return err
		}
		s.state.Hall = slices.Clone(before.Hall)
		course, turned, misled := s.replay(e, results, stop)
		// An island that was told the last hall is misled only by a scorer whose answers vary.
		if len(course) == e.Length && (turned || !misled || e.LastHall != nil) {
			s.takeIn(results, turned)
			for g, statistics := range s.generationStatistics(results, len(course)) {
				each(course[g], statistics)
			}
			return nil
		}
		e.Length, e.LastHall = len(course), seeds(s.state.Hall)
		s.state = before
	}
}

// epochLength cuts an epoch short for all that can be foreseen: a migration, and
// budgets that would run out at the rate so far.
func (s *Search[G]) epochLength(generations int, stop Stop) int {
	p, n := s.state.Progress, int64(generations)
	if every := int64(s.config.Migration.Every); every > 0 && len(s.islands) > 1 {
		n = min(n, every-p.Generations%every)
	}
	if stop.Generations > 0 {
		n = min(n, stop.Generations-p.Generations)
	}
	for _, b := range [][2]int64{{p.Evaluations, stop.Evaluations}, {p.Executions, stop.Executions}} {
		if used, budget := b[0], b[1]; budget > 0 && p.Generations > 0 {
			n = min(n, (budget-used)/max(used/p.Generations, 1))
		}
	}
	return int(max(n, 1))
}

// seeds returns all that an island can ask of a hall: whether it is empty, and
// which of its champions fit.
func seeds[G any](hall []Champion[G]) (list []Champion[G]) {
	for i, c := range hall {
		if i == 0 || c.Fits() {
			list = append(list, c)
		}
	}
	return list
}

// farmOut has every island go through the epoch, and changes nothing.
func (s *Search[G]) farmOut(ctx context.Context, farm Farm, e epoch[G]) ([]epochResult[G], error) {
	n := len(s.islands)
	tasks, results, faults := make([][]byte, n), make([]epochResult[G], n), make([]error, n)
	eachIsland := func(job func(i int) error) error {
		s.inParallel(ctx, n, func(_ *worker[G], i int) { faults[i] = job(i) })
		if i := slices.IndexFunc(faults, func(err error) bool { return err != nil }); i >= 0 {
			return fmt.Errorf("the epoch of island %d: %w", i, faults[i])
		}
		return ctx.Err()
	}
	err := eachIsland(func(i int) (err error) {
		tasks[i], err = encode(epochTask[G]{Epoch: e, Island: i, State: s.islands[i].islandState})
		return err
	})
	if err != nil {
		return nil, err
	}
	answers, err := farm.Run(ctx, tasks)
	if err != nil {
		return nil, err
	}
	if len(answers) != n {
		return nil, fmt.Errorf("the farm gave %d results for %d tasks", len(answers), n)
	}
	return results, eachIsland(func(i int) error {
		r := &results[i]
		if err := decode(answers[i], r); err != nil {
			return fmt.Errorf("its result cannot be read: %w", err)
		}
		if r.Island != i || r.Start != e.Start || len(r.Records) != e.Length || !s.suits(&r.State) || slices.ContainsFunc(r.Records, record[G].malformed) {
			return errors.New("its result does not answer its task")
		}
		return nil
	})
}

// replay takes the records into the progress and the hall, for as long as the
// islands' course holds, and returns the progress after each generation. In the
// last one, the phase may have turned, or an island may have been misled: it
// drew on a hall that the other islands had changed by then.
func (s *Search[G]) replay(e epoch[G], results []epochResult[G], stop Stop) (course []Progress, turned, misled bool) {
	p := &s.state.Progress
	for g := range e.Length {
		var spent cost
		var champions []Champion[G]
		restarts, seeded := 0, false
		for i := range results {
			r := &results[i].Records[g]
			spent.Evaluations += r.Cost.Evaluations
			spent.Executions += r.Cost.Executions
			champions = append(champions, r.Champions...)
			restarts, seeded = restarts+r.Restarts, seeded || r.Seeded
		}
		turned = s.account(spent, champions)
		if !turned {
			p.Restarts = restarts
		}
		// No two champions of a hall have one score, and one that left never returns.
		misled = seeded && !slices.EqualFunc(e.hallAfter(g), seeds(s.state.Hall), func(a, b Champion[G]) bool { return a.Score == b.Score })
		course = append(course, *p)
		if turned || misled || stop.Reason(*p, 0) != "" {
			break
		}
	}
	return course, turned, misled
}

// takeIn puts the islands where an epoch has left them. If the phase turned in its last
// generation, they restart instead, and keep only their members and their count of restarts.
func (s *Search[G]) takeIn(results []epochResult[G], turned bool) {
	s.inParallel(context.Background(), len(s.islands), func(w *worker[G], i int) {
		isl, records := s.islands[i], results[i].Records
		restarts := isl.Restarts
		s.adopt(isl, results[i].State, w.stream)
		if !turned {
			return
		}
		if len(records) > 1 {
			restarts = records[len(records)-2].Restarts
		}
		isl.Restarts = restarts
		if !isl.Rescore {
			isl.keepFormer()
		}
		s.restartForPhase(isl, w.stream)
	})
	s.migrate()
}

// generationStatistics returns the statistics of each of an epoch's first generations.
func (s *Search[G]) generationStatistics(results []epochResult[G], generations int) []Census {
	list := make([]Census, generations)
	s.inParallel(context.Background(), generations, func(_ *worker[G], g int) {
		tallies := make([]tally, len(results))
		for i := range results {
			tallies[i] = results[i].Records[g].Tally
		}
		list[g] = statisticsOf(tallies)
	})
	return list
}
