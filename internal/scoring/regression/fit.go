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
	residual []float64 // the target less the sum
	squares  float64   // of the residual

	columns []*column // the terms, and then the target
	own     []column  // where solve keeps the terms
	taken   []int     // the terms that are in the sum
	matrix  []float64
	stride  int

	// These are scratch space.
	vectors        [][]float64
	numbers        []float64
	byAge, unknown []int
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
	n := len(s.forFit().want)
	f.own, f.columns = lists.Resize(f.own, len(terms)/n), f.columns[:0]
	for i := range f.own {
		f.own[i].centre(terms[i*n:][:n], terms[i*n:][:n])
		f.columns = append(f.columns, &f.own[i])
	}
	f.columns = append(f.columns, &s.target)
	f.solveColumns(false)
}

// solveColumns fits the other columns to the last. Either all of them remember their products, or none.
func (f *weighing) solveColumns(remember bool) {
	k := len(f.columns) - 1
	target := f.columns[k]
	f.stride = vector.Stride(k + 1)
	f.matrix, f.weights = lists.Resize(f.matrix, (k+1)*f.stride), lists.Resize(f.weights, k)
	clear(f.matrix)
	clear(f.weights)
	if remember {
		f.recallProducts()
	} else {
		f.computeProducts()
	}
	f.choose(k, len(target.centred))

	f.offset, f.vectors, f.numbers = target.mean, append(f.vectors[:0], target.centred), append(f.numbers[:0], 1)
	for _, i := range f.taken {
		c, weight := f.columns[i], f.matrix[i*f.stride+k]
		f.weights[i] = weight
		f.offset -= float64(weight * c.mean)
		f.vectors, f.numbers = append(f.vectors, c.centred), append(f.numbers, -weight)
	}
	f.residual = lists.Resize(f.residual, len(target.centred))
	vector.WeightedSum(f.residual, f.vectors, f.numbers)
	f.squares = vector.Dot(f.residual, f.residual)
}

// computeProducts fills the matrix.
func (f *weighing) computeProducts() {
	matrix, stride, vectors := f.matrix, f.stride, f.vectors[:0]
	for i, c := range f.columns {
		vector.Dots(matrix[i*stride:], c.centred, vectors)
		matrix[i*stride+i], vectors = c.squares, append(vectors, c.centred)
	}
	for i := range f.columns {
		for j, product := range matrix[i*stride:][:i] {
			matrix[j*stride+i] = product
		}
	}
	f.vectors = vectors
}

// recallProducts fills the matrix, and computes only what the columns do not remember.
func (f *weighing) recallProducts() {
	matrix, stride := f.matrix, f.stride
	f.byAge = f.byAge[:0]
	for i, c := range f.columns {
		if c.norm > 0 {
			at := len(f.byAge)
			f.byAge = append(f.byAge, i)
			for ; at > 0 && f.columns[f.byAge[at-1]].born > c.born; at-- {
				f.byAge[at] = f.byAge[at-1]
			}
			f.byAge[at] = i
		}
	}
	for older, i := range f.byAge {
		a := f.columns[i]
		matrix[i*stride+i] = a.squares
		f.unknown, f.vectors = f.unknown[:0], f.vectors[:0]
		for _, j := range f.byAge[:older] {
			b := f.columns[j]
			product := a.with[b.slot]
			matrix[i*stride+j], matrix[j*stride+i] = product, product
			if product == 0 {
				f.unknown, f.vectors = append(f.unknown, j), append(f.vectors, b.centred)
			}
		}
		if len(f.unknown) == 0 {
			continue
		}
		f.numbers = lists.Resize(f.numbers, len(f.unknown))
		vector.Dots(f.numbers, a.centred, f.vectors)
		for n, j := range f.unknown {
			product := f.numbers[n]
			matrix[i*stride+j], matrix[j*stride+i], a.with[f.columns[j].slot] = product, product, product
		}
	}
}

// choose takes every independent term in, and then drops the least useful one
// for as long as the Bayesian information criterion gains by it.
func (f *weighing) choose(k, rows int) {
	matrix, stride, taken := f.matrix, f.stride, f.taken[:0]
	for i, c := range f.columns[:k] {
		// Nearly as many terms as rows would fit anything.
		if matrix[i*stride+i] > collinear*c.squares && len(taken) < max(rows/2, 1) {
			vector.Sweep(matrix, stride, i)
			taken = append(taken, i)
		}
	}
	price := float64(math.Ln2*approx.Log2(float64(rows))) / float64(rows)
	for {
		// Floats from 0 up are in the order of their bits, which are compared without a jump.
		worst, least := -1, math.Float64bits(max(price*matrix[k*stride+k], negligible*f.columns[k].squares))
		for at, i := range taken {
			weight := matrix[i*stride+k]
			if loss := math.Float64bits(weight * weight / matrix[i*stride+i]); loss < least {
				worst, least = at, loss
			}
		}
		if worst < 0 {
			break
		}
		vector.Sweep(matrix, stride, taken[worst])
		taken = append(taken[:worst], taken[worst+1:]...)
	}
	f.taken = taken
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
