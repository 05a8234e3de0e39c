package regression

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/internal/formula/fit"
)

func TestARidgeFitFindsTheLogOddsInTheInputsOwnUnits(t *testing.T) {
	r, rows := rand.New(rand.NewPCG(1, 2)), fit.Table{In: make([][]float64, 3), Loss: fit.Logistic}
	for range 4000 {
		a, b := r.NormFloat64(), r.NormFloat64()
		for k, x := range []float64{1000*a + 5000, 7, b} {
			rows.In[k] = append(rows.In[k], x)
		}
		want := 0.0
		if r.Float64() < fit.Probability(a-2*b+1) {
			want = 1
		}
		rows.Want = append(rows.Want, want)
	}
	ridge := newRidgeFit(rows.Ready())
	_, few := ridge.fit(1e6)
	_, all := ridge.fit(1)
	if math.Abs(few-1) > 0.01 || math.Abs(all-3) > 0.02 {
		t.Errorf("the effective weights are %v and %v, want 1 and 3", few, all)
	}
	terms := ridge.sum(ridge.weights).Args
	for i, want := range []float64{0.001, -2, -4} {
		if len(terms) != 3 || math.Abs(terms[i].Value/want-1) > 0.15 {
			t.Fatalf("term %d of %d has the weight %v, want %v", i, len(terms), terms[i].Value, want)
		}
	}
}
