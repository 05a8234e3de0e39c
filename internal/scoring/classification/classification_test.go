package classification

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

func row(x float64, class int) fitness.Case {
	return fitness.Case{In: []interp.Number{interp.Float(x), interp.Int(7)}, Out: []interp.Number{interp.Int(int64(class))}}
}

func TestCountTalliesEachRow(t *testing.T) {
	byLogOdds := func(in []interp.Number) (int, []float64) { return Decide([]float64{in[0].Float64()}) }
	got := Count(byLogOdds, 2, []fitness.Case{row(math.Log(3), 1), row(math.Log(3), 0), row(-math.Log(3), 0), row(math.NaN(), 1)})
	loss := -(2*math.Log(0.75) + math.Log(0.25) + math.Log(leastProbability)) / 4
	if got.Accuracy() != 0.5 || math.Abs(got.LogLoss-loss) > 1e-12 || !reflect.DeepEqual(got.Confusion, [][]int{{1, 1}, {0, 1}}) {
		t.Errorf("got %+v, want a log loss of %v", got, loss)
	}
}

func TestLogisticRegressionFindsTheTrueProbabilities(t *testing.T) {
	for classes, truth := range map[int]func(x float64) []float64{
		2: func(x float64) []float64 { return []float64{1, math.Exp(2*x - 1)} },
		3: func(x float64) []float64 { return []float64{1, math.Exp(2*x - 1), math.Exp(-x)} },
	} {
		r := rand.New(rand.NewPCG(1, 2))
		total := func(odds []float64) (sum float64) {
			for _, o := range odds {
				sum += o
			}
			return sum
		}
		var rows []fitness.Case
		for range 4000 {
			x, class := r.NormFloat64(), 0
			for left := r.Float64()*total(truth(x)) - truth(x)[0]; left > 0; left -= truth(x)[class] {
				class++
			}
			rows = append(rows, row(1000*x+5, class))
		}
		_, got := LogisticRegression(rows, classes)(row(1005, 0).In)
		for class, odds := range truth(1) {
			if want := odds / total(truth(1)); math.Abs(got[class]-want) > 0.03 {
				t.Errorf("of %d classes, %d has the probability %v, want %v", classes, class, got[class], want)
			}
		}
	}
}
