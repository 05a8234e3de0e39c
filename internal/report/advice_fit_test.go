package report

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
)

func TestAPatternIsToldFromNoise(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for name, c := range map[string]struct {
		residual func(in []float64) float64
		want     bool
	}{
		"noise":            {func([]float64) float64 { return r.NormFloat64() }, false},
		"skewed noise":     {func([]float64) float64 { return r.ExpFloat64() }, false},
		"growing noise":    {func(in []float64) float64 { return in[0] * r.NormFloat64() }, false},
		"a missed wave":    {func(in []float64) float64 { return math.Sin(12*in[0]) + r.NormFloat64()/5 }, true},
		"a missed input":   {func(in []float64) float64 { return in[1] }, true},
		"nothing but ties": {func([]float64) float64 { return 0 }, false},
	} {
		for range 5 {
			var inputs [][]float64
			var residuals []float64
			for range 150 {
				in := []float64{r.Float64(), 1e6 * r.Float64(), 3}
				inputs, residuals = append(inputs, in), append(residuals, c.residual(in))
			}
			if got := HasPattern(inputs, residuals, []int{0}); got != c.want {
				t.Errorf("%s: got %v", name, got)
			}
		}
	}
}

func TestResidualsPersistInAWalkAndNotInNoise(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, kept := range []float64{0, 0.5} {
		inputs, residuals, last := make([][]float64, 200), make([]float64, 200), 0.0
		for day, row := range r.Perm(200) {
			last = kept*last + r.NormFloat64()
			inputs[row], residuals[row] = []float64{r.Float64(), float64(day)}, last
		}
		if got := Persists(inputs, residuals, 1); got != (kept > 0) {
			t.Errorf("keeping %v of each residual: got %v", kept, got)
		}
	}
}

func TestALongFrontKeepsItsEndsItsBestAndItsGains(t *testing.T) {
	var front Front
	for i, e := range []float64{100, 99, 98, 10, 9.9, 9.8, 9.7, 0} {
		front = append(front, Champion{Score: evolve.Score{Error: e}, Number: i + 1})
	}
	front[5].Picks = []string{"best"}
	got := front.thinned(4)
	if len(got) != 4 || got[0].Number != 1 || got[1].Number != 4 || got[2].Number != 6 || got[3].Number != 8 {
		t.Errorf("got %v", got)
	}
}
