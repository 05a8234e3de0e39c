package fitness

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/approx"
	"github.com/iris-gp/irisgp/interp"
)

const (
	// trendLimit is the largest wanted number at which the trend still guides.
	// Where numbers grow beyond it, a few cases would decide the line.
	trendLimit = 1e6
	// offTrend is the share of the logarithmic error that the trend still charges.
	offTrend = 0.1
)

// trend charges for what is left when the wanted numbers are fitted, by least
// squares, with a multiple of the outputs, a multiple of the inputs' size and a constant.
// Products are rounded before they are added, so that every processor agrees.
func trend(errors []float64, got []interp.Number, want []*target) (sum float64) {
	var x, y, z float64 // the means of the outputs, the wanted numbers and the sizes
	for i, n := range got {
		errors[i] = n.Float64()
		if !(math.Abs(errors[i]) < farOff) {
			errors[i] = farOff
		}
		x, y, z = x+errors[i], y+want[i].value, z+want[i].size
	}
	count := float64(len(got))
	x, y, z = x/count, y/count, z/count
	var xx, xy, xz, yz, zz float64
	for i, output := range errors {
		dx, dy, dz := output-x, want[i].value-y, want[i].size-z
		xx, xy, xz = xx+float64(dx*dx), xy+float64(dx*dy), xz+float64(dx*dz)
		yz, zz = yz+float64(dy*dz), zz+float64(dz*dz)
	}
	var a, b float64 // the multiples
	if det := float64(xx*zz) - float64(xz*xz); det > 1e-9*xx*zz {
		a, b = (float64(xy*zz)-float64(yz*xz))/det, (float64(yz*xx)-float64(xy*xz))/det
	} else if zz > 0 && zz < math.MaxFloat64 {
		b = yz / zz
	} else if xx > 0 {
		a = xy / xx
	}
	for i, output := range errors {
		left := want[i].value - y - float64(a*(output-x)) - float64(b*(want[i].size-z))
		errors[i] = 2 * approx.Log2(1+min(math.Abs(left), farOff))
		if !want[i].accepts(got[i]) {
			errors[i] += float64(offTrend * logMeasure.wrong(output, want[i]))
		}
		sum += errors[i]
	}
	if slices.EqualFunc(got, want, func(n interp.Number, t *target) bool { return t.accepts(n) }) { // rounding leaves a trace
		clear(errors)
		return 0
	}
	return sum
}
