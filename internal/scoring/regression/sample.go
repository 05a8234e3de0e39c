package regression

import (
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// A sample is some rows, as columns.
type sample struct {
	cases []int  // those that the rows came from
	sizes []int  // of those, in rows
	key   uint64 // a hash of cases
	rows  []fitness.Case
	in    [][]float64
	want  []float64

	copies *sample // where the rows are gathered, unless they follow one another in the table
	target column  // of want, once [sample.forFit] has made it
}

// gather makes s the rows of some cases. An island keeps its cases for many
// programs, so there is mostly nothing to do.
func (s *sample) gather(p *Problem, cases []int) *sample {
	if slices.Equal(s.cases, cases) {
		return s
	}
	s.cases, s.sizes, s.key, s.target.centred = append(s.cases[:0], cases...), s.sizes[:0], 0, s.target.centred[:0]
	consecutive := true
	for i, c := range cases {
		s.key, consecutive = fingerprint.Fold(s.key, uint64(c)), consecutive && c == cases[0]+i
		s.sizes = append(s.sizes, p.starts[c+1]-p.starts[c])
	}
	all := p.known()
	if consecutive {
		s.view(all, p.starts[cases[0]], p.starts[cases[0]+len(cases)])
		return s
	}
	if s.copies == nil {
		s.copies = &sample{in: make([][]float64, len(all.in))}
	}
	to := s.copies
	to.rows, to.want = appendCases(to.rows[:0], all.rows, cases, p.starts), appendCases(to.want[:0], all.want, cases, p.starts)
	for k, column := range all.in {
		to.in[k] = appendCases(to.in[k][:0], column, cases, p.starts)
	}
	s.view(to, 0, len(to.rows))
	return s
}

// appendCases appends what a column has on the rows of some cases.
func appendCases[T float64 | fitness.Case](list, column []T, cases, starts []int) []T {
	for _, c := range cases {
		list = append(list, column[starts[c]:starts[c+1]]...)
	}
	return list
}

// view makes s a range of the rows of another sample, whose memory it shares.
func (s *sample) view(of *sample, from, to int) {
	s.rows, s.want, s.in = of.rows[from:to], of.want[from:to], lists.Resize(s.in, len(of.in))
	for k, column := range of.in {
		s.in[k] = column[from:to]
	}
}

// forFit readies the sample for a fit of weights, and returns it.
func (s *sample) forFit() *sample {
	if n := len(s.want); len(s.target.centred) != n {
		s.target.centre(lists.Resize(s.target.centred, n), s.want)
		s.target.key = s.key
	}
	return s
}

func sampleOf(rows []fitness.Case) *sample {
	n := len(rows)
	s := &sample{rows: rows, in: make([][]float64, len(rows[0].In)), want: make([]float64, n)}
	for k := range s.in {
		s.in[k] = make([]float64, n)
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
	return s
}
