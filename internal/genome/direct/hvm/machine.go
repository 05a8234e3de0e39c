package hvm

import (
	code "github.com/iris-gp/irisgp/internal/code/hvm"
	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Machine is what the genomes need of the HVM machine.
type Machine struct {
	// NewEvaluator returns the state for one worker, given the types of @main.
	NewEvaluator func(inputs, outputs []typed.Type) Evaluator
	// Program returns a built tree, whose names are numbered, as a program.
	Program func(*code.Tree) interp.Program
}

// An Evaluator reduces calls of the functions of a built tree.
type Evaluator interface {
	// Load makes a tree ready to run, and Extend the functions that it has gained since.
	Load(*code.Tree)
	Extend()
	// Take sets the inputs of the calls that follow, and Input returns one that is a number.
	Take(in []interp.Number)
	Input(i int) interp.Number
	// Run reduces @main, and returns its outputs.
	Run(limit int) ([]interp.Number, interp.Outcome)
	// Start begins a call of a function that gives numbers, and Result reduces number i
	// of its n, in one branch of a superposed operand. After a halt that is NaN.
	Start(function uint16, limit int)
	Result(i, n, branch int) interp.Number
	// Outcome says how the last call has gone.
	Outcome() interp.Outcome
}
