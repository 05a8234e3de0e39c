package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines"
)

func saved(t *testing.T, text string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "d.csv")
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return "'" + path + "'"
}

func TestColumnsThatAreNotChosenMayHoldAnything(t *testing.T) {
	data := saved(t, ";Town;Width;Date;Area\n0;Ulm;1,5;1.2.2026;3\n1;;2,125;n/a;4\n")
	test := saved(t, "area,remarks,width\n7,\"fine, mostly\",3.5\n")
	for _, keys := range []string{"inputs: [width]", "inputs: [WIDTH], target: area"} {
		w, _ := mustWire(t, "{machine: butterfly, problem: {data: "+data+", test: "+test+", "+keys+"}}")
		got := fmt.Sprint(w.Cases.Training, w.Cases.Validation, w.Cases.Test)
		if !strings.Contains(got, "{[1.5] [3]}") || !strings.Contains(got, "{[2.125] [4]}") || !strings.HasSuffix(got, " [{[3.5] [7]}]") {
			t.Errorf("%s: got %s", keys, got)
		}
	}
	_, _, err := wire("{machine: butterfly, problem: {data: " + data + ", inputs: [widht]}}")
	wantFault(t, err, `unknown column "widht"; the nearest is "Width"`)
}

// colours is a table with an id, a column of categories and a hole.
const colours = "id,colour,x,y\n7,red,1,3\n3,green,2,4\n5,blue,,5\n9,blue,3,7\n4,red,4,9\n"

func TestTheEncodingIsKeptWithTheExperiment(t *testing.T) {
	data := saved(t, colours)
	w, _ := mustWire(t, "{machine: butterfly, seed: 1, problem: {data: "+data+", test: "+saved(t, "y,x,colour\n8,5,green\n")+"}}")
	if got := fmt.Sprint(w.Spec.Metric, " ", w.Spec.Problem.Schema().Names(), w.Cases.Test); got != "mse [colour=blue colour=green colour=red x] [{[0 1 0 5] [8]}]" {
		t.Errorf("got %s", got)
	}
	resolved, _ := w.YAML()
	if again, _ := mustWire(t, string(resolved)); !reflect.DeepEqual(again.Spec, w.Spec) || !reflect.DeepEqual(again.Cases, w.Cases) {
		t.Errorf("%s reads back as %+v", resolved, again.Spec)
	}
	unseen := "problem.test=" + saved(t, "y,x,colour\n8,5,pink\n")
	_, _, err := wire(string(resolved), unseen)
	wantFault(t, err, `d.csv:2: column 3 (colour): "pink" is none of the column's categories, which are "blue", "green", "red"`)
	w, _ = mustWire(t, string(resolved), unseen, "problem.categories.colour=[red, pink, green, blue]")
	if got := fmt.Sprint(w.Cases.Test); got != "[{[0 1 0 0 5] [8]}]" {
		t.Errorf("got %s", got)
	}
}

func TestKeysAboutColumns(t *testing.T) {
	data := "data: " + saved(t, colours)
	for keys, want := range map[string]string{
		data + ", exclude: [color]":           `e.yaml:2: problem.exclude[0]: d.csv: unknown column "color"; did you mean "colour"?`,
		data + ", target: y, exclude: [y]":    `e.yaml:2: problem.exclude: d.csv: the column "y" is the target`,
		data + ", categories: {y: []}":        `e.yaml:2: problem.categories.y: d.csv: "y" is the target`,
		data + ", categories: {x: [1, 1]}":    "a category is listed twice",
		data + ", categories: [colour]":       "e.yaml:2: problem.categories: want names with values",
		data + ", categories: {x: [], x: []}": `the name "x" is given twice`,
		data + ", split: orderd":              `did you mean "ordered"?`,
		"builtin: gcd, exclude: [x]":          "problem.exclude: this key goes only with problem.data",
		"builtin: gcd, header: true":          "problem.header: this key goes only with problem.data",
		"builtin: gcd, split: ordered":        "problem.split: this key goes only with problem.data",
	} {
		_, _, err := wire("machine: butterfly\nproblem: {" + keys + "}")
		wantFault(t, err, want)
	}
}

