package iris

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// wantTranscribedAlike holds an encoding for two inputs and an output to the promise
// of [interp.Transcriber], and reports whether it took the program.
func wantTranscribedAlike(t *testing.T, e interp.Encoding, p program) bool {
	t.Helper()
	genome, err := e.(interp.Transcriber).Transcribe(p)
	if err != nil {
		return false
	}
	again := e.Program(genome).(program)
	for _, input := range []string{"0,0", "3,5", "7,-2"} {
		request := interp.Request{Input: &input, Limits: interp.Limits{Steps: 200}}
		want, _ := p.Exec(request)
		got, _ := again.Exec(request)
		if got.Outcome != want.Outcome || !slices.Equal(got.Values, want.Values) || len(again.list) > len(p.list) {
			t.Fatalf("on %s,\n%sgives %+v, but\n%sgives %+v", input, p.Explain(), want, again.Explain(), got)
		}
	}
	return true
}

func TestTranscribedProgramsDoTheSame(t *testing.T) {
	test := func(t *testing.T, d dialect, r *rand.Rand) {
		e, raw := d.encoding(t, interp.Options{Inputs: 2, Outputs: 1}), d.encoding(t, interp.Options{Inputs: 2, Outputs: 1, Genome: "raw"})
		const programs = 60
		taken := 0
		for i := range programs {
			p := e.Program(drawGenome(r, e)).(program)
			if i%3 == 0 && len(p.list) > 0 {
				p.list[r.IntN(len(p.list))] = interp.Int(r.Int64N(12) - 2)
			}
			if wantTranscribedAlike(t, e, p) {
				taken++
			}
			if i%10 == 0 && !wantTranscribedAlike(t, raw, p) && len(p.list) > 0 {
				t.Fatalf("the raw genome refuses %s", source(p.list...))
			}
		}
		if taken < programs/4 {
			t.Errorf("only %d of %d programs became statements", taken, programs)
		}
	}
	test(t, 0, rand.New(rand.NewPCG(1, 2)))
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
