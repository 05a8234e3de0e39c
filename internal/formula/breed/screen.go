package breed

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A screen says how much a new column would lower a residual, once the columns that are there
// already have made what they can of it. Every column that it is shown is first multiplied by
// its carrier. It keeps its memory.
type screen struct {
	carrier, residual, scratch []float64
	basis                      [][]float64 // orthonormal
	// unit is the squares that are worth 1 in deviance, and price the deviance that a nat is worth.
	unit, price float64
	shown       int // counts the columns, for the budget

	memory         [][]float64
	used           int
	short          []choice
	against        [][]float64
	products, logs []float64
}

// A choice is an entry, and by how much it would lower a formula's description length.
type choice struct {
	entry
	gain float64
}

func (s *screen) keep(values []float64) []float64 {
	if s.used == len(s.memory) {
		s.memory = append(s.memory, make([]float64, fit.BlockRows+8))
	}
	s.used++
	return append(s.memory[s.used-1][:0], values...)
}

// open readies the screen. It copies its arguments.
func (s *screen) open(carrier, residual []float64, columns [][]float64, unit, price float64) {
	s.used, s.basis, s.unit, s.price = 0, s.basis[:0], unit, price
	s.carrier, s.residual, s.scratch = s.keep(carrier), s.keep(residual), s.keep(carrier)
	for _, column := range columns {
		s.take(column)
	}
}

// take adds a column, as it is, to those that are there.
func (s *screen) take(column []float64) {
	q := s.keep(column)
	before := vector.Dot(q, q)
	for _, b := range s.basis {
		vector.AddScaled(q, b, -vector.Dot(q, b))
	}
	squares := vector.Dot(q, q)
	if !(squares > 1e-18*before && squares > 1e-290 && squares < 1e290) {
		return
	}
	vector.WeightedSum(q, [][]float64{q}, []float64{1 / math.Sqrt(squares)})
	s.basis = append(s.basis, q)
	along := vector.Dot(s.residual, q)
	vector.AddScaled(s.residual, q, -along)
	s.unit = max(s.unit-float64(along*along), s.unit*1e-12)
}

// gain returns that of some values at some cost, as far as the given columns of the basis show.
func (s *screen) gain(values []float64, cost float64, basis [][]float64) float64 {
	return -vector.Log.Of(s.left(values, basis)) - float64(cost*s.price)
}

// left returns the share of the squares that some values would leave, or +Inf if they are of no use.
func (s *screen) left(values []float64, basis [][]float64) float64 {
	s.shown++
	vector.Mul(s.scratch, s.carrier, values)
	s.against = append(append(s.against[:0], s.scratch, s.residual), basis...)
	s.products = lists.Resize(s.products, len(s.against))
	vector.Dots(s.products, s.scratch, s.against)
	all, along := s.products[0], s.products[1]
	squares := all
	for _, part := range s.products[2:] {
		squares -= float64(part * part)
	}
	if !(squares > 1e-12*all && all < 1e290) {
		return math.Inf(1)
	}
	return max(1-along/squares*along/s.unit, 1e-12)
}

// rate finds the gain of each of some choices.
func (s *screen) rate(choices []choice, basis [][]float64) {
	s.logs = lists.Resize(s.logs, len(choices))
	for i := range choices {
		s.logs[i] = s.left(choices[i].values, basis)
	}
	vector.Log.Map(s.logs, s.logs)
	for i, log := range s.logs {
		choices[i].gain = -log - float64(choices[i].cost*s.price)
	}
}

// With more than quickBasis columns, all entries are first tried against so many, and only the
// shortlisted best against them all.
const (
	quickBasis  = 7
	shortlisted = 40
)

// choose returns the best of some entries that are all tried, and of others of which about so many are.
// If none can be of use, its term is nil.
func (s *screen) choose(r *rand.Rand, all, others []entry, count int) choice {
	basis := s.basis
	if len(basis) > quickBasis {
		basis = basis[:2]
	}
	s.short = s.short[:0]
	for _, e := range all {
		s.short = append(s.short, choice{entry: e})
	}
	s.rate(s.short, s.basis)
	exact, stride := len(s.short), 2*len(others)/max(count, 1)
	for i := r.IntN(stride/2 + 1); i < len(others); i += 1 + r.IntN(max(stride-1, 1)) {
		s.short = append(s.short, choice{entry: others[i]})
	}
	s.rate(s.short[exact:], basis)
	if rough := s.short[exact:]; len(basis) < len(s.basis) {
		slices.SortStableFunc(rough, func(a, b choice) int { return cmp.Compare(b.gain, a.gain) })
		s.short = s.short[:exact+min(len(rough), shortlisted)]
		s.rate(s.short[exact:], s.basis)
	}
	best := choice{gain: math.Inf(-1)}
	for _, c := range s.short {
		if c.gain > best.gain {
			best = c
		}
	}
	return best
}
