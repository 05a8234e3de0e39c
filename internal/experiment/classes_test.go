package experiment

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// Where many inputs are each a noisy view of the class, the sum of them all predicts best.
func TestManyWeakInputsAllCountTowardAClass(t *testing.T) {
	const inputs = 24
	r, text := rand.New(rand.NewPCG(1, 2)), []byte(strings.Join(numberedInputs(inputs), ",")+",kind\n")
	for row := range 200 {
		for range inputs {
			text = fmt.Appendf(text, "%.3f,", r.NormFloat64()+0.35*math.Pow(-1, float64(row)))
		}
		text = fmt.Appendf(text, "%c\n", 'a'+row%2)
	}
	path := filepath.Join(t.TempDir(), "weak.csv")
	if err := os.WriteFile(path, text, 0o600); err != nil {
		t.Fatal(err)
	}
	e, err := Parse("weak.yaml", fmt.Appendf(nil, "machine: butterfly\nseed: 1\nsearch: {islands: 1}\nproblem: {data: %q}", path), nil)
	if err != nil {
		t.Fatal(err)
	}
	task, _, err := e.Task()
	if err != nil {
		t.Fatal(err)
	}
	w, err := e.wireFirst(task)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Search.Step(t.Context()); err != nil {
		t.Fatal(err)
	}
	report, err := w.Regression(w.Hall()[0].Genome)
	if err != nil || strings.Count(report.Formula, "* x") < inputs-2 {
		t.Errorf("got %+v, %v", report, err)
	}
}
