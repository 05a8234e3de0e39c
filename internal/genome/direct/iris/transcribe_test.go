package iris_test

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/iris"
)

// specFibonacci is the annotated program of the language's specification.
const specFibonacci = "0,0,0,1,5,0,3,0,1,0,0,4,0,1,1,2,3000,4,1000,0,1,1,0,1,1,1,1,2,0,1,0,2,1,1,2,2,0,1," +
	"0,-.1,1,2,-1,2,-2,0,0,0,1,2,0,1,1,0"

func mustParse(tb testing.TB, text string) interp.Program {
	tb.Helper()
	p, err := iris.New().Parse([]byte(text))
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// numbersOf returns the line that names the dialect of p, if it has one, and its numbers.
func numbersOf(tb testing.TB, p interp.Program) (heading string, numbers []string) {
	tb.Helper()
	text := strings.TrimSuffix(programs.Export(tb, p, "iris"), "\n")
	start := strings.LastIndex(text, "\n") + 1
	return text[:start], strings.FieldsFunc(text[start:], func(r rune) bool { return r == ',' })
}

// wantTranscribedAlike holds an encoding for two inputs and an output to the promise
// of [interp.Transcriber], and reports whether it took the program.
func wantTranscribedAlike(t *testing.T, e interp.Encoding, p interp.Program) bool {
	t.Helper()
	genome, err := e.(interp.Transcriber).Transcribe(p)
	if err != nil {
		return false
	}
	again := e.Program(genome)
	_, before := numbersOf(t, p)
	_, after := numbersOf(t, again)
	for _, input := range []string{"0,0", "3,5", "7,-2"} {
		request := interp.Request{Input: &input, Limits: interp.Limits{Steps: 200}}
		want, _ := p.Exec(request)
		got, _ := again.Exec(request)
		if got.Outcome != want.Outcome || !slices.Equal(got.Values, want.Values) || len(after) > len(before) {
			t.Fatalf("on %s,\n%sgives %+v, but\n%sgives %+v", input, p.Explain(), want, again.Explain(), got)
		}
	}
	return true
}

func TestTranscribedProgramsDoTheSame(t *testing.T) {
	test := func(t *testing.T, dialect []string, r *rand.Rand) {
		e := encodingOf(t, interp.Options{Inputs: 2, Outputs: 1}, dialect...)
		raw := encodingOf(t, interp.Options{Inputs: 2, Outputs: 1, Genome: "raw"}, dialect...)
		const tries = 60
		taken := 0
		for i := range tries {
			heading, numbers := numbersOf(t, e.Program(programs.Genome(r, e, e.Length()*3/2, false)))
			if i%3 == 0 && len(numbers) > 0 {
				numbers[r.IntN(len(numbers))] = strconv.Itoa(r.IntN(12) - 2)
			}
			p := mustParse(t, heading+strings.Join(numbers, ","))
			if wantTranscribedAlike(t, e, p) {
				taken++
			}
			if i%10 == 0 && !wantTranscribedAlike(t, raw, p) && len(numbers) > 0 {
				t.Fatalf("the raw genome refuses %s", numbers)
			}
		}
		if taken < tries/4 {
			t.Errorf("only %d of %d tries became statements", taken, tries)
		}
	}
	test(t, nil, rand.New(rand.NewPCG(1, 2)))
	eachDialect(t, test)
}

func TestTheSpecificationsFibonacciBecomesStatements(t *testing.T) {
	e, p := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1}), mustParse(t, specFibonacci)
	genome, err := e.(interp.Transcriber).Transcribe(p)
	if err != nil || len(genome) != 8 {
		t.Fatalf("got %d genes (%v), want one for each of the 8 statements", len(genome), err)
	}
	want, _ := p.Exec(interp.Request{})
	if got, _ := e.Program(genome).Exec(interp.Request{}); got.Outcome != want.Outcome || !slices.Equal(got.Values, want.Values) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestTranscriptionSaysWhatItCannotHold(t *testing.T) {
	for _, c := range []struct{ genome, program, want string }{
		{"statements", "0,1,0,1,1,0,1,0,1,0.5", "the statement at 5 has the literal 0.5"},
		{"statements", "0,1,0,1", "is cut short"},
		{"statements", "0,1,1,0,0,0,0,-2", "takes its form from R"},
		{"statements", "0,300,0,1,1", "names R[300]"},
		{"statements", "2,1,2,8,0,0,0,0,1,0,1,1", "do not enclose whole statements"},
		{"statements", "1,1,0", "leads to no nearby statement"},
		{"statements", "", "it is empty"},
		{"statements", "# iris dialect: else\n0,1,0,1,1", "another language or dialect"},
		{"raw", "0,1,0,1,9007199254740993", "the number at 4"},
	} {
		e := encodingOf(t, interp.Options{Inputs: 1, Outputs: 1, Genome: c.genome})
		if _, err := e.(interp.Transcriber).Transcribe(mustParse(t, c.program)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.program, err, c.want)
		}
	}
}

// FuzzTranscribe turns a file in any dialect into statement genes.
func FuzzTranscribe(f *testing.F) {
	f.Add("# iris dialect: output, case\n4,2,15,0,0,0,1,7,1,11,3,0,1,1,3,0,1,2")
	f.Add("# iris dialect: merged\n2,3,2,19,0,1,1,0,1,1,1,1,0,1,0,0,267,1,1,2,0,267,2")
	f.Add("# iris dialect: else expressions\n5,1,1,14,1,8,0,0,0,0,1,0,1,1,6,0,0,1,0,3,0,0,2")
	f.Add(specFibonacci)
	f.Fuzz(func(t *testing.T, text string) {
		if p, err := iris.New().Parse([]byte(text)); err == nil {
			wantTranscribedAlike(t, encodingOf(t, interp.Options{Inputs: 2, Outputs: 1}, p.(interp.DialectProgram).Dialect()...), p)
		}
	})
}
