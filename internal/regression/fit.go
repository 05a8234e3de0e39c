package regression

import (
	"math"

	"github.com/iris-gp/irisgp/internal/approx"
	"github.com/iris-gp/irisgp/internal/lists"
	"github.com/iris-gp/irisgp/internal/vector"
)

// A fit is a weighted sum of terms, fitted to a target by least squares. It
// keeps its buffers.
//
// It sweeps the matrix of the terms' correlations, because that takes a term in
// or out again in one cheap step, and allocates nothing.
type fit struct {
	keepAll bool // even the terms that do not earn their place

	weights  []float64
	offset   float64
	residual []float64 // the target less the sum
	squares  float64   // of the residual

	means, norms []float64 // of the terms, and then the target
	in           []bool
	matrix       []float64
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
func (f *fit) solve(terms []float64, s *sample) {
	n := len(s.want)
	k := len(terms) / n
	f.weights, f.in, f.residual = lists.Resize(f.weights, k), lists.Resize(f.in, k), append(f.residual[:0], s.want...)
	f.means, f.norms, f.matrix = lists.Resize(f.means, k+1), lists.Resize(f.norms, k+1), lists.Resize(f.matrix, (k+1)*(k+1))
	column := func(i int) []float64 {
		if i == k {
			return f.residual
		}
		return terms[i*n:][:n]
	}
	clear(f.matrix)
	for i := range k + 1 {
		c := column(i)
		mean := vector.Dot(c, s.ones) / float64(n)
		vector.AddScaled(c, s.ones, -mean)
		norm := math.Sqrt(vector.Dot(c, c))
		if f.means[i], f.norms[i] = mean, norm; !(norm > max(1e-10*math.Abs(mean), 1e-50) && norm < 1e50) {
			f.norms[i] = 0
			continue
		}
		for j := range i {
			if f.norms[j] > 0 {
				r := vector.Dot(c, column(j)) / (norm * f.norms[j])
				f.matrix[i*(k+1)+j], f.matrix[j*(k+1)+i] = r, r
			}
		}
		f.matrix[i*(k+1)+i] = 1
	}
	f.choose(k, n)
	f.offset = f.means[k]
	for i := range k {
		if f.weights[i] = 0; f.in[i] {
			f.weights[i] = f.matrix[i*(k+1)+k] * f.norms[k] / f.norms[i]
			f.offset -= float64(f.weights[i] * f.means[i])
			vector.AddScaled(f.residual, column(i), -f.weights[i])
		}
	}
	f.squares = vector.Dot(f.residual, f.residual)
}

// choose takes every independent term in, and then drops the least useful one
// for as long as the Bayesian information criterion gains by it.
func (f *fit) choose(k, rows int) {
	at := func(i, j int) float64 { return f.matrix[i*(k+1)+j] }
	taken := 0
	for i := range k {
		// Nearly as many terms as rows would fit anything.
		if f.in[i] = at(i, i) > collinear && (f.keepAll || taken < max(rows/2, 1)); f.in[i] {
			f.sweep(i, k+1)
			taken++
		}
	}
	price := float64(math.Ln2*approx.Log2(float64(rows))) / float64(rows)
	for !f.keepAll {
		worst, least := -1, max(price*at(k, k), negligible)
		for i := range k {
			if loss := at(i, k) * at(i, k) / at(i, i); f.in[i] && loss < least {
				worst, least = i, loss
			}
		}
		if worst < 0 {
			return
		}
		f.in[worst] = false
		f.sweep(worst, k+1)
	}
}

// sweep pivots the matrix on one term. A second sweep undoes the first.
func (f *fit) sweep(term, size int) {
	pivot := f.matrix[term*size:][:size]
	inverse := 1 / pivot[term]
	pivot[term] = 1
	for j := range pivot {
		pivot[j] *= inverse
	}
	for i := range size {
		if row := f.matrix[i*size:][:size]; i != term {
			factor := row[term]
			row[term] = 0
			for j, x := range pivot {
				row[j] -= float64(factor * x)
			}
		}
	}
}

// round drops the digits of the weights that move the sum by less than slack.
func (f *fit) round(slack float64) {
	rows := math.Sqrt(float64(len(f.residual)))
	for i, w := range f.weights {
		if w != 0 {
			f.weights[i] = shortest(w, slack*rows/f.norms[i])
			f.offset += float64((w - f.weights[i]) * f.means[i])
		}
	}
	f.offset = shortest(f.offset, slack)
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
