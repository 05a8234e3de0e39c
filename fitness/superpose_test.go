package fitness

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/hvm"
)

func TestAnOpenGenomeBecomesItsBestBranch(t *testing.T) {
	encoding, err := hvm.New().Encoding(interp.Options{Inputs: 1, Outputs: 1, Genome: "superposed", Instructions: []string{"add", "mul", "mod"}})
	if err != nil {
		t.Fatal(err)
	}
	var task Task
	for n := range int64(4) {
		task.Training = append(task.Training, Case{In: []interp.Number{interp.Int(n)}, Out: []interp.Number{interp.Int(7*n + 20)}})
	}
	problem, err := NewProblem(task, encoding, Options{Steps: 1000})
	if err != nil {
		t.Fatal(err)
	}
	scorer, brancher := problem.NewScorer(), encoding.NewRunner().(interp.Brancher)
	score := func(genome []interp.Gene) *trial {
		t := &trial{Genome: slices.Clone(genome), Leniency: evolve.Credit, Room: 99, Cases: []int{3, 2, 1, 0}, Steps: 1000, Errors: make([]float32, 4)}
		scorer.Score(t)
		return t
	}
	r, mattered := rand.New(rand.NewPCG(1, 2)), 0
	for range 2000 {
		a := encoding.Alphabet(r)
		genome := []interp.Gene{a.Draw(r), a.Change(r, a.Draw(r)), a.Draw(r)}
		var errors []float64
		for branch := range brancher.Superpose(genome) {
			variant := slices.Clone(genome)
			brancher.Settle(variant, branch)
			errors = append(errors, score(variant).Score.Error)
		}
		if errors == nil {
			continue
		}
		if got := score(genome); got.Score.Error != slices.Min(errors) || got.Evaluations != 2 || brancher.Superpose(got.Genome) != 0 {
			t.Fatalf("got %+v from branches with the errors %v", got.Result, errors)
		}
		if errors[0] > slices.Min(errors) {
			mattered++
		}
	}
	if mattered < 20 {
		t.Errorf("the choice mattered only %d times", mattered)
	}
}
