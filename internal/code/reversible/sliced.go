package reversible

import "github.com/iris-gp/irisgp/interp"

// A Slicer is an [interp.Runner] of programs on a tuple of booleans, which can run most of
// them bit-sliced: on 64 rows at once, with a machine word for each line.
type Slicer interface {
	// RunSliced runs the loaded program on the first so many rows. Bit r of lines[i] is
	// input i of row r, and becomes its output i. The result is the interpreter's. If the
	// program cannot be sliced, RunSliced changes nothing, and reports false.
	RunSliced(lines *Slices, rows int, limits interp.Limits) (Outcomes, bool)
}

// Slices has a word for each line, and room to spare for the slicer.
type Slices [16]uint64

// Outcomes says how the runs of some rows ended.
type Outcomes struct {
	// Steps is their total, and Varies says that they did not all take as many.
	Steps  int
	Varies bool
	// Exhausted has a bit for each row that reached the step limit. The others are done.
	Exhausted uint64
}
