// Package reversible holds reversible circuits and truth tables as plain data, with the
// files in which their users keep them: PLA, RevLib's .real, and OpenQASM.
//
// In every set of lines and every row of a table, bit i stands for line or column i,
// counted from the left.
package reversible

import (
	"fmt"
	"math/bits"
	"strings"
)

// MaxLines is the most lines that a circuit may have.
const MaxLines = 12

// A Gate inverts its target, or exchanges it with another line, if all its controls are 1.
type Gate struct {
	Target, Other uint8
	Swaps         bool
	// Negated has the controls that must be 0 instead.
	Controls, Negated uint16
}

// Apply returns what the gate makes of a row.
func (g Gate) Apply(row uint16) uint16 {
	switch {
	case (row^g.Negated)&g.Controls != g.Controls:
		return row
	case g.Swaps:
		differ := (row>>g.Target ^ row>>g.Other) & 1
		return row ^ differ<<g.Target ^ differ<<g.Other
	default:
		return row ^ 1<<g.Target
	}
}

// A Line says what a wire of a circuit stands for.
type Line struct {
	// Input and Output label its ends.
	Input, Output string
	// Constant says that it always starts as its Input, which is 0 or 1, and Garbage that
	// nobody cares how it ends.
	Constant, Garbage bool
}

// A Labelled program may be a circuit that says what its lines stand for.
type Labelled interface{ Lines() []Line }

// A Circuit is gates on lines.
type Circuit struct {
	Lines []Line
	Gates []Gate
}

// LineName calls the lines a, b, c, ... from the left.
func LineName(i int) string { return string(rune('a' + i)) }

// PlainLines returns n lines that are labelled with their names.
func PlainLines(n int) []Line {
	lines := make([]Line, n)
	for i := range lines {
		lines[i] = Line{Input: LineName(i), Output: LineName(i)}
	}
	return lines
}

// members returns the lines of a set, in order.
func members(set uint16) (lines []int) {
	for ; set != 0; set &= set - 1 {
		lines = append(lines, bits.TrailingZeros16(set))
	}
	return lines
}

// role says what a line takes and gives.
func (l Line) role() string {
	if l.Garbage {
		return l.Input + " -> garbage"
	}
	return l.Input + " -> " + l.Output
}

// Legend returns a comment for each line, that says what it takes and gives.
func (c Circuit) Legend() string {
	var b strings.Builder
	for i, l := range c.Lines {
		fmt.Fprintf(&b, "# %s: %s\n", LineName(i), l.role())
	}
	return b.String()
}

// Table returns what the circuit does, with a row for each input that its constants allow.
func (c Circuit) Table() Table {
	var t Table
	var constant, ones, care uint64
	for i, l := range c.Lines {
		t.Inputs, t.Outputs = append(t.Inputs, l.Input), append(t.Outputs, l.Output)
		if l.Constant {
			constant |= 1 << i
		}
		if l.Constant && l.Input == "1" {
			ones |= 1 << i
		}
		if !l.Garbage {
			care |= 1 << i
		}
	}
	for in := range inOrder(len(c.Lines)) {
		if in&constant != ones {
			continue
		}
		out := uint16(in)
		for _, g := range c.Gates {
			out = g.Apply(out)
		}
		t.Rows = append(t.Rows, Row{In: in, Out: uint64(out) & care, Care: care})
	}
	return t
}
