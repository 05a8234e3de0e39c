//go:build unix

package main

import (
	"bytes"
	"errors"
	"io"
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

func TestAHungScorerDiesWithAKilledRun(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	const experiment = `{machine: iris, problem: {timeout: 1h, command: [sh, -c, "echo '{\"training\": [[1]]}'; read a && { sleep 600 > held & wait; }"]}}`
	if err := errors.Join(syscall.Mkfifo(filepath.Join(dir, "held"), 0o600), os.WriteFile(filepath.Join(dir, "e.yaml"), []byte(experiment), 0o600)); err != nil {
		t.Fatal(err)
	}
	cmd := exec.CommandContext(t.Context(), "evolve", "-c", filepath.Join(dir, "e.yaml"), "--workers", "1", "--out", filepath.Join(dir, "run"))
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	held, err := os.Open(filepath.Join(dir, "held")) // returns once the scorer's child has the other end
	if err != nil {
		t.Fatal(err)
	}
	defer held.Close()
	if err := cmd.Process.Kill(); err != nil {
		t.Fatal(err)
	}
	_ = cmd.Wait() // it was killed
	gone := make(chan struct{})
	go func() {
		_, _ = io.ReadAll(held)
		close(gone)
	}()
	select {
	case <-gone:
	case <-time.After(time.Minute):
		t.Error("the scorer's child has outlived the run")
	}
}
