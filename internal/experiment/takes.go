package experiment

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// Takes returns a function that makes new inputs what the machine holds, as was done
// to the cases, or else says why it cannot take them.
func (w *Wired) Takes() func(in []interp.Number) (refusal string) {
	info := w.Machine.Info()
	inputs := fitness.Task{Lists: w.Cases.Lists, Types: w.Cases.Types}
	return func(in []interp.Number) string {
		for i, n := range in {
			var fits bool
			in[i], fits = w.Machine.Hold(n)
			if !fits || n == table.TooLarge {
				return fmt.Sprintf("a number does not fit the %s machine", info.Name)
			}
		}
		switch {
		case info.LongestList > 0 && inputs.LongestList(fitness.Case{In: in}) > info.LongestList:
			return fmt.Sprintf("a list or a string is longer than the %d that the %s machine holds", info.LongestList, info.Name)
		case !w.isOfType(in):
			return "the inputs are not of the type " + w.Spec.Problem.Type
		default:
			return ""
		}
	}
}

// A Notation is an encoding that writes inputs and outputs in a way of its own.
type Notation interface {
	Notation(numbers []interp.Number, output bool) string
}

// isOfType reports whether some numbers stand for an input, on a machine with types.
func (w *Wired) isOfType(in []interp.Number) bool {
	n, ok := w.Encoding.(Notation)
	if !ok {
		return true
	}
	out := slices.Clone(w.Cases.Training[0].Out)
	reversible.Settle(out, make([]interp.Number, len(out)))
	table, err := capability.Of(w.Machine).Typed.Tabulate(w.Spec.Problem.Type, [][2]string{{n.Notation(in, false), n.Notation(out, true)}})
	return err == nil && slices.Equal(table.Rows[0][0], in)
}
