package experiment

import (
	"fmt"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/capability"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/interp"
)

// Takes returns a function that makes new inputs what the machine holds, as was done
// to the cases, or else says why it cannot take them.
func (w *Wired) Takes() func(in []interp.Number) (refusal string) {
	info, first := w.Machine.Info(), w.Cases.Training[0]
	typed := func(in []interp.Number) bool {
		_, err := capability.Of(w.Machine).Typed.Tabulate(w.Spec.Problem.Type, rowsOf([]fitness.Case{{In: in, Out: first.Out}}))
		return err == nil
	}
	checksType := capability.Of(w.Machine).Typed != nil && typed(first.In) // the numbers of a sum are no tuple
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
		case checksType && !typed(in):
			return "the inputs are not of the type " + w.Spec.Problem.Type
		default:
			return ""
		}
	}
}
