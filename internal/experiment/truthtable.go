package experiment

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// isTruthTable reports whether every number of the cases is 0 or 1, and every
// combination of inputs has a case.
func isTruthTable(cases []fitness.Case) bool {
	notBit := func(n interp.Number) bool { return n != interp.Int(0) && n != interp.Int(1) }
	inputs := len(cases[0].In)
	if inputs == 0 || len(cases)>>inputs == 0 {
		return false
	}
	seen := map[string]bool{}
	for _, c := range cases {
		if slices.ContainsFunc(c.In, notBit) || slices.ContainsFunc(c.Out, notBit) {
			return false
		}
		seen[fmt.Sprint(c.In)] = true
	}
	return len(seen) == 1<<inputs && contradictions(cases) == 0
}
