// Package capability is the one description of what a machine can do. Each machine
// fills in a [Set], so the Go compiler checks every claim, and other code reads the
// set in place of asking for optional interfaces.
package capability

import (
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// A Machine is a machine that describes itself, as all five do.
type Machine interface {
	interp.Machine
	Capabilities() Set
}

// A Set is what a machine can do beyond [interp.Machine]. A nil field is something
// that it cannot.
type Set struct {
	// Compiler compiles typed programs.
	Compiler *Compiler
	// Opcodes says that [interp.Info.Instructions] names the machine's own instructions,
	// so that a list of them promises a program with no others.
	Opcodes bool
	// Dialects switches parts of the language on.
	Dialects interp.Polyglot
	// Batch runs many programs over a line protocol.
	Batch interp.Batcher
	// Binary reads programs in a binary form.
	Binary interp.BinaryParser
	// Typed reads cases in the machine's own typed notation.
	Typed interp.Typer
	// Circuits reads a circuit in RevLib's format. A fault is an [*interp.SyntaxError].
	Circuits func(text []byte) (interp.Program, error)
	// Harnesses poses tasks that call a program in a way of their own.
	Harnesses *Harnesses
}

// Of returns the capabilities of m. A machine from outside the project has none.
func Of(m interp.Machine) Set {
	if described, ok := m.(Machine); ok {
		return described.Capabilities()
	}
	return Set{}
}

// Harnesses are those that a machine has.
type Harnesses struct {
	Names []direct.Harness
	// Genomes lists those that can be evolved under them, the default first.
	Genomes []string
	// Encoding is [interp.Machine.Encoding] under one of them.
	Encoding func(interp.Options, direct.Harness) (interp.Encoding, error)
}

// A Compiler is a machine's side of the typed program.
type Compiler struct {
	// Target says which lowered programs it takes.
	Target lower.Target
	// NewBackend returns the state for one worker.
	NewBackend func() Backend
}

// A Backend compiles one lowered program after another to the machine's own code, and
// runs that on the machine's interpreter. It belongs to one goroutine. Load, Run,
// Watched and Translate allocate nothing once it has met its largest program.
//
// Inputs and outputs are laid out by the types of the entry: a list is its length and
// then its elements, each of which is again a list in a StringList. A whole number
// may arrive as an integer where the type is Float.
type Backend interface {
	// Load compiles p, and returns the size of its code. The caller leaves p and watched
	// alone until the next Load. Watched lists Int or Float variables of the entry, or NoVar.
	// An error, which need not be new each time, says which of the machine's bounds p is beyond.
	Load(p *program.Program, watched []program.Var) (size int, err error)
	// Run is [interp.Runner.Run]. A run that does not reach the Return is not
	// [interp.Done], or else is [interp.Outcome.Early].
	Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome)
	// Watched writes to values what each watched variable held at the end of the last
	// run, which was Done. NoVar, and a variable that was never assigned, give 0.
	Watched(values []interp.Number)
	// Translate writes the loaded code to p, and reports whether it has that form. In a lane
	// it then gives what Run and Watched give.
	Translate(p *lanes.Program) bool
	// Program returns the loaded code, for export. It is good until the next Load.
	Program() interp.Program
}

// A Runner is an [interp.Runner] of typed programs, with the short cuts that it offers a scorer.
type Runner interface {
	// Decode is the first half of Load, and returns the program's [interp.Fingerprinter.Fingerprint].
	Decode(genome []interp.Gene) (fingerprint uint64)
	// Compile is the second half, which is of no use if the program's score is remembered.
	Compile() (size int)
	// InLanes returns the compiled program, or nil if it does not have that form.
	InLanes() *lanes.Program
}
