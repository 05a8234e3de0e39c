package regression

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A column is a term or the target on the rows of a sample, ready to be fitted.
type column struct {
	centred []float64
	mean    float64
	// squares is the sum of those of centred, and norm its root. A column that is
	// flat, or not finite, is centred to zeros.
	squares, norm float64

	// key is a hash of what it holds, and on which rows. It is 0 unless the column is the
	// target or stays in a [store].
	key uint64
}

// centre makes c the column of some values, in memory that may be theirs.
func (c *column) centre(memory, values []float64) {
	c.centred = memory
	c.mean, c.squares = vector.Centre(memory, values)
	c.norm = math.Sqrt(c.squares)
	if !(c.norm > 1e-10*math.Abs(c.mean) && c.norm > 1e-50 && c.norm < 1e50) {
		c.squares, c.norm = 0, 0
		clear(memory)
	}
}
