// Package lift gives typed programs to the genomes that decode straight to a machine's
// code, so that they print and export as the genome "program" does.
//
// The lifter writes an outline of statement genes as text, and the parser makes a
// program of that. [Rules] holds the few things in which the machines differ.
//
// A lifted program is a guess. An Iris register may hold an integer in one turn and a
// fraction in the next, and no type says that. So a [Lifter] offers candidates, and
// its caller takes the first that [Agrees] with the machine.
package lift

import (
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Lifter is an encoding whose genomes may have a typed program.
type Lifter interface {
	// Lift returns the programs that a genome may mean, the most readable first. There
	// is none if the genome does something that the program language cannot say.
	Lift(genome []interp.Gene) []*program.Program
}

// Rules say how a machine reads statement genes. The zero value is the meaning that
// package statement gives them, on integers.
type Rules struct {
	// Floats makes every number a float.
	Floats bool
	// Power and Remainder, unless they are empty, define the functions power and mod,
	// which are what the machine makes of a ** b and a % b.
	Power, Remainder string
	// Indirect says that the machine has all 256 registers, and indirect operands.
	// Others read an indirect operand as a register.
	Indirect bool
	// TestsCount ends a counted loop once the register that gave its count is 0.
	TestsCount bool
	// RoundsUp rounds a count with a fraction up, and not toward zero.
	RoundsUp bool
	// EndsOnZero makes a zero divisor end the program, with its outputs as they are.
	EndsOnZero bool
	// Role, if it is set, gives the role of a statement of form Binary.
	Role func(*statement.Statement) Role
	// Scale, if it is set, is a weight and an offset for the first output.
	Scale *[2]float64
}

// A Role is a meaning that one machine gives to Target = A Op B.
type Role string

// The roles. Any other is the name of a function, which the value is passed through.
const (
	Plain Role = ""
	// Guarded is a division. If B is 0 the innermost loop ends, or else it is skipped.
	Guarded Role = "guarded"
	// Recursive is Target = f(A Op B, C, ...), and Folding is Target = C Op2 f(A Op B, ...).
	// They are skipped unless the first argument is nearer to 0 than this call's.
	Recursive Role = "recursive"
	Folding   Role = "folding"
)

// Outline returns the program of an outline under each set of rules that gives one.
func Outline(o *statement.Outline, rules ...Rules) (programs []*program.Program) {
	for _, r := range rules {
		w := &writer{Rules: r, Outline: o}
		p, err := program.Parse(w.function())
		if err == nil && !w.refused {
			programs = append(programs, p)
		}
	}
	return programs
}
