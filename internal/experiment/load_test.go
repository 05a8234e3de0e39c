package experiment

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/iris-gp/irisgp/configs"
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

const minimal = "machine: iris\nproblem: {builtin: fibonacci}\n"

// wire takes an experiment's text as far as a run would before it writes.
func wire(text string, sets ...string) (*Wired, []string, error) {
	e, err := Parse("e.yaml", []byte(text), Settings(sets...))
	if err != nil {
		return nil, nil, err
	}
	task, notes, err := e.Task()
	if err != nil {
		return nil, nil, err
	}
	w, err := e.Wire(task, 1)
	return w, notes, err
}

func mustWire(t *testing.T, text string, sets ...string) (*Wired, []string) {
	t.Helper()
	w, notes, err := wire(text, sets...)
	if err != nil {
		t.Fatal(err)
	}
	return w, notes
}

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if _, ok := errors.AsType[*fault.Input](err); !ok || !strings.Contains(err.Error(), want) {
		t.Errorf("got  %v\nwant %s", err, want)
	}
}

func TestFaultsNameFileLineAndCause(t *testing.T) {
	const iris = "machine: iris\n"
	for text, want := range map[string]string{
		"":                                        "e.yaml:1: the experiment is empty",
		"- a\n":                                   "e.yaml:1: want keys with values",
		iris + "problem: [\n":                     "e.yaml:2: not valid YAML",
		iris + "problem:\n\tbuiltin: gcd\n":       "indent with spaces, not tabs",
		minimal + "---\n" + minimal:               "e.yaml:3: a second YAML document",
		minimal + "sede: 1\n":                     `e.yaml:3: unknown key "sede"; did you mean "seed"?`,
		minimal + "stop:\n  generaions: 5\n":      `e.yaml:4: stop: unknown key "generaions"; did you mean "generations"?`,
		minimal + "population: 5\n":               `e.yaml:3: unknown key "population"; did you mean "search.population"?`,
		minimal + "zzzzzzzz: 5\n":                 `e.yaml:3: unknown key "zzzzzzzz"; the nearest is`,
		minimal + "machine: iris\n":               `e.yaml:3: the key "machine" was already given on line 1`,
		minimal + "seed: -1\n":                    `e.yaml:3: seed: want a whole number from 0 to 2^64-1, not "-1"`,
		minimal + "seed: true\n":                  `e.yaml:3: seed: want a whole number`,
		minimal + "version: 2\n":                  "e.yaml:3: version: this release reads version 1",
		minimal + "stop: 60s\n":                   "e.yaml:3: stop: want keys with values",
		minimal + "stop: {time: 60}\n":            "e.yaml:3: stop.time: want a positive time with its unit",
		minimal + "stop: {time: -1s}\n":           "e.yaml:3: stop.time: want a positive time",
		minimal + "stop: {solved: 3}\n":           "e.yaml:3: stop.solved: want true or false",
		minimal + "stop: {generations: 2.5}\n":    "e.yaml:3: stop.generations: want a whole number from 1",
		minimal + "search: {population: 0}\n":     "e.yaml:3: search.population: want a whole number from 2 to 100000",
		minimal + "search: {downsample: .nan}\n":  "e.yaml:3: search.downsample: want a number from 0.001 to 1",
		minimal + "search: {selection: lexcase}":  `unknown value "lexcase"; did you mean "lexicase"?`,
		minimal + "search: {variation: {}}\n":     "e.yaml:3: search.variation: no operator has a weight",
		minimal + "objectives: error\n":           "e.yaml:3: objectives: want a list",
		minimal + "objectives: [size]\n":          "e.yaml:3: objectives: the list must include error",
		minimal + "objectives:\n- error\n- error": `e.yaml:5: objectives[1]: "error" is listed twice`,
		minimal + "genome: tree\n":                `e.yaml:3: genome: unknown genome "tree"`,
		minimal + "instructions: [add, mult]\n":   `e.yaml:3: instructions[1]: unknown instruction "mult"; did you mean "mul"?`,

		minimal + "genome: raw\ninstructions: [add]\n":       "e.yaml:4: instructions: the raw genome is bare numbers",
		minimal + "limits: {steps: 9, test_steps: 8}\n":      "e.yaml:3: limits.test_steps: 8 is less than",
		minimal + "search: {islands: 999, population: 9999}": "more than 1000000 programs",
		"problem: {command: [judge]}\n":                      "e.yaml:1: machine: this key is missing",
		"machine: irsi\nproblem: {builtin: gcd}\n":           `e.yaml:1: machine: unknown machine "irsi"; did you mean "iris"?`,
		iris:                               "e.yaml:1: problem: no cases are given",
		iris + "problem: {builtin: fib}\n": `e.yaml:2: problem.builtin: unknown task "fib"; did you mean "fibonacci"?`,
		iris + "problem:\n  builtin: gcd\n  data: a.csv\n":        "e.yaml:4: problem.data: problem.builtin is given too",
		iris + "problem: {builtin: gcd, test: a.csv}\n":           "e.yaml:2: problem.test: this key goes only with",
		iris + "problem:\n  data: nowhere.csv\n":                  "e.yaml:3: problem.data: ",
		iris + "problem: {sequence: []}\n":                        "e.yaml:2: problem.sequence: a sequence needs at least 3 terms",
		iris + "problem:\n  sequence: [1,\n    2, x]\n":           `e.yaml:4: problem.sequence[2]: want a number, not "x"`,
		iris + "problem: {sequence: [1e30, 1e31, 1e32]}\n":        "every case has a number that does not fit",
		iris + "problem:\n  cases:\n  - {in: [1]}\n":              "e.yaml:4: problem.cases[0]: the case has no outputs",
		iris + "problem:\n  cases:\n  - {in: [1], output: [1]}\n": `e.yaml:4: problem.cases[0]: unknown key "output"; did you mean "out"?`,

		iris + "problem:\n  cases:\n  - {in: [1], out: [1]}\n  - {in: [1, 2], out: [1]}\n": "e.yaml:5: problem.cases[1]: the case has 2 inputs",
	} {
		_, _, err := wire(text)
		wantFault(t, err, want)
	}
}

