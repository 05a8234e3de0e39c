package reversible

import (
	"fmt"
	"iter"
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/interp"
)

// A Table is a truth table. An input without a row may give anything.
type Table struct {
	// Inputs and Outputs label the columns.
	Inputs, Outputs []string
	Rows            []Row
}

// A Row is an input, and those bits of its output that are in Care.
type Row struct{ In, Out, Care uint64 }

// GarbageLabel labels an output that nobody cares about.
const GarbageLabel = "g"

// DontCare stands among the outputs of a case for a bit that may be either.
var DontCare = interp.Int(-1)

// Settle replaces each don't-care among some outputs with the number that others have there.
func Settle(outputs, others []interp.Number) {
	for i, n := range outputs {
		if n == DontCare {
			outputs[i] = others[i]
		}
	}
}

// inOrder yields the values of n columns as a truth table lists them: the last column
// changes fastest.
func inOrder(n int) iter.Seq[uint64] {
	return func(yield func(uint64) bool) {
		for i := range uint64(1) << n {
			if !yield(bits.Reverse64(i) >> (64 - n)) {
				return
			}
		}
	}
}

// RowOf returns the row of a case, or false if one of its numbers is no bit.
func RowOf(in, out []interp.Number) (r Row, ok bool) {
	if max(len(in), len(out)) > 64 {
		return r, false
	}
	for i, n := range in {
		bit, whole := n.Uint64()
		if !whole || bit > 1 {
			return r, false
		}
		r.In |= bit << i
	}
	for i, n := range out {
		if bit, whole := n.Uint64(); whole && bit <= 1 {
			r.Out, r.Care = r.Out|bit<<i, r.Care|1<<i
		} else if n != DontCare {
			return r, false
		}
	}
	return r, true
}

// Case undoes [RowOf].
func (t Table) Case(r Row) (in, out []interp.Number) {
	for i := range t.Inputs {
		in = append(in, interp.Int(int64(r.In>>i&1)))
	}
	for i := range t.Outputs {
		n := DontCare
		if r.Care>>i&1 != 0 {
			n = interp.Int(int64(r.Out >> i & 1))
		}
		out = append(out, n)
	}
	return in, out
}

// Lines returns those of a circuit for a table with as many outputs as inputs.
func (t Table) Lines() []Line {
	lines := make([]Line, len(t.Inputs))
	for i := range lines {
		varies := func(r Row) bool { return fmt.Sprint(r.In>>i&1) != t.Inputs[i] }
		cares := func(r Row) bool { return r.Care>>i&1 != 0 }
		lines[i] = Line{Input: t.Inputs[i], Output: t.Outputs[i], Constant: !slices.ContainsFunc(t.Rows, varies), Garbage: !slices.ContainsFunc(t.Rows, cares)}
	}
	return lines
}
