// Package butterfly has the genomes that decode straight to Butterfly IR.
//
// In "statements" and "floats" a gene is a statement, on variables that hold Ints in
// the one and Floats in the other. In "formula" a gene is a term of a weighted sum,
// for symbolic regression.
//
// The package writes code, and does not run it: the machine hands it a [Machine] for that.
package butterfly
