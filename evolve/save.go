package evolve

import (
	"bytes"
	"encoding/gob"
	"errors"
	"fmt"
	"slices"
)

// saveVersion is the version of the saved form. The field names of saved, and
// of every type in it, are part of that form.
const saveVersion = 1

type saved[G any] struct {
	Version int
	State   state[G]
	Islands []islandState[G]
}

// MarshalBinary saves the search between generations. The genes must be of a
// type that [encoding/gob] can encode.
func (s *Search[G]) MarshalBinary() ([]byte, error) {
	all := saved[G]{Version: saveVersion, State: s.state}
	for _, isl := range s.islands {
		all.Islands = append(all.Islands, isl.islandState)
	}
	var data bytes.Buffer
	if err := gob.NewEncoder(&data).Encode(all); err != nil {
		return nil, fmt.Errorf("saving the search: %w", err)
	}
	return data.Bytes(), nil
}

// UnmarshalBinary puts the search where a saved one was. It must have been made
// with the same problem and configuration, but for the number of workers. After
// an error the search is as it was.
func (s *Search[G]) UnmarshalBinary(data []byte) error {
	var all saved[G]
	if err := gob.NewDecoder(bytes.NewReader(data)).Decode(&all); err != nil {
		return fmt.Errorf("the saved search cannot be read: %w", err)
	}
	if all.Version != saveVersion {
		return fmt.Errorf("the saved search has version %d, and this release reads version %d", all.Version, saveVersion)
	}
	for i := range all.Islands {
		s.migrateMeasure(&all.Islands[i])
	}
	if len(all.Islands) != len(s.islands) ||
		slices.ContainsFunc(all.Islands, func(isl islandState[G]) bool { return !s.suits(&isl) }) ||
		slices.ContainsFunc(all.State.Hall, Champion[G].empty) {
		return errors.New("the saved search belongs to another problem or configuration")
	}
	s.state = all.State
	if p := &s.state.Progress; p.ImprovedIn == 0 { // saved before it was counted
		p.ImprovedIn = p.Generations
	}
	for i, isl := range s.islands {
		s.adopt(isl, all.Islands[i], s.workers[0].stream)
	}
	return nil
}

// migrateMeasure takes in an island of the first release, which for some tasks had as many
// measures again, after those that there are now. Its members are scored afresh.
func (s *Search[G]) migrateMeasure(isl *islandState[G]) {
	if n := s.shape.Measures; n > 1 && isl.Plan.Measure >= n && isl.Plan.Measure < 2*n {
		isl.Plan.Measure -= n
		isl.forgetScores()
	}
}

// adopt gives an island a saved state, and rebuilds all that follows from it.
func (s *Search[G]) adopt(isl *island[G], state islandState[G], st *stream) {
	isl.islandState, isl.cutOff = state, nil
	s.drawAlphabet(isl, st)
	s.reindex(isl)
	isl.findElites()
}

// suits reports whether this search could have saved the island.
func (s *Search[G]) suits(isl *islandState[G]) bool {
	cases := func(list []int) bool {
		return len(list) > 0 && slices.Min(list) >= 0 && slices.Max(list) < len(s.everyCase)
	}
	unfit := func(m member[G]) bool {
		return len(m.Genome) == 0 || !isl.Rescore && (len(m.Errors) == 0 || len(m.Errors) != len(isl.Members[0].Errors))
	}
	p := &isl.Plan
	return slices.Contains(selections, p.Selection) && p.Measure >= 0 && p.Measure < max(s.shape.Measures, 1) &&
		p.MaxGenes > 0 && p.Steps <= s.shape.Steps && isl.Restarts >= 0 &&
		cases(isl.Sample) && cases(isl.Cases) && !slices.ContainsFunc(isl.Members, unfit) && isl.Pedigree.holds(isl.Members, isl.ArrivalBirths)
}