func TestATestFileWithoutAHeaderHasTheColumnsOfTheData(t *testing.T) {
	w, _ := mustWire(t, "{machine: iris, problem: {target: b, data: "+saved(t, "a,b,c\n1,2,3\n")+", test: "+saved(t, "4,5,6\n")+"}}")
	if got := fmt.Sprint(w.Cases.Test); got != "[{[4 6] [5]}]" {
		t.Errorf("got %s", got)
	}
}

func TestAnOrderedSplitHoldsOutTheLastRows(t *testing.T) {
	data := saved(t, "t,y\n1,0\n2,0\n3,0\n4,0\n5,0\n6,0\n7,0\n8,0\n")
	for keys, want := range map[string]string{"": "12345|6|78", "holdout: 0.5": "1234||5678", "train: 3": "123||45678", "holdout: 0": "1234567|8|"} {
		w, _ := mustWire(t, "{machine: iris, problem: {data: "+data+", split: ordered, "+keys+"}}")
		var sets []string
		for _, set := range [][]fitness.Case{w.Cases.Training, w.Cases.Validation, w.Cases.Test} {
			times := ""
			for _, c := range set {
				times += c.In[0].String()
			}
			sets = append(sets, times)
		}
		if got := strings.Join(sets, "|"); got != want {
			t.Errorf("%s: got %s, want %s", keys, got, want)
		}
	}
}

func TestTheLimitOnInputsIsExactAndComesBeforeTheRows(t *testing.T) {
	for keys, most := range map[string]int{"machine: butterfly": 2000, "machine: butterfly, metric: log": 199, "machine: iris": 199} {
		table := func(inputs int) string {
			text := "id,"
			for i := range inputs {
				text += fmt.Sprint("c", i, ",")
			}
			return text + "y\n" + strings.Repeat("1,", inputs+1) + "1\n" + strings.Repeat("2,", inputs+1) + "2\n"
		}
		w, _ := mustWire(t, "{"+keys+", problem: {data: "+saved(t, table(most))+"}}")
		if got := len(w.Cases.Training[0].In); got != most {
			t.Errorf("%s: %d inputs", keys, got)
		}
		_, _, err := wire("{" + keys + ", problem: {data: " + saved(t, table(most+1)+`"a row that is never read`) + "}}")
		wantFault(t, err, "d.csv:1: the table has too many inputs")
	}
}

// However a long integer is given, each machine keeps every digit or says that it does not.
func TestALargeIntegerIsNeverSilentlyRounded(t *testing.T) {
	const beyondFloats = "9007199254740993"
	for _, digits := range []string{beyondFloats, "-" + beyondFloats, "18446744073709551615", "123456789012345678901234567890"} {
		problems := []string{
			"sequence: [" + digits + ", 1, 2, 3]",
			"sequence: " + saved(t, "0 "+digits+"\n1 1\n2 2\n3 3\n"),
			"cases: [{in: [" + digits + "], out: [1]}, {in: [2], out: [2]}]",
			"data: " + saved(t, "input1,output1\n1,\""+digits+".0\"\n2,2\n"),
		}
		for _, problem := range problems {
			for _, m := range machines.Names() {
				w, notes, err := wire("{machine: " + m + ", problem: {" + problem + "}}")
				if err != nil { // a typed value is refused outright
					wantFault(t, err, "want a nat from 0 to 2147483647")
					continue
				}
				kept := strings.Contains(fmt.Sprint(w.Cases), "["+digits+"]")
				if said := strings.Contains(fmt.Sprint(notes), "cases are left out, because their numbers do not fit"); kept == said {
					t.Errorf("%s, %s: the cases %v, and the notes %q", m, problem, w.Cases, notes)
				}
			}
		}
	}
	for keys, want := range map[string]bool{"metric: mse": true, "genome: floats": true, "metric: log": false} {
		_, notes := mustWire(t, "{machine: butterfly, "+keys+", problem: {sequence: [1, 9007199254740992, "+beyondFloats+"]}}")
		if slices.Contains(notes, "this task is done in floats, which round 1 of its integers, such as 9007199254740993 to 9007199254740992") != want {
			t.Errorf("%s: the notes are %q", keys, notes)
		}
	}
	_, notes := mustWire(t, "{machine: iris, problem: {data: "+saved(t, "input1,output1\n1,1.23457E+18\n")+"}}")
	if !strings.Contains(fmt.Sprint(notes), "1.23457E+18 looks like a long integer that a spreadsheet has rounded") {
		t.Errorf("the notes are %q", notes)
	}
}
