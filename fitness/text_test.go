package fitness

import (
	"math"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

func textsOf(texts ...string) (numbers []interp.Number) {
	for _, text := range texts {
		numbers = program.AppendText(numbers, text)
	}
	return numbers
}

func TestEditDistance(t *testing.T) {
	long := strings.Repeat("ab", 500)
	for _, c := range []struct {
		a, b string
		want int
	}{
		{"", "", 0}, {"", "abc", 3}, {"kitten", "sitting", 3}, {"Fizz", "FizzBuzz", 4}, {"flaw", "lawn", 2}, {"né", "ne", 1},
		{long + "x" + long, long + long, 1}, {"x" + long + "x", "y" + long + "y", 2},
	} {
		a, b := textsOf(c.a)[1:], textsOf(c.b)[1:]
		if there, back := editDistance(a, b), editDistance(b, a); there != c.want || back != c.want {
			t.Errorf("%.20q and %.20q are %d and %d apart, want %d", c.a, c.b, there, back, c.want)
		}
	}
}

func TestTypedOutputsAreMeasured(t *testing.T) {
	p := &Problem{outputs: []program.Type{program.StringList, program.Float, program.Int}, tolerance: 0.01}
	outputs := func(x float64, n int64, texts ...string) []interp.Number {
		return append(append([]interp.Number{interp.Int(int64(len(texts)))}, textsOf(texts...)...), interp.Float(x), interp.Int(n))
	}
	c := &p.prepare([]Case{{Out: outputs(0.5, 7, "ab", "")}})[0]
	for i, test := range []struct {
		got  []interp.Number
		want float64
	}{
		{outputs(0.505, 7, "ab", ""), 0}, {outputs(0.75, 7, "ab", ""), 0.25}, {outputs(math.NaN(), 7, "ab", ""), farOff},
		{outputs(0.5, 9, "b", ""), 3}, {outputs(0.5, 7, "ab"), 1}, {outputs(0.5, 7, "ab", "", "xy"), 3},
	} {
		var got float64
		allocations := testenv.Allocations(func() { got = absoluteMeasure.outputs(test.got, c, p.outputs) })
		if got != test.want || allocations != 0 {
			t.Errorf("outputs %d: the error is %v, want %v; %d allocations", i, got, test.want, allocations)
		}
	}
	if c.want[len(c.want)-1].tolerance != 0 {
		t.Error("an integer has a tolerance")
	}
}
