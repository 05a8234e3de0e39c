package classification

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// A logistic regression takes at most mostIterations steps, on at most mostRows rows.
const (
	mostIterations = 300
	mostRows       = 20_000
)

// LogisticRegression fits the usual baseline to some rows: multinomial, on standardised
// inputs, with half the squared weights as a penalty. That is scikit-learn's default.
func LogisticRegression(rows []fitness.Case, classes int) Classifier {
	m := newLinearModel(rows, classes)
	var inputs [][]float64
	var actual []int
	for i := range min(len(rows), mostRows) {
		row := rows[int64(i)*int64(len(rows))/int64(min(len(rows), mostRows))]
		inputs, actual = append(inputs, m.standardised(row.In)), append(actual, classOf(row))
	}
	weights := make([]float64, (classes-m.first)*m.width)
	problem := optimize.Problem{
		Func: func(w []float64) float64 { return m.loss(w, inputs, actual, nil) },
		Grad: func(gradient, w []float64) { m.loss(w, inputs, actual, gradient) },
	}
	// An error says that the last step found nothing lower, and leaves the best point.
	result, _ := optimize.Minimize(problem, weights, &optimize.Settings{MajorIterations: mostIterations, GradientThreshold: 1e-6}, new(optimize.LBFGS))
	if result != nil {
		weights = result.X
	}
	return func(in []interp.Number) (int, []float64) {
		probabilities := make([]float64, classes)
		m.predict(probabilities, weights, m.standardised(in))
		return floats.MaxIdx(probabilities), probabilities
	}
}

// A linearModel has, for each class from first on, a weight for each input and then an offset.
type linearModel struct {
	classes, first, width int
	means, spreads        []float64
}

func newLinearModel(rows []fitness.Case, classes int) *linearModel {
	m := &linearModel{classes: classes, width: len(rows[0].In) + 1}
	if classes == 2 {
		m.first = 1
	}
	column := make([]float64, len(rows))
	for k := range rows[0].In {
		for i, row := range rows {
			column[i] = row.In[k].Float64()
		}
		mean, spread := stat.PopMeanStdDev(column, nil)
		m.means, m.spreads = append(m.means, mean), append(m.spreads, spread)
	}
	return m
}

// standardised returns a row's inputs, and a 1 for the offset.
func (m *linearModel) standardised(in []interp.Number) []float64 {
	x := make([]float64, m.width)
	for k, n := range in {
		if m.spreads[k] > 0 {
			x[k] = (n.Float64() - m.means[k]) / m.spreads[k]
		}
	}
	x[m.width-1] = 1
	return x
}

// of returns the weights of a class.
func (m *linearModel) of(class int, weights []float64) []float64 {
	return weights[(class-m.first)*m.width:][:m.width]
}

func (m *linearModel) predict(probabilities, weights, x []float64) {
	clear(probabilities)
	for class := m.first; class < m.classes; class++ {
		probabilities[class] = floats.Dot(m.of(class, weights), x)
	}
	highest := slices.Max(probabilities)
	for class, score := range probabilities {
		probabilities[class] = math.Exp(score - highest)
	}
	floats.Scale(1/floats.Sum(probabilities), probabilities)
}

// loss returns the penalised log loss per row. It fills in its gradient, unless that is nil.
func (m *linearModel) loss(weights []float64, inputs [][]float64, actual []int, gradient []float64) float64 {
	penalised := slices.Clone(weights)
	for class := m.first; class < m.classes; class++ {
		m.of(class, penalised)[m.width-1] = 0
	}
	copy(gradient, penalised)
	total, probabilities := floats.Dot(penalised, penalised)/2, make([]float64, m.classes)
	for i, x := range inputs {
		m.predict(probabilities, weights, x)
		total -= math.Log(max(probabilities[actual[i]], math.SmallestNonzeroFloat64))
		probabilities[actual[i]]--
		for class := m.first; gradient != nil && class < m.classes; class++ {
			floats.AddScaled(m.of(class, gradient), probabilities[class], x)
		}
	}
	floats.Scale(1/float64(len(inputs)), gradient)
	return total / float64(len(inputs))
}
