package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
)

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// stdoutOf runs the command, which must succeed.
func stdoutOf(t *testing.T, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "evolve", args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("evolve %v: %v\n%s", args, err, &stderr)
	}
	return out
}

// TestFrozenRunsStillOpen holds this release to what earlier ones stored. The
// samples are never regenerated. Beside each run lies its exported front, which
// shows that its genes still mean the same programs, with the same scores.
func TestFrozenRunsStillOpen(t *testing.T) {
	t.Parallel()
	fronts, _ := filepath.Glob(filepath.Join("testdata", "frozen", "*", "*.front.json"))
	for _, name := range machines.Names() {
		if !strings.Contains(strings.Join(fronts, " "), string(filepath.Separator)+name+".front.json") {
			t.Errorf("the %s machine has no frozen run", name)
		}
	}
	for _, front := range fronts {
		frozen, run := strings.TrimSuffix(front, ".front.json"), t.TempDir()
		if err := os.CopyFS(run, os.DirFS(frozen)); err != nil {
			t.Fatal(err)
		}
		if got := stdoutOf(t, "export", run, "--pick", "front", "--format", "json"); !bytes.Equal(got, read(t, front)) {
			t.Errorf("%s now exports as\n%s", frozen, got)
		}
		if got := stdoutOf(t, "resume", run, "--json"); !bytes.Equal(got, read(t, frozen, "result.json")) {
			t.Errorf("%s now reports\n%s", frozen, got)
		}
		best, _ := filepath.Glob(filepath.Join(frozen, "best.*"))
		if got := stdoutOf(t, "export", best[0]); !bytes.Equal(got, read(t, best[0])) {
			t.Errorf("%s now reads as\n%s", best[0], got)
		}
		stdoutOf(t, "resume", run, "--set", "stop.generations=12")
		if history := read(t, run, "history.csv"); !bytes.HasPrefix(history, read(t, frozen, "history.csv")) || bytes.Count(history, []byte("\n")) != 13 {
			t.Errorf("%s goes on to\n%s", frozen, history)
		}
	}
}

func TestAFrozenBinaryStillRuns(t *testing.T) {
	t.Parallel()
	if got := stdoutOf(t, "exec", filepath.Join("testdata", "frozen", "v1", "arithmetic.irb"), "--input", "(3, 4)"); string(got) != "(3, 7)\n" {
		t.Errorf("got %s", got)
	}
}
