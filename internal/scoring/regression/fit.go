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
// It sweeps the matrix of the terms' products, because that takes a term in
// or out again in one cheap step, and allocates nothing.
type weighing struct {
	weights  []float64
	offset   float64
	squares  float64   // of the residuals
	residual []float64 // empty until [weighing.residuals] is called

	columns []*column // the terms, and then the target
	own     []column  // where solve keeps the terms
	taken   []int     // the terms that are in the sum
	matrix  []float64
	stride  int

	// On so many rows, a term must take this share off the sum of squares.
	pricedRows int
	price      float64

	// These are scratch space.
	vectors       [][]float64
	numbers       []float64
	places, later []int
}

const (
	// collinear is the least share of a term's variance that the terms before it
	// must leave unexplained.
	collinear = 1e-9
	// negligible is the share of the target's variance that no term is worth.
	negligible = 1e-13
	// roundoff is the share of the target's variance, for each unit of the terms' variance
	// inflation, below which the sweeps leave a sum of squares fewer than six digits.
	roundoff = 1e-9
)

// solve fits the terms, which it centres, to the sample's target. A term that is
// not finite, or does not earn its place, gets the weight 0.
func (f *weighing) solve(terms []float64, s *sample) {
	n := len(s.forFit().want)
	f.own, f.columns = lists.Resize(f.own, len(terms)/n), f.columns[:0]
	for i := range f.own {
		f.own[i].centre(terms[i*n:][:n], terms[i*n:][:n])
		f.columns = append(f.columns, &f.own[i])
	}
	f.columns = append(f.columns, &s.target)
	f.solveColumns(nil)
}

// solveColumns fits the other columns to the last. The table may be nil.
func (f *weighing) solveColumns(table *productTable) {
	k := len(f.columns) - 1
	target := f.columns[k]
	f.stride = vector.Stride(k + 1)
	f.matrix, f.weights = lists.Resize(f.matrix, (k+1)*f.stride), lists.Resize(f.weights, k)
	clear(f.matrix)
	clear(f.weights)
	f.multiply(table)
	inflation := f.choose(k, len(target.centred))

	f.offset, f.squares, f.residual = target.mean, f.matrix[k*f.stride+k], f.residual[:0]
	for _, i := range f.taken {
		f.weights[i] = f.matrix[i*f.stride+k]
		f.offset -= float64(f.weights[i] * f.columns[i].mean)
	}
	if !(f.squares > roundoff*inflation*target.squares) {
		f.squares = vector.Dot(f.residuals(), f.residuals())
	}
}

func (f *weighing) target() *column { return f.columns[len(f.columns)-1] }

// residuals returns the target less the sum, before any rounding of the weights.
func (f *weighing) residuals() []float64 {
	if len(f.residual) == 0 {
		f.vectors, f.numbers = append(f.vectors[:0], f.target().centred), append(f.numbers[:0], 1)
		for _, i := range f.taken {
			f.vectors, f.numbers = append(f.vectors, f.columns[i].centred), append(f.numbers, -f.matrix[i*f.stride+len(f.weights)])
		}
		f.residual = lists.Resize(f.residual, len(f.target().centred))
		vector.WeightedSum(f.residual, f.vectors, f.numbers)
	}
	return f.residual
}

// choose takes every independent term in, and then drops the least useful one
// for as long as the Bayesian information criterion gains by it. It returns the sum
// of the variance inflation factors that the terms had together.
func (f *weighing) choose(k, rows int) (inflation float64) {
	matrix, stride, taken := f.matrix, f.stride, f.taken[:0]
	for i, c := range f.columns[:k] {
		// Nearly as many terms as rows would fit anything.
		if matrix[i*stride+i] > collinear*c.squares && len(taken) < max(rows/2, 1) {
			vector.Sweep(matrix, stride, i)
			taken = append(taken, i)
		}
	}
	for _, i := range taken {
		inflation += math.Abs(matrix[i*stride+i] * f.columns[i].squares)
	}
	if f.pricedRows != rows {
		f.pricedRows, f.price = rows, float64(math.Ln2*approx.Log2(float64(rows)))/float64(rows)
	}
	for {
		worst := leastUseful(matrix, stride, k, taken, max(f.price*matrix[k*stride+k], negligible*f.columns[k].squares))
		if worst < 0 {
			break
		}
		vector.Sweep(matrix, stride, taken[worst])
		taken[worst], taken = taken[len(taken)-1], taken[:len(taken)-1]
	}
	f.taken = taken
	return inflation
}

// leastUseful returns the place in taken of the term whose loss would raise the sum of squares
// least, or -1 if each is worth the price.
//
// It is not inlined, because the compiler then compares without a jump.
//
//go:noinline
func leastUseful(matrix []float64, stride, target int, taken []int, price float64) int {
	worst, least := -1, math.Float64bits(price) // floats from 0 up are in the order of their bits
	for at, i := range taken {
		weight := matrix[i*stride+target]
		if loss := math.Float64bits(weight * weight / matrix[i*stride+i]); loss < least {
			worst, least = at, loss
		}
	}
	return worst
}

// round drops the digits of the weights that move the sum by less than slack.
func (f *weighing) round(slack float64) {
	rows := math.Sqrt(float64(len(f.target().centred)))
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
	reach, drift := margin*slack*math.Sqrt(float64(len(f.target().centred))), float64(margin*slack)
	for _, i := range f.taken {
		size, leeway := math.Abs(f.weights[i]), reach/f.columns[i].norm
		if !(size > leeway+tiny && math.Abs(size-1) > leeway+tiny && size < huge) {
			return false
		}
		drift += float64(leeway * math.Abs(f.columns[i].mean))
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
