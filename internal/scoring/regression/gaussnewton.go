package regression

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// The method is written out here, on package vector, because a linear algebra
// library rounds differently from one processor to another.

const (
	// slopeStep is the relative change by which slopes are taken. A gene keeps nine digits.
	slopeStep = 1e-5
	// A step must gain leastGain of what its slope promises, or it is cut to
	// backtrack of its length. One that gains under leastGain of the squares is the last.
	leastGain = 1e-4
	backtrack = 0.3
	// triesPerStep is how many lengths may be tried for a step, on average.
	triesPerStep = 3
)

// newtonBuffers is the memory of the method, which a scorer keeps from one genome to the next.
type newtonBuffers struct {
	changes, next, residual, matrix, gradient, direction []float64
	columns                                              [][]float64
}

// zeros makes a buffer so many zeros, and returns it.
func zeros(buffer *[]float64, n int) []float64 {
	*buffer = lists.Resize(*buffer, n)
	clear(*buffer)
	return *buffer
}

// gaussNewton takes up to so many damped Gauss-Newton steps, each with a
// backtracking line search.
func (u *tuner) gaussNewton(steps int) {
	changes, next := zeros(&u.changes, len(u.start)), zeros(&u.next, len(u.start))
	squares, tries := u.value(changes), triesPerStep*steps
	for range steps {
		if !(squares < math.Inf(1)) {
			return
		}
		direction, promise := u.descent(squares)
		if !(promise > 0) {
			return
		}
		before := squares
		for length := 1.0; ; length *= backtrack {
			if tries == 0 {
				return
			}
			tries--
			copy(next, changes)
			vector.AddScaled(next, direction, length)
			squares = u.value(next)
			if before-squares >= leastGain*length*promise {
				break
			}
		}
		if before-squares <= leastGain*before {
			return
		}
		changes, next = next, changes
	}
}

// descent returns the Gauss-Newton step from the point that was fitted last, and
// how fast the squares fall along it. The damping keeps a step to a few times a
// constant's size, even where the weights make up for any change, and fades as the
// fit gets better.
func (u *tuner) descent(squares float64) (direction []float64, promise float64) {
	residual := zeros(&u.residual, len(u.rows.want))
	copy(residual, u.fit.residuals())
	slopes := u.slopes(residual)
	// The normal equations, with half the gradient as their last column.
	n, stride := len(slopes), vector.Stride(len(slopes)+1)
	matrix, gradient := zeros(&u.matrix, n*stride), zeros(&u.gradient, n)
	for i, a := range slopes {
		for j, b := range slopes[:i] {
			matrix[i*stride+j] = vector.Dot(a, b)
			matrix[j*stride+i] = matrix[i*stride+j]
		}
		gradient[i] = vector.Dot(a, residual)
		matrix[i*stride+i], matrix[i*stride+n] = float64((1+1e-9)*vector.Dot(a, a))+float64(squares/32), gradient[i]
	}
	for i := range n {
		vector.Sweep(matrix, stride, i)
	}
	direction = zeros(&u.direction, n)
	for i := range direction {
		direction[i] = -matrix[i*stride+n]
	}
	return direction, -2 * vector.Dot(gradient, direction)
}

// slopes returns the residual's derivative by each variable, by forward differences.
func (u *tuner) slopes(residual []float64) [][]float64 {
	for len(u.columns) < len(u.point) {
		u.columns = append(u.columns, nil)
	}
	slopes := u.columns[:len(u.point)]
	for i, c := range u.point {
		u.point[i] = c + float64(slopeStep*u.unit(i))
		u.squaresAt(u.point)
		u.point[i] = c
		moved := u.fit.residuals()
		vector.Sub(moved, moved, residual)
		vector.AddScaled(zeros(&slopes[i], len(residual)), moved, 1/slopeStep)
	}
	return slopes
}
