package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"testing"
	"time"
)

// TestAFrozenSweepStillGoesOn holds this release to a sweep that an earlier one stored.
func TestAFrozenSweepStillGoesOn(t *testing.T) {
	t.Parallel()
	frozen, dir := filepath.Join("testdata", "frozen", "v1", "sweep"), t.TempDir()
	if err := os.CopyFS(dir, os.DirFS(frozen)); err != nil {
		t.Fatal(err)
	}
	sweep := []string{
		"sweep", "-c", filepath.Join(frozen, "1-stop_generations_1", "seed-1", "experiment.yaml"),
		"--vary", "stop.generations=1,40", "--out", dir, "--json", "--seeds",
	}
	if got := stdoutOf(t, append(sweep, "1")...); !bytes.Equal(got, read(t, frozen, "summary.json")) {
		t.Errorf("it now reports\n%s", got)
	}
	if got := stdoutOf(t, append(sweep, "1-2")...); bytes.Count(got, []byte(`"finished": 2`)) != 2 {
		t.Errorf("it goes on to\n%s", got)
	}
}

// TestAStoppedSweepLosesNothing stops a sweep amid one run after another.
func TestAStoppedSweepLosesNothing(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("needs signals")
	}
	stopped, alone := t.TempDir(), t.TempDir()
	sweep := []string{
		"sweep", "-c", "gcd.yaml", "--seeds", "1-3", "--workers", "1", "--set", "stop={solved: false, generations: 50}",
		"--set", "search.population=20", "--set", "checkpoint.every=10ms", "--out",
	}
	history := func(dir, run string) string { return filepath.Join(dir, "1-gcd", run, "history.csv") }
	runs := []string{"seed-1", "seed-2", "seed-3"}
	for i, signal := range []os.Signal{os.Interrupt, os.Kill} {
		cmd := exec.CommandContext(t.Context(), "evolve", append(sweep, stopped)...)
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); ; time.Sleep(time.Millisecond) {
			if rows, _ := os.ReadFile(history(stopped, runs[i])); bytes.Count(rows, []byte("\n")) > 5 {
				break
			} else if time.Now().After(deadline) {
				t.Fatal("the sweep makes no progress")
			}
		}
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if err := cmd.Wait(); signal == os.Interrupt && err != nil && cmd.ProcessState.ExitCode() != exitInterrupted {
			t.Fatal(err)
		}
	}
	stdoutOf(t, append(sweep, stopped)...)
	stdoutOf(t, append(sweep, alone)...)
	for _, run := range runs {
		if !bytes.Equal(read(t, history(stopped, run)), read(t, history(alone, run))) {
			t.Errorf("%s differs from that of the sweep that was left alone", run)
		}
	}
}
