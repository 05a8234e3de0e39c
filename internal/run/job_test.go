package run

import (
	"bytes"
	"context"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/cluster"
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

func TestAWorkerDoesTheEpochsOfAnAntWithoutItsFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "trail.txt")
	if err := os.WriteFile(path, []byte("S##.\n..#.\n#...\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	text := "seed: 1\nsearch: {islands: 2, population: 20}\nproblem: {world: ant, ticks: 9, memory: {m: int}, trail: '" + path + "'}"
	here, _ := jobOf(t, text)
	there, data := jobOf(t, text)
	if err := os.Remove(path); err != nil {
		t.Fatal(err)
	}
	j, err := Worker{Cores: 1}.Accept(data)
	if err != nil {
		t.Fatal(err)
	}
	defer j.Close()
	if err := there.Search.Advance(t.Context(), oneWorker{j}, 3, evolve.Stop{}, func(evolve.Progress, evolve.Census) {}); err != nil {
		t.Fatal(err)
	}
	want := there.Search.Progress()
	if _, err := here.Search.Run(t.Context(), evolve.Stop{Generations: want.Generations}, nil); err != nil || here.Search.Progress() != want {
		t.Errorf("got %+v here, and %+v on the worker: %v", here.Search.Progress(), want, err)
	}
}

type oneWorker struct{ cluster.Job }

func (w oneWorker) Run(ctx context.Context, tasks [][]byte) (results [][]byte, _ error) {
	for _, task := range tasks {
		result, err := w.Do(ctx, task)
		if err != nil {
			return nil, err
		}
		results = append(results, result)
	}
	return results, nil
}

func TestAWorkerTakesATruthTableOnAnyMachine(t *testing.T) {
	path := filepath.Join(t.TempDir(), "not.pla")
	if err := os.WriteFile(path, []byte(".i 1\n.o 1\n.ilb x\n.ob y\n0 1\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, machine := range []string{"iris", "iris-bytecode"} {
		_, data := jobOf(t, "machine: "+machine+"\nproblem:\n  data: "+path)
		must(Worker{Cores: 1}.Accept(data))(t).Close()
	}
}
