// Package hvm holds the two direct genomes of the HVM machine, `superposed` and
// `terms`, whose genes decode straight to its terms.
//
//   - gene.go has the genes, and the primitive sets that draw and mutate them.
//   - steps.go reads a genome as assignments and blocks, and finds their live variables.
//   - decode.go and expression.go turn those into closed affine terms.
//   - runner.go runs the terms, on a [Machine] that the caller provides.
//   - superpose.go runs many mutants of a genome in one reduction.
package hvm
