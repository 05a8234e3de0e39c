package regression

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/approx"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A weighing is a weighted sum of terms, fitted to a target by least squares. It
// keeps its buffers.
//
// It sweeps the matrix of the terms' correlations, because that takes a term in
// or out again in one cheap step, and allocates nothing.
type weighing struct {
	keepAll bool // even the terms that do not earn their place

	weights  []float64
	offset   float64
	residual []float64 // the target less the sum
	squares  float64   // of the residual

	columns []*column // the terms, and then the target
	own     []column  // where solve keeps the terms
	in      []bool
	matrix  []float64
	stride  int
}

const (
	// collinear is the least share of a term's variance that the terms before it
	// must leave unexplained.
	collinear = 1e-9
	// negligible is the share of the target's variance that no term is worth.
	negligible = 1e-13
)

// solve fits the terms, which it centres, to the sample's target. A term that is
// not finite, or does not earn its place, gets the weight 0.
func (f *weighing) solve(terms []float64, s *sample) {
	n := len(s.want)
	f.own, f.columns = lists.Resize(f.own, len(terms)/n), f.columns[:0]
	for i := range f.own {
		f.own[i].centre(terms[i*n:][:n], s.ones)
		f.columns = append(f.columns, &f.own[i])
	}
	f.columns = append(f.columns, &s.target)
	f.solveColumns(false)
}

// solveColumns fits the other columns to the last. They are all of one store, or of none.
func (f *weighing) solveColumns(stored bool) {
	k := len(f.columns) - 1
	target, stride := f.columns[k], vector.Stride(k+1)
	f.weights, f.in, f.residual = lists.Resize(f.weights, k), lists.Resize(f.in, k), append(f.residual[:0], target.centred...)
	f.matrix, f.stride = lists.Resize(f.matrix, (k+1)*stride), stride
	matrix := f.matrix
	clear(matrix)
	for i, a := range f.columns {
		if a.norm == 0 {
			continue
		}
		for j, b := range f.columns[:i] {
			var r float64
			switch {
			case b.norm == 0:
			case !stored:
				r = correlation(a, b)
			default:
				known := place(a, b)
				r = *known
				if r == 0 {
					r = correlation(a, b)
					*known = r
				}
			}
			matrix[i*stride+j], matrix[j*stride+i] = r, r
		}
		matrix[i*stride+i] = 1
	}
	f.choose(k, len(f.residual))
	f.offset = target.mean
	for i, c := range f.columns[:k] {
		f.weights[i] = 0
		if f.in[i] {
			f.weights[i] = matrix[i*stride+k] * target.norm / c.norm
			f.offset -= float64(f.weights[i] * c.mean)
			vector.AddScaled(f.residual, c.centred, -f.weights[i])
		}
	}
	f.squares = vector.Dot(f.residual, f.residual)
}

// choose takes every independent term in, and then drops the least useful one
// for as long as the Bayesian information criterion gains by it.
func (f *weighing) choose(k, rows int) {
	at := func(i, j int) float64 { return f.matrix[i*f.stride+j] }
	taken := 0
	for i := range k {
		// Nearly as many terms as rows would fit anything.
		f.in[i] = at(i, i) > collinear && (f.keepAll || taken < max(rows/2, 1))
		if f.in[i] {
			vector.Sweep(f.matrix, f.stride, i)
			taken++
		}
	}
	price := float64(math.Ln2*approx.Log2(float64(rows))) / float64(rows)
	for !f.keepAll {
		worst, least := -1, max(price*at(k, k), negligible)
		for i, in := range f.in {
			row := f.matrix[i*f.stride:][:k+1]
			if loss := row[k] * row[k] / row[i]; loss < least && in {
				worst, least = i, loss
			}
		}
		if worst < 0 {
			return
		}
		f.in[worst] = false
		vector.Sweep(f.matrix, f.stride, worst)
	}
}

// round drops the digits of the weights that move the sum by less than slack.
func (f *weighing) round(slack float64) {
	rows := math.Sqrt(float64(len(f.residual)))
	for i, w := range f.weights {
		if w != 0 {
			f.weights[i] = shortest(w, slack*rows/f.columns[i].norm)
			f.offset += float64((w - f.weights[i]) * f.columns[i].mean)
		}
	}
	f.offset = shortest(f.offset, slack)
}

// farFromRound reports whether round is sure to make no weight 0, 1 or -1, nor the
// offset 0, and a gene to hold them all. Rounding then leaves the program's size as it is.
func (f *weighing) farFromRound(slack float64) bool {
	const margin, tiny, huge = 1.01, 1e-9, 1e30
	reach, drift := margin*slack*math.Sqrt(float64(len(f.residual))), float64(margin*slack)
	for i, w := range f.weights {
		if w != 0 {
			size, leeway := math.Abs(w), reach/f.columns[i].norm
			if !(size > leeway+tiny && math.Abs(size-1) > leeway+tiny && size < huge) {
				return false
			}
			drift += float64(leeway * math.Abs(f.columns[i].mean))
		}
	}
	return math.Abs(f.offset) > drift+tiny && math.Abs(f.offset) < huge
}

// shortest returns the number with the fewest digits that is within slack of x.
func shortest(x, slack float64) float64 {
	if math.Abs(x) <= slack {
		return 0
	}
	_, binary := math.Frexp(x)
	first := binary*30103/100000 + 1
	for place := first; place > first-16; place-- {
		if rounded := roundTo(x, place); math.Abs(rounded-x) <= slack {
			return rounded
		}
	}
	return x
}

// roundTo rounds x to a multiple of a power of ten.
func roundTo(x float64, place int) float64 {
	if place < 0 {
		return math.Round(x*math.Pow10(-place)) / math.Pow10(-place)
	}
	return math.Round(x/math.Pow10(place)) * math.Pow10(place)
}
