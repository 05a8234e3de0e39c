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
	step := math.Pow10(int(math.Floor(math.Log10(top / most))))
	for _, factor := range []float64{2, 2.5, 2} {
		if top/step > most {
			step *= factor
		}
	}
	if t.whole {
		step = max(step, 1)
	}
	for i := 0.0; i*step <= top && step > 0; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: strconv.FormatFloat(i*step, 'g', 7, 64)})
	}
	return ticks
}
