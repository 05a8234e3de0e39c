package fitness_test

import (
	"context"
	"fmt"
	"log"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
)

// solve evolves a program for a sequence, and returns it with its grade on the
// last terms, which the search never sees.
func solve(machine interp.Machine, term func(n int64) int64) (interp.Program, fitness.Grade) {
	var cases []fitness.Case
	for n := range int64(30) {
		cases = append(cases, fitness.Case{In: []interp.Number{interp.Int(n)}, Out: []interp.Number{interp.Int(term(n))}})
	}
	task, steps := fitness.SplitInOrder(cases), machine.Info().Steps
	encoding, err := machine.Encoding(interp.Options{Inputs: 1, Outputs: 1})
	if err != nil {
		log.Fatal(err)
	}
	problem, err := fitness.NewProblem(task, encoding, fitness.Options{Steps: steps / 2})
	if err != nil {
		log.Fatal(err)
	}
	search, err := evolve.New(problem, evolve.Config{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	if _, err := search.Run(context.Background(), evolve.Stop{Solved: true, Evaluations: 2_000_000}, nil); err != nil {
		log.Fatal(err)
	}
	best := search.Hall()[0].Genome
	return encoding.Program(best), problem.Grade(best, task.Test, steps)
}

// A task is cases. This one has Iris find the pronic numbers.
func Example_customTask() {
	_, test := solve(iris.New(), func(n int64) int64 { return n * (n + 1) })
	fmt.Printf("missed %d of %d unseen cases\n", test.Missed, test.Cases)
	// Output: missed 0 of 10 unseen cases
}
