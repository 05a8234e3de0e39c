package experiment

import (
	"fmt"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
)

func TestTheSmallestCasesAreSeldomHeldOut(t *testing.T) {
	text, heldOut := "problem:\n  cases:\n", 0
	for n := range 60 {
		text += fmt.Sprintf("    - {in: [%d], out: [%d]}\n", n, n%7)
	}
	for seed := range 20 {
		w, _ := mustWire(t, text, fmt.Sprint("seed=", seed))
		if len(w.Cases.Test) != 15 || len(w.Cases.Training)+len(w.Cases.Validation) != 45 {
			t.Fatalf("seed %d has %d test cases", seed, len(w.Cases.Test))
		}
		if slices.ContainsFunc(w.Cases.Test, func(c fitness.Case) bool { return c.In[0].Float64() < edgeCases }) {
			heldOut++
		}
	}
	if heldOut > 2 { // by chance it would be 11
		t.Errorf("%d of 20 seeds hold one out", heldOut)
	}
}
