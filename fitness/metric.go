package fitness

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/approx"
	"github.com/iris-gp/irisgp/internal/numeric/misfit"
	"github.com/iris-gp/irisgp/interp"
)

// A Metric measures how wrong one output is. Every metric gives 0 for an exact
// output and more for any other. A case's error is the sum over its outputs.
// For a string, |got - want| is the edit distance.
type Metric string

// The metrics. Their logarithm is to base 2, and runs straight from one power
// of two to the next.
const (
	// Log is 1 + log(1 + |got - want|).
	Log Metric = "log"
	// Ratio is 1/2 + |log(1 + got) - log(1 + want)|, mirrored for negative
	// numbers. It cares for the order of magnitude, not for the digits.
	Ratio Metric = "ratio"
	// Missed is 1.
	Missed Metric = "missed"
	// Absolute is |got - want|.
	Absolute Metric = "absolute"
)

// A measure is a [Metric] that is quick to switch on, or one that only guides.
type measure uint8

const (
	logMeasure measure = iota
	ratioMeasure
	missedMeasure
	absoluteMeasure
	// shapeMeasure is like ratioMeasure, but charges little for a factor that all
	// cases share. It favours a program that grows like the target over one that
	// was scaled to lie near it. It looks at the cases together, so it only guides.
	shapeMeasure
	// trendMeasure charges little for outputs that a line would put right. It favours
	// a program that rises and falls with the target, and also only guides.
	trendMeasure
)

var measures = map[Metric]measure{Log: logMeasure, Ratio: ratioMeasure, Missed: missedMeasure, Absolute: absoluteMeasure}

// portfolio lists the measures that guide islands when no metric is named. The
// first is the one reported, and one that is listed twice is drawn twice as often.
var portfolio = []measure{logMeasure, logMeasure, ratioMeasure, ratioMeasure, shapeMeasure, shapeMeasure, shapeMeasure, missedMeasure}

// steepPortfolio takes its place where [Task.Steep] holds.
var steepPortfolio = []measure{logMeasure, ratioMeasure, ratioMeasure, shapeMeasure, shapeMeasure, shapeMeasure, shapeMeasure, shapeMeasure}

const (
	// farOff is the distance charged for an output that is missing or no number.
	farOff = misfit.FarOff
	// inexact is what the ratio and the shape charge for any wrong output.
	inexact = 0.5
	// sharedFactor is the share of the ratio that the shape still charges.
	sharedFactor = 0.25
)

// A target is a wanted output, in the forms that the measures need.
type target struct {
	exact      interp.Number
	value, log float64
	size       float64 // of the case's inputs
	tolerance  float64
}

// accepts reports whether an output is right.
func (t *target) accepts(n interp.Number) bool {
	return n == t.exact || t.tolerance > 0 && math.Abs(n.Float64()-t.value) <= t.tolerance
}

func targetOf(n interp.Number) target {
	return target{exact: n, value: n.Float64(), log: misfit.SignedLog(n.Float64())}
}

// column measures one output on some cases. It fills errors, and returns their sum.
func (m measure) column(errors []float64, c *comparison) (sum float64) {
	switch m {
	case logMeasure:
		return misfit.LogDistances(errors, c.got, c.values, c.misses)
	case ratioMeasure:
		misfit.LogRatios(errors, c.got, c.logs)
		return misfit.Spread(errors, c.misses, c.misses, 0, 0, inexact)
	case shapeMeasure:
		mean := misfit.LogRatios(errors, c.got, c.logs) / float64(len(c.targets))
		return misfit.Spread(errors, c.counted, c.misses, mean, sharedFactor, inexact)
	case trendMeasure:
		return trend(errors, c)
	}
	clear(errors)
	for row, want := range c.targets {
		if c.misses[row] != 0 {
			errors[row] = m.wrong(c.got[row], want)
			sum += errors[row]
		}
	}
	return sum
}

// wrong measures an output that is known not to be exact.
func (m measure) wrong(got float64, want *target) float64 {
	distance := math.Abs(got - want.value)
	if !(distance < farOff) {
		distance = farOff
	}
	switch {
	case m == logMeasure:
		return 1 + approx.Log2(1+distance)
	case m == ratioMeasure:
		return inexact + math.Abs(misfit.SignedLog(got)-want.log)
	case m == missedMeasure || distance == 0: // two long integers can round to one float
		return 1
	default:
		return max(distance, 0x1p-100)
	}
}
