package regression

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

func TestALinearFitOfManyInputs(t *testing.T) {
	r, rows := rand.New(rand.NewPCG(1, 2)), make([]fitness.Case, 520)
	for i := range rows {
		in, y := []interp.Number{interp.Int(4)}, 7.0 // the first input is flat
		for k := range mostSwept + 50 {
			x := r.Float64() * float64(1+k*k)
			in = append(in, interp.Float(x))
			y += x / float64(1+k)
		}
		rows[i] = fitness.Case{In: in, Out: []interp.Number{interp.Float(y)}}
	}
	p, test := &Problem{rows: rows[:500]}, sampleOf(rows[500:])
	p.known = func() *sample { return sampleOf(p.rows) }
	for i, got := range p.linear(test) {
		if !(math.Abs(got/test.want[i]-1) < 1e-8) {
			t.Errorf("got %v, want %v", got, test.want[i])
		}
	}
}
