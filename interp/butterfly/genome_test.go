package butterfly

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/testenv"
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

// drawGenome draws genes as the search does, or now and then as any bits.
func drawGenome(r *rand.Rand, e interp.Encoding, wild bool) []interp.Gene {
	a, genome := e.Alphabet(r), make([]interp.Gene, 1+r.IntN(e.Length()))
	for i := range genome {
		if genome[i] = a.Change(r, a.Draw(r)); wild && r.IntN(3) == 0 {
			genome[i] = interp.Gene{r.Uint64(), r.Uint64()}
		}
	}
	return genome
}

func joined(numbers []interp.Number) string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ",")
}

func drawInputs(r *rand.Rand, n int) []interp.Number {
	in := make([]interp.Number, n)
	for i := range in {
		if in[i] = interp.Int(r.Int64N(12) - 2); r.IntN(5) == 0 {
			in[i] = interp.Float(r.NormFloat64())
		}
	}
	return in
}

var shapes = []interp.Options{
	{Inputs: 1, Outputs: 1, Instructions: []string{"add", "sub", "mul", "if", "call"}},
	{Inputs: 3, Outputs: 2}, {Inputs: 0, Outputs: 1},
	{Inputs: 2, Outputs: 2, Genome: "floats"}, {Inputs: 2, Outputs: 1, Genome: "formula"}, {Inputs: 0, Outputs: 1, Genome: "formula"},
}

