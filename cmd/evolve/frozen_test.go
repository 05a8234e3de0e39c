package main

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/run"
	"github.com/iris-gp/irisgp/internal/run/predict"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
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

// unfitFormat gives, for some frozen runs, the formats of their machine that cannot hold them.
var unfitFormat = map[string][]string{
	"butterfly-raw":     {"llvm"},
	"iris-bytecode":     {"real", "qasm"}, // only for circuits of bits
	"butterfly-lists":   {"llvm"},         // only for numbers
	"iris-bytecode-raw": {"real", "qasm"},
}

// withoutSource lists the frozen runs whose best genome has no typed program.
var withoutSource = []string{"stack-raw", "butterfly-raw", "iris-stream", "iris", "iris-raw", "iris-dialect", "iris-dialect-merged", "hvm", "hvm-lists", "hvm-raw", "hvm-church", "iris-bytecode-raw"}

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
			if slices.Contains(unfitFormat[filepath.Base(frozen)], format) {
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

// Each run predicts its own test cases, and so misses as many as its result says.
func TestFrozenRunsPredict(t *testing.T) {
	t.Parallel()
	eachFrozenRun(t, func(t *testing.T, _, folder string) {
		r, err := run.Open(folder)
		if err != nil {
			t.Fatal(err)
		}
		best, _ := r.Best()
		result, _ := r.Dir.ReadResult()
		model, rows := best.Predictor(), [][]string{}
		if model.Schema.Categories != nil {
			t.Skip("its cases do not hold the categories' names")
		}
		if r.Spec.Problem.IsEpisode() {
			t.Skip("its cases want no outputs")
		}
		for _, c := range r.Cases.Test {
			var row []string
			rest := slices.Concat(c.In, c.Out)
			for _, typ := range slices.Concat(model.Types, model.OutputTypes) {
				var value []interp.Number
				value, rest, _ = typ.Next(rest)
				row = append(row, typ.Format(value))
			}
			rows = append(rows, row)
		}
		var table bytes.Buffer
		if err := csv.NewWriter(&table).WriteAll(rows); err != nil {
			t.Fatal(err)
		}
		model.Header = new(false)
		text, _, err := predict.Table(model, "test.csv", table.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		predicted, _ := csv.NewReader(bytes.NewReader(text)).ReadAll()
		missed, first := 0, len(model.Types)+len(model.OutputTypes)
		for _, row := range predicted[1:] {
			wanted, right := row[len(model.Types):first], true
			for column := first; column < len(row); column++ {
				if strings.HasPrefix(predicted[0][column], "predicted") {
					right, wanted = right && agree(row[column], wanted[0], result.Best), wanted[1:]
				}
			}
			if !right {
				missed++
			}
		}
		if missed != result.Best.TestMissed || len(predicted) != 1+len(rows) {
			t.Errorf("%d rows are missed, and the result says %d:\n%s", missed, result.Best.TestMissed, text)
		}
	})
}

// agree reports whether a predicted cell is the wanted one, within any tolerance of the program.
func agree(got, want string, p *rundir.Program) bool {
	x, errGot := strconv.ParseFloat(got, 64)
	y, errWant := strconv.ParseFloat(want, 64)
	return got == want || p.Report != nil && errGot == nil && errWant == nil && math.Abs(x-y) <= p.Tolerance
}

func TestAFrozenEpisodeIsStillWhatItsProgramDoes(t *testing.T) {
	t.Parallel()
	r, err := run.Open(filepath.Join("testdata", "frozen", "episode-v1", "ant"))
	if err != nil {
		t.Fatal(err)
	}
	stored, err := r.Dir.LoadEpisode(r.Rules(), r.Progress().Generations)
	if err != nil || stored == nil {
		t.Fatalf("got %v, %v", stored, err)
	}
	now, err := r.Problem.(*episode.Problem).Record(t.Context(), r.Hall()[0].Genome, r.Spec.Limits.TestSteps)
	if err != nil || fmt.Sprint(now.Calls, now.Losses) != fmt.Sprint(stored.Calls, stored.Losses) {
		t.Errorf("it now goes %v: %v", now, err)
	}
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
