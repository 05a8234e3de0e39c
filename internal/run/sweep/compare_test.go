package sweep

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// The sample is never regenerated. Its p-values are those that SciPy gives for its runs.
func TestAFrozenSummaryIsComparedAlike(t *testing.T) {
	text, err := os.ReadFile("testdata/summary-v1.json")
	if err != nil {
		t.Fatal(err)
	}
	var frozen Summary
	if err := json.Unmarshal(text, &frozen); err != nil || len(frozen.Comparisons) != 3 {
		t.Fatalf("got %d comparisons, %v", len(frozen.Comparisons), err)
	}
	if diff := cmp.Diff(frozen.Comparisons, compare(frozen.Variants, make([]units, 3))); diff != "" {
		t.Errorf("the comparisons have changed (-frozen +now):\n%s", diff)
	}

	frozen.Variants[2].Finished = 1
	got := compare(frozen.Variants, []units{{"log", "iris"}, {"missed", "stack"}, {}})
	if len(got) != 1 || got[0].TestError != nil || got[0].Size != nil || got[0].Evaluations.CorrectedP != got[0].Evaluations.P {
		t.Errorf("with unlike units, and a variant of one run, got %+v", got)
	}
}
