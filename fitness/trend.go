package fitness

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/misfit"
)

const (
	// trendLimit is the largest wanted number at which the trend still guides.
	// Where numbers grow beyond it, a few cases would decide the line.
	trendLimit = 1e6
	// offTrend is the share of the logarithmic error that the trend still charges.
	offTrend = 0.1
)

// A trendOfGoal is the part of a trend that does not depend on the outputs.
type trendOfGoal struct {
	known bool
	// y has the wanted numbers and z the sizes of the inputs, each less its mean.
	y, z   []float64
	yz, zz float64
}

func (t *trendOfGoal) find(g *goal) {
	var y, z float64
	for _, want := range g.targets {
		y, z = y+want.value, z+want.size
	}
	count := float64(len(g.targets))
	*t = trendOfGoal{known: true, y: lists.Zeroed(t.y, len(g.values)), z: lists.Zeroed(t.z, len(g.values))}
	for i, want := range g.targets {
		t.y[i], t.z[i] = want.value-y/count, want.size-z/count
		t.yz, t.zz = t.yz+float64(t.y[i]*t.z[i]), t.zz+float64(t.z[i]*t.z[i])
	}
}

// trend charges for what is left when the wanted numbers are fitted, by least
// squares, with a multiple of the outputs, a multiple of the inputs' size and a constant.
// Products are rounded before they are added, so that every processor agrees.
func trend(errors []float64, c *comparison) (sum float64) {
	if !slices.Contains(c.misses, misfit.Counted) { // rounding would leave a trace
		clear(errors)
		return 0
	}
	t, x := &c.trend, c.scratch
	if !t.known {
		t.find(c.goal)
	}
	line := misfit.Line{Mean: misfit.Bound(x, c.got) / float64(len(c.targets))}
	m := misfit.MomentsOf(x, t.y, t.z, c.counted, line.Mean)
	switch det := float64(m.XX*t.zz) - float64(m.XZ*m.XZ); {
	case det > 1e-9*m.XX*t.zz:
		line.Slope = (float64(m.XY*t.zz) - float64(t.yz*m.XZ)) / det
		line.OtherSlope = (float64(t.yz*m.XX) - float64(m.XY*m.XZ)) / det
	case t.zz > 0 && t.zz < math.MaxFloat64:
		line.OtherSlope = t.yz / t.zz
	case m.XX > 0:
		line.Slope = m.XY / m.XX
	}
	misfit.LogDistances(errors, x, c.values, c.misses)
	return misfit.Residuals(errors, x, t.y, t.z, c.counted, &line, offTrend)
}