func TestAliasesCannotExpandWithoutEnd(t *testing.T) {
	text := "machine: iris\nproblem:\n  cases:\n  - &c {out: [1], in: [" + strings.Repeat("1,", 3000) + "]}\n" + strings.Repeat("  - *c\n", 3000)
	_, _, err := wire(text)
	wantFault(t, err, "more than 2000000 values")
}

func TestSettings(t *testing.T) {
	w, _ := mustWire(t, minimal+"stop: {time: 1m}\n", "stop.time=", "stop.evaluations=1e6", "objectives=[error, steps]", "search.islands=2")
	if want := (evolve.Stop{Evaluations: 1e6, Solved: true}); w.Stop() != want || len(w.Spec.Objectives) != 2 || w.Spec.Search.Islands != 2 {
		t.Errorf("got %+v", w.Spec)
	}
	for set, want := range map[string]string{
		"stop":           "--set stop: want key.path=value",
		"stop.tim=1s":    `--set stop.tim=1s: stop: unknown key "tim"; did you mean "time"?`,
		"seed=x":         "--set seed=x: seed: want a whole number",
		"seed.x=1":       "--set seed.x=1: seed: want a whole number",
		"objectives=[":   "--set objectives=[: the value is not valid YAML",
		"machine=python": "--set machine=python: machine: unknown machine",
	} {
		_, _, err := wire(minimal, set)
		wantFault(t, err, want)
	}
}

func TestNoBudgetMeansFiveMinutes(t *testing.T) {
	if w, _ := mustWire(t, minimal); w.Stop() != (evolve.Stop{Time: 5 * time.Minute, Solved: true}) {
		t.Errorf("got %+v", w.Stop())
	}
}

func TestResolvedExperimentsReadBack(t *testing.T) {
	for _, name := range configs.Names() {
		text, _ := configs.Read(name)
		w, notes := mustWire(t, string(text))
		resolved, err := w.YAML()
		if err != nil {
			t.Fatal(err)
		}
		warns := len(notes) > 0 && bytes.Contains(text, []byte("machine:")) // the others are told what was chosen
		if again, _ := mustWire(t, string(resolved)); !reflect.DeepEqual(again.Spec, w.Spec) || warns {
			t.Errorf("%s reads back as %+v, with the notes %v", name, again.Spec, notes)
		}
	}
}

func TestAResolvedListStaysOnOneLine(t *testing.T) {
	sequence := "  sequence: [" + strings.Repeat("1, ", 99) + "1]\n"
	w, _ := mustWire(t, "machine: iris\nproblem:\n"+sequence)
	if resolved, _ := w.YAML(); !strings.Contains(string(resolved), sequence) {
		t.Errorf("got %s", resolved)
	}
}

func TestOnlyStoppingAndSavingMayChange(t *testing.T) {
	started, _ := mustWire(t, minimal, "seed=1")
	if w, _ := mustWire(t, minimal, "seed=1", "stop.time=1h", "checkpoint.every=1s"); w.Continues(started.Experiment) != nil {
		t.Error("a new budget is refused")
	}
	w, _ := mustWire(t, minimal, "seed=1", "search.population=9")
	wantFault(t, w.Continues(started.Experiment), "--set search.population=9: search.population: this cannot change")
}

