package main

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
)

func TestTheManualsScorerSolvesItsTask(t *testing.T) {
	t.Parallel()
	testenv.Tool(t, "python3")
	manual, dir := read(t, testenv.Root(t), "docs", "guides", "scorers.md"), t.TempDir()
	for language, name := range map[string]string{"yaml": "e.yaml", "python": "scorer.py"} {
		block := regexp.MustCompile("(?s)```" + language + "(.*?)```").FindSubmatch(manual)
		if err := os.WriteFile(filepath.Join(dir, name), block[1], 0o600); err != nil {
			t.Fatal(err)
		}
	}
	result := stdoutOf(t, "-c", filepath.Join(dir, "e.yaml"), "--seed", "1", "--out", filepath.Join(dir, "run"), "--json",
		"--set", "search.shrink=0", "--set", "stop={generations: 20}")
	if !bytes.Contains(result, []byte(`"solved": true`)) {
		t.Errorf("got %s", result)
	}
}
