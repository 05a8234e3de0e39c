package experiment

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/lift"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// wiredWith wires an experiment that has a file beside it.
func wiredWith(t *testing.T, text, file, content string) *Wired {
	t.Helper()
	dir := t.TempDir()
	err := os.WriteFile(filepath.Join(dir, file), []byte(content), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	e, err := Parse(filepath.Join(dir, "e.yaml"), []byte(text+"\nseed: 1\nsearch: {islands: 1, population: 20}"), nil)
	if err != nil {
		t.Fatal(err)
	}
	task, _, err := e.Task()
	if err != nil {
		t.Fatal(err)
	}
	w, err := e.Wire(task, 1)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func checkRoundTrip(t *testing.T, p *program.Program) {
	t.Helper()
	again, err := program.Parse(p.String())
	if err != nil || again.String() != p.String() {
		t.Fatalf("this does not read back (%v):\n%s", err, p)
	}
}

// Source returns only what agrees with the machine, so a fault in a lifter shows as
// lifted programs that it turns down. On Iris a few are turned down rightly: its outputs
// count after an overflow, and in a dialect they do not after a zero divisor.
func TestLiftedRandomGenomesAgreeWithTheirMachines(t *testing.T) {
	const (
		numbers = "problem: {cases: [{in: [3, 5], out: [1]}, {in: [0, -2], out: [4]}, {in: [7, 2], out: [0]}, {in: [-4, 1], out: [2]}]}"
		lists   = "problem: {cases: [{in: [[3, 1, 4], 2], out: [[1], 2]}, {in: [[], 0], out: [[], 1]}, {in: [[5, -2, 0, 6], 3], out: [[2], 0]}]}"
		floats  = "problem: {cases: [{in: [1.5, 2], out: [1]}, {in: [0.25, -3.5], out: [4]}, {in: [4, 0.75], out: [0]}]}"
	)
	for _, c := range []struct {
		text           string
		lifted, agreed int // the least shares, in percent: of all genomes, and of the lifted ones
	}{
		{"machine: iris\ngenome: statements\n" + numbers, 80, 90},
		{"machine: iris\ngenome: statements\n" + lists, 80, 90},
		{"machine: iris\ngenome: statements\n" + floats, 80, 90},
		{"machine: iris\ngenome: statements\ndialect: [output, else]\n" + numbers, 40, 90},
		{"machine: stack\ngenome: statements\n" + numbers, 80, 100},
		{"machine: stack\ngenome: statements\n" + lists, 80, 100},
		{"machine: stack\ngenome: statements\ninstructions: [add, mul, gt, if, goto]\n" + numbers, 80, 100},
		{"machine: butterfly\ngenome: statements\n" + numbers, 100, 100},
		{"machine: butterfly\ngenome: statements\n" + lists, 100, 100},
		{"machine: butterfly\ngenome: floats\n" + floats, 100, 100},
		{"machine: iris-bytecode\nproblem: {permutation: [0, 1, 2, 3, 4, 5, 7, 6]}", 100, 100},
		{"machine: iris-bytecode\nproblem: {data: nats.csv}", 100, 100},
	} {
		w := wiredWith(t, c.text+"\nlimits: {steps: 500, test_steps: 1000}", "nats.csv", "input1,input2,output1,output2\n1,2,1,3\n0,4,0,4\n3,0,3,3\n5,5,5,10\n")
		r, runner := rand.New(rand.NewPCG(1, 2)), w.Encoding.NewRunner()
		ending, lifted, agreed := 0, 0, 0
		for range 60 {
			primitives, genome := w.Encoding.Alphabet(r), make([]interp.Gene, 1+r.IntN(8))
			for i := range genome {
				genome[i] = primitives.Draw(r)
			}
			runner.Load(genome)
			_, outcome := runner.Run(w.Cases.Training[0].In, interp.Limits{Steps: 1000})
			if outcome.Kind == interp.Exhausted {
				continue
			}
			ending++
			lifted += min(len(w.Encoding.(lift.Lifter).Lift(genome)), 1)
			p, _, err := w.Source(genome)
			if err == nil {
				agreed++
				checkRoundTrip(t, p)
			}
		}
		if 100*lifted < c.lifted*ending || 100*agreed < c.agreed*lifted {
			t.Errorf("of %d genomes, %d were lifted and %d agreed, in\n%s", ending, lifted, agreed, c.text)
		}
	}
}

func TestSourceNamesInputsAfterColumns(t *testing.T) {
	const table = "class,2nd try,2nd-try,y,len,size\n1.5,2,3,4,5,6\n2,3.5,4,5,6,7\n3,4,5.5,6,7,9\n"
	for _, text := range []string{"machine: butterfly", "machine: butterfly\ngenome: floats", "machine: iris\ngenome: statements"} {
		w := wiredWith(t, text+"\nmetric: mse\nproblem: {data: rows.csv, target: size}", "rows.csv", table)
		p, _, err := w.Source(nil)
		if err != nil {
			t.Fatal(err)
		}
		checkRoundTrip(t, p)
		want := regexp.MustCompile(`\(class_: float, x2nd_try: float, x2nd_try[2_]: float, y2?: float, len_: float\)`)
		if !want.MatchString(p.String()) {
			t.Errorf("%s gives\n%s", text, p)
		}
	}
}

// Every case is even, so only the drawn inputs show that a half may be a fraction.
func TestSourceOfAnIrisDivision(t *testing.T) {
	w := wiredWith(t, "machine: iris\ngenome: statements\nproblem: {data: rows.csv}", "rows.csv", "input1,output1\n2,1\n4,2\n8,4\n")
	x, y := statement.Register(0), statement.Register(1)
	for want, s := range map[string]statement.Statement{
		"y = x / 2.0":              {Form: statement.Binary, Target: y, A: x, Op: statement.Divide, B: statement.Constant(2)},
		"y = v1 // 2":              {Form: statement.Binary, Target: y, A: x, Op: statement.Divide, B: statement.Constant(2), Floors: true},
		"if x == 0:":               {Form: statement.Binary, Target: y, A: x, Op: statement.Divide, B: x},
		"`genome: program` always": {Form: statement.Copy, Target: y, A: statement.Indirect(0)},
	} {
		p, _, err := w.Source([]interp.Gene{s.Pack()})
		if got := fmt.Sprint(p, err); !strings.Contains(got, want) {
			t.Errorf("want %q in\n%s", want, got)
		}
	}
}
