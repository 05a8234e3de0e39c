// Package raw is the stack VM's genome "raw", in which a gene is one instruction.
//
// A genome reads like assembly text. Each gene says which function it belongs to, and
// names its variable, constant or label outright, so that no insertion or deletion changes
// what another gene refers to. A few genes are directives: a label, a parameter, and so on.
// The decoder builds the lists of constants and names, and works out each index and jump.
//
// As in Push, an instruction whose operands are not on the stack does nothing: the decoder
// follows the kinds of the values down the text, and leaves out what could only raise an
// exception. It also leaves out what computes a value that nothing takes. A gene may be marked
// to be kept all the same, so that any program can be transcribed as it stands.
//
// One instruction seldom does anything alone, so a mutation inserts a phrase: the few
// instructions of an operation with its operand, an assignment, a loop or a function.
package raw
