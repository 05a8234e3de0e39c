//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/iris-gp/irisgp/internal/run"
)

// onFullDisk runs the command with no file allowed to pass so many blocks. It
// returns what the command said if it failed, which must be with status 1.
func onFullDisk(t *testing.T, blocks int, args ...string) string {
	t.Helper()
	script := fmt.Sprintf(`ulimit -f %d && exec evolve "$@"`, blocks)
	cmd := exec.CommandContext(t.Context(), "sh", append([]string{"-c", script, "sh"}, args...)...)
	out, err := cmd.CombinedOutput()
	if err == nil {
		return ""
	}
	if cmd.ProcessState.ExitCode() != exitFailed {
		t.Fatalf("evolve %v: %v\n%s", args, err, out)
	}
	return string(out)
}

// The room grows by steps, so that one write after another is the first to fail.
func TestAFullDiskLosesNothing(t *testing.T) {
	t.Parallel()
	alone, failed := filepath.Join(t.TempDir(), "run"), map[string]bool{}
	stdoutOf(t, shortRun(alone, "fib")...)
	for blocks := 0; ; blocks += 1 + blocks/2 {
		dir := filepath.Join(t.TempDir(), "run")
		said := onFullDisk(t, blocks, shortRun(dir, "fib")...)
		if said == "" {
			break
		}
		_, file, named := strings.Cut(said, "evolve: cannot write "+dir+"/")
		file, reason, _ := strings.Cut(file, ": ")
		failed[file] = true
		if !named || !strings.HasPrefix(reason, "file too large") {
			t.Fatalf("with %d blocks: %s", blocks, said)
		}
		if !victim(dir).begun() {
			if left, _ := os.ReadDir(filepath.Dir(dir)); len(left) > 0 {
				t.Errorf("with %d blocks, %v is left behind", blocks, left)
			}
			continue
		}
		if r, err := run.Open(dir); err != nil || len(r.Notes) > 0 {
			t.Fatalf("with %d blocks, the last checkpoint is not whole: %v", blocks, err)
		}
		stdoutOf(t, "resume", dir)
		if diff := cmp.Diff(outcomeOf(t, alone), outcomeOf(t, dir)); diff != "" {
			t.Errorf("after %s failed:\n%s", file, diff)
		}
	}
	if !failed["cases.json"] || !failed["checkpoint.next"] || !failed["fitness.svg"] {
		t.Errorf("only these writes failed: %v", failed)
	}
}

func TestAFolderThatTakesNoWritesKeepsItsRun(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "run")
	stdoutOf(t, shortRun(dir, "fib")...)
	before, checkpoint := outcomeOf(t, dir), read(t, dir, "checkpoint")
	for _, args := range [][]string{{"resume", dir}, {"resume", dir, "--set", "stop.generations=20"}} {
		if said := onFullDisk(t, 0, args...); !strings.Contains(said, "cannot write "+dir) {
			t.Errorf("evolve %v: %q", args, said)
		}
	}
	if said := onFullDisk(t, 0, "export", dir); said != "" {
		t.Errorf("reading needs room: %s", said)
	}
	if !bytes.Equal(read(t, dir, "checkpoint"), checkpoint) || !cmp.Equal(before, outcomeOf(t, dir)) {
		t.Error("the run has changed")
	}
	below := filepath.Join(dir, "checkpoint", "run")
	if said := onFullDisk(t, 1000, shortRun(below, "fib")...); said != "evolve: cannot create "+below+": not a directory\n" {
		t.Errorf("a folder that cannot be made: %q", said)
	}
}

func TestADamagedCheckpointLosesNothing(t *testing.T) {
	t.Parallel()
	dir := filepath.Join(t.TempDir(), "run")
	stdoutOf(t, shortRun(dir, "fib")...)
	want := outcomeOf(t, dir)
	for name, damage := range map[string]func([]byte) []byte{
		"emptied":   func([]byte) []byte { return nil },
		"truncated": func(data []byte) []byte { return data[:len(data)/2] },
		"flipped":   func(data []byte) []byte { data[len(data)/2] ^= 4; return data },
	} {
		if err := os.WriteFile(filepath.Join(dir, "checkpoint"), damage(read(t, dir, "checkpoint")), 0o600); err != nil {
			t.Fatal(err)
		}
		out, err := exec.CommandContext(t.Context(), "evolve", "resume", dir).CombinedOutput()
		if err != nil || !strings.Contains(string(out), "falling back to the previous checkpoint") {
			t.Fatalf("%s: %v\n%s", name, err, out)
		}
		if diff := cmp.Diff(want, outcomeOf(t, dir)); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}
