// Package tree is the structured form of an evolved program: assignments,
// conditions and loops on named variables. A machine whose genes have that shape
// implements [Grower], and package gocode writes the tree as Go.
package tree

import (
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// A Grower is an [interp.Encoding] whose genomes may have a structured form.
type Grower interface {
	// Trees returns the forms of a genome, the most readable first. There is none
	// if the genome does something that a tree cannot say.
	Trees(genome []interp.Gene) []*Program
}

// A Program is a function from its first variables to some others. All but the
// inputs start at 0, or empty.
type Program struct {
	Numbers   Numbers
	Variables []Variable
	Inputs    int
	Outputs   []int
	Body      []Stmt
	// Closures share the program's variables. Each calls only itself and earlier ones.
	Closures []Closure
	// Registers gives each variable's register, if a Cell or a Store may reach it by that.
	Registers []int
}

// Numbers says what a program computes with.
type Numbers uint8

// The kinds of numbers.
const (
	IrisIntegers Numbers = iota // Iris's, for as long as they are whole and fit an int64
	IrisDecimals                // Iris's, for as long as they have at most 15 digits
	Wrapping                    // int32, which wraps round
	Checked                     // int64, whose overflow is a fault
	Floats                      // float64
	Wires                       // bits, and counts that move by 1
)

// A Variable holds a number or a list. Its name is a suggestion.
type Variable struct {
	Name string
	List bool
}

// A Closure is a function inside a program.
type Closure struct {
	// Locals are the variables that each call has for itself, the parameters first.
	Locals         []int
	Params, Result int
	Body           []Stmt
}

// A Stmt is a statement.
type Stmt struct {
	Kind   Kind
	Target int
	Value  Expr
	Body   []Stmt
	Cause  string
}

// A Kind is a kind of statement.
type Kind uint8

// The kinds of statement.
const (
	Assign  Kind = iota // Target = Value
	Swap                // Target and the variable Value trade their numbers
	Append              // Value goes after the elements of Target
	Prepend             // Value goes before them
	Store               // Value goes to the register whose index is in Target
	Perform             // Value is a call, whose result is dropped
	If                  // if Value { Body }
	While               // while Value { Body }
	Repeat              // repeat { Body }, as often as Value says at the start
	Loop                // repeat { Body } for ever
	Break               // leave the innermost loop
	Return              // end the program, with the outputs as they are
	Fail                // end the program with a fault, whose text is Cause
)

// An Expr is a number or a condition.
type Expr struct {
	Op     Op
	Number float64 // of a Literal
	Index  int     // of a variable or a closure
	Args   []Expr
}

// An Op is what an expression does.
type Op uint8

// The operations. Those from Add to Xor are in the order of the genes' operators.
const (
	Add Op = iota
	Subtract
	Multiply
	Divide
	Power
	Remainder

	Equal
	Less
	Greater
	Unequal
	AtMost
	AtLeast
	And // of two conditions, as are Or and Xor
	Or
	Xor

	Literal
	Read        // the variable Index
	Length      // of the list Index
	Element     // of the list Index, at its argument; 0 just outside the list
	LateElement // the same, where the machine keeps another list just before
	Cell        // the register whose index is the argument
	Call        // the closure Index
	Recurse     // the program's first output, with the arguments for inputs
	Toggle      // the bits of one argument, changed where the other has a 1
	Sqrt
	Exp
	Log
	Sin
	Cos
)

// Number returns a literal.
func Number[T int | int32 | float64](n T) Expr { return Expr{Op: Literal, Number: float64(n)} }

// Var returns the value of a variable.
func Var(index int) Expr { return Expr{Op: Read, Index: index} }

// Of returns an operation on some arguments.
func (op Op) Of(args ...Expr) Expr { return Expr{Op: op, Args: args} }

// Set returns an assignment.
func Set(target int, value Expr) Stmt { return Stmt{Kind: Assign, Target: target, Value: value} }

// When returns a block that runs if the condition holds.
func When(condition Expr, body ...Stmt) Stmt { return Stmt{Kind: If, Value: condition, Body: body} }

// Add adds a variable that holds a number, and returns its index.
func (p *Program) Add(name string) int {
	p.Variables = append(p.Variables, Variable{Name: name})
	return len(p.Variables) - 1
}

// Is reports whether e is the literal n.
func (e Expr) Is(n float64) bool { return e.Op == Literal && e.Number == n }

// Reads reports whether e is just the value of a variable.
func (e Expr) Reads(variable int) bool { return e.Op == Read && e.Index == variable }

// Has reports whether found is true of e or of an expression inside it.
func (e Expr) Has(found func(Expr) bool) bool {
	return found(e) || slices.ContainsFunc(e.Args, func(arg Expr) bool { return arg.Has(found) })
}

// Has reports whether found is true of a statement, at any depth of a block.
func Has(block []Stmt, found func(Stmt) bool) bool {
	return slices.ContainsFunc(block, func(s Stmt) bool { return found(s) || Has(s.Body, found) })
}

// Has reports whether found is true of a statement of p or of its closures.
func (p *Program) Has(found func(Stmt) bool) bool {
	return Has(p.Body, found) || slices.ContainsFunc(p.Closures, func(c Closure) bool { return Has(c.Body, found) })
}

// Sets reports whether s itself may change a variable.
func (s Stmt) Sets(variable int) bool {
	return s.Kind <= Prepend && s.Target == variable || s.Kind == Swap && s.Value.Reads(variable) || s.Kind == Store
}
