package interp

import (
	"fmt"
	"io"
)

// A Machine is a language with its interpreter. It is safe for concurrent use.
type Machine interface {
	// Info describes the machine.
	Info() Info
	// Hold returns n as the machine holds it, or false if n does not fit.
	Hold(n Number) (Number, bool)
	// Parse reads a program. A fault in src is a [*SyntaxError].
	Parse(src []byte) (Program, error)
	// Encoding returns the genes and the decoder for programs of one shape.
	// An option that the machine cannot honour is an [*OptionError].
	Encoding(o Options) (Encoding, error)
}

// Info describes a machine.
type Info struct {
	// Name is what `machine:` and `exec -m` call it.
	Name string
	// Summary is one line for lists.
	Summary string
	// Extension ends the name of a program file, dot included.
	Extension string
	// SizeUnit and StepUnit name, in the plural, what size and steps count.
	SizeUnit, StepUnit string
	// Formats lists what [Program.Export] takes. The first is the machine's own
	// text, which Parse reads, and "pseudo" is always among them.
	Formats []string
	// Genomes lists the values of [Options.Genome]; the first is the default.
	Genomes []string
	// Instructions lists the values of [Options.Instructions].
	Instructions []string
	// Lists says that programs can take and give lists of numbers.
	Lists bool
	// LongestList is the most elements that one may have, or 0 if there is no such bound.
	LongestList int
	// Steps is the default step limit on a test case.
	Steps int
	// Flags lists the options that [Program.Exec] takes on this machine.
	Flags []Flag
}

// A Flag is an option of `evolve exec` that belongs to a machine.
type Flag struct {
	Name, Help string
	// Switch is true for a flag that takes no value.
	Switch bool
}

// A Program is a parsed or decoded program.
type Program interface {
	// Export writes the program in one of [Info.Formats].
	Export(format string) ([]byte, error)
	// Explain returns pseudo-code beside the source that it came from.
	Explain() string
	// Exec runs the program once. An error means that the request was wrong;
	// whatever the program itself does is in the result.
	Exec(req Request) (Result, error)
}

// A Request is one run of a program from the command line.
type Request struct {
	// Input holds the inputs in the machine's own notation, or is nil.
	Input *string
	// Limits bound the run; a zero field means the machine's default.
	Limits Limits
	// Flags holds those of [Info.Flags] that were given; a switch is "true".
	Flags map[string]string
	// Stdin, Stdout and Stderr are the program's console.
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// A Result is what one [Request] gave.
type Result struct {
	Outcome
	// Values holds the result in the machine's own notation, or is nil if there
	// is none to print.
	Values []string
	// Exception describes the ending if the machine calls it a failure.
	Exception string
	// Notice is a line for stderr about an ending that is no failure, if it may
	// surprise.
	Notice string
}

// A Batcher is a [Machine] that runs many programs over a line protocol.
type Batcher interface {
	// Batch answers each line of r with a line on w. A malformed line ends it
	// with a [*SyntaxError]. A zero limit means the machine's default.
	Batch(r io.Reader, w io.Writer, limits Limits) error
}

// A SyntaxError is a fault in a program's text. Lines and columns count from 1.
type SyntaxError struct {
	Line, Column int
	Cause        string
}

// Error returns "line:column: cause", to be put after a file's name.
func (e *SyntaxError) Error() string {
	return fmt.Sprintf("%d:%d: %s", e.Line, e.Column, e.Cause)
}
