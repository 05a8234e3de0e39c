package evolve

import (
	"bytes"
	"context"
	"encoding/gob"
	"errors"
	"fmt"
	"slices"
)

// An epoch is some generations that every island goes through on its own.
type epoch[G any] struct {
	Start  int64 // the generations before it
	Length int
	// Hall is what the islands need of the hall of fame as the epoch begins.
	// LastHall is the same for its last generation, if an earlier try has shown it.
	Hall, LastHall []Champion[G]
}

// hallAfter returns what an island takes for the hall, once the epoch's
// generation g has been judged.
func (e *epoch[G]) hallAfter(g int) []Champion[G] {
	if g == e.Length-1 && len(e.LastHall) > 0 {
		return e.LastHall
	}
	return e.Hall
}

// Tasks and results pass between searches of one release, and are not stored.
type (
	epochTask[G any] struct {
		Epoch  epoch[G]
		Island int
		State  islandState[G]
	}
	epochResult[G any] struct {
		Start   int64
		Island  int
		State   islandState[G]
		Records []record[G]
	}
)

// A record is all that the rest of the search needs of an island's generation.
type record[G any] struct {
	Cost      cost
	Tally     tally
	Champions []Champion[G]
	Restarts  int  // the island's count afterwards
	Seeded    bool // it may have drawn on the hall
}

func (r record[G]) malformed() bool {
	return len(r.Tally.Errors) != len(r.Tally.AtMost) || r.Restarts < 0 || slices.ContainsFunc(r.Champions, Champion[G].empty)
}

func (c Champion[G]) empty() bool { return len(c.Genome) == 0 }

// Work does a task that [Search.Advance] gave to a [Farm]. The result depends on
// the task alone, so a task may be done twice, or by any number of workers. The
// search serves as scratch space, and is afterwards good only for more Work.
func (s *Search[G]) Work(ctx context.Context, task []byte) ([]byte, error) {
	var t epochTask[G]
	if err := decode(task, &t); err != nil {
		return nil, fmt.Errorf("the task cannot be read: %w", err)
	}
	e := &t.Epoch
	if t.Island < 0 || t.Island >= s.config.Islands || e.Start < 0 || e.Length < 1 || !s.suits(&t.State) ||
		slices.ContainsFunc(slices.Concat(e.Hall, e.LastHall), Champion[G].empty) {
		return nil, errors.New("the task belongs to another problem or configuration")
	}
	isl, st := s.islands[0], s.workers[0].stream
	s.islands, isl.number = []*island[G]{isl}, t.Island
	s.state = state[G]{Progress: Progress{Generations: e.Start}, Hall: e.Hall}
	s.adopt(isl, t.State, st)

	result := epochResult[G]{Start: e.Start, Island: t.Island}
	for g := range e.Length {
		if err := s.score(ctx); err != nil {
			return nil, err
		}
		r := record[G]{Cost: s.spent(), Champions: slices.Clone(isl.review.champions)}
		s.count(isl, &s.tallies[0])
		r.Tally = s.tallies[0].clone()
		s.state.Progress.Generations++
		if hall := e.hallAfter(g); len(hall) > 0 {
			s.state.Hall = hall
		} else if len(s.state.Hall) == 0 { // a search's first generation always finds a champion
			s.state.Hall = r.Champions
		}
		s.advance(isl, st)
		r.Restarts, r.Seeded = isl.Restarts, (isl.Plan.Shrinking || isl.Plan.Rival) && isl.Rescore
		result.Records = append(result.Records, r)
	}
	result.State = isl.islandState
	return encode(result)
}

func encode[T any](value T) ([]byte, error) {
	var data bytes.Buffer
	err := gob.NewEncoder(&data).Encode(value)
	return data.Bytes(), err
}

func decode[T any](data []byte, into *T) error {
	return gob.NewDecoder(bytes.NewReader(data)).Decode(into)
}
