package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

func read(t *testing.T, path ...string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// stdoutOf runs the command, which must succeed.
func stdoutOf(t *testing.T, args ...string) []byte {
	t.Helper()
	var stderr bytes.Buffer
	cmd := exec.CommandContext(t.Context(), "evolve", args...)
	cmd.Stderr = &stderr
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("evolve %v: %v\n%s", args, err, &stderr)
	}
	return out
}

// eachFrozenRun runs a test on each run that a release stored, given the sample's
// folder and a copy to work on. The samples are never regenerated.
func eachFrozenRun(t *testing.T, test func(t *testing.T, frozen, run string)) {
	t.Helper()
	fronts, _ := filepath.Glob(filepath.Join("testdata", "frozen", "*", "*.front.json"))
	for _, name := range machines.Names() {
		if !strings.Contains(strings.Join(fronts, " "), string(filepath.Separator)+name+".front.json") {
			t.Errorf("the %s machine has no frozen run", name)
		}
	}
	for _, front := range fronts {
		frozen := strings.TrimSuffix(front, ".front.json")
		t.Run(filepath.Base(frozen), func(t *testing.T) {
			t.Parallel()
			run := t.TempDir()
			err := os.CopyFS(run, os.DirFS(frozen))
			if err != nil {
				t.Fatal(err)
			}
			test(t, frozen, run)
		})
	}
}

// pseudoField matches pseudo-code in a JSON export, unless it is empty.
var pseudoField = regexp.MustCompile(`"pseudo": "(\\.|[^"\\])+"`)

// withoutPseudo hides the wording of an export's pseudo-code, which may change.
func withoutPseudo(export []byte) string {
	return pseudoField.ReplaceAllString(string(export), `"pseudo": "..."`)
}

// Beside each run lies its exported front, which shows that its genes still mean
// the same programs, with the same scores.
func TestFrozenRunsKeepTheirPrograms(t *testing.T) {
	t.Parallel()
	eachFrozenRun(t, func(t *testing.T, frozen, run string) {
		front := stdoutOf(t, "export", run, "--pick", "front", "--format", "json")
		diff := cmp.Diff(withoutPseudo(read(t, frozen+".front.json")), withoutPseudo(front))
		if diff != "" {
			t.Errorf("the front has changed (-frozen +now):\n%s", diff)
		}
		best, _ := filepath.Glob(filepath.Join(frozen, "best.*"))
		for _, source := range []string{run, best[0]} {
			program := stdoutOf(t, "export", source)
			if !bytes.Equal(program, read(t, best[0])) {
				t.Errorf("%s now exports as\n%s", source, program)
			}
		}
	})
}

func TestFrozenRunsResume(t *testing.T) {
	t.Parallel()
	eachFrozenRun(t, func(t *testing.T, frozen, run string) {
		result := stdoutOf(t, "resume", run, "--json")
		if !bytes.Equal(result, read(t, frozen, "result.json")) {
			t.Errorf("it now reports\n%s", result)
		}
		stdoutOf(t, "resume", run, "--set", "stop.generations=12")
		history := read(t, run, "history.csv")
		if !bytes.HasPrefix(history, read(t, frozen, "history.csv")) || bytes.Count(history, []byte("\n")) != 13 {
			t.Errorf("it goes on to\n%s", history)
		}
	})
}

// unfitFormat gives, for some frozen runs, a format of their machine that cannot hold them.
var unfitFormat = map[string]string{
	"iris-bytecode":   "real", // only for circuits of bits
	"butterfly-lists": "llvm", // only for numbers
}

// withoutSource lists the frozen runs whose best genome has no typed program.
var withoutSource = []string{"iris", "iris-raw", "iris-dialect", "iris-dialect-merged", "hvm", "hvm-lists"}

func TestFrozenRunsExportInEveryFormat(t *testing.T) {
	t.Parallel()
	eachFrozenRun(t, func(t *testing.T, frozen, run string) {
		result, err := (&rundir.Dir{Path: run}).ReadResult()
		if err != nil {
			t.Fatal(err)
		}
		machine, _ := machines.Named(result.Machine)
		formats := slices.Concat(machine.Info().Formats, []string{"json", "go"})
		if !slices.Contains(withoutSource, filepath.Base(frozen)) {
			formats = append(formats, "python", "c")
		}
		for _, format := range formats {
			if format == unfitFormat[filepath.Base(frozen)] {
				continue
			}
			text := stdoutOf(t, "export", run, "--format", format)
			if len(text) == 0 {
				t.Errorf("the export as %s is empty", format)
			}
		}
	})
}

func TestFrozenRunsArePlottedAndReported(t *testing.T) {
	t.Parallel()
	eachFrozenRun(t, func(t *testing.T, _, run string) {
		stdoutOf(t, "plot", run)
		if !bytes.Contains(read(t, run, "fitness.svg"), []byte("</svg>")) {
			t.Error("the plot is no picture")
		}
		stdoutOf(t, "report", run)
		page := string(read(t, run, "report.html"))
		if !strings.Contains(page, `id="halts"`) || strings.Contains(page, "NaN") {
			t.Error("the report has no halts, or shows NaN")
		}
	})
}

func TestAFrozenBinaryStillRuns(t *testing.T) {
	t.Parallel()
	if got := stdoutOf(t, "exec", filepath.Join("testdata", "frozen", "v1", "arithmetic.irb"), "--input", "(3, 4)"); string(got) != "(3, 7)\n" {
		t.Errorf("got %s", got)
	}
}

func TestFrozenCasesKeepTheirTypes(t *testing.T) {
	t.Parallel()
	task, err := rundir.DecodeCases("typed-cases.json", read(t, "testdata", "frozen", "v1", "typed-cases.json"))
	if err != nil {
		t.Fatal(err)
	}
	inputs, outputs, err := task.Arity()
	types := strings.Join(slices.Concat(task.Types, task.OutputTypes), " ")
	if err != nil || inputs != 5 || outputs != 2 || types != "str float bool list[int] list[str] list[str] bool" {
		t.Errorf("got %d inputs and %d outputs of %s, %v", inputs, outputs, types, err)
	}
}