func TestRunnersAgreeWithThePlainInterpreter(t *testing.T) {
	r, limits := rand.New(rand.NewPCG(1, 2)), interp.Limits{Steps: 600}
	for _, o := range shapes {
		e := mustEncode(t, o)
		runner := e.NewRunner()
		for range 800 {
			genome, in := drawGenome(r, e, true), drawInputs(r, o.Inputs)
			runner.Load(genome)
			out, outcome := runner.Run(in, limits)
			p := mustParse(t, e.Program(genome).(*program).text())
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

func TestTuplesAllocateNothingOnceWarm(t *testing.T) {
	r, e := rand.New(rand.NewPCG(5, 6)), mustEncode(t, interp.Options{Inputs: 1, Outputs: 3})
	runner, in := e.NewRunner(), []interp.Number{interp.Int(6)}
	var genomes [][]interp.Gene
	for range 5000 {
		genomes = append(genomes, drawGenome(r, e, false))
	}
	n := testenv.Allocations(func() {
		for _, genome := range genomes {
			runner.Load(genome)
			runner.Run(in, interp.Limits{Steps: 500})
		}
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestARecursionGene(t *testing.T) {
	x, y, one := statement.Register(0), statement.Register(1), statement.Constant(1)
	genome := []interp.Gene{
		statement.Statement{Form: statement.Binary, Calls: 1, Target: y, A: x, Op: statement.Subtract, B: one}.Pack(),
		statement.Statement{Form: statement.Binary, Target: y, A: y, Op: statement.Add, B: x}.Pack(),
	}
	p := mustEncode(t, interp.Options{Inputs: 1, Outputs: 1}).Program(genome).(*program)
	const want = "function main(x):\n    y = 0\n    if 0 <= x - 1 < the first argument: y = main(x - 1)\n    y = y + x\n    return y\n"
	if got, _ := both(t, p, interp.Request{Input: new("100")}); got != "5050" || p.pseudoCode() != want {
		t.Errorf("got %s from\n%s", got, p.pseudoCode())
	}
}

func TestInstructionsNarrowTheGenes(t *testing.T) {
	for _, c := range []struct {
		genome, names, wanted, unwanted string
	}{
		{"statements", "", "Goto|If|Call @main|Call @Mod|Div", "Float|@Sin"},
		{"statements", "add call", "Add|Call @main", "Goto|Mul|Div|@Mod"},
		{"floats", "sub while sin", "Float|Goto|@Sin", "Int|Add|@Cos|Call @main"},
		{"formula", "div log", "Div|@Log", "Sub|@Exp|If"},
	} {
		r, e := rand.New(rand.NewPCG(7, 8)), mustEncode(t, interp.Options{Inputs: 2, Outputs: 1, Genome: c.genome, Instructions: strings.Fields(c.names)})
		var all strings.Builder
		for range 400 {
			all.WriteString(e.Program(drawGenome(r, e, false)).(*program).text())
		}
		for word := range strings.SplitSeq(c.wanted+"|"+c.unwanted, "|") {
			if got := strings.Contains(all.String(), word); got != slices.Contains(strings.Split(c.wanted, "|"), word) {
				t.Errorf("%s with [%s]: %s is drawn: %v", c.genome, c.names, word, got)
			}
		}
	}
}

func TestColumnsGiveTheInterpretersBits(t *testing.T) {
	const rows = 2*blockRows + 7
	r, e := rand.New(rand.NewPCG(9, 10)), mustEncode(t, interp.Options{Inputs: 3, Outputs: 1, Genome: "formula"})
	runner, columns, got := e.NewRunner().(*formulaRunner), make([][]float64, 3), make([]float64, rows)
	var table [][]interp.Number
	for range rows {
		table = append(table, drawInputs(r, 3))
		for i, n := range table[len(table)-1] {
			columns[i] = append(columns[i], n.Float64())
		}
	}
	for range 400 {
		genome := drawGenome(r, e, true)
		runner.Load(genome)
		runner.RunColumns(columns, got)
		for i, in := range table {
			if out, _ := runner.Run(in, interp.Limits{Steps: 1000}); out[0] != interp.Float(got[i]) && !(math.IsNaN(got[i]) && math.IsNaN(out[0].Float64())) {
				t.Fatalf("%s on %v gave %v, but on columns %v", runner.program.text(), in, out, got[i])
			}
		}
	}
}

func TestDeadCodeIsDropped(t *testing.T) {
	f := mustParse(t, lines("function @f (%a):|_1 = Mul %a %a|_2 = Call @Sin _1|_3 = Div _2 %a|_4 = Add _1 %a|Ret _4|end")).functions[1]
	var c columnProgram
	c.compile(f, f.args(&f.code[4]))
	got := make([]float64, 2)
	if c.run([][]float64{{2, 3}}, 2, got); len(c.steps) != 2 || !slices.Equal(got, []float64{6, 12}) {
		t.Errorf("%d steps gave %v", len(c.steps), got)
	}
}

func TestWeighingKeepsWhatLiveTermsBuildOn(t *testing.T) {
	e := mustEncode(t, interp.Options{Inputs: 2, Outputs: 1, Genome: "formula"}).(formulaEncoding).Named([]string{"mass (kg)", "2", "F"})
	genome := []interp.Gene{
		(&term{size: 2, operands: [3]termOperand{0, theConstant}, constant: constantFormat.pack(0.1)}).pack(),
		(&term{size: 1, operands: [3]termOperand{1}, function: 2}).pack(),
		(&term{size: 2, op: 3, operands: [3]termOperand{1, oneBack + 1}}).pack(),
	}
	genome = e.NewRunner().(*formulaRunner).Weigh(genome, []float64{0, 0, -2.5}, -1e-20)
	if got := e.Program(genome).(*program).pseudoCode(); len(genome) != 3 || got != "F = -2.5 * x2 / (mass__kg_ + 0.1) - 1e-20\n" {
		t.Errorf("%d genes give %s", len(genome), got)
	}
}

func TestDecimalsKeepTheirDigits(t *testing.T) {
	for x, want := range map[float64]float64{0: 0, 1: 1, -0.1: -0.1, 1e-15: 1e-15, 123456789012345: 123456789012000, math.Pi: 3.14159265359, 1e300: 0, 1e-300: 0, math.Inf(1): 0} {
		if got := weightFormat.unpack(weightFormat.pack(x)); got != want {
			t.Errorf("%v came back as %v, want %v", x, got, want)
		}
	}
}
