package rundir

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"
)

// folderWith makes a folder of empty files. A name that ends in a slash is a folder.
func folderWith(t *testing.T, names ...string) string {
	t.Helper()
	dir := t.TempDir()
	for _, name := range names {
		folder, file := filepath.Split(name)
		check(t, os.MkdirAll(filepath.Join(dir, folder), 0o700))
		if file != "" {
			check(t, os.WriteFile(filepath.Join(dir, name), nil, 0o600))
		}
	}
	return dir
}

func wantEntries(t *testing.T, dir string, want ...string) {
	t.Helper()
	entries, err := os.ReadDir(dir)
	check(t, err)
	got := make([]string, len(entries))
	for i, entry := range entries {
		got[i] = entry.Name()
	}
	if !slices.Equal(got, want) {
		t.Errorf("the folder holds %v, want %v", got, want)
	}
}

func fillTwo(d *Dir) error { return errors.Join(d.Write(CasesFile, nil), d.Write(ExperimentFile, nil)) }

func TestAStartThatWasKilledCanBeRepeated(t *testing.T) {
	for _, left := range [][]string{
		{".lock"},
		{".lock", ".new-run/"},
		{".lock", ".new-run/.cases.json123"},
		{".lock", "cases.json", "checkpoint", "history.csv", ".new-run/experiment.yaml"},
	} {
		dir := folderWith(t, left...)
		if _, err := Open(dir); err == nil || !strings.Contains(err.Error(), "give that command again") {
			t.Errorf("opening %v: %v", left, err)
		}
		d, err := Create(dir, fillTwo)
		check(t, err)
		check(t, d.Unlock())
		wantEntries(t, dir, lockFile, CasesFile, ExperimentFile)
	}
}

func TestNothingElseIsOverwritten(t *testing.T) {
	for _, there := range [][]string{
		{"cases.json"},
		{".lock", "cases.json", "checkpoint", "history.csv"},
		{".lock", "cases.json", "checkpoint", "history.csv", ".new-run/"},
		{".lock", "experiment.yaml", ".new-run/x"},
		{".lock", "notes.txt", ".new-run/x"},
	} {
		if _, err := Create(folderWith(t, there...), fillTwo); !errors.Is(err, ErrTaken) {
			t.Errorf("among %v: %v", there, err)
		}
	}
}

func TestAFailedStartNamesTheRunsOwnFolder(t *testing.T) {
	for _, dir := range []string{t.TempDir(), filepath.Join(t.TempDir(), "new")} {
		name := filepath.Join("no such folder", CasesFile)
		_, err := Create(dir, func(d *Dir) error { return errors.Join(fillTwo(d), d.Write(name, nil)) })
		if err == nil || !strings.HasPrefix(err.Error(), "cannot write "+filepath.Join(dir, name)+": ") {
			t.Errorf("got %v", err)
		}
		d, err := Create(dir, fillTwo)
		check(t, err)
		check(t, d.Unlock())
	}
}

func TestWhatKilledProcessesLeftIsRemoved(t *testing.T) {
	parent, old := folderWith(t, ".new-run-1-2/cases.json", ".new-run-3-4/", ".new-run-notes/"), time.Now().Add(-48*time.Hour)
	for _, name := range []string{".new-run-1-2", ".new-run-notes"} {
		check(t, os.Chtimes(filepath.Join(parent, name), old, old))
	}
	d, err := Create(filepath.Join(parent, "run"), fillTwo)
	check(t, err)
	check(t, d.Unlock())
	wantEntries(t, parent, ".new-run-3-4", ".new-run-notes", "run")

	d = &Dir{Path: folderWith(t, ".best.iris123", ".checkpoint.next456", ".notes1", "checkpoint")}
	d.Tidy()
	wantEntries(t, d.Path, ".notes1", "checkpoint")
}
