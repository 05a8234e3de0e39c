// Package classification makes a classifier of formulas, and measures it.
//
// Each class has a formula for its log-odds against the rest, which is found as a
// regression under the log loss. Of two classes only the second has one. The
// predicted class is the one of the highest log-odds.
package classification

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

// Decide returns the likeliest class and the probability of each, given the values of the
// formulas. The class is -1 if one of those is no number.
func Decide(logOdds []float64) (class int, probabilities []float64) {
	if slices.ContainsFunc(logOdds, math.IsNaN) {
		return -1, nil
	}
	if len(logOdds) == 1 {
		logOdds = []float64{-logOdds[0], logOdds[0]}
	}
	probabilities = make([]float64, len(logOdds))
	total := 0.0
	for i, z := range logOdds {
		probabilities[i] = Logistic(z)
		total += probabilities[i]
	}
	for i := range probabilities {
		probabilities[i] /= total
	}
	return slices.Index(logOdds, slices.Max(logOdds)), probabilities
}

// Logistic returns the probability that has some log-odds. It is never 0.
func Logistic(logOdds float64) float64 { return 1 / (1 + vector.Exp.Of(min(-logOdds, 700))) }

// A Classifier gives what [Decide] does, for the inputs of a row.
type Classifier func(in []interp.Number) (class int, probabilities []float64)

// A Tally is how a classifier does on some rows, whose first output is their class.
type Tally struct {
	Rows, Wrong int
	// LogLoss is the mean of minus the logarithm of the right class's probability.
	LogLoss float64
	// Confusion counts the rows of each actual class by their predicted one.
	Confusion [][]int
}

// leastProbability keeps one confident mistake from making the log loss infinite.
const leastProbability = 1e-15

// Count runs a classifier on some rows. A row that gets no class is wrong, and in no
// cell of the confusion matrix.
func Count(c Classifier, classes int, rows []fitness.Case) Tally {
	t := Tally{Rows: len(rows), Confusion: make([][]int, classes)}
	for i := range t.Confusion {
		t.Confusion[i] = make([]int, classes)
	}
	for _, row := range rows {
		actual, probability := classOf(row), leastProbability
		predicted, probabilities := c(row.In)
		if predicted >= 0 {
			t.Confusion[actual][predicted]++
			probability = max(probability, probabilities[actual])
		}
		if predicted != actual {
			t.Wrong++
		}
		t.LogLoss -= vector.Log.Of(probability) / float64(len(rows))
	}
	return t
}

func classOf(row fitness.Case) int { return int(row.Out[0].Float64()) }

// Accuracy returns the share of the rows that are right.
func (t Tally) Accuracy() float64 { return float64(t.Rows-t.Wrong) / float64(t.Rows) }

// Scores are what a result says of a classifier.
type Scores struct {
	Classes       []string `json:"classes"`
	TrainAccuracy float64  `json:"train_accuracy"`
	// The rest are null if the task has no test row. A confusion matrix has a row for each
	// actual class, and a column for each predicted one.
	TestAccuracy *float64 `json:"test_accuracy"`
	Confusion    [][]int  `json:"confusion"`
	// These are of [LogisticRegression], fitted to the training and validation rows.
	LogisticTestAccuracy *float64 `json:"logistic_test_accuracy"`
	LogisticConfusion    [][]int  `json:"logistic_confusion"`
}
