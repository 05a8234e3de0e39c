package regression

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A column is a term or the target on the rows of a sample, ready to be fitted.
type column struct {
	centred []float64
	mean    float64
	norm    float64 // of centred; 0 if the column is flat, or not finite

	// A column in a [store] remembers its correlation with each older one, by that
	// one's slot; 0 is for not known. The target is the oldest, and has slot 0.
	born uint64
	slot int
	with []float64
}

// centre makes c the column of some values, which it changes and keeps.
func (c *column) centre(values, ones []float64) {
	c.centred, c.mean = values, vector.Dot(values, ones)/float64(len(values))
	vector.AddScaled(values, ones, -c.mean)
	c.norm = math.Sqrt(vector.Dot(values, values))
	if !(c.norm > 1e-10*math.Abs(c.mean) && c.norm > 1e-50 && c.norm < 1e50) {
		c.norm = 0
	}
}

// correlation is that of two columns that have a norm.
func correlation(a, b *column) float64 { return vector.Dot(a.centred, b.centred) / (a.norm * b.norm) }

// place returns where the correlation of two columns of a store is kept.
func place(a, b *column) *float64 {
	newer := a
	if a.born < b.born {
		newer = b
	}
	return &newer.with[a.slot+b.slot-newer.slot]
}
