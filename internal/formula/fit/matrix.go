package fit

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A system is the normal equations of a problem of least squares. It keeps its memory.
type system struct {
	size, stride int
	// Row i has the products of column i with the others, and then with the residual.
	products []float64
	swept    []float64
	scales   []float64 // that give each column the length 1; 0 for one that takes no part

	// These are scratch space.
	columns [][]float64
	latest  []float64
}

func (s *system) reset(size int) {
	s.size, s.stride = size, vector.Stride(size+1)
	s.products = lists.Resize(s.products, size*s.stride)
	clear(s.products)
}

// add takes in some rows. It sets to 0 what is not finite in a column.
func (s *system) add(columns [][]float64, residual []float64) {
	s.columns, s.latest = append(s.columns[:0], residual), lists.Resize(s.latest, len(columns)+1)
	for i, a := range columns {
		s.columns = append(s.columns, a)
		vector.Dots(s.latest, a, s.columns)
		if !(s.latest[1+i] <= math.MaxFloat64) {
			for row, x := range a {
				if !(math.Abs(x) < 1e150) {
					a[row] = 0
				}
			}
			vector.Dots(s.latest, a, s.columns)
		}
		row := s.products[i*s.stride:]
		row[s.size] += s.latest[0]
		for j, product := range s.latest[1 : 2+i] {
			row[j] += product
			s.products[j*s.stride+i] = row[j]
		}
	}
}

// ridge keeps equations solvable where columns repeat one another.
const ridge = 1e-13

// solve fills change with the damped solution, and returns how much that lowers the squares.
// Each column has its own damping, and takes no part if that is +Inf.
func (s *system) solve(change []float64, damping func(column int) float64) (gain float64) {
	s.swept, s.scales = lists.Resize(s.swept, len(s.products)), lists.Resize(s.scales, s.size)
	clear(s.swept)
	for i := range s.scales {
		s.scales[i] = 0
		if squares := s.products[i*s.stride+i]; squares > 1e-300 && squares < 1e300 && damping(i) < math.Inf(1) {
			s.scales[i] = 1 / math.Sqrt(squares)
		}
	}
	for i, scale := range s.scales {
		if scale == 0 {
			continue
		}
		row, from := s.swept[i*s.stride:], s.products[i*s.stride:]
		for j, other := range s.scales {
			row[j] = from[j] * scale * other
		}
		row[i], row[s.size] = 1+ridge+damping(i), from[s.size]*scale
	}
	for i, scale := range s.scales {
		if scale != 0 {
			s.swept[i*s.stride+i] = max(s.swept[i*s.stride+i], ridge)
			vector.Sweep(s.swept, s.stride, i)
		}
	}
	for i, scale := range s.scales {
		change[i] = s.swept[i*s.stride+s.size] * scale
		gain += float64(change[i] * s.products[i*s.stride+s.size])
	}
	return gain
}

func undamped(int) float64 { return 0 }

// inverse returns an element of the inverse of the equations that were solved last.
func (s *system) inverse(i, j int) float64 {
	return float64(s.swept[i*s.stride+j] * s.scales[i] * s.scales[j])
}

// hold changes a solution so that element i moves by so much and the others make up for it
// as best they can. From then on i takes no part.
func (s *system) hold(i int, by float64, change []float64) {
	pivot := s.swept[i*s.stride:][:s.size]
	if s.scales[i] != 0 && pivot[i] > 0 {
		for j := range s.size {
			if j != i {
				change[j] += float64(by * (s.inverse(j, i) / s.inverse(i, i)))
				row := s.swept[j*s.stride:][:s.size]
				vector.AddScaled(row, pivot, -row[i]/pivot[i])
			}
		}
	}
	change[i] += by
	s.scales[i] = 0
}

// LeastSquares returns the weights with which some columns come nearest to a target.
func (f *Fitter) LeastSquares(columns [][]float64, target []float64) []float64 {
	weights := make([]float64, len(columns))
	f.other.reset(len(columns))
	f.other.add(columns, target)
	f.other.solve(weights, undamped)
	return weights
}
