package reversible

import (
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// text lists the rows of a table as a PLA does.
func (t Table) text() string {
	var rows []string
	for _, r := range t.Rows {
		in, out := t.Case(r)
		rows = append(rows, strings.NewReplacer("-1", "-", " ", "", "][", ">", "[", "", "]", "").Replace(fmt.Sprint(in)+fmt.Sprint(out)))
	}
	return strings.Join(rows, " ")
}

const cubes = "\n0- 1-\n-0 ~0\n"

var plaTables = map[string]string{
	".i 2\n.o 2\n.type f" + cubes:                          "00>10 01>10 10>00 11>00",
	".i 2\n.o 2" + cubes:                                   "00>1- 01>1- 10>00 11>00",
	".i 2\n.o 2\n.type fr" + cubes:                         "00>10 01>1- 10>-0",
	".i 2\n.o 2\n.type fdr" + cubes:                        "00>1- 01>1- 10>-0",
	".i 2\n.o 2\n.type r" + cubes:                          "00>10 01>11 10>10 11>11",
	".i 2\n.o 1\n.type esop\n1- 1\n-1 1\n":                 "00>0 01>1 10>1 11>0",
	"01 1 # no header\n\n\t10\t1\n":                        "00>0 01>1 10>1 11>0",
	".I 2\n.O 2\n.p 2\n.phase 10\n0 2|4 3\n1101\n.END\n\n": "00>10 01>10 10>00 11>01",
}

func TestReadPLA(t *testing.T) {
	for text, want := range plaTables {
		table, err := ReadPLA(text)
		if got := table.text(); err != nil || got != want {
			t.Errorf("%q is read as %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestFaultsInPLAs(t *testing.T) {
	for text, want := range map[string]string{
		"":                             "1:1: the table has no rows",
		".i 2\n.o 1\n011 1":            `3:1: want 2 inputs and 1 outputs, not "011 1"`,
		".i 2\n.o 1\n0 11":             "3:1: want 2 inputs",
		".i 2\n.o 1\n  0x 1":           `3:3: a row is made of 0, 1, - and ~, and this one has "x"`,
		".i 2\n.o 1\n0~ 1":             "3:1: an input is 0, 1 or -",
		".i 40\n.o 1\n0 1":             "1:1: .i takes a number from 1 to 16",
		".o 1\n011":                    "2:1: .i is missing",
		".i 1\n.i 1":                   "2:1: .i is already given on line 1",
		".mv 3 2 4":                    `1:1: ".mv" is not understood`,
		".type q\n0 1":                 "1:1: .type is one of",
		".ilb a b\n0 1":                "1:1: .ilb lists 2 names, and should list 1",
		".p 3\n0 1\n1 0":               "1:1: .p announces 3 rows, and the file has 2",
		".type fr\n.ob even\n- 1\n1 0": "4:1: this row and an earlier one make the output even both 0 and 1",
		"0 1\n.type fr":                `2:1: ".type" comes after the first row`,
		"0 1\n.e\n1 0":                 "3:1: this follows the end",
		"- -":                          "1:1: every output of every row is a don't-care",
	} {
		if _, err := ReadPLA(text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives the error %v, want %s", text, err, want)
		}
	}
}

const threeLines = ".numvars 3\n.variables x y z\n"

var realTables = map[string]string{
	".begin\nt3 x -y z\n.end":                "000>000 001>001 010>010 011>011 100>101 101>100 110>110 111>111",
	".begin\nF3 -z x y\n.end":                "000>000 001>001 010>100 011>011 100>010 101>101 110>110 111>111",
	".begin\np3 x y z\n.end":                 "000>000 001>001 010>010 011>011 100>110 101>111 110>101 111>100",
	".begin\np x y z\npi3 x y z\nt1 x\n.end": "000>100 001>101 010>110 011>111 100>000 101>001 110>010 111>011",
	".constants --1\n.garbage 1--\n.define p 3\nv a b\n.enddefine\n.begin\nt3 x y z # nand\n.end": "001>-01 011>-11 101>-01 111>-10",
}

func TestReadReal(t *testing.T) {
	for text, want := range realTables {
		c, err := ReadReal(threeLines + text)
		if got := c.Table().text(); err != nil || got != want {
			t.Errorf("%q is read as %s (%v), want %s", text, got, err, want)
		}
	}
}

func TestFaultsInCircuits(t *testing.T) {
	for text, want := range map[string]string{
		".begin\nt1 x":              "4:1: the file is cut short",
		".begin\nv2 x y\n.end":      `4:1: "v2" is no gate on bits`,
		".begin\nt3 x y\n.end":      "4:1: t3 takes 3 lines, and is given 2",
		".begin\np x y\n.end":       "4:1: p has too few lines",
		".begin\nt2 x w\n.end":      `4:1: "w" is not among the .variables`,
		".begin\nt2 -x x\n.end":     "4:1: the gate names x twice",
		".begin\nf2 x -y\n.end":     "4:1: only a control can be negative",
		".garbage 1-\n.begin\n.end": "3:1: .garbage takes one of",
		".inputs a b\n.begin\n.end": "3:1: .inputs lists 2 names, and should list 3",
		".module m m.real\n.begin":  `3:1: ".module" is not understood`,
		".begin\n.end\nt1 x":        "5:1: this follows .end",
	} {
		if _, err := ReadReal(threeLines + text); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives the error %v, want %s", text, err, want)
		}
	}
}

func TestCircuitsAreWritten(t *testing.T) {
	const text = `.version 1.0
.numvars 4
.variables a b c d
.inputs x "y in" z 1
.outputs x g z all
.constants ---1
.garbage -1--
.begin
t1 b
t2 c a
t3 a d b
t4 a b c d
.end
`
	const qasm = `OPENQASM 3.0;
include "stdgates.inc";

// gates: 4; quantum cost: 20
// q[0]: x -> x
// q[1]: y in -> garbage
// q[2]: z -> z
// q[3]: 1 -> all
qubit[4] q;

x q[1];
cx q[2], q[0];
ccx q[0], q[3], q[1];
ctrl(3) @ x q[0], q[1], q[2], q[3];
`
	c, err := ReadReal(text)
	if err != nil || string(c.Real()) != text || string(c.QASM()) != qasm || !slices.Equal(c.Table().Lines(), c.Lines) {
		t.Errorf("got %v,\n%s\n%s", err, c.Real(), c.QASM())
	}
}

func TestTheSharedTable(t *testing.T) {
	text, err := os.ReadFile(testenv.Shared(t, "faults/table.pla"))
	if err != nil {
		t.Fatal(err)
	}
	table, err := ReadPLA(string(text))
	if embedded, _ := table.Embed(); err != nil || len(table.Rows) != 8 || !reflect.DeepEqual(embedded, table) {
		t.Errorf("got %+v (%v), want a permutation of three bits", table, err)
	}
}

func FuzzReadPLA(f *testing.F) {
	for text := range plaTables {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		table, err := ReadPLA(text)
		if _, placed := errors.AsType[*interp.SyntaxError](err); err != nil && !placed || err == nil && len(table.Rows) == 0 {
			t.Fatalf("got %+v, %v", table, err)
		}
		if embedded, ok := table.Embed(); err == nil && ok && len(embedded.Lines()) != len(embedded.Outputs) {
			t.Fatalf("the embedding is %+v", embedded)
		}
	})
}

func FuzzReadReal(f *testing.F) {
	for text := range realTables {
		f.Add(threeLines + text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		c, err := ReadReal(text)
		if _, placed := errors.AsType[*interp.SyntaxError](err); err != nil && !placed {
			t.Fatal(err)
		}
		if err != nil {
			return
		}
		table := c.Table()
		if !Assign(table.Rows, len(c.Lines), make([]uint16, len(table.Rows))) {
			t.Fatalf("the circuit is not one-to-one: %s", table.text())
		}
		c.Gates = nil
		if again, err := ReadReal(string(c.Real())); err != nil || len(again.Lines) != len(c.Lines) {
			t.Fatalf("%s is read as %+v (%v)", c.Real(), again, err)
		}
	})
}
