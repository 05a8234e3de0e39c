package report

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// This file has the advice on a formula that is not exact. A longer search fits noise
// ever better, so the falling of the training error says nothing here. What counts is
// whether the residuals still hold something to find.

// Residuals is what those of a regression show.
type Residuals struct {
	// Patterned says that neighbouring rows err alike, as they would not by noise.
	Patterned bool
	// Shuffled says that the rows are a series which was split at random, and that each errs like the one before.
	Shuffled bool
}

// HasPattern reports whether rows err on the same side as their nearest neighbours do: those
// by all the inputs, or by the ones that the formula uses.
func HasPattern(inputs [][]float64, residuals []float64, used []int) bool {
	const mostInputs = 50 // beyond a few, no row is near another
	all := make([]int, min(len(inputs[0]), mostInputs))
	for k := range all {
		all[k] = k
	}
	// Chance gives a share of a half, give or take 0.64/sqrt(n), since many rows are each other's nearest.
	bar := 0.5 + max(0.2, 2/math.Sqrt(float64(len(inputs))))
	return agreement(inputs, residuals, all) > bar || len(used) < len(all) && agreement(inputs, residuals, used) > bar
}

// Persists reports whether each residual is correlated with the next, in the order of one input.
func Persists(inputs [][]float64, residuals []float64, by int) bool {
	order := make([]int, len(inputs))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(inputs[a][by], inputs[b][by]) })
	series := make([]float64, len(order))
	for i, row := range order {
		series[i] = residuals[row]
	}
	n := len(series)
	return n >= fewRows && stat.Correlation(series[1:], series[:n-1], nil) > max(0.25, 3/math.Sqrt(float64(n)))
}

// agreement returns the share of rows whose residual is on the same side of the median as
// that of the nearest row, by some standardised inputs.
func agreement(inputs [][]float64, residuals []float64, by []int) float64 {
	points, column := make([][]float64, len(inputs)), make([]float64, len(inputs))
	for _, k := range by {
		for i, row := range inputs {
			column[i] = row[k]
		}
		spread := stat.StdDev(column, nil)
		for i := 0; spread > 0 && i < len(points); i++ {
			points[i] = append(points[i], column[i]/spread)
		}
	}
	median, agreeing := slices.Sorted(slices.Values(residuals))[len(residuals)/2], 0
	for i, point := range points {
		nearest, least := i, math.Inf(1)
		for step := 1; step < len(points); step++ { // of equals the next, so that not all have the same
			other, distance := (i+step)%len(points), 0.0
			for k, x := range point {
				distance += (x - points[other][k]) * (x - points[other][k])
			}
			if distance < least {
				nearest, least = other, distance
			}
		}
		if (residuals[i]-median)*(residuals[nearest]-median) > 0 {
			agreeing++
		}
	}
	return float64(agreeing) / float64(len(points))
}

// overfitGap is the loss of R² or of accuracy, from training to test, that counts as overfitting.
const overfitGap = 0.1

// fewRows are too few to show a pattern in their residuals.
const fewRows = 20

const shorter = "Add rows, or take a shorter formula from the front with --pick."

// inexactFit judges a regression by its R² and its residuals.
func (e *Evidence) inexactFit() Advice {
	r, short := e.Result.Best.Report, e.Result.Evaluations < fewEvaluations
	trainR2, r2 := r.Explained()
	rows := "training"
	if r.TestR2 != nil {
		rows = "test"
	}
	linear := r.TestR2 != nil && r2 <= *r.LinearTestR2
	switch {
	case e.Residuals.Shuffled:
		return Advice{
			Saw: "The rows are a series, and neighbours err alike. Test rows lie between rows that were fitted, so the test says nothing of later ones.",
			Try: "For a time series, start a new run with `split: ordered` under problem. If the rows follow a law, the formula has missed part of it, and this run can go on.",
		}
	case trainR2-r2 > overfitGap:
		return Advice{fmt.Sprintf("The fit is better on the training rows (R² %.4g) than on the test rows (%.4g).", trainR2, r2), shorter, true}
	case e.Residuals.Patterned:
		return Advice{
			Saw: "The residuals have a pattern, which noise would not leave. So the formula approximates the data, and may be far off outside its range.",
			Try: "Look at the residuals in the plot. " + e.moreSearch(),
		}
	case r2 >= goodR2 && e.Seen < fewRows:
		return Advice{
			Saw: fmt.Sprintf("The fit holds on the %s rows, but %s are too few to tell whether what is left is noise.", rows, count(e.Seen, "fitted rows")),
			Try: "Use the formula with care, or add rows.", Final: true,
		}
	case r2 >= goodR2:
		return Advice{
			Saw: fmt.Sprintf("The fit holds on the %s rows, and no pattern shows in what is left. With noisy data this is the expected end.", rows),
			Try: "Use the formula. To have a new run stop at such a fit, give it a problem.tolerance above the largest residual.", Final: true,
		}
	case short && (linear || r2 < poorR2):
		return Advice{Saw: "The run was short, and its formula explains little that a line does not.", Try: e.moreSearch()}
	case linear:
		try := "The inputs may say no more than this about the target."
		if e.Spec.Problem.Data != "" {
			try = "Check problem.target and problem.inputs: the inputs may say no more than this about the target."
		}
		return Advice{fmt.Sprintf("On the test rows the program (R² %.4g) does no better than a linear fit (%.4g).", r2, *r.LinearTestR2), try, true}
	default:
		return Advice{
			Saw: "No pattern shows in what the formula leaves unexplained, so that may be noise.",
			Try: "Use the formula, allowing for its error. To lower that, add rows, or inputs that bear on the target.", Final: true,
		}
	}
}

// inexactClasses judges a classifier by its accuracy.
func (e *Evidence) inexactClasses() Advice {
	const behind = 0.02
	switch s := e.Result.Best.Scores; {
	case s.TestAccuracy == nil:
		return Advice{"No row was held out to test the classifier.", "In a new run, leave out problem.holdout, or add rows.", true}
	case s.TrainAccuracy-*s.TestAccuracy > overfitGap:
		return Advice{fmt.Sprintf("The accuracy is better on the training rows (%s) than on the test rows (%s).", percent(s.TrainAccuracy), percent(*s.TestAccuracy)), shorter, true}
	case s.TrainAccuracy < *s.LogisticTestAccuracy-behind && *s.TestAccuracy < *s.LogisticTestAccuracy-behind:
		return Advice{Saw: "Logistic regression is more accurate, even than the formulas are on their training rows.", Try: e.moreSearch()}
	default:
		a, n := *s.TestAccuracy, float64(e.Result.Best.TestCases)
		adjusted := (a*n + 2) / (n + 4) // Agresti and Coull's interval
		margin := 2 * math.Sqrt(adjusted*(1-adjusted)/(n+4))
		return Advice{
			Saw: fmt.Sprintf("With %s, the accuracy on new rows is likely to lie between %.0f%% and %.0f%%.", count(e.Result.Best.TestCases, "test rows"), 100*max(adjusted-margin, 0), 100*min(adjusted+margin, 1)),
			Try: "Use the classifier; its probabilities say which rows are in doubt.", Final: true,
		}
	}
}
