// Package iris is the Iris 0.1 machine: a language, designed by Montywest in
// 2012, whose programs are lists of numbers and can hold no syntax error.
//
// A pointer walks the program, list A, and each event reads one statement
// there: an assignment, a Go (jump or call) or a Flow (if, for and while in
// one). Data lives in list R. What a number means depends on where the
// statement began, and a negative number mostly means "look in R", so even the
// form of a statement can change while the program runs.
//
// The original interpreter, in Perl, is the definition, down to its habit of
// computing by pasting numbers into text. The files here are its stages:
//
//   - parse.go and print.go turn text into numbers and back.
//   - read.go reads the statement at a pointer, exactly as the original does.
//   - predecode.go keeps a statement whose form cannot change as an instruction,
//     with its operands bound to cells, so that it is read once per program.
//   - vm.go has the fast path, which runs instructions on integers. event.go takes
//     over for fractions, long expressions and statements that must be read each time.
//   - arith.go and digits.go are Perl's arithmetic, without the text.
//   - compile.go and its neighbours turn a typed program into statements, backend.go
//     runs those, and lanes.go translates them to run on many cases at once. encoding.go
//     runs the genomes that decode straight to numbers, which are in internal/genome/direct/iris.
//   - explain.go turns numbers into pseudo-code.
//   - dialect.go names the switches for what the specification leaves to the
//     future. vm_dialect.go and vm_merged.go run them. With none on, the language is 0.1.
//
// The original recurses for each nested statement; here the open Flows and
// Gos are frames in a slice, so no program can overflow the Go stack.
package iris
