// Package iris holds the genomes that decode straight to Iris numbers.
//
// [Statements] has a gene per statement, and works out every skip and count of calls.
// In a dialect its genes carry marks, which say what the dialect makes of them. [Raw]
// has a gene per number. Both can transcribe a program back into genes.
//
// Nothing here runs a program. The machine, in interp/iris, joins each genome to its
// interpreter.
package iris

import "github.com/iris-gp/irisgp/interp"

type number = interp.Number

// A Decoder turns genes into a program. It belongs to one goroutine.
type Decoder interface {
	// Decode appends the numbers of genome to list.
	Decode(list []number, genome []interp.Gene) []number
}
