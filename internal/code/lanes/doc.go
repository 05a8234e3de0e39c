// Package lanes runs a machine's code on sixteen cases at once, one in each lane of a
// vector. An instruction is then dispatched once, and not once for each case.
//
// A machine translates its own code to a [Program]: moves, arithmetic on 64-bit integers
// and branches, each with the steps that the machine counts for it. Code that does not fit
// that form stays with the interpreter.
//
// A mask says which lanes an instruction is for. Where the lanes disagree at a branch, those
// that go further ahead wait at their label while the others run, and join them there.
//
// The vector instructions do the usual cases. A lane that overflows, divides by zero or
// divides a large number is handed to the machine's own arithmetic, which gives it a value
// or halts it. If neither will do, the case is left to the interpreter, which begins it
// anew. So the outputs, halts and steps are always the interpreter's.
//
// A loop that only adds fixed amounts is not run turn by turn (leap.go).
//
// It takes an amd64 processor with AVX2. On any other, [Available] is false.
package lanes
