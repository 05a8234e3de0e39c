// Package butterfly has the genomes that decode straight to Butterfly IR.
//
// In "statements" and "floats" a gene is a statement, on variables that hold Ints in
// the one and Floats in the other. Two serve symbolic regression: in "expression" a
// gene is a node of a nested formula, and in "formula" a term of a weighted sum.
//
// The package writes code, and does not run it: the machine hands it a [Machine] for that.
package butterfly
