// Package raw is Butterfly's genome "raw", in which a gene is one instruction.
//
// A genome reads like the IR's text. Each gene says which function it belongs to, and gives
// its slot a tag. An operand names a tag, a variable or a label outright, so that no
// insertion or deletion changes what another gene refers to. A few genes are directives, such
// as a parameter.
//
// The decoder writes only what the verifier accepts. It finds the blocks and their dominators,
// and an operand is the nearest slot with its tag that is assigned on every path. If there is
// none, or that holds the wrong kind of value, the nearest one of the right kind stands in; without
// one, the instruction is left out. As in Cartesian GP, so is one whose value nothing uses. A gene
// may be marked to be kept as it stands, so that any program can be transcribed.
//
// One instruction seldom does anything alone, so a mutation inserts a phrase: the few
// instructions of an operation with its operand, a choice, a loop or a function.
package raw
