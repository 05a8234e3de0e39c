//go:build unix

package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"syscall"
	"testing"
	"time"
)

// TestSignalsLoseNothing stops a run without end by each signal in turn, and
// then lets it go on a little. It must be where a run that was left alone is.
func TestSignalsLoseNothing(t *testing.T) {
	t.Parallel()
	evolve := func(args ...string) *exec.Cmd { return exec.CommandContext(t.Context(), "evolve", args...) }
	start := []string{"-c", "gcd.yaml", "--seed", "5", "--set", "stop={solved: false}", "--set", "search.population=20", "--set", "checkpoint.every=20ms", "--out"}
	stopped, alone := filepath.Join(t.TempDir(), "stopped"), filepath.Join(t.TempDir(), "alone")
	rows := func() int {
		history, _ := os.ReadFile(filepath.Join(stopped, "history.csv"))
		return bytes.Count(history, []byte("\n"))
	}
	cmd := evolve(append(start, stopped)...)
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGKILL, syscall.SIGTERM, syscall.SIGKILL} {
		before := rows()
		if err := cmd.Start(); err != nil {
			t.Fatal(err)
		}
		for deadline := time.Now().Add(time.Minute); rows() < before+10; time.Sleep(3 * time.Millisecond) {
			if time.Now().After(deadline) {
				t.Fatal("the run makes no progress")
			}
		}
		if err := cmd.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		if err := cmd.Wait(); signal != syscall.SIGKILL && cmd.ProcessState.ExitCode() != exitInterrupted {
			t.Fatalf("after %v: %v", signal, err)
		}
		cmd = evolve("resume", stopped)
	}
	budget := "stop.generations=" + strconv.Itoa(rows()+10)
	stdoutOf(t, "resume", stopped, "--set", budget)
	stdoutOf(t, append(start, alone, "--set", budget)...)
	for _, name := range []string{"history.csv", "best.iris"} {
		if !bytes.Equal(read(t, stopped, name), read(t, alone, name)) {
			t.Errorf("%s differs from that of the run that was left alone", name)
		}
	}
}
