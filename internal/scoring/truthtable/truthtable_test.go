package truthtable

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/irisbc"
)

func encodingOf(t *testing.T, lines int, genome string, instructions ...string) interp.Encoding {
	t.Helper()
	e, err := irisbc.New().Encoding(interp.Options{Inputs: lines, Outputs: lines, Type: code.Tuple(lines).String(), Genome: genome, Instructions: instructions})
	if err != nil || !Takes(e) {
		t.Fatal(err)
	}
	return e
}

func randomGenome(r *rand.Rand, e interp.Encoding) []interp.Gene {
	alphabet, genome := e.Alphabet(r), make([]interp.Gene, 1+r.IntN(12))
	for i := range genome {
		genome[i] = alphabet.Draw(r)
	}
	return genome
}

func permutation(r *rand.Rand, lines int) (cases []fitness.Case) {
	table := reversible.Table{Inputs: make([]string, lines), Outputs: make([]string, lines)}
	for in, out := range r.Perm(1 << lines) {
		var c fitness.Case
		c.In, c.Out = table.Case(reversible.Row{In: uint64(in), Out: uint64(out), Care: 1<<lines - 1})
		cases = append(cases, c)
	}
	return cases
}

func TestGradesAreThoseOfTheInterpreter(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for _, e := range []interp.Encoding{encodingOf(t, 7, "gates"), encodingOf(t, 7, "gates", "ancilla", "increment", "swap", "control"), encodingOf(t, 7, "raw")} {
		cases := permutation(r, 7)[:100]
		for metric := range pricesOf {
			p, err := New(fitness.Task{Training: cases}, e, fitness.Options{Metric: metric, Steps: 1000})
			if err != nil {
				t.Fatal(err)
			}
			for range 40 {
				genome, steps := randomGenome(r, e), 1+r.IntN(400)
				got, want := p.Grade(genome, cases, steps), p.Problem.Grade(genome, cases, steps)
				if math.Abs(got.Score.Error-want.Score.Error) <= 1e-12*want.Score.Error {
					got.Score.Error = want.Score.Error
				}
				if got != want {
					t.Fatalf("under %s and %d steps, got %+v, want %+v:\n%s", metric, steps, got, want, e.Program(genome).Explain())
				}
			}
		}
	}
}

func TestDontCaresCostNothingAndShowNoBehaviour(t *testing.T) {
	zero, one := interp.Int(0), interp.Int(1)
	cases := []fitness.Case{
		{In: []interp.Number{zero, zero}, Out: []interp.Number{reversible.DontCare, zero}},
		{In: []interp.Number{one, zero}, Out: []interp.Number{reversible.DontCare, one}},
	}
	p, err := New(fitness.Task{Training: cases}, encodingOf(t, 2, "gates"), fitness.Options{Steps: 100})
	if err != nil {
		t.Fatal(err)
	}
	scorer, trial := p.NewScorer(), &evolve.Trial[interp.Gene]{Cases: []int{1, 0}, Steps: 100, Errors: make([]float32, 2)}
	score := func(gates ...reversible.Gate) (float32, uint64) {
		trial.Genome, trial.Result = circuit.Genes(gates), evolve.Result{}
		clear(trial.Errors)
		scorer.Score(trial)
		return trial.Errors[0], trial.Behaviour
	}
	copied := reversible.Gate{Target: 1, Controls: 1}
	wrong, _ := score(reversible.Gate{Target: 0})
	right, behaviour := score(copied)
	also, same := score(copied, reversible.Gate{Target: 0})
	if wrong != 2 || right != 0 || also != 0 || behaviour != same {
		t.Errorf("the errors are %v, %v and %v, and the behaviours %x and %x", wrong, right, also, behaviour, same)
	}
	if n := testenv.Allocations(func() { scorer.Score(trial) }); n != 0 {
		t.Errorf("%d allocations", n)
	}
}
