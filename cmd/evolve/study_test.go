package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/google/go-cmp/cmp"
)

var pseudoInLine = regexp.MustCompile(`"pseudo":"(\\.|[^"\\])+"`)

func TestAFrozenPopulationAndAncestryReadAlike(t *testing.T) {
	t.Parallel()
	frozen, run := filepath.Join("testdata", "frozen", "ancestry-v1"), t.TempDir()
	if err := os.CopyFS(run, os.DirFS(filepath.Join(frozen, "run"))); err != nil {
		t.Fatal(err)
	}
	for file, args := range map[string][]string{"population.jsonl": {"population", run}, "ancestry.jsonl": {"ancestry", run, "--json"}} {
		want, got := pseudoInLine.ReplaceAll(read(t, frozen, file), nil), pseudoInLine.ReplaceAll(stdoutOf(t, args...), nil)
		if diff := cmp.Diff(string(want), string(got)); diff != "" {
			t.Errorf("%s has changed (-frozen +now):\n%s", file, diff)
		}
	}
	stdoutOf(t, "resume", run, "--set", "stop.generations=17")
	history := read(t, run, "history.csv")
	if !bytes.HasPrefix(history, read(t, frozen, "run", "history.csv")) || !regexp.MustCompile(`\n17,.*(,\d+){12}\n$`).Match(history) {
		t.Errorf("it goes on to\n%s", history)
	}
}

func TestAReleasedRunHasAPopulationButNoAncestry(t *testing.T) {
	t.Parallel()
	run := filepath.Join("testdata", "frozen", "v1", "iris")
	if got := stdoutOf(t, "population", run); !bytes.HasPrefix(got, []byte(`{"version":1,"island":1,"generation":0,"operators":[],"error":`)) {
		t.Errorf("the population is\n%s", got)
	}
	if got := stdoutOf(t, "ancestry", run); len(got) > 0 {
		t.Errorf("the ancestry is\n%s", got)
	}
}

func TestTheGuideToStudyingRuns(t *testing.T) {
	t.Parallel()
	follow(t, filepath.Join("docs", "guides", "study.md"), "")
}
