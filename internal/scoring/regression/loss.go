package regression

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula/breed"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

// weights say how much the rows of a task count. A row is known by where its target is stored, so any
// list of the task's rows can be weighed. It is nil if all count alike.
type weights map[*interp.Number]float64

func weightsOf(task fitness.Task) weights {
	if len(task.Weights) == 0 {
		return nil
	}
	w := make(weights, len(task.Weights))
	for i, row := range slices.Concat(task.Training, task.Validation, task.Test) {
		w[&row.Out[0]] = task.Weights[i]
	}
	return w
}

func (w weights) of(row fitness.Case) float64 {
	if w == nil {
		return 1
	}
	return cmp.Or(w[&row.Out[0]], 1)
}

// checkTarget refuses a target that the metric cannot score.
func (o *Options) checkTarget(y float64) error {
	switch {
	case !(math.Abs(y) <= largestTarget):
		return fmt.Errorf("the target %v is beyond %v, so its squared errors would not add up; scale the column down", y, largestTarget)
	case o.Metric == Relative && math.Abs(y) < 1/largestTarget/largestTarget:
		return fmt.Errorf("the metric relative divides by the target, and a row has the target %v; leave such rows out, or use mse with problem.weights", y)
	case o.Metric == LogLoss && (y < 0 || y > 1):
		return fmt.Errorf("the metric log-loss needs a target from 0 to 1, and a row has %v", y)
	default:
		return nil
	}
}

// tableOf returns some rows under the metric's loss.
func (p *Problem) tableOf(s *sample) *fit.Table {
	t := fit.Table{In: s.in, Want: s.want, Weights: make([]float64, len(s.want)), Delta: p.delta}
	for i, row := range s.rows {
		t.Weights[i] = p.weights.of(row) / p.meanWeight
		if p.Metric == Relative {
			t.Weights[i] /= s.want[i] * s.want[i]
		}
	}
	t.Loss = losses[p.Metric]
	return t.Ready()
}

var losses = map[string]fit.Loss{MAE: fit.Absolute, Huber: fit.Huber, LogLoss: fit.Logistic}

// softened returns the table to fit to. Where a formula can part two classes, its log-odds would
// grow without end. So a class counts as no surer than so many rows can show (Platt's rule).
func (p *Problem) softened(t *fit.Table) *fit.Table {
	if p.Metric != LogLoss {
		return t
	}
	soft, doubt := *t, 1/float64(len(p.rows)+2)
	soft.Want = make([]float64, len(t.Want))
	for i, y := range t.Want {
		soft.Want[i] = min(max(y, doubt), 1-doubt)
	}
	return soft.Ready()
}

// huberDelta returns the residual from which the Huber loss is a straight line: the usual 1.345
// standard deviations of the noise. That is judged by the median gap between the targets of
// rows that are nearest neighbours, or by the median residual of a robust line if that is less.
func huberDelta(all *fit.Table) float64 {
	t := breed.Sample(all, fit.BlockRows)
	n := len(t.Want)
	distances, gaps := make([]float64, n*n), make([]float64, n)
	for _, column := range t.In[:min(len(t.In), mostSwept)] {
		span := slices.Max(column) - slices.Min(column)
		for at := 0; at < len(distances) && span > 0; at++ {
			distances[at] += math.Abs(column[at/n]-column[at%n]) / span
		}
	}
	for i := range gaps {
		row := distances[i*n:][:n]
		row[i] = math.MaxFloat64
		gaps[i] = math.Abs(t.Want[i]-t.Want[slices.Index(row, slices.Min(row))]) / math.Sqrt2
	}
	typical := median(gaps)
	if len(t.In) < n/4 && len(t.In) <= mostSwept {
		var f fit.Fitter
		line, robust := lineOf(len(t.In)), fit.Table{In: t.In, Want: t.Want, Weights: t.Weights, Loss: fit.Absolute}.Ready()
		f.Fit(line, robust, finally)
		vector.Sub(gaps, f.Values(line, t), t.Want)
		vector.Abs.Map(gaps, gaps)
		typical = min(typical, median(gaps))
	}
	const perMedian = 1.4826 // standard deviations of a normal distribution
	return 1.345 * perMedian * typical
}

// median sorts some values, and returns the middle one.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// smallTarget returns the size below which a target counts as 0 where errors are taken relative
// to it: that of the smallest tenth of those that are not.
func smallTarget(rows []fitness.Case) float64 {
	var sizes []float64
	for i := 0; i < len(rows); i += 1 + len(rows)/mostPolished { // a sample shows it well enough
		if size := math.Abs(rows[i].Out[0].Float64()); size > 0 {
			sizes = append(sizes, size)
		}
	}
	if sizes == nil {
		return 1
	}
	slices.Sort(sizes)
	return max(sizes[len(sizes)/10], sizes[len(sizes)-1]*1e-60)
}

// lastPlace returns what the last decimal place of the targets is worth, if they are all rounded to the
// same one; or 0.
func lastPlace(rows []fitness.Case) float64 {
	for places := 1; places <= 12; places++ {
		scale := math.Pow10(places)
		if !slices.ContainsFunc(rows, func(row fitness.Case) bool {
			y := row.Out[0].Float64()
			return math.Abs(y*scale) > 1e15 || math.Round(y*scale)/scale != y
		}) {
			return 1 / scale
		}
	}
	return 0
}

// toleranceAt returns how far from a target a right answer may be.
func (p *Problem) toleranceAt(target float64) float64 {
	if p.RelativeTolerance == 0 {
		return p.Tolerance
	}
	return min(p.Tolerance, max(p.RelativeTolerance*max(math.Abs(target), p.small), p.lastPlace))
}

// misses reports whether a program's output is too far from a target.
func (p *Problem) misses(target, got float64) bool {
	if p.Metric == LogLoss {
		got = fit.Probability(got)
	}
	distance := math.Abs(target - got)
	return !(distance <= p.Tolerance && distance <= p.toleranceAt(target))
}
