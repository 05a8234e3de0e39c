package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// These samples are runs with a search for each formula. Like the others, they are never regenerated.
func TestFrozenRunsWithPartsGoOn(t *testing.T) {
	t.Parallel()
	for name, want := range map[string]string{"targets": `\n6,1,6,17\n$`, "classes": `\n6,1,birch,`} {
		run, rows := t.TempDir(), filepath.Join(t.TempDir(), "rows.csv")
		if err := os.CopyFS(run, os.DirFS(filepath.Join("testdata", "frozen", "parts-v1", name))); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(rows, []byte("width,height\n6,1\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		if got := stdoutOf(t, "predict", run, rows); !regexp.MustCompile(want).Match(got) {
			t.Errorf("%s predicts\n%s", name, got)
		}
		for _, format := range []string{"bfir", "json", "python", "c", "go", "latex", "sympy"} {
			if len(stdoutOf(t, "export", run, "--format", format)) == 0 {
				t.Errorf("the export of %s as %s is empty", name, format)
			}
		}
		stdoutOf(t, "resume", run, "--set", "stop.generations=5")
		if history := string(read(t, run, "formulas", "2", "history.csv")); strings.Count(history, "\n") != 6 {
			t.Errorf("%s goes on to\n%s", name, history)
		}
	}
}
