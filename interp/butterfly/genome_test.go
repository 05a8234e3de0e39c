package butterfly

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

func mustEncode(tb testing.TB, o interp.Options) interp.Encoding {
	tb.Helper()
	e, err := New().Encoding(o)
	if err != nil {
		tb.Fatal(err)
	}
	return e
}

func joined(numbers []interp.Number) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
}

func drawInputs(r *rand.Rand, n int) []interp.Number {
	in := make([]interp.Number, n)
	for i := range in {
		in[i] = interp.Int(r.Int64N(12) - 2)
		if r.IntN(5) == 0 {
			in[i] = interp.Float(r.NormFloat64())
		}
	}
	return in
}

var shapes = []interp.Options{
	{Inputs: 1, Outputs: 1, Instructions: []string{"add", "sub", "mul", "if", "call"}},
	{Inputs: 3, Outputs: 2}, {Inputs: 0, Outputs: 1},
	{Inputs: 2, Outputs: 2, Genome: "floats"}, {Inputs: 2, Outputs: 1, Genome: "formula"}, {Inputs: 0, Outputs: 1, Genome: "formula"},
	{Inputs: 300, Outputs: 1, Genome: "formula"},
}

func TestRunnersAgreeWithThePlainInterpreter(t *testing.T) {
	r, limits := rand.New(rand.NewPCG(1, 2)), interp.Limits{Steps: 600}
	for _, o := range shapes {
		e := mustEncode(t, o)
		runner := e.NewRunner()
		for range 800 {
			genome, in := programs.Genome(r, e, e.Length(), true), drawInputs(r, o.Inputs)
			runner.Load(genome)
			out, outcome := runner.Run(in, limits)
			p := mustParse(t, e.Program(genome).(*module).text())
			got, ended := both(t, p, interp.Request{Input: new(joined(in)), Limits: limits})
			if ended != outcome || ended.Halt == "undefined" || ended.Halt == "type" || ended.Kind == interp.Done && got != joined(out) {
				t.Fatalf("%s on %v gave %s (%+v), but the runner %v (%+v)", p.text(), in, got, ended, out, outcome)
			}
			if redirector, ok := runner.(interp.Redirector); ok && outcome.Kind == interp.Done && o.Genome == "" &&
				redirector.Places()[redirector.Place(0)].String() != out[0].String() {
				t.Fatalf("%s has the places %v, but the outputs %v", p.text(), redirector.Places(), out)
			}
		}
	}
}

func TestColumnsGiveTheInterpretersBits(t *testing.T) {
	const rows = 2*blockRows + 7
	r, e := rand.New(rand.NewPCG(9, 10)), mustEncode(t, interp.Options{Inputs: 3, Outputs: 1, Genome: "formula"})
	runner, columns, got := e.NewRunner(), make([][]float64, 3), make([]float64, rows)
	var table [][]interp.Number
	for range rows {
		table = append(table, drawInputs(r, 3))
		for i, n := range table[len(table)-1] {
			columns[i] = append(columns[i], n.Float64())
		}
	}
	for range 400 {
		genome := programs.Genome(r, e, e.Length(), true)
		runner.Load(genome)
		runner.(interface{ RunColumns([][]float64, []float64) }).RunColumns(columns, got)
		for i, in := range table {
			if out, _ := runner.Run(in, interp.Limits{Steps: 1000}); out[0] != interp.Float(got[i]) && !(math.IsNaN(got[i]) && math.IsNaN(out[0].Float64())) {
				t.Fatalf("%s on %v gave %v, but on columns %v", e.Program(genome).(*module).text(), in, out, got[i])
			}
		}
	}
}

func TestDeadCodeIsDropped(t *testing.T) {
	f := mustParse(t, lines("function @f (%a):|_1 = Mul %a %a|_2 = Call @Sin _1|_3 = Div _2 %a|_4 = Add _1 %a|Ret _4|end")).Functions[1]
	var c columnProgram
	got := make([]float64, 2)
	c.Run(f, f.Args(&f.Code[4]), [][]float64{{2, 3}}, 2, got)
	if len(c.steps) != 2 || !slices.Equal(got, []float64{6, 12}) {
		t.Errorf("%d steps gave %v", len(c.steps), got)
	}
}
