package fitness

import (
	"math"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

func TestTrendSeesThePatternBehindALine(t *testing.T) {
	cases := new(Problem).prepare(casesOf(20, func(x int64) int64 { return 40*(x%3) + 5*x + 100 }))
	charge := func(f func(x int64) interp.Number) float64 {
		got, want := make([]interp.Number, len(cases)), make([]*target, len(cases))
		for i := range cases {
			got[i], want[i] = f(int64(i)), &cases[i].want[0]
		}
		return errorOf(trendMeasure, got, want)
	}
	exact := charge(func(x int64) interp.Number { return interp.Int(40*(x%3) + 5*x + 100) })
	pattern := charge(func(x int64) interp.Number { return interp.Int(x % 3) })
	line := charge(func(x int64) interp.Number { return interp.Int(5*x + 140) })
	none := charge(func(int64) interp.Number { return missing })
	if exact != 0 || pattern <= 0 || 4*pattern > line || math.IsNaN(none) || none < line {
		t.Errorf("exact %v, the pattern alone %v, the line alone %v, no output %v", exact, pattern, line, none)
	}
}
