package report

import (
	"math"
	"strconv"

	"gonum.org/v1/plot"
)

// roundTicks marks an axis that starts at 0 in steps of 1, 2 or 5 times a power
// of ten, and only at whole numbers if asked.
type roundTicks struct{ whole bool }

func (t roundTicks) Ticks(_, top float64) (ticks []plot.Tick) {
	const most = 7
	if !(top > 0) {
		return nil
	}
	step := roundStep(top, most)
	if t.whole {
		step = max(step, 1)
	}
	for i := 0.0; i*step <= top && step > 0; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step, 'g', 7, 64)})
	}
	return ticks
}

// roundStep returns the least round step that divides a span into at most so many parts.
func roundStep(span, most float64) float64 {
	step := math.Pow10(int(math.Floor(math.Log10(span / most))))
	for _, factor := range []float64{2, 2.5, 2} {
		if span/step > most {
			step *= factor
		}
	}
	return step
}
