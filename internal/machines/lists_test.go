package machines

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// This file holds every machine that has lists to the promises of package interp.

var listLimits = interp.Limits{Steps: 1500}

// listShapes has an l for each list, and an n for each number.
var listShapes = []string{"l>n", "l>l", "n>l", "lnl>nll"}

func shapeOf(shape string) (o interp.Options) {
	flags := func(letters string) (lists []bool) {
		for _, c := range letters {
			lists = append(lists, c == 'l')
		}
		return lists
	}
	in, out, _ := strings.Cut(shape, ">")
	return interp.Options{Inputs: len(in), Outputs: len(out), Lists: flags(in), OutputLists: flags(out)}
}

type listSubject struct {
	subject
	shape interp.Options
}

func eachListSubject(t *testing.T, test func(*testing.T, listSubject)) {
	t.Helper()
	for _, name := range append(Names(), "stack/raw", "butterfly/raw", "hvm/raw") {
		machine, genome, _ := strings.Cut(name, "/")
		m, _ := Named(machine)
		for _, shape := range listShapes {
			if !m.Info().Lists {
				continue
			}
			t.Run(name+"/"+shape, func(t *testing.T) {
				s, r := listSubject{subject{machine: m}, shapeOf(shape)}, rand.New(rand.NewPCG(3, 4))
				s.shape.Genome = genome
				var err error
				s.encoding, err = m.Encoding(s.shape)
				if err != nil {
					t.Fatal(err)
				}
				for i := range 600 {
					s.genomes = append(s.genomes, randomGenome(r, s.encoding, i%4 == 0))
				}
				for length := range 5 {
					var in []interp.Number
					for _, list := range s.shape.Lists {
						count := 1
						if list {
							count = max(length-r.IntN(2), 0)
							in = append(in, interp.Int(int64(count)))
						}
						for range count {
							in = append(in, interp.Int(r.Int64N(9)))
						}
					}
					s.inputs = append(s.inputs, in)
				}
				test(t, s)
			})
		}
	}
}

// request asks for a run on the input, with the outputs' forms where the machine takes them.
func request(m interp.Machine, input string, outputs []bool) interp.Request {
	req := interp.Request{Input: &input, Limits: listLimits, Stdin: strings.NewReader(""), Stdout: io.Discard, Stderr: io.Discard}
	if slices.ContainsFunc(m.Info().Flags, func(f interp.Flag) bool { return f.Name == "outputs" }) {
		var words []string
		for _, list := range outputs {
			words = append(words, map[bool]string{false: "number", true: "list"}[list])
		}
		req.Flags = map[string]string{"outputs": strings.Join(words, ",")}
	}
	return req
}

func TestExportsOnListsDoWhatWasScored(t *testing.T) {
	eachListSubject(t, func(t *testing.T, s listSubject) {
		runner, format, answers := s.encoding.NewRunner(), s.machine.Info().Formats[0], map[string]bool{}
		for i, genome := range s.genomes[:250] {
			decoded := s.encoding.Program(genome)
			text, err := decoded.Export(format)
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
			if pseudo, err := decoded.Export("pseudo"); err != nil || len(pseudo) == 0 || program.Explain() == "" {
				t.Fatalf("%s has no pseudo-code (%v)", text, err)
			}
			in := s.inputs[i%len(s.inputs)]
			runner.Load(genome)
			out, outcome := runner.Run(in, listLimits)
			input := strings.Join(interp.Values(in, s.shape.Lists), ",")
			result, err := program.Exec(request(s.machine, input, s.shape.OutputLists))
			if direct.HasBadOutputs(outcome) {
				continue
			}
			if err != nil || result.Outcome != outcome || outcome.Steps > listLimits.Steps {
				t.Fatalf("%s on %s: exec ended with %+v (%v), the runner with %+v", text, input, result.Outcome, err, outcome)
			}
			if outcome.Kind != interp.Done || slices.ContainsFunc(out, interp.Number.IsFloat) {
				continue
			}
			want := interp.Values(out, s.shape.OutputLists)
			answers[strings.Join(want, ",")] = true
			if len(want) != s.shape.Outputs || !slices.Equal(result.Values, want) {
				t.Fatalf("%s on %s: exec gave %v, the runner %v", text, input, result.Values, want)
			}
		}
		if len(answers) < 10 {
			t.Errorf("the genomes gave only %v", answers)
		}
	})
}

