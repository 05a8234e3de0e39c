package fitness

import (
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// settle runs all variants of a genome with an open part at once, which counts as
// one evaluation, and rewrites the genome to be the best. If a variant faults or
// does not end, none has a result, and the first is taken.
func (s *scorer) settle(t *trial) {
	brancher := s.brancher
	if brancher == nil || t.Leniency == evolve.Strict {
		return
	}
	branches := brancher.Superpose(t.Genome)
	if branches == 0 {
		return
	}
	t.Evaluations++
	s.sample.choose(t.Cases)
	places := 0
	for row, number := range t.Cases {
		got, outcome := brancher.RunBranches(s.cases[number].in, interp.Limits{Steps: t.Steps})
		t.Executions++
		if outcome.Kind != interp.Done || t.Context != nil && t.Context.Err() != nil {
			brancher.Settle(t.Genome, 0)
			return
		}
		if row == 0 {
			s.makeRoom(t, len(got))
			places = len(got) / branches
		}
		s.takeRow(row, got, false)
	}
	best, least := 0, math.Inf(1)
	for branch := range branches {
		if sum := s.leastError(t, s.got[branch*places:][:places]); sum < least {
			best, least = branch, sum
		}
	}
	brancher.Settle(t.Genome, best)
}

// leastError returns the guiding error of some columns, if each output is read
// from the column that suits it best.
func (s *scorer) leastError(t *trial, columns []column) (sum float64) {
	for output := range s.outputs {
		least := math.Inf(1)
		for i := range columns {
			least = min(least, s.errorsOf(s.measures[t.Measure], &columns[i], s.sample.goal(s.Problem, output)))
		}
		sum += least
	}
	return sum
}
