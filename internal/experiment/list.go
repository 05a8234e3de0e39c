package experiment

import (
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/machines"
)

// listBuiltins returns the built-in tasks whose one input is a list.
func listBuiltins() []Builtin {
	const from = "a list of up to 20 numbers below 100 -> "
	return []Builtin{
		{Name: "list-sum", Summary: from + "their sum", cases: sampled(drawList, listSum)},
		{Name: "list-length", Summary: from + "its length", cases: sampled(drawList, func(in []int64) int64 { return in[0] })},
		{Name: "list-max", Summary: from + "the largest, or 0", cases: sampled(drawList, listMax)},
	}
}

// drawList returns a length, and then so many elements.
func drawList(r *rand.Rand) []int64 {
	in := []int64{r.Int64N(21)}
	for range in[0] {
		in = append(in, r.Int64N(100))
	}
	return in
}

func listSum(in []int64) (sum int64) {
	for _, n := range in[1:] {
		sum += n
	}
	return sum
}

func listMax(in []int64) (largest int64) {
	for _, n := range in[1:] {
		largest = max(largest, n)
	}
	return largest
}

// lists says which inputs are lists. That follows from the name of the task, so
// a resumed run finds it again.
func (e *Experiment) lists() []bool {
	if slices.ContainsFunc(listBuiltins(), func(b Builtin) bool { return b.Name == e.Spec.Problem.Builtin }) {
		return []bool{true}
	}
	return nil
}

// checkLists refuses a task with lists on a machine without them.
func (e *Experiment) checkLists() error {
	if e.Machine.Info().Lists || e.lists() == nil {
		return nil
	}
	var names []string
	for _, m := range machines.All() {
		if m.Info().Lists {
			names = append(names, m.Info().Name)
		}
	}
	return e.fault("problem.builtin", "the task %s takes a list, and the %s machine has no lists; use: %s",
		e.Spec.Problem.Builtin, e.Spec.Machine, strings.Join(names, ", "))
}
