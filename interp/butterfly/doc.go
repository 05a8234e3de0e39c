// Package butterfly is Butterfly IR: a dynamically typed language in the style
// of LLVM's, with slots that are assigned once, variables, labels and Phi, heap
// objects, closures, and quoted code that Eval runs.
//
// Text, typed programs and genomes all become the same instructions. The parser
// verifies what it reads; the compiler and the decoders write only what would pass.
// A program is then lowered to operations on the registers of a frame: literals
// become registers that a call fills in, most loads and stores of variables vanish,
// a comparison joins the branch that follows it, and Phi becomes moves. Steps
// count the instructions as written, so lowering never shows.
//
// Values hold no Go pointers. Objects live in an arena with a copying collector,
// and calls in a stack of the machine's own, so a warm machine allocates nothing
// and a deep recursion is a halt.
//
// A program that is run by hand for more than a moment is compiled on to machine code, where
// the processor is an amd64. That is in jit.go and its neighbours.
//
// A function without branches can also run on columns: its dead code is dropped,
// and each instruction is done for a block of rows at a time. That is how
// formulas are scored in symbolic regression, with the bits that the
// interpreter would give.
package butterfly