func TestFibonacciIsTestedUpToNinety(t *testing.T) {
	w, _ := mustWire(t, minimal)
	got := fmt.Sprint(w.Cases.Training[len(w.Cases.Training)-1], w.Cases.Test[0].In, w.Cases.Test[len(w.Cases.Test)-1])
	if want := "{[15] [610]} [81] {[90] [2880067194370816120]}"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestNotes(t *testing.T) {
	for problem, want := range map[string]string{
		"{sequence: [1, 2, 18446744073709551615, 18446744073709551616]}":   "1 of 4 cases are left out",
		"{cases: [{in: [2, 3], out: [5]}]}":                                "there is no test case",
		"{cases: [{in: [1], out: [1]}, {in: [1], out: [2]}], holdout: 0 }": "no program can fit them all",
	} {
		if _, notes := mustWire(t, "machine: iris\nproblem: "+problem); !strings.Contains(strings.Join(notes, "\n"), want) {
			t.Errorf("%s: got the notes %q, want %q", problem, notes, want)
		}
	}
}

func TestDataFiles(t *testing.T) {
	t.Chdir(t.TempDir())
	for _, c := range []struct{ data, test, want string }{
		{"Output1,input2,INPUT1\n3,2,1\n", "input1,input2,output1\n4,5,6\n", "[{[1 2] [3]}] [{[4 5] [6]}]"},
		{",input1,Remarks,output1\n0,1,fine,3\n", "input1,output1\n4,6\n", "[{[1] [3]}] [{[4] [6]}]"},
		{"a,b,sum\n1,2,3\n", "sum,B,a\n6,5,4\n", "[{[1 2] [3]}] [{[4 5] [6]}]"},
		{"a,b,sum\n1,2,3\n", "a,c,sum\n4,5,6\n", `test.csv:1: the column "b" of the training data is missing; the file has "a", "c", "sum"`},
		{"input1,output1\n1,2\n", "input1,input2,output1\n4,5,6\n", "problem.test: the file has 2 inputs and 1 outputs"},
		{"input1,input3,output1\n1,2,3\n", "", "data.csv:1: want the column input2, not input3"},
		{"input1,inptu2,output1\n1,2,3\n", "", `data.csv:1: a column is called "inptu2"`},
		{"input1,input2\n1,2\n", "", "data.csv:1: the column output1 is missing"},
		{"a,a\n1,2\n", "", `data.csv:1: two columns are called "a"`},
	} {
		if err := errors.Join(os.WriteFile("data.csv", []byte(c.data), 0o600), os.WriteFile("test.csv", []byte(c.test), 0o600)); err != nil {
			t.Fatal(err)
		}
		w, _, err := wire("machine: iris\nproblem: {data: data.csv, test: test.csv}")
		if err != nil {
			wantFault(t, err, c.want)
		} else if got := fmt.Sprint(w.Cases.Training, w.Cases.Test); got != c.want {
			t.Errorf("%q: got %s, want %s", c.data, got, c.want)
		}
	}
}

func TestWhereExperimentsAreFound(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.Mkdir("configs", 0o700); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct{ path, builtin string }{{"", "fibonacci"}, {filepath.Join("configs", "fib.yaml"), "gcd"}, {"fib.yaml", "median"}} {
		if c.path != "" {
			if err := os.WriteFile(c.path, []byte("machine: iris\nproblem: {builtin: "+c.builtin+"}"), 0o600); err != nil {
				t.Fatal(err)
			}
		}
		if e, err := Load("fib.yaml", nil); err != nil || e.Spec.Problem.Builtin != c.builtin {
			t.Errorf("with %q: got %+v, %v", c.path, e, err)
		}
	}
	_, err := Load("fibb.yaml", nil)
	wantFault(t, err, `did you mean "fib.yaml"?`)
}

func FuzzParse(f *testing.F) {
	f.Add(minimal+"stop: {time: 1s, solved: no}\n", "seed=1")
	f.Add("machine: iris\nproblem:\n  cases: [&a {in: [1], out: [2.5]}, *a]\n", "search.variation.swap=2")
	f.Fuzz(func(t *testing.T, text, set string) {
		e, err := Parse("e.yaml", []byte(text), Settings(set))
		if _, located := errors.AsType[*fault.Input](err); located {
			return
		} else if err != nil {
			t.Fatalf("an error without a place: %v", err)
		}
		resolved, err := e.YAML()
		if err != nil {
			t.Fatal(err)
		}
		again, err := Parse("e.yaml", resolved, nil)
		if err != nil || again.Continues(e) != nil {
			t.Fatalf("%s does not read back: %v", resolved, err)
		}
	})
}
