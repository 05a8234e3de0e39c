package butterfly_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
	machine "github.com/iris-gp/irisgp/interp/butterfly"
)

func mustEncode(tb testing.TB, o interp.Options) interp.Encoding {
	tb.Helper()
	e, err := machine.New().Encoding(o)
	if err != nil {
		tb.Fatal(err)
	}
	return e
}

// formulaOn returns the formula genome for a table's columns, of which the last is the output.
func formulaOn(t *testing.T, columns ...string) interp.Encoding {
	t.Helper()
	type namer interface {
		Named([]string) interp.Encoding
	}
	return mustEncode(t, interp.Options{Inputs: len(columns) - 1, Outputs: 1, Genome: "formula"}).(namer).Named(columns)
}

func TestARecursionGene(t *testing.T) {
	x, y, one := statement.Register(0), statement.Register(1), statement.Constant(1)
	genome := []interp.Gene{
		statement.Statement{Form: statement.Binary, Calls: 1, Target: y, A: x, Op: statement.Subtract, B: one}.Pack(),
		statement.Statement{Form: statement.Binary, Target: y, A: y, Op: statement.Add, B: x}.Pack(),
	}
	p := mustEncode(t, interp.Options{Inputs: 1, Outputs: 1}).Program(genome)
	result, err := p.Exec(interp.Request{Input: new("100")})
	if err != nil || !slices.Equal(result.Values, []string{"5050"}) {
		t.Errorf("got %+v (%v) from\n%s", result, err, programs.Export(t, p, "bfir"))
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
			all.WriteString(programs.Export(t, e.Program(programs.Genome(r, e, e.Length(), false)), "bfir"))
		}
		for word := range strings.SplitSeq(c.wanted+"|"+c.unwanted, "|") {
			if got := strings.Contains(all.String(), word); got != slices.Contains(strings.Split(c.wanted, "|"), word) {
				t.Errorf("%s with [%s]: %s is drawn: %v", c.genome, c.names, word, got)
			}
		}
	}
}

func TestWeighingKeepsWhatLiveTermsBuildOn(t *testing.T) {
	type weigher interface {
		Weigh(genome []interp.Gene, weights []float64, offset float64) []interp.Gene
	}
	e := formulaOn(t, "mass (kg)", "2", "F")
	genome := e.NewRunner().(weigher).Weigh(butterfly.SampleTerms(), []float64{0, 0, -2.5}, -1e-20)
	if got := programs.Export(t, e.Program(genome), "pseudo"); len(genome) != 3 || got != "F = -2.5 * x2 / (mass__kg_ + 0.1) - 1e-20\n" {
		t.Errorf("%d genes give %s", len(genome), got)
	}
}

func TestAWideTermNamesAnyInput(t *testing.T) {
	const inputs = 2000
	e, genome := mustEncode(t, interp.Options{Inputs: inputs, Outputs: 1, Genome: "formula"}), butterfly.WideTerms()
	if got := programs.Export(t, e.Program(genome), "pseudo"); got != "y = ((x2000 * x201 - x1793) / 3.1415927 + x200)\n" {
		t.Errorf("got %s", got)
	}
	in := make([][]float64, inputs)
	for i := range in {
		in[i] = []float64{float64(i + 1)}
	}
	list, got := e.(interp.TermLister).NewTermList(), []float64{0}
	list.Read(genome)
	list.Compute(got, 0, in, nil)
	if got[0] != 2000*201-1793 {
		t.Errorf("the first term is %v", got)
	}
}

func TestTuplesAllocateNothingOnceWarm(t *testing.T) {
	r, e := rand.New(rand.NewPCG(5, 6)), mustEncode(t, interp.Options{Inputs: 1, Outputs: 3})
	runner, in := e.NewRunner(), []interp.Number{interp.Int(6)}
	var genomes [][]interp.Gene
	for range 5000 {
		genomes = append(genomes, programs.Genome(r, e, e.Length(), false))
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
