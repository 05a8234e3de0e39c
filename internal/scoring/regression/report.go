package regression

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/formula/fit"
	"github.com/iris-gp/irisgp/interp"
)

// An accuracy is how near a program comes on some rows.
type accuracy struct {
	mae, mse, variance float64
	loss               float64 // the mean of the metric's
	missed             int
	score              evolve.Score // without its error
}

func (p *Problem) accuracyOf(got []float64, rows *sample) (a accuracy) {
	table, total := p.tableOf(rows), 0.0
	for i, want := range rows.want {
		value, weight := got[i], p.weights.of(rows.rows[i])
		if p.misses(want, value) {
			a.missed++
		}
		if !(math.Abs(value) < farOff) {
			value = farOff * math.Copysign(1, 0.5-want)
		}
		a.loss += float64(table.Weights[i] * p.meanWeight * table.RowLoss(i, value))
		if p.Metric == LogLoss {
			value = fit.Probability(value)
		}
		d := math.Abs(want - value)
		a.mae, a.mse, total = a.mae+float64(weight*d), a.mse+float64(weight*d*d), total+weight
	}
	a.mae, a.mse, a.loss, a.variance = a.mae/total, a.mse/total, a.loss/total, p.weights.variance(rows.rows)
	return a
}

func (s *scorer) accuracy(genome []interp.Gene, rows *sample, steps int) accuracy {
	t := trial{Steps: steps, Thorough: true}
	s.run(&t, genome, rows)
	a := s.accuracyOf(s.got, rows)
	a.score = t.Score
	return a
}

// r2 is 1 or 0 where the targets are all alike, as the program meets them or not.
func (a accuracy) r2() float64 {
	switch {
	case a.variance > 0:
		return max(1-a.mse/a.variance, -math.MaxFloat64)
	case a.missed == 0:
		return 1
	default:
		return 0
	}
}

// Grade runs a genome on any rows, such as the test rows, allowing so many steps
// on each. It has no effect on a search.
func (p *Problem) Grade(genome []interp.Gene, rows []fitness.Case, steps int) fitness.Grade {
	if len(rows) == 0 {
		return fitness.Grade{}
	}
	a := newScorer(p).accuracy(genome, sampleOf(rows), steps)
	if a.missed > 0 {
		a.score.Error = p.errorFrom(a.loss, cmp.Or(a.variance, p.spread*p.spread))
	}
	return fitness.Grade{Score: a.score, Cases: len(rows), Missed: a.missed}
}

// A Report is what a result says of a program beyond its errors. The figures
// count every distance, within the tolerance or not.
type Report struct {
	// Formula is left out if the program is no formula.
	Formula   string  `json:"formula,omitempty"`
	Tolerance float64 `json:"tolerance"`
	// RelativeTolerance is left out if there is none, and HuberDelta under any other metric.
	RelativeTolerance float64 `json:"relative_tolerance,omitempty"`
	HuberDelta        float64 `json:"huber_delta,omitempty"`
	TrainR2           float64 `json:"train_r2"`
	TrainMSE          float64 `json:"train_mse"`
	TrainMAE          float64 `json:"train_mae"`
	// These are null if the task has no test row. LinearTestR2 is that of a
	// linear least-squares fit to the training and validation rows.
	TestR2       *float64 `json:"test_r2"`
	TestMSE      *float64 `json:"test_mse"`
	TestMAE      *float64 `json:"test_mae"`
	LinearTestR2 *float64 `json:"linear_test_r2"`
	// These are left out unless the metric is one that passes over outliers.
	TrainRobustR2 *float64 `json:"train_robust_r2,omitempty"`
	TestRobustR2  *float64 `json:"test_robust_r2,omitempty"`
}

// Explained returns the figures by which a fit is judged: R², or the robust R² where
// there is one. Without test rows, both are of the training rows.
func (r *Report) Explained() (training, test float64) {
	return *cmp.Or(r.TrainRobustR2, &r.TrainR2), *cmp.Or(r.TestRobustR2, r.TestR2, r.TrainRobustR2, &r.TrainR2)
}

// robustR2 is R² with the upper quartile of the squares in the place of their mean, so that
// outliers do not count. It is nil if the metric counts them, or most targets are alike.
func (p *Problem) robustR2(got []float64, rows *sample) *float64 {
	if p.Metric != MAE && p.Metric != Huber {
		return nil
	}
	n := len(rows.want)
	median := slices.Sorted(slices.Values(rows.want))[n/2]
	misses, spreads := make([]float64, n), make([]float64, n)
	for i, want := range rows.want {
		misses[i], spreads[i] = math.Abs(want-got[i]), math.Abs(want-median)
		if !(misses[i] < farOff) {
			misses[i] = farOff
		}
	}
	slices.Sort(misses)
	slices.Sort(spreads)
	if spreads[3*n/4] == 0 {
		return nil
	}
	ratio := min(misses[3*n/4]/spreads[3*n/4], farOff)
	return new(1 - float64(ratio*ratio))
}

// Report measures a genome on the training rows and the given test rows.
func (p *Problem) Report(genome []interp.Gene, test []fitness.Case, steps int) (*Report, error) {
	s := newScorer(p)
	a := s.accuracy(genome, s.allTraining(), p.Steps)
	r := &Report{Tolerance: p.Tolerance, RelativeTolerance: p.RelativeTolerance, HuberDelta: p.delta, TrainR2: a.r2(), TrainMSE: a.mse, TrainMAE: a.mae}
	r.TrainRobustR2 = p.robustR2(s.got, s.allTraining())
	if len(test) > 0 {
		rows := sampleOf(test)
		a = s.accuracy(genome, rows, steps)
		r.TestR2, r.TestMSE, r.TestMAE = new(a.r2()), &a.mse, &a.mae
		r.TestRobustR2 = p.robustR2(s.got, rows)
		r.LinearTestR2 = new(p.accuracyOf(p.linear(rows), rows).r2())
	}
	if s.byColumns == nil {
		return r, nil
	}
	text, err := p.encoding.Program(genome).Export("pseudo")
	r.Formula = strings.Join(strings.Fields(string(text)), " ")
	return r, err
}
