// Package genome is the default genome, `genome: program`: a linear genome whose genes
// are whole statements of a typed program.
//
// Single instructions make poor genes, because a loop needs several to be right at
// once. Here a gene is an assignment or the head of a block, and a block is the genes
// that follow its head. A loop over a list would still take several genes, so an operand
// can be "the current element", and the first gene that names one opens the loop.
//
// Any genes decode to a well-typed program (decode.go): where an operand has the wrong
// type it is converted or replaced, and a gene with nothing to do is left out. The program
// is lowered and compiled, and only the machine's own code is scored (runner.go).
//
// What is drawn is apart from what it means. Each restart of an island draws its own
// primitive set (set.go) by the odds in odds.go, and draws and mutates genes from that.
package genome
