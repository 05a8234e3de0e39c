package gocode

import (
	"bytes"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome/direct/lift"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/interp"
)

// written returns a program from R[0] to R[1], on cases of an input and an output.
func written(t *testing.T, machine string, statements []statement.Statement, cases ...[2]interp.Number) *Request {
	t.Helper()
	m, _ := machines.Named(machine)
	encoding, err := m.Encoding(interp.Options{Inputs: 1, Outputs: 1})
	if err != nil {
		t.Fatal(err)
	}
	r := &Request{Package: "iris", Name: "F", Machine: m, Encoding: encoding, Steps: 1000}
	for _, s := range statements {
		r.Genome = append(r.Genome, s.Pack())
	}
	for _, c := range cases {
		r.Task.Training = append(r.Task.Training, fitness.Case{In: c[:1], Out: c[1:]})
	}
	return withSource(r, "")
}

var x, y = statement.Register(0), statement.Register(1)

func xWith(op statement.Operator, n int) []statement.Statement {
	return []statement.Statement{{Form: statement.Binary, Target: y, A: x, Op: op, B: statement.Constant(n)}}
}

func ints(in, out int64) [2]interp.Number { return [2]interp.Number{interp.Int(in), interp.Int(out)} }

// addAwkward adds exports with awkward names and numbers to a module, and counts them.
func addAwkward(m *module) (count int) {
	names := []string{
		"", "func", "int64", "err", "math", "nil", "len", "add", "out", "t1", "9 lives", "größe", "価格", "_", "x\n}\nfunc init() { panic(1) } //",
		"`%d\"", "\xff\x00", "awkward1 run", "hvm", "interp", strings.Repeat("long ", 500),
	}
	for i, name := range names {
		for _, s := range []shape{{"", "iris", scalars, 0, 9, false}, {"", "hvm", scalars, 0, 9, false}} { // plain, and embedded
			r := s.draw(m.T, 3)
			r.Package = "iris"
			r.Name, r.Inputs, r.Outputs = FunctionName(fmt.Sprint("awkward", count, name)), []string{name, name}, []string{names[(i+1)%len(names)]}
			if strings.HasSuffix(name, " run") {
				r.Inputs[0] = r.Name + "Run"
			}
			m.add(r)
			count++
		}
	}
	for _, r := range []*Request{
		written(m.T, "iris", xWith(statement.Multiply, 2), ints(1, 2), [2]interp.Number{interp.Int(math.MaxInt64), interp.Uint(math.MaxUint64 - 1)}),
		written(m.T, "iris", xWith(statement.Subtract, 1), ints(0, -1), [2]interp.Number{interp.Uint(1 << 63), interp.Int(math.MaxInt64)}),
		written(m.T, "iris", xWith(statement.Divide, 3), ints(3, 1), [2]interp.Number{interp.Float(0.5), interp.Float(0.166666666666667)}),
		written(m.T, "butterfly", xWith(statement.Divide, 2), ints(3, 1), [2]interp.Number{interp.Float(0.5), interp.Float(0.25)}),
		written(m.T, "butterfly", xWith(statement.Divide, -1), ints(3, -3), ints(math.MinInt64, 0)),
	} {
		r.Name = fmt.Sprint("Extreme", count)
		m.add(r)
		count++
	}
	return count
}

func TestFormsAndNotes(t *testing.T) {
	t.Parallel()
	spins := []statement.Statement{{Form: statement.While, A: x, Test: statement.Greater, B: statement.Constant(5)}, {Form: statement.Copy, Target: y, A: x}}
	for name, c := range map[string]struct {
		request              *Request
		function, test, note string
	}{
		"wrapping":       {written(t, "stack", xWith(statement.Add, 1), ints(math.MaxInt32, math.MinInt32)), "y := x + 1\n", "{2147483647, -2147483648},\n", ""},
		"floored modulo": {written(t, "iris", xWith(statement.Remainder, 3), ints(-1, 2)), "y := fModulo(x, 3)\n", "{-1, 2},\n", ""},
		// Only an input near the cases shows that the quotient need not be whole.
		"hidden fraction": {written(t, "iris", append(xWith(statement.Divide, 2), statement.Statement{Form: statement.Binary, Target: y, A: y, Op: statement.Add, B: y}), ints(4, 4)), "(x float64) float64", "", ""},
		"inexact power":   {written(t, "iris", xWith(statement.Power, -1), [2]interp.Number{interp.Int(4), interp.Float(0.25)}), "math.Pow(", "{4, 0.25},\n", ""},
		"unsolved":        {written(t, "stack", xWith(statement.Add, 1), ints(1, 2), ints(2, 4)), "", "{2, 3}, // not what the task asks for", "misses 1 of 2"},
		"faulty":          {written(t, "stack", xWith(statement.Divide, 0), ints(1, 2)), "fQuotient(x, 0)", "{1, 0, true}", "misses 1 of 1"},
		"endless":         {written(t, "stack", spins, ints(1, 0), ints(9, 0)), "for x > 5 {", "}{\n\t\t{1, 0},\n\t}", "on 1 of 2 cases, which the test leaves out; the function has no limit"},
	} {
		files, err := Export(c.request)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		notes := strings.Join(files.Notes, "\n")
		if !bytes.Contains(files.Function, []byte(c.function)) || !bytes.Contains(files.Test, []byte(c.test)) || !strings.Contains(notes, c.note) || c.note == "" && notes != "" {
			t.Errorf("%s: want %q, %q and %q in\n%s%s%s", name, c.function, c.test, c.note, files.Function, files.Test, notes)
		}
	}
	if _, err := Export(written(t, "stack", spins, ints(9, 0))); err == nil || !strings.Contains(err.Error(), "on every case") {
		t.Errorf("a program that never ends gives %v", err)
	}
}

func TestAWrongSourceIsNeverWritten(t *testing.T) {
	t.Parallel()
	for name, other := range map[string][]statement.Statement{
		"wrong":            xWith(statement.Add, 3),
		"endless":          {{Form: statement.While, A: x, B: x}, {Form: statement.Copy, Target: y, A: x}},
		"ending in faults": xWith(statement.Divide, 0),
	} {
		r := written(t, "stack", xWith(statement.Add, 2), ints(2, 4))
		r.Source.Program = r.Encoding.(lift.Lifter).Lift(written(t, "stack", other, ints(2, 4)).Genome)[0]
		files, err := Export(r)
		if err != nil || !files.Embedded || !strings.Contains(files.Notes[0], "would not compute") {
			t.Errorf("a program that is %s was not replaced by the machine's text: %v", name, err)
		}
	}
}

func TestTheWrittenTestCatchesAWrongFunction(t *testing.T) {
	t.Parallel()
	m := newModule(t)
	files := m.add(written(t, "stack", xWith(statement.Add, 2), ints(2, 4)))
	files.Function = bytes.Replace(files.Function, []byte("x + 2"), []byte("x + 3"), 1)
	m.check(files.Save(filepath.Join(m.dir, "iris", "F.go")))
	if output, err := m.test(); err == nil || !strings.Contains(output, "F(2) = 5, <nil>; want 4") {
		t.Errorf("go test gives %v:\n%s", err, output)
	}
}

func TestFunctionName(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{"fib": "Fib", "my-fib.v2": "MyFibV2", "3_17": "Program317", "": "Program", "価格": "Program価格", "étoile*/": "Étoile"} {
		if got := FunctionName(text); got != want || !IsName(got) {
			t.Errorf("FunctionName(%q) = %q, want %q", text, got, want)
		}
	}
}
