// Package hvm is the HVM machine: a lazy runtime for the interaction calculus,
// which is the affine lambda calculus with superpositions and duplications, and
// here with numbers, constructors and recursive functions too.
//
// A term is one 64-bit word, and a node is a few consecutive cells of the heap. A
// variable points to its binder's cell, which receives the substitution; a dup
// is one floating cell that its two sides point to. Interactions are counted as
// HVM3's interpreter counts them. The files here are the stages:
//
//   - scan.go, parse.go and its neighbours turn text into the tree of internal/code/hvm.
//     compile.go and its neighbours turn a typed program into the same tree.
//   - lower.go lays out each definition as a template, to be copied on a call. A
//     function that begins with a match gets a template for each arm as well, so
//     that the arms not taken are never built.
//   - vm.go brings a term to head form, with the rules in it and in rules.go.
//     Cells are taken from the top of a small heap, which collect.go compacts.
//   - normal.go reads out the normal form, and collapse.go its branches. print.go
//     turns what they read into text, and explain.go lists a tree.
//   - evaluator.go runs a tree on test cases, for backend.go and for the direct
//     genomes of internal/genome/direct/hvm. There a loop on numbers runs without terms.
//
// Reducing, collecting, reading and printing keep their own stacks, so the depth
// of a term never becomes the depth of the Go stack.
package hvm
