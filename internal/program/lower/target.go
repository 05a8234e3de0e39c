package lower

import "github.com/iris-gp/irisgp/internal/program"

// A Target describes a machine to the stages that come before its compiler.
type Target struct {
	// Name is the machine's, for messages.
	Name       string
	Arithmetic program.Arithmetic
	// Floats says that the machine holds floats, and Nested that it holds lists of strings.
	Floats, Nested bool
	// Natives lists the primitives on numbers that the compiler has a case for, beside
	// +, -, *, // and the comparisons, which all have.
	Natives []program.Op
	// CallsGo says that the machine can call a [program.Native].
	CallsGo bool
	// Repeats keeps Repeat. Its count is a literal above 0, or a variable that the
	// body does not change, and that gives no turns if it is below 1.
	Repeats bool
	// Linked says that lists are chains of cells, and keeps Prepend and Each. An Each
	// has no Position, and walks a variable that its body does not change.
	Linked bool
	// Lazy says that the machine computes only what the outputs depend on. It must
	// run every loop that [program.Program.Prune] keeps, so two statements that do nothing
	// stay: the assignment of a variable to itself, even of a list, and a Repeat of 0.
	Lazy bool
}

// Holds reports whether the machine holds values of a type.
func (t *Target) Holds(typ program.Type) bool {
	return (t.Floats || typ.Element() != program.Float) && (t.Nested || typ != program.StringList)
}
