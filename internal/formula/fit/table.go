// Package fit finds the constants of a formula, and drops the parts that the rows do not support.
//
// Constants are fitted by Levenberg-Marquardt, with exact slopes, and under any loss but the
// squared one by reweighting the rows at each step. Formulas are compared by their
// description length: how badly they fit, plus a price for each part.
//
// All of this only proposes. What scores a formula is its code on the machine. The linear
// algebra is written on package vector, because a library rounds differently from one
// processor to another.
package fit

import (
	"cmp"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// A Loss is what a fit minimises the weighted mean of.
type Loss uint8

// The losses.
const (
	Squared  Loss = iota
	Absolute      // the size of the residual
	Huber         // half its square up to [Table.Delta], and from there a straight line
	Logistic      // the log loss, where the formula is the log-odds of a target of 1
)

// A Table is some rows as columns, and the loss on them.
type Table struct {
	// In may have longer columns than Want.
	In      [][]float64
	Want    []float64
	Weights []float64
	Loss    Loss
	Delta   float64

	logs     [][]float64 // of the positive inputs, if WithLogs has made them
	roots    []float64   // what linearise gives, if the table is small and they never change
	total    float64     // of the weights
	baseline float64     // the loss of a constant
	floor    float64     // a loss that rounding alone can cause
}

// precision is the share of the targets' spread below which a residual is taken for rounding.
const precision = 2e-9

// Ready returns the table, ready for use. Nil weights are all 1.
func (t Table) Ready() *Table {
	if t.Weights == nil {
		t.Weights = slices.Repeat([]float64{1}, len(t.Want))
	}
	t.Weights, t.total = t.Weights[:len(t.Want)], 0
	for _, w := range t.Weights {
		t.total += w
	}
	t.roots = nil
	if t.Loss == Squared && len(t.Want) <= 4*BlockRows {
		t.roots = make([]float64, len(t.Want))
		vector.WeightedSum(t.roots, [][]float64{t.Weights}, []float64{1 / t.total})
		vector.Sqrt(t.roots, t.roots)
	}
	mean := vector.Dot(t.Want, t.Weights) / t.total
	if t.Loss == Logistic {
		t.baseline = math.Ln2
		return &t
	}
	t.baseline = 0
	for i, w := range t.Weights {
		t.baseline += float64(w * t.RowLoss(i, mean))
	}
	t.baseline /= t.total
	share, noise := precision, float64(1e-14*math.Abs(mean))
	if t.Loss == Squared {
		share *= share
	}
	t.floor = cmp.Or(float64(share*t.baseline)+t.lossOf(noise), 1e-300)
	t.baseline += t.floor
	return &t
}

// WithLogs has the table keep the logarithms of its positive inputs, which speeds up free powers.
// It is for a table that is fitted to very often.
func (t *Table) WithLogs(d formula.Domain) *Table {
	t.logs = make([][]float64, len(t.In))
	for k, positive := range d {
		if positive {
			t.logs[k] = make([]float64, len(t.Want))
			vector.Log.Map(t.logs[k], t.In[k])
		}
	}
	return t
}

// Aimed returns the table of the same inputs with other targets and weights, under the squared loss.
func (t *Table) Aimed(want, weights []float64) *Table {
	return Table{In: t.In, logs: t.logs, Want: want, Weights: weights}.Ready()
}

// MeanWeight returns that of the rows.
func (t *Table) MeanWeight() float64 { return t.total / float64(len(t.Want)) }

// Surprise is a deviance under the squared loss that can be compared between weightings of the same rows.
func (t *Table) Surprise(m Misfit) float64 {
	logs := make([]float64, len(t.Weights))
	vector.Log.Map(logs, t.Weights)
	surprise := vector.Log.Of(m.unit * t.MeanWeight())
	for _, log := range logs {
		surprise -= log / float64(len(logs))
	}
	return surprise
}

// Head returns the table of the first rows, or of all if there are no more.
func (t *Table) Head(rows int) *Table {
	if rows >= len(t.Want) {
		return t
	}
	head := *t
	head.Want = t.Want[:rows]
	return head.Ready()
}

// Reweighed returns the table under the squared loss, with each row's weight divided by
// the square of a scale.
func (t *Table) Reweighed(scale func(row int) float64) *Table {
	weights := make([]float64, len(t.Want))
	for i, w := range t.Weights {
		s := scale(i)
		weights[i] = w / s / s
	}
	return t.Aimed(t.Want, weights)
}

func (t *Table) lossOf(distance float64) float64 {
	switch {
	case t.Loss == Absolute:
		return distance
	case t.Loss == Squared:
		return float64(distance * distance)
	case distance <= t.Delta:
		return float64(distance * distance / 2)
	default:
		return float64(t.Delta * (distance - float64(t.Delta/2)))
	}
}

// RowLoss returns the loss of a formula's value on a row, without the row's weight.
func (t *Table) RowLoss(row int, got float64) float64 {
	if t.Loss != Logistic {
		return t.lossOf(math.Abs(t.Want[row] - got))
	}
	y := t.Want[row]
	linear := float64((1-y)*max(got, 0)) + float64(y*max(-got, 0))
	e := vector.Exp.Of(-math.Abs(got))
	if e < 1e-8 {
		return linear + e
	}
	return linear + vector.Log.Of(1+e)
}

// Probability returns that of some log-odds.
func Probability(logOdds float64) float64 { return 1 / (1 + vector.Exp.Of(-logOdds)) }

// A Misfit says how badly some values fit a table.
type Misfit struct {
	// Loss is the weighted mean. It is +Inf if a value is no number.
	Loss float64
	// Deviance is -2 times the log-likelihood of a row, with 0 for a constant. Under the squared
	// loss it is log(1 - R²).
	Deviance float64
	// unit is the gain in loss that is worth 1 in deviance.
	unit float64
}

var noFit = Misfit{math.Inf(1), math.Inf(1), 1}

// Misfit measures a formula's values. It overwrites them.
func (t *Table) Misfit(got []float64) Misfit {
	got = got[:len(t.Want)]
	switch t.Loss {
	case Squared:
		vector.Sub(got, got, t.Want)
		vector.Mul(got, got, got)
	case Logistic:
		t.logLosses(got)
	default:
		for i, v := range got {
			got[i] = t.RowLoss(i, v)
		}
	}
	loss := vector.Dot(got, t.Weights) / t.total
	switch {
	case !(loss <= math.MaxFloat64):
		return noFit
	case t.Loss == Squared:
		return Misfit{loss, vector.Log.Of((loss + t.floor) / t.baseline), loss + t.floor}
	case t.Loss == Logistic:
		return Misfit{loss, float64(2 * (loss - t.baseline)), 0.5}
	}
	// A few gross outliers would pass for noise on every row, and hide what the others show.
	// So half of the deviance goes by the loss with those cut off.
	bulk := loss
	for before := math.Inf(1); bulk < 0.9*before && bulk > loss/100; {
		most := 3 * bulk
		for i, v := range got {
			got[i] = min(v, most)
		}
		before, bulk = bulk, vector.Dot(got, t.Weights)/t.total
	}
	bulk += float64(loss/100) + t.floor
	return Misfit{loss, vector.Log.Of((loss+t.floor)/t.baseline) + vector.Log.Of(bulk/t.baseline), bulk / 2}
}

// logLosses replaces log-odds by their losses, to the absolute precision that a mean needs.
func (t *Table) logLosses(got []float64) {
	var scratch [128]float64
	for first := 0; first < len(got); first += len(scratch) {
		part := got[first:min(first+len(scratch), len(got))]
		soft := scratch[:len(part)]
		for i, z := range part {
			soft[i] = -math.Abs(z)
		}
		vector.Exp.Map(soft, soft)
		vector.Add(soft, soft, ones)
		vector.Log.Map(soft, soft)
		for i, z := range part {
			part[i] = soft[i] + max(z, 0) - float64(t.Want[first+i]*z)
		}
	}
}

// linearise turns a formula's values on the rows from first on into a problem of least squares
// with the same slope as the loss. It fills roots with the root of each row's weight in that, and
// residual with the residual times that root. A residual below least counts as that much.
func (t *Table) linearise(first int, got, roots, residual []float64, least float64) {
	vector.Sub(residual, t.Want[first:], got)
	if t.roots != nil {
		copy(roots, t.roots[first:])
		vector.Mul(residual, residual, roots)
		return
	}
	vector.WeightedSum(roots, [][]float64{t.Weights[first:]}, []float64{1 / t.total})
	switch t.Loss {
	case Absolute:
		for i, r := range residual {
			roots[i] /= 2 * max(math.Abs(r), least)
		}
	case Huber:
		for i, r := range residual {
			roots[i] *= t.Delta / (2 * max(math.Abs(r), least, t.Delta))
		}
	case Logistic:
		vector.Exp.Map(residual, got)
		for i, odds := range residual {
			p := 1 - 1/(1+odds)
			variance := max(p*(1-p), 1e-4)
			roots[i] *= variance / 2
			residual[i] = (t.Want[first+i] - p) / variance
		}
	}
	vector.Sqrt(roots, roots)
	vector.Mul(residual, residual, roots)
}

// typical returns the size of a residual that has some loss, where the loss is a straight line.
func (t *Table) typical(loss float64) float64 {
	if t.Loss == Huber {
		return loss / t.Delta
	}
	return loss
}
