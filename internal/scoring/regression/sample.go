package regression

import (
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A sample is some rows, gathered into columns.
type sample struct {
	cases []int // those that the rows came from
	rows  []fitness.Case
	in    [][]float64
	want  []float64
	ones  []float64

	target column // of want
	key    uint64 // a hash of cases
}

// gather makes s the rows of some cases. An island keeps its cases for many
// programs, so there is mostly nothing to do.
func (s *sample) gather(p *Problem, cases []int) *sample {
	if !slices.Equal(s.cases, cases) {
		s.cases, s.rows, s.key = append(s.cases[:0], cases...), s.rows[:0], 0
		for _, c := range cases {
			s.key = fingerprint.Fold(s.key, uint64(c))
			s.rows = append(s.rows, p.rows[p.starts[c]:p.starts[c+1]]...)
		}
		s.transpose()
	}
	return s
}

func sampleOf(rows []fitness.Case) *sample {
	s := &sample{rows: rows}
	s.transpose()
	return s
}

func (s *sample) transpose() {
	n := len(s.rows)
	s.in, s.want, s.ones = lists.Resize(s.in, len(s.rows[0].In)), lists.Resize(s.want, n), lists.Resize(s.ones, n)
	vector.Fill(s.ones, 1)
	for k := range s.in {
		s.in[k] = lists.Resize(s.in[k], n)
	}
	// Eight rows at a time fill a cache line of each column, which counts in a wide table.
	for first := 0; first < n; first += 8 {
		block := s.rows[first:min(first+8, n)]
		for i := range block {
			s.want[first+i] = block[i].Out[0].Float64()
		}
		for k, column := range s.in {
			for i := range block {
				column[first+i] = block[i].In[k].Float64()
			}
		}
	}
	s.target.centre(append(s.target.centred[:0], s.want...), s.ones)
}
