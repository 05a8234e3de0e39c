package experiment

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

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
	_, _, err = wire("{machine: butterfly, problem: {data: " + data + ", inputs: [town]}}")
	wantFault(t, err, `d.csv:2: column 2 (Town): "Ulm" is not a number`)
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
