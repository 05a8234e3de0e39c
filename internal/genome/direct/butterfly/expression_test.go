package butterfly_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

// integers count the terms of the series that define atan.
var integers = program.Arithmetic{Least: math.MinInt64, Most: math.MaxInt64}

// drawExpression draws a few genes as the alphabet does, and now and then any bits.
func drawExpression(r *rand.Rand, e interp.Encoding) []interp.Gene {
	genome := programs.Genome(r, e, e.Length(), r.IntN(4) == 0)
	return genome[:min(len(genome), 1+r.IntN(14))]
}

func TestAnExpressionGivesTheSameBitsOnRowsOnColumnsAndAsItsSource(t *testing.T) {
	r, e := rand.New(rand.NewPCG(1, 2)), mustEncode(t, interp.Options{Inputs: 2, Outputs: 1, Genome: "expression"})
	runner, evaluator, finite := e.NewRunner(), evaluate.Evaluator{Steps: 1_000_000, Arithmetic: integers}, 0
	in, out := [][]float64{make([]float64, 9), make([]float64, 9)}, make([]float64, 9)
	for range 1000 {
		genome := drawExpression(r, e)
		runner.Load(genome)
		for row := range out {
			in[0][row], in[1][row] = r.NormFloat64(), 3*r.Float64()
		}
		runner.(interface{ RunColumns([][]float64, []float64) }).RunColumns(in, out)
		source := e.(sourcer).Source(genome)
		for row, byColumns := range out {
			numbers := []interp.Number{interp.Float(in[0][row]), interp.Float(in[1][row])}
			want, _ := runner.Run(numbers, interp.Limits{Steps: 1000})
			values, err := evaluator.Run(source, evaluate.Values(numbers, source.Main().Inputs()))
			bySource := evaluate.Numbers(values, source.Main().Results)
			if err != nil || interp.Float(byColumns) != want[0] || bySource[0] != want[0] && !math.IsInf(byColumns, 0) {
				t.Fatalf("on %v, rows give %v, columns %v and the source %v (%v):\n%v", numbers, want, byColumns, bySource, err, source)
			}
			if !math.IsNaN(byColumns) {
				finite++
			}
		}
	}
	if finite < 4000 {
		t.Errorf("only %d values were numbers", finite)
	}
}

func TestAnExpressionIsWrittenAsAReaderWould(t *testing.T) {
	for text, want := range map[string]string{
		"b * 2 * a / 4":               "0.5 * a * b",
		"a**-1 * b**-2":               "1 / (a * b**2)",
		"-a * b":                      "-a * b",
		"1 - a + b / 3":               "b / 3 - a + 1",
		"a / (4 * pi * b)":            "a / (4 * pi * b)",
		"sqrt(a) / sqrt(b)":           "sqrt(a / b)",
		"a**(1/3) * 6000":             "6000.0 * a**(1 / 3)",
		"-2 / (1 - exp(a))":           "2 / (exp(a) - 1)",
		"sin(pi / 2 - a)":             "cos(a)",
		"exp(a) * exp(2 * b) - 0 * a": "exp(a + 2 * b)",
		"mod(a, b) - max(a, 2)":       "fmod(a, b) - max(a, 2)",
		"3 / (2 * a + 1)":             "1.5 / (a + 0.5)",
	} {
		template, err := formula.ParseTemplate(text, []string{"a", "b"})
		if err != nil {
			t.Fatal(text, err)
		}
		e := mustEncode(t, interp.Options{Inputs: 2, Outputs: 1, Genome: "expression"})
		got := programs.Export(t, e.Program(formula.AppendGenes(nil, formula.Domain(nil).Filled(template.Root))), "pseudo")
		got = strings.NewReplacer("x1", "a", "x2", "b").Replace(got)
		if got != "y = "+want+"\n" {
			t.Errorf("%s is written as %s, want %s", text, got, want)
		}
	}
}

// Checkpoints store these genes, so this digest never changes.
func TestExpressionGenesKeepTheirMeaning(t *testing.T) {
	r, e, sum := rand.New(rand.NewPCG(5, 6)), mustEncode(t, interp.Options{Inputs: 3, Outputs: 1, Genome: "expression"}), sha256.New()
	for range 300 {
		genome := make([]interp.Gene, 1+r.IntN(20))
		for i := range genome {
			values := []float64{1, -1, 2, 0.5, -0.5, 1.0 / 3, float64(r.IntN(2000)-1000) / 64}
			genome[i] = interp.Gene{r.Uint64N(19) | r.Uint64N(3)<<8 | r.Uint64N(5)<<24, math.Float64bits(values[r.IntN(len(values))])}
		}
		fmt.Fprint(sum, programs.Export(t, e.Program(genome), "bfir"))
	}
	if got, want := fmt.Sprintf("%.8x", sum.Sum(nil)), "5ce1f604cae9631d"; got != want {
		t.Errorf("the digest is %s, want %s", got, want)
	}
}
