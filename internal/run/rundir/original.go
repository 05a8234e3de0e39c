package rundir

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/interp"
)

// An Original is a start that is the specification, as a checkpoint keeps it. Its field names are stored.
type Original struct {
	// Code is in the machine's own text. Source is in the program language, or empty.
	Code, Source string
	// Function is the name of that source's entry.
	Function string
	// Champion has its genes, and the size and steps of Code.
	Champion evolve.Champion[interp.Gene]
	// Names and Ranges are those of the inputs. Exhaustive says that each input in them was tried.
	Names, Ranges []string
	Exhaustive    bool
	// Beyond has cases from outside the ranges, as the test cases of [EncodeCases].
	Beyond []byte
}

// A Start is what result.json says of a start that is the specification.
type Start struct {
	// Text is in the machine's own format.
	Text  string  `json:"program"`
	Size  int     `json:"size"`
	Steps float64 `json:"steps"`
	// Improved says that the best program is another, which is better and has passed its test.
	Improved bool    `json:"improved"`
	Inputs   []Input `json:"inputs"`
	// Exhaustive says that the cases are all the inputs in the ranges on which the start ends.
	Exhaustive bool `json:"exhaustive"`
	// Rejected is how a better program failed its test, or nil.
	Rejected *Agreement `json:"rejected,omitempty"`
	// Beyond is how an improved program does outside the ranges, or nil.
	Beyond *Agreement `json:"beyond,omitempty"`
}

// An Input is one with its range.
type Input struct {
	Name  string `json:"name"`
	Range string `json:"range"`
}

// An Agreement compares a program with the start on some cases.
type Agreement struct {
	Cases  int `json:"cases"`
	Missed int `json:"missed"`
	// Example has the inputs of the first that it missed.
	Example string `json:"example,omitempty"`
}
