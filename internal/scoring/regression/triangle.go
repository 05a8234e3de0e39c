package regression

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A triangle is the lower half of a positive definite matrix, or its Cholesky factor. Unlike
// gonum's, it has the same bits on every processor.
type triangle [][]float64

// factor makes the matrix its factor, and returns the logarithm of its determinant.
func (t triangle) factor() (logDeterminant float64) {
	for i, row := range t {
		for k := range i {
			row[k] = (row[k] - vector.Dot(row[:k], t[k][:k])) / t[k][k]
		}
		pivot := row[i] - vector.Dot(row[:i], row[:i])
		logDeterminant += vector.Log.Of(pivot)
		row[i] = math.Sqrt(pivot)
	}
	return logDeterminant
}

// solve returns the x for which the factored matrix times x is b.
func (t triangle) solve(b []float64) []float64 {
	x := slices.Clone(b)
	for i, row := range t {
		x[i] = (x[i] - vector.Dot(row[:i], x[:i])) / row[i]
	}
	for i, row := range slices.Backward(t) {
		x[i] /= row[i]
		vector.AddScaled(x[:i], row[:i], -x[i])
	}
	return x
}
