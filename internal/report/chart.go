package report

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/plotter"
)

// A chart is a figure of the page. Its places are percentages of the plotting
// area and its colours are classes, so that it fits any screen and either theme
// with its text at full size, which a picture from [Plot] would not.
type chart struct {
	Title, XLabel, YLabel string
	X, Y                  axis
	Paths                 []chartPath
	Dots                  []chartDot
	Key                   []chartKey
}

type chartPath struct{ Class, Data string }

type chartDot struct{ Class, X, Y, Label, Link string }

type chartKey struct{ Class, Label string }

type chartTick struct {
	At, Label string
	value     float64
}

// An axis maps values to percentages. On a logarithmic one, low and high are
// exponents, and 0 lies at the low end.
type axis struct {
	Log       bool
	Ticks     []chartTick
	low, high float64
	downward  bool
}

// mostTicks is the number of steps that an axis has room for on a phone.
const mostTicks = 5

// linearAxis spans some values, in steps that are round and no less than finest.
func linearAxis(least, most, finest float64, downward bool) axis {
	if !(most-least > 1e-12*math.Abs(most)+1e-300) {
		most = least + max(math.Abs(least), 1)
	}
	step := max(roundStep(most-least, mostTicks), finest)
	first, last := math.Floor(least/step), math.Ceil(most/step)
	a := axis{low: first * step, high: last * step, downward: downward}
	if finest > 0 && !downward { // a count ends where it ends
		last, a.high = math.Floor(most/step), most
	}
	for i := first; i <= last; i++ {
		a.Ticks = append(a.Ticks, chartTick{a.place(i * step), tickLabel(i * step), i * step})
	}
	return a
}

// An axis of errors is logarithmic from these ratios of the most to the least on: that over
// the generations, and that along a front, where the small differences matter.
const (
	curveSpan = 200
	frontSpan = 10
)

// errorAxis is a vertical axis for values of 0 and above, logarithmic if they span some ratio.
func errorAxis(values []float64, span float64) axis {
	positive := slices.DeleteFunc(slices.Clone(values), func(v float64) bool { return !(v > 0) })
	if len(positive) == 0 {
		return linearAxis(0, 1, 0, true)
	}
	least, most := slices.Min(positive), slices.Max(positive)
	if most < span*least {
		return linearAxis(0, most, 0, true)
	}
	a := axis{Log: true, low: math.Floor(math.Log10(least)), high: math.Ceil(math.Log10(most)), downward: true}
	step := math.Ceil((a.high - a.low) / mostTicks)
	lowest := a.high - step*math.Ceil((a.high-a.low)/step)
	a.low = lowest
	if slices.Contains(values, 0) {
		a.low -= step
		a.Ticks = append(a.Ticks, chartTick{a.place(0), "0", 0})
	}
	for power := lowest; power <= a.high; power += step {
		a.Ticks = append(a.Ticks, chartTick{a.place(math.Pow(10, power)), tickLabel(math.Pow(10, power)), math.Pow(10, power)})
	}
	return a
}

func tickLabel(v float64) string {
	for i, suffix := range []string{"k", "M", "G"} {
		if scaled := v / math.Pow10(3*i+3); math.Abs(v) >= 1e4 && math.Abs(scaled) < 1000 {
			return strconv.FormatFloat(scaled, 'g', 6, 64) + suffix
		}
	}
	return strconv.FormatFloat(v+0, 'g', 6, 64)
}

// at returns where v lies, from 0 to 100. A value beyond the axis lies at its end.
func (a axis) at(v float64) float64 {
	if a.Log {
		v = math.Log10(max(v, 0))
	}
	share := min(max((v-a.low)/(a.high-a.low), 0), 1)
	if a.downward {
		share = 1 - share
	}
	return 100 * share
}

func (a axis) place(v float64) string { return fmt.Sprintf("%.2f%%", a.at(v)) }

// draw adds a line or, in the class "band", an outline. A label adds it to the key.
func (c *chart) draw(class, label string, points plotter.XYs) {
	if len(points) == 0 {
		return
	}
	var data strings.Builder
	fmt.Fprintf(&data, "M%.2f %.2fh0", c.X.at(points[0].X), c.Y.at(points[0].Y))
	for _, p := range points[1:] {
		fmt.Fprintf(&data, "L%.2f %.2f", c.X.at(p.X), c.Y.at(p.Y))
	}
	c.Paths = append(c.Paths, chartPath{class, data.String()})
	if label != "" {
		c.Key = append(c.Key, chartKey{class, label})
	}
}

func (c *chart) dot(class string, x, y float64, label, link string) {
	c.Dots = append(c.Dots, chartDot{class, c.X.place(x), c.Y.place(y), label, link})
}
