package experiment

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/yamlfile"
	"github.com/iris-gp/irisgp/internal/testenv"
)

const typedCases = "machine: iris-bytecode\nproblem:\n  cases:\n"

func TestAnAliasInATypedValueStandsForItsValue(t *testing.T) {
	w, _ := mustWire(t, typedCases+"  - {in: [&7 1, *7], out: [*7, 2]}\n")
	if got, want := fmt.Sprint(w.Cases.Training), "[{[1 1] [1 2]}]"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAliasesMergeKeysAndOtherBases(t *testing.T) {
	for text, want := range map[string]string{
		"machine: iris\nproblem: {holdout: 0, cases: [{in: [&a 0xFF, [*a, -0x10]], out: [0o17, 0b101, 010]}]}":      "[{[255 2 255 -16] [15 5 10]}]",
		"machine: iris\nproblem:\n  <<: {holdout: 0}\n  cases:\n  - &c {in: [1], out: [2]}\n  - {<<: *c, out: [3]}": "[{[1] [2]} {[1] [3]}]",
		"<<: {machine: iris-bytecode}\nproblem: {cases: [{in: [0xFF, true], out: [1_0, false]}]}":                   "[{[255 1] [10 0]}]",
	} {
		if w, _ := mustWire(t, text); fmt.Sprint(w.Cases.Training) != want {
			t.Errorf("%s: got %v, want %s", text, w.Cases.Training, want)
		}
	}
	w, _ := mustWire(t, minimal+"<<: {stop: {generations: 0x10}}\nseed: &none\nmetric: *none", "stop.evaluations=5")
	if stop := w.Spec.Stop; stop.Generations != 16 || stop.Evaluations != 5 {
		t.Errorf("a setting beside a merged key gives %+v", stop)
	}
}

func TestThousandsSeparatorsAreRefused(t *testing.T) {
	for text, want := range map[string]string{
		"machine: iris\nproblem:\n  sequence: [1, 10,\n    100, 1,000]":   "e.yaml:4: problem.sequence: 1,000 seems to have a thousands separator",
		"machine: iris\nproblem: {cases: [{in: [[5, 2,500]], out: [1]}]}": "problem.cases[0].in[0]: 2,500 seems to have a thousands separator",
		typedCases + "  - {in: [[1,000], 2], out: 1}":                     "1,000 seems to have a thousands separator",
		minimal + "stop: {evaluations: 1,000,000}":                        "write 1000000,",
		minimal + "stop:\n  evaluations: 1,000":                           "leave out the thousands separator",
	} {
		_, _, err := wire(text)
		wantFault(t, err, want)
	}
}

func TestLimitsOnYAML(t *testing.T) {
	doubling := typedCases + "  - in: [&a0 [1, 1]"
	for i := range 60 {
		doubling += fmt.Sprintf(", &a%d [*a%d, *a%[2]d]", i+1, i)
	}
	for _, c := range [][2]string{
		{typedCases + "  - {in: &a [*a], out: 1}", "e.yaml:4: problem.cases[0].in: the list contains itself"},
		{doubling + "]", "more than 2000000 values"},
		{"problem: " + strings.Repeat("[", 2*maxNesting), "e.yaml:1: not valid YAML: exceeded max depth of 10000"},
		{minimal + "instructions: [&a " + strings.Repeat("x", 1<<20) + strings.Repeat(", *a", 100) + "]", "longer than 32 MiB in all"},
	} {
		_, _, err := wire(c[0])
		wantFault(t, err, c[1])
	}
}

func TestAVastExperimentIsRefusedUnparsed(t *testing.T) {
	text := []byte("problem: {sequence: [" + strings.Repeat("1,", yamlfile.MaxValues) + "]}")
	n := testenv.Allocations(func() {
		_, err := Parse("e.yaml", text, nil)
		wantFault(t, err, "e.yaml:1: the experiment has more than 2000000 values")
	})
	if n > 100 {
		t.Errorf("%v allocations", n)
	}
}

func TestSlipsInYAMLAreNamed(t *testing.T) {
	for text, want := range map[string]string{
		"```yaml\n" + minimal + "```\n":                     "remove the lines with ```",
		"machine:\u00a0iris\nproblem:\n  builtin: gcd\n":    "line 1 has a no-break space",
		`problem: {data: "C:\Users\me\a.csv"}`:              "in single quotes",
		`problem: {data: "C:\data.csv"}`:                    "in single quotes",
		typedCases + "  - {in: [1, {a: 2}], out: [1, 2]}\n": "e.yaml:4: problem.cases[0].in: want a value such as",
	} {
		_, _, err := wire(text)
		wantFault(t, err, want)
	}
}

// FuzzTask goes on from the texts to the cases, which brings in the notations
// for types and typed values, and the choice of columns.
func FuzzTask(f *testing.F) {
	f.Add("iris-bytecode", `{type: nat * bool, cases: [{in: "(3, true)", out: [4, false]}]}`, "")
	f.Add("iris-bytecode", `{permutation: [1, 0, 3, 2]}`, "")
	f.Add("stack", `{sequence: [1, 2, 4, 8], offset: 1}`, "")
	f.Add("hvm", `{data: d, holdout: 0.5}`, "input1,output1\n1,2\n3,4\n")
	f.Add("butterfly", `{data: d, test: d, target: y, inputs: [b]}`, "a;y;b\n1,5;2;3\n4;5;6\n")
	dir := f.TempDir()
	f.Fuzz(func(t *testing.T, machine, problem, data string) {
		path := filepath.Join(dir, "d")
		e, err := Parse(filepath.Join(dir, "e.yaml"), []byte("problem: "+problem), Settings("machine="+machine, "search={islands: 1, population: 2}"))
		if err != nil || strings.Contains(problem, "command") {
			return
		}
		for _, file := range []string{e.Spec.Problem.Data, e.Spec.Problem.Test} {
			if file != "" && file != path {
				return // no other file is this test's to read
			}
		}
		if err := os.WriteFile(path, []byte(data), 0o600); err != nil {
			t.Fatal(err)
		}
		task, _, err := e.Task()
		if err == nil {
			_, err = e.Wire(task, 1)
		}
		if _, located := errors.AsType[*fault.Input](err); err != nil && !located {
			t.Fatalf("an error without a place: %v", err)
		}
	})
}
