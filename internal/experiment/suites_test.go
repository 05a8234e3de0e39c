package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
)

// suiteTask reads a problem of the program synthesis suites, and checks that no row is lost.
func suiteTask(t *testing.T, name, types string) fitness.Task {
	t.Helper()
	files, _ := filepath.Glob(filepath.Join(testenv.Shared(t, "problems"), "psb?", name+"-*.csv"))
	if len(files) != 2 {
		t.Fatalf("the files are %v", files)
	}
	e, err := Parse("e.yaml", fmt.Appendf(nil, "seed: 1\nproblem: {edge: %q, data: %q, types: {%s}}", files[0], files[1], types), nil)
	if err != nil {
		t.Fatal(err)
	}
	task, notes, err := e.Task()
	if err != nil {
		t.Fatal(err)
	}
	t.Log(notes)
	rows := map[string]bool{}
	for _, file := range files {
		text, _ := os.ReadFile(file)
		for _, line := range slices.Collect(strings.Lines(string(text)))[1:] {
			rows[line] = true
		}
	}
	cases := map[string]bool{}
	for _, c := range slices.Concat(task.Training, task.Validation, task.Test) {
		cases[fmt.Sprint(c)] = true
	}
	if len(cases) != len(rows) {
		t.Errorf("%d different rows give %d different cases", len(rows), len(cases))
	}
	return task
}

func TestTheSuitesAreReadAsTheyAre(t *testing.T) {
	t.Parallel()
	text, err := os.ReadFile(testenv.Shared(t, "problems/suites.md"))
	if err != nil {
		t.Fatal(err)
	}
	problems := 0
	for line := range strings.Lines(string(text)) {
		cells := strings.Split(line, " | ")
		if len(cells) < 4 || cells[1] == "inputs" {
			continue
		}
		problems++
		name := strings.TrimPrefix(cells[0], "| ")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			words := strings.Split(strings.NewReplacer("[", "list of ", "]", "").Replace(cells[1]+", "+cells[2]), ", ")
			inputs, declared := strings.Count(cells[1], ",")+1, ""
			if name == "square-digits" || name == "number-io" || name == "wallis-pi" || name == "bouncing-balls" || name == "dice-game" {
				// Undeclared, the first is a task of integers, and the others are regression.
				declared = "output1: " + words[inputs]
			}
			task := suiteTask(t, name, declared)
			l := layoutOf(task, inputs, len(words)-inputs)
			for i, typ := range slices.Concat(l.in, l.out) {
				if typeWords[typ] != words[i] {
					t.Errorf("%s is %s, want %s", valueName(i, inputs), typeWords[typ], words[i])
				}
			}
			if name == "string-lengths-backwards" { // whose outputs show that every escape was understood
				checkLengths(t, slices.Concat(task.Training, task.Validation, task.Test))
			}
		})
	}
	if problems != 42 {
		t.Errorf("there are %d problems", problems)
	}
}

func checkLengths(t *testing.T, cases []fitness.Case) {
	t.Helper()
	for _, c := range cases {
		var lengths []string
		for _, text := range slices.Backward(program.StringList.Texts(c.In)) {
			lengths = append(lengths, fmt.Sprint(len(text)))
		}
		if want := program.String.Texts(c.Out[1:])[0]; strings.Join(lengths, "\n") != want {
			t.Fatalf("%s has the lengths %v, want %q", program.StringList.Format(c.In), lengths, want)
		}
	}
}
