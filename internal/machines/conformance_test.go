package machines

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// This file holds every genome of every machine to the promises of package interp.

var limits = interp.Limits{Steps: 400}

// A subject is one encoding of one machine, with random genomes for it.
type subject struct {
	machine  interp.Machine
	encoding interp.Encoding
	outputs  int
	genomes  [][]interp.Gene
	inputs   [][]interp.Number
}

func eachSubject(t *testing.T, test func(*testing.T, subject)) {
	t.Helper()
	for name, m := range everyDialect(t) {
		for _, genome := range m.Info().Genomes {
			t.Run(name+"/"+genome, func(t *testing.T) {
				o := interp.Options{Inputs: 2, Outputs: 1, Genome: genome}
				if _, oneToOne := m.(interp.Typer); oneToOne {
					o.Outputs = o.Inputs
				}
				encoding, err := m.Encoding(o)
				if err != nil {
					t.Fatal(err)
				}
				s, r := subject{machine: m, encoding: encoding, outputs: o.Outputs}, rand.New(rand.NewPCG(7, 8))
				for i := range 1500 {
					s.genomes = append(s.genomes, randomGenome(r, encoding, i%3 == 0))
				}
				for range 3 {
					s.inputs = append(s.inputs, []interp.Number{interp.Int(r.Int64N(12)), interp.Int(r.Int64N(12))})
				}
				test(t, s)
			})
		}
	}
}

// randomGenome draws genes as the search does or, if wild, as any 128 bits.
func randomGenome(r *rand.Rand, e interp.Encoding, wild bool) []interp.Gene {
	alphabet := e.Alphabet(r)
	if mutator, ok := alphabet.(evolve.Mutator[interp.Gene]); ok && r.IntN(3) > 0 {
		return mutant(r, mutator, 2*e.Length(), wild)
	}
	genome := make([]interp.Gene, r.IntN(2*e.Length()+1))
	for i := range genome {
		genome[i] = alphabet.Draw(r)
		if wild {
			genome[i] = interp.Gene{r.Uint64(), r.Uint64()}
		}
		if r.IntN(3) == 0 {
			genome[i] = alphabet.Change(r, genome[i])
		}
	}
	return genome
}

// mutant returns a first genome after a few mutations and, if wild, with some bits flipped.
func mutant(r *rand.Rand, m evolve.Mutator[interp.Gene], most int, wild bool) []interp.Gene {
	genome := m.Insert(r, nil, most)
	for range r.IntN(6) {
		switch r.IntN(4) {
		case 0:
			genome = m.Point(r, genome)
		case 1:
			genome = m.Delete(r, genome)
		default:
			genome = m.Insert(r, genome, most)
		}
	}
	for i := range genome {
		if wild && r.IntN(3) == 0 {
			genome[i][r.IntN(2)] ^= 1 << r.IntN(1+r.IntN(64))
		}
	}
	return genome
}

func TestEveryRunEndsWithinItsLimits(t *testing.T) {
	eachSubject(t, func(t *testing.T, s subject) {
		runner, done := s.encoding.NewRunner(), 0
		for _, genome := range s.genomes {
			runner.Load(genome)
			for _, in := range s.inputs {
				out, o := runner.Run(in, limits)
				if o.Halt == "" || o.Steps < 0 || o.Steps > limits.Steps || o.Kind == interp.Done && len(out) != s.outputs {
					t.Fatalf("%v gave %v, %+v", genome, out, o)
				}
				if o.Kind == interp.Done {
					done++
				}
			}
		}
		if done < len(s.genomes) {
			t.Errorf("only %d of %d runs gave outputs", done, len(s.genomes)*len(s.inputs))
		}
	})
}

// The exported text, parsed and run on a fresh interpreter, must do what the
// reused runner did. So this also shows that no run leaves anything behind.
func TestExportsDoWhatWasScored(t *testing.T) {
	eachSubject(t, func(t *testing.T, s subject) {
		runner, format := s.encoding.NewRunner(), s.machine.Info().Formats[0]
		for i, genome := range s.genomes[:250] {
			text, err := s.encoding.Program(genome).Export(format)
			if err != nil {
				t.Fatal(err)
			}
			program, err := s.machine.Parse(text)
			if err != nil {
				t.Fatalf("%s does not parse: %v", text, err)
			}
			if again, _ := program.Export(format); !bytes.Equal(again, text) {
				t.Fatalf("%s prints back as %s", text, again)
			}
			if pseudo, err := program.Export("pseudo"); err != nil || len(pseudo) == 0 || program.Explain() == "" {
				t.Fatalf("%s has no pseudo-code (%v)", text, err)
			}
			in := s.inputs[i%len(s.inputs)]
			runner.Load(genome)
			out, outcome := runner.Run(in, limits)
			input := in[0].String() + "," + in[1].String()
			result, err := program.Exec(interp.Request{Input: &input, Limits: limits, Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard})
			if direct.HasBadOutputs(outcome) {
				if _, err := strconv.Atoi(strings.Join(result.Values, ",")); err == nil && s.outputs == 1 {
					t.Fatalf("%s on %s: exec gave %v, which the runner refused", text, input, result.Values)
				}
				continue
			}
			if err != nil || result.Outcome != outcome {
				t.Fatalf("%s on %s: exec ended with %+v (%v), the runner with %+v", text, input, result.Outcome, err, outcome)
			}
			if outcome.Kind == interp.Done && !out[0].IsFloat() && strings.Trim(strings.ReplaceAll(strings.Join(result.Values, " "), ",", ""), "()") != strings.Trim(fmt.Sprint(out), "[]") {
				t.Fatalf("%s on %s: exec gave %v, the runner %v", text, input, result.Values, out)
			}
		}
	})
}

func TestNoAllocationsOnceWarm(t *testing.T) {
	eachSubject(t, func(t *testing.T, s subject) {
		runner := s.encoding.NewRunner()
		n := testenv.Allocations(func() {
			for _, genome := range s.genomes {
				runner.Load(genome)
				for _, in := range s.inputs {
					runner.Run(in, limits)
				}
			}
		})
		if n != 0 {
			t.Errorf("%v allocations for %d genomes", n, len(s.genomes))
		}
	})
}

func TestInfoIsComplete(t *testing.T) {
	for _, m := range All() {
		info := m.Info()
		if info.Summary == "" || !strings.HasPrefix(info.Extension, ".") || info.SizeUnit == "" || info.StepUnit == "" ||
			!slices.Contains(info.Formats, "pseudo") || len(info.Genomes) == 0 || info.Steps < 1 {
			t.Errorf("%+v lacks something", info)
		}
		if chosen, err := Choose("", "program"+info.Extension); err != nil || chosen.Info().Name != info.Name {
			t.Errorf("the extension %s does not lead to %s (%v)", info.Extension, info.Name, err)
		}
	}
}
