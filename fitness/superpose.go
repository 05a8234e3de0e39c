package fitness

import (
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// settle runs all variants of a genome with an open part at once, which counts as
// one evaluation, and rewrites the genome to be the best. If a variant faults or
// does not end, none has a result, and the first is taken.
func (s *scorer) settle(t *trial) {
	brancher, ok := s.runner.(interp.Brancher)
	if !ok || t.Leniency == evolve.Strict {
		return
	}
	branches := brancher.Superpose(t.Genome)
	if branches == 0 {
		return
	}
	t.Evaluations++
	rows, places := len(t.Cases), 0
	for row, number := range t.Cases {
		got, outcome := brancher.RunBranches(s.cases[number].in, interp.Limits{Steps: t.Steps})
		t.Executions++
		if outcome.Kind != interp.Done || t.Context != nil && t.Context.Err() != nil {
			brancher.Settle(t.Genome, 0)
			return
		}
		s.got, places = lists.Resize(s.got, rows*len(got)), len(got)/branches
		for column, n := range got {
			s.got[column*rows+row] = n
		}
	}
	best, least := 0, math.Inf(1)
	for branch := range branches {
		if sum := s.leastError(t, s.got[branch*places*rows:][:places*rows]); sum < least {
			best, least = branch, sum
		}
	}
	brancher.Settle(t.Genome, best)
}

// leastError returns the guiding error of some columns, if each output is read
// from the column that suits it best.
func (s *scorer) leastError(t *trial, columns []interp.Number) (sum float64) {
	rows := len(t.Cases)
	s.want, s.errors = lists.Resize(s.want, rows), lists.Resize(s.errors, rows)
	for output := range s.cases[0].want {
		for row, number := range t.Cases {
			s.want[row] = &s.cases[number].want[output]
		}
		least := math.Inf(1)
		for at := 0; at < len(columns); at += rows {
			least = min(least, s.measures[t.Measure].column(s.errors, columns[at:][:rows], s.want))
		}
		sum += least
	}
	return sum
}
