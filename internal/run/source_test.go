package run

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
)

func TestFrozenRunsHaveASource(t *testing.T) {
	// These are the runs that their release could not export as structured Go either.
	without := []string{"hvm", "hvm-lists", "iris", "iris-dialect", "iris-dialect-merged", "iris-raw"}
	fronts := must(filepath.Glob("../../cmd/evolve/testdata/frozen/v1/*.front.json"))(t)
	if len(fronts) <= len(without) {
		t.Fatalf("found only %v", fronts)
	}
	for _, front := range fronts {
		folder := strings.TrimSuffix(front, ".front.json")
		r := must(Open(folder))(t)
		p, _, err := r.Source(r.Hall()[0].Genome)
		if (err != nil) != slices.Contains(without, filepath.Base(folder)) {
			t.Errorf("%s gives %v, %v", folder, p, err)
		}
	}
}

// checkSource requires the source of a run's best program to give each test case's outputs.
func checkSource(t *testing.T, r *Run) string {
	t.Helper()
	p, arithmetic, err := r.Source(r.Hall()[0].Genome)
	if err != nil {
		t.Fatal(err)
	}
	e := evaluate.Evaluator{Arithmetic: arithmetic, Steps: 1_000_000}
	for _, c := range r.Cases.Test {
		out := must(e.Run(p, evaluate.Values(c.In, p.Main().Inputs())))(t)
		if got := evaluate.Numbers(out, p.Main().Results); !slices.Equal(got, c.Out) {
			t.Fatalf("on %v this gives %v, not %v:\n%s", c.In, got, c.Out, p)
		}
	}
	return p.String()
}

func TestEvolvedStatementsHaveASource(t *testing.T) {
	for _, machine := range []string{"iris", "stack", "butterfly"} {
		text := "machine: " + machine + "\ngenome: statements\nseed: 1\nproblem: {sequence: [0, 1, 3, 6, 10, 15, 21, 28, 36, 45, 55, 66, 78, 91, 105]}\n"
		r := started(t, must(experiment.Parse("e.yaml", []byte(text), experiment.Settings("stop.generations=300")))(t))
		finished(t, r)
		checkSource(t, r)
	}
}

func TestAnIrisStartKeepsALongRepeatInItsSource(t *testing.T) {
	dir := t.TempDir()
	const tenfold = "2,10,1,11,0,1,1,0,1,1,0,0,0,1,0" // repeat 10 times: R[1] = R[1] + R[0]
	err := os.WriteFile(filepath.Join(dir, "start.iris"), []byte(tenfold), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	const text = "machine: iris\ngenome: statements\nstart_from: start.iris\nproblem: {sequence: [0, 10, 20, 30, 40, 50]}\n"
	r := must(Check(must(experiment.Parse(filepath.Join(dir, "e.yaml"), []byte(text), nil))(t), 1))(t)
	if source := checkSource(t, r); !strings.Contains(source, "for _ in range(10):") {
		t.Errorf("the source is\n%s", source)
	}
}
