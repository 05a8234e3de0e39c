package significance

import (
	"bufio"
	"encoding/json"
	"math"
	"os"
	"testing"
)

func near(got, want float64) bool { return math.Abs(got-want) <= 1e-9*want }

// The answers in the file are SciPy's. testdata/scipy_answers.py writes it.
func TestTheTestsAgreeWithSciPy(t *testing.T) {
	file, err := os.Open("testdata/scipy.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	checked := 0
	for lines := bufio.NewScanner(file); lines.Scan(); checked++ {
		var c struct {
			Counts []int
			X, Y   []float64
			A12, P float64
		}
		if err := json.Unmarshal(lines.Bytes(), &c); err != nil {
			t.Fatal(err)
		}
		var a12, p float64
		if c.Counts != nil {
			p = Fisher(c.Counts[0], c.Counts[1], c.Counts[2], c.Counts[3])
		} else {
			a12, p = MannWhitney(c.X, c.Y)
		}
		if !near(a12, c.A12) || !near(p, c.P) {
			t.Errorf("%s: got A12 %v and p %v", lines.Bytes(), a12, p)
		}
	}
	if checked < 100 {
		t.Errorf("only %d answers were read", checked)
	}
}

func TestEqualSamplesDoNotDiffer(t *testing.T) {
	never := math.Inf(1)
	if a12, p := MannWhitney([]float64{never, never}, []float64{never, never, never}); a12 != 0.5 || p != 1 {
		t.Errorf("got A12 %v and p %v", a12, p)
	}
}

func TestHolmStepsDown(t *testing.T) {
	// In ascending order they are multiplied by 5, 4, 3, 2 and 1, never fall, and end at 1.
	want := []float64{0.09, 0.04, 1, 0.09, 1}
	for i, got := range Holm([]float64{0.025, 0.008, 0.7, 0.0225, 0.6}) {
		if !near(got, want[i]) {
			t.Errorf("p-value %d becomes %v, want %v", i, got, want[i])
		}
	}
}
