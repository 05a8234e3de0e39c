package machines

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/interp"
)

// FuzzInput is for each machine's notation for inputs.
func FuzzInput(f *testing.F) {
	var programs []interp.Program
	for i, m := range All() {
		encoding, err := m.Encoding(interp.Options{Inputs: 2, Outputs: 2})
		if err != nil {
			f.Fatal(err)
		}
		programs = append(programs, encoding.Program(randomGenome(rand.New(rand.NewPCG(1, 2)), encoding, false)))
		for _, input := range []string{"3,4", "(3, 4)", "[1, 2], 'a'", `-2.5e3,"text"`} {
			f.Add(uint8(i), input)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, input string) {
		result, err := programs[int(which)%len(programs)].Exec(interp.Request{
			Input: &input, Limits: limits, Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard,
		})
		if err == nil && (result.Halt == "" || result.Steps > limits.Steps) {
			t.Fatalf("got %+v", result)
		}
	})
}

func FuzzBatch(f *testing.F) {
	f.Add([]byte("0,1,2\t1,2.5\r\n0,1,2\t\n"))
	f.Fuzz(func(t *testing.T, lines []byte) {
		for _, m := range All() {
			batcher, ok := m.(interp.Batcher)
			if !ok {
				continue
			}
			var answers bytes.Buffer
			err := batcher.Batch(bytes.NewReader(lines), &answers, limits)
			if _, located := errors.AsType[*interp.SyntaxError](err); !located && (err != nil || bytes.Count(answers.Bytes(), []byte("\n")) < bytes.Count(lines, []byte("\n"))) {
				t.Fatalf("got %q, %v", &answers, err)
			}
		}
	})
}
