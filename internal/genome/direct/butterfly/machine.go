package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Machine reads, prints and runs the code that the decoders write.
type Machine interface {
	// Parse reads and verifies a text.
	Parse(src string) (*ir.Program, error)
	// Program returns code for export. Pseudo, unless it is empty, is its pseudo-code.
	Program(code *ir.Program, pseudo string) interp.Program
	// Compile returns the code of a typed program, whose entry may be a native.
	Compile(p *program.Program) (*ir.Program, error)
	// NewInterpreter returns an interpreter of code, given which inputs are lists.
	NewInterpreter(code *ir.Program, lists []bool) Interpreter
	// NewColumnInterpreter returns an interpreter of functions without branches.
	NewColumnInterpreter() ColumnInterpreter
	// OperateOnColumns applies an operator or a built-in function to each row.
	OperateOnColumns(op ir.Mnemonic, dst, a, b []float64)
}

// An Interpreter runs @main of a program that is rewritten for each genome.
type Interpreter interface {
	// Reload notes that the program has been rewritten.
	Reload()
	// Run is [interp.Runner.Run].
	Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome)
	// Variables writes to values what some locals of @main held at the end of the last
	// run, or 0 if that was no number.
	Variables(values []interp.Number, locals []int32)
}

// A ColumnInterpreter runs a function of Floats on many rows at once.
type ColumnInterpreter interface {
	// Run fills out with a column of so many rows for each wanted slot of f.
	Run(f *ir.Function, wanted []ir.Operand, in [][]float64, rows int, out []float64)
}
