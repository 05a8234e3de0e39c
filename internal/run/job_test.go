package run

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/experiment"
)

func jobOf(tb testing.TB, text string) (*experiment.Wired, []byte) {
	tb.Helper()
	e, err := experiment.Parse("test.yaml", []byte(text), nil)
	if err != nil {
		tb.Fatal(err)
	}
	r, err := Check(e, 1)
	if err != nil {
		tb.Fatal(err)
	}
	data, err := encodeJob(r.Wired)
	if err != nil {
		tb.Fatal(err)
	}
	return r.Wired, data
}

func TestAJobHoldsNoTestCaseAndNoPath(t *testing.T) {
	dir := t.TempDir()
	train, test, edge, terms := filepath.Join(dir, "train.csv"), filepath.Join(dir, "test.csv"), filepath.Join(dir, "edge.csv"), filepath.Join(dir, "b.txt")
	const header = "input1,output1\n"
	for path, text := range map[string]string{
		train: header + "1,70001\n2,70002\n", test: header + "3,70003\n", edge: header + "0,70000\n", terms: "1 70001\n2 70002\n3 70003\n",
	} {
		if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, problem := range []string{
		"{sequence: [70001, 70002, 70003, 70004, 70005, 70006], offset: 1}",
		"{cases: [{in: [1], out: [70001]}, {in: [2], out: [70002]}, {in: [3], out: [70003]}], holdout: 0.3}",
		"{data: '" + train + "', test: '" + test + "'}",
		"{data: '" + train + "', edge: '" + edge + "', train: 2}",
		"{sequence: '" + terms + "'}",
	} {
		w, data := jobOf(t, "machine: iris\nseed: 1\nproblem: "+problem)
		if len(w.Cases.Test) == 0 || bytes.Contains(data, []byte(dir)) {
			t.Errorf("%d test cases, and the job\n%s", len(w.Cases.Test), data)
		}
		for i, c := range slices.Concat(w.Cases.Test, w.Cases.Training, w.Cases.Validation) {
			if sent := bytes.Contains(data, []byte(c.Out[0].String())); sent != (i >= len(w.Cases.Test)) {
				t.Errorf("%v is sent: %v, in\n%s", c, sent, data)
			}
		}
		j, err := Worker{Cores: 1}.Accept(data)
		if err != nil {
			t.Fatalf("%s: %v", problem, err)
		}
		j.Close()
	}
}

func FuzzJob(f *testing.F) {
	_, data := jobOf(f, "machine: iris\nseed: 1\nproblem: {sequence: [1, 2, 3]}")
	f.Add(data)
	f.Fuzz(func(t *testing.T, data []byte) {
		j, err := Worker{Cores: 1}.Accept(data)
		if err != nil {
			return
		}
		defer j.Close()
		if _, err := j.Do(t.Context(), nil); err == nil || !strings.Contains(err.Error(), "cannot be read") {
			t.Errorf("an empty task gives %v", err)
		}
	})
}
