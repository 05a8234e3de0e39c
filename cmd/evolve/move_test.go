//go:build unix

package main

import (
	"errors"
	"os"
	"path/filepath"
	"testing"
)

// TestAMovedRunNeedsNothingThatItLeftBehind moves a run away, deletes all that it
// was made from, and has it go on, here and then on a worker.
func TestAMovedRunNeedsNothingThatItLeftBehind(t *testing.T) {
	t.Parallel()
	for name, keys := range map[string]string{
		"a dialect":        "machine: iris, dialect: [output, else, case]",
		"a program":        "machine: iris, start_from: start.iris",
		"a raw program":    "machine: iris, start_from: half.iris",
		"an earlier run":   "machine: stack, start_from: earlier",
		"a table of reals": "machine: butterfly, metric: mse",
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			home, moved, whole := t.TempDir(), filepath.Join(t.TempDir(), "moved"), filepath.Join(t.TempDir(), "whole")
			writeFile(t, home, "train.csv", []byte("input1,output1\n0,2\n1,3\n2,5\n3,7\n4,11\n5,13\n6,17\n7,19\n"))
			writeFile(t, home, "test.csv", []byte("input1,output1\n8,23\n9,29\n"))
			writeFile(t, home, "start.iris", []byte("# iris dialect: output\n3,1,1,2,0,0,0\n"))
			writeFile(t, home, "half.iris", []byte("0,1,1,1,0.5,0,0,2\n"))
			// Islands restart every few generations, which takes them back to their start.
			experiment := func(name, keys string) string {
				return writeFile(t, home, name, []byte("{"+keys+", problem: {data: train.csv, test: test.csv}, seed: 1, "+
					"search: {islands: 2, population: 20, restart: 60}, stop: {generations: 2, solved: false}}"))
			}
			stdoutOf(t, "-c", experiment("earlier.yaml", "machine: stack"), "--out", filepath.Join(home, "earlier"))
			e, cut := experiment("e.yaml", keys), filepath.Join(home, "cut")
			stdoutOf(t, "-c", e, "--out", whole, "--set", "stop.generations=30")
			stdoutOf(t, "-c", e, "--out", cut)
			if err := errors.Join(os.Rename(cut, moved), os.RemoveAll(home)); err != nil {
				t.Fatal(err)
			}

			stdoutOf(t, "resume", moved, "--set", "stop.generations=15")
			address := freeAddress(t)
			coordinator := spawn(t, "evolve", "resume", moved, "--set", "stop.generations=30", "--listen", address)
			coordinator.await("listening on")
			spawn(t, "evolve", "worker", "--nats", address, "--workers", "1")
			coordinator.wantExit(0)
			wantSameRun(t, moved, whole)
			stdoutOf(t, "report", moved)
		})
	}
}
