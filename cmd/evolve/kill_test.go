//go:build unix

package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

const killedGenerations = 8

// shortRun returns the arguments of a run that saves after every generation.
func shortRun(out string, task ...string) []string {
	return append([]string{
		"--out", out, "--seed", "3", "--set", fmt.Sprintf("stop={solved: false, generations: %d}", killedGenerations),
		"--set", "search={islands: 2, population: 12, restart: 40}", "--set", "checkpoint.every=1ns", "-c",
	}, task...)
}

// outcomeOf returns all that a finished run has written, but for its times.
func outcomeOf(t *testing.T, dir string) []string {
	t.Helper()
	var result rundir.Result
	if err := json.Unmarshal(read(t, dir, rundir.ResultFile), &result); err != nil {
		t.Fatal(err)
	}
	result.Seconds = 0
	if result.SolvedAt != nil {
		result.SolvedAt.Seconds = 0
	}
	text, err := json.Marshal(result)
	best, _ := filepath.Glob(filepath.Join(dir, "best.*"))
	if err != nil || len(best) != 1 {
		t.Fatal(err, best)
	}
	return []string{string(text), string(read(t, best[0])), string(read(t, dir, rundir.HistoryFile)), string(read(t, dir, rundir.PlotFile))}
}

// A victim is the folder of a run that is to be killed, alone in its parent.
type victim string

func (v victim) has(pattern string) bool {
	found, _ := filepath.Glob(filepath.Join(string(v), pattern))
	return len(found) > 0
}

func (v victim) rows() int {
	history, _ := os.ReadFile(filepath.Join(string(v), rundir.HistoryFile))
	return bytes.Count(history, []byte("\n")) - 1
}

func (v victim) drafted() bool { return v.has(".new-run") || v.has("../.new-run-*") }
func (v victim) begun() bool   { return v.has(rundir.ExperimentFile) }
func (v victim) saving() bool  { return v.has("*checkpoint.next*") }
func (v victim) ending() bool  { return v.rows() == killedGenerations }

// stage names what the run was doing when it was killed.
func (v victim) stage() string {
	switch {
	case !v.begun():
		return "making its folder"
	case v.saving():
		return "saving"
	case v.rows() == 0:
		return "in its first generation"
	case v.ending():
		return "finishing"
	default:
		return "searching"
	}
}

// killAt runs the command, and kills it so long after a moment has come. It
// reports whether the process was still there to be killed.
func killAt(t *testing.T, moment func() bool, delay time.Duration, args ...string) bool {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "evolve", args...)
	cmd.Stderr = &stderr
	if err := cmd.Start(); err != nil {
		t.Fatal(err)
	}
	ended := make(chan error, 1)
	go func() { ended <- cmd.Wait() }()
	for len(ended) == 0 && !moment() {
		time.Sleep(50 * time.Microsecond)
	}
	time.Sleep(delay)
	_ = cmd.Process.Kill() // it may have ended
	if err := <-ended; err != nil && cmd.ProcessState.Exited() {
		t.Fatalf("evolve %v: %v\n%s", args, err, &stderr)
	}
	return !cmd.ProcessState.Exited()
}

// TestKillsLoseNothing kills runs of every machine again and again, at random
// moments in each stage of their lives. Each must end as if it had been left alone.
func TestKillsLoseNothing(t *testing.T) {
	t.Parallel()
	const wanted, stages = 200, 5
	tasks := [][]string{
		{"gcd"}, {"fib", "--set", "machine=stack"}, {"fib", "--set", "machine=butterfly"}, {"hvm-fib"}, {"toffoli"}, {"quartic"},
	}
	alone := make([][]string, len(tasks))
	for i, task := range tasks {
		dir := filepath.Join(t.TempDir(), "run")
		stdoutOf(t, shortRun(dir, task...)...)
		alone[i] = outcomeOf(t, dir)
	}
	r, kills, seen := rand.New(rand.NewPCG(1, 2)), 0, map[string]int{}
	for round := 0; kills < wanted || len(seen) < stages; round++ {
		if round == 5*wanted {
			t.Fatalf("the kills keep missing: %v", seen)
		}
		task, dir := round%len(tasks), filepath.Join(t.TempDir(), "run")
		if r.IntN(2) == 0 {
			if err := os.Mkdir(dir, 0o700); err != nil {
				t.Fatal(err)
			}
		}
		v := victim(dir)
		command := func() []string {
			if v.begun() {
				return []string{"resume", dir}
			}
			return shortRun(dir, tasks[task]...)
		}
		row := 1 + r.IntN(killedGenerations-2)
		for _, moment := range []func() bool{v.drafted, v.begun, func() bool { return v.rows() >= row }, v.saving, v.ending, func() bool { return v.has("best.*") }} {
			if !killAt(t, moment, time.Duration(r.Int64N(1<<(14+r.IntN(9)))), command()...) {
				break
			}
			kills++
			seen[v.stage()]++
			if _, err := run.Open(dir); v.begun() && err != nil {
				t.Fatalf("killed while %s: %v", v.stage(), err)
			}
		}
		stdoutOf(t, command()...)
		if diff := cmp.Diff(alone[task], outcomeOf(t, dir)); diff != "" {
			t.Fatalf("%v ends otherwise than when left alone:\n%s", tasks[task], diff)
		}
		if v.has(".*[0-9]") {
			t.Fatalf("%v has left a half-written file", tasks[task])
		}
	}
	t.Log(seen)
}

func TestTwoProcessesCannotShareAFolder(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	start := []string{"-c", "gcd", "--out", dir, "--workers", "1", "--set", "stop={solved: false}"}
	killAt(t, func() bool {
		if !victim(dir).begun() {
			return false
		}
		for want, args := range map[string][]string{"in use by another evolve process": {"resume", dir}, "never overwrites": start} {
			if out, err := exec.CommandContext(t.Context(), "evolve", args...).CombinedOutput(); err == nil || !strings.Contains(string(out), want) {
				t.Errorf("evolve %v: %v\n%s", args, err, out)
			}
		}
		return true
	}, 0, start...)
	stdoutOf(t, "resume", dir, "--set", "stop.generations=1")
}