func TestListsAllocateNothingOnceWarm(t *testing.T) {
	eachListSubject(t, func(t *testing.T, s listSubject) {
		runner := s.encoding.NewRunner()
		runAll := func() {
			for _, genome := range s.genomes {
				runner.Load(genome)
				for _, in := range s.inputs {
					runner.Run(in, listLimits)
				}
			}
		}
		runAll() // a collector has two heaps to warm
		if n := testenv.Allocations(runAll); n != 0 {
			t.Errorf("%v allocations for %d genomes", n, len(s.genomes))
		}
	})
}

// The stack VM and Butterfly have the same statements and the same whole arithmetic,
// but share nothing of how they hold a list.
func TestStackAndButterflyAgreeOnLists(t *testing.T) {
	stack, _ := Named("stack")
	eachListSubject(t, func(t *testing.T, s listSubject) {
		if s.machine.Info().Name != "butterfly" || s.shape.Genome != "" {
			return
		}
		set, _ := statement.ParseSet([]string{"add", "sub", "if", "while", "repeat", "for"})
		genes, _ := statement.GenesFor("", s.shape, set)
		other, err := stack.Encoding(s.shape)
		if err != nil {
			t.Fatal(err)
		}
		a, b, r, compared := s.encoding.NewRunner(), other.NewRunner(), rand.New(rand.NewPCG(5, 6)), 0
		for range 3000 {
			alphabet, genome := genes.Alphabet(r), make([]interp.Gene, 1+r.IntN(8))
			for i := range genome {
				genome[i] = alphabet.Draw(r)
			}
			a.Load(genome)
			b.Load(genome)
			in := s.inputs[r.IntN(len(s.inputs))]
			x, endA := a.Run(in, listLimits)
			y, endB := b.Run(in, listLimits)
			wraps := slices.ContainsFunc(x, func(n interp.Number) bool { _, held := stack.Hold(n); return !held })
			if endA.Kind != interp.Done || endB.Kind != interp.Done || wraps {
				continue
			}
			compared++
			if !slices.Equal(x, y) {
				t.Fatalf("on %v\n%s gave %v, but\n%s gave %v", in, s.encoding.Program(genome).Explain(), x, other.Program(genome).Explain(), y)
			}
		}
		if compared < 2000 {
			t.Errorf("only %d runs could be compared", compared)
		}
	})
}

func TestWhatCannotHoldAListSaysSo(t *testing.T) {
	for _, c := range []struct{ machine, genome, instructions, shape, option string }{
		{"butterfly", "floats", "", "l>n", "genome"}, {"butterfly", "formula", "", "n>l", "genome"},
		{"stack", "", "add sub", "l>n", "instructions"}, {"hvm", "", "add fold", "l>l", "instructions"},
		{"stack", "", "", strings.Repeat("l", 32) + ">n", "inputs"}, {"butterfly", "", "", strings.Repeat("n", 32) + ">l", "inputs"},
		{"hvm", "", "", strings.Repeat("l", 15) + ">l", "inputs"},
	} {
		m, _ := Named(c.machine)
		o := shapeOf(c.shape)
		o.Genome, o.Instructions = c.genome, strings.Fields(c.instructions)
		_, err := m.Encoding(o)
		if option, ok := errors.AsType[*interp.OptionError](err); !ok || option.Option != c.option {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

// FuzzListInput is for each machine's notation for lists, and for its flag on outputs.
func FuzzListInput(f *testing.F) {
	var machines []interp.Machine
	var programs []interp.Program
	for _, m := range All() {
		if !m.Info().Lists {
			continue
		}
		encoding, err := m.Encoding(shapeOf("ln>l"))
		if err != nil {
			f.Fatal(err)
		}
		for _, input := range []string{"[1 2 3],4", "[], 0", "4,[1,2]", "[[1]],2", "[1 2", "[1.5 -2e3] 4"} {
			f.Add(uint8(len(programs)), input, "list")
		}
		machines, programs = append(machines, m), append(programs, encoding.Program(randomGenome(rand.New(rand.NewPCG(1, 2)), encoding, false)))
	}
	f.Fuzz(func(t *testing.T, which uint8, input, outputs string) {
		i := int(which) % len(programs)
		req := request(machines[i], input, nil)
		if req.Flags != nil {
			req.Flags["outputs"] = outputs
		}
		result, err := programs[i].Exec(req)
		if err != nil && err.Error() == "" || err == nil && (result.Halt == "" || result.Steps > listLimits.Steps) {
			t.Fatalf("got %+v, %v", result, err)
		}
	})
}
