package gocode

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

// A shape is a kind of random program.
type shape struct {
	name, machine string
	options       interp.Options
	// An input is drawn from so many numbers, from the least up.
	least, numbers int64
	// plain says that most exports need no interpreter.
	plain bool
}

var (
	scalars     = interp.Options{Inputs: 2, Outputs: 1}
	pair        = interp.Options{Inputs: 2, Outputs: 2}
	listToList  = interp.Options{Inputs: 2, Outputs: 2, Lists: []bool{false, true}, OutputLists: []bool{true, false}}
	listToTotal = interp.Options{Inputs: 1, Outputs: 1, Lists: []bool{true}}
)

func with(o interp.Options, genome string, instructions ...string) interp.Options {
	o.Genome, o.Instructions = genome, instructions
	return o
}

func typed(wires int, signature string) interp.Options {
	return interp.Options{Inputs: wires, Outputs: wires, Type: signature}
}

var shapes = []shape{
	{"Scalars", "iris", scalars, -6, 20, true},
	{"Decimals", "iris", with(pair, "", "add", "mul", "div", "pow", "mod", "if", "repeat", "for", "floordiv"), -6, 20, false},
	{"Jumps", "iris", with(pair, "", "add", "sub", "mod", "if", "repeat", "while", "go"), -6, 20, false},
	{"Indirect", "iris", with(pair, "", "add", "sub", "div", "if", "repeat", "go", "indirect"), 0, 8, false},
	{"Lists", "iris", listToList, -6, 20, true},
	{"Total", "iris", listToTotal, -6, 20, true},
	{"Raw", "iris", with(scalars, "raw"), -6, 20, false},
	{"Scalars", "stack", pair, -6, 20, true},
	{"Large", "stack", scalars, -1 << 31, 1<<32 - 1, true},
	{"Closures", "stack", with(scalars, "", "spec", "sub", "if", "gt", "not"), -3, 10, true},
	{"Functions", "stack", with(scalars, "", "load_func", "call", "mul", "div", "eq", "if", "goto"), -3, 10, true},
	{"Scalars", "butterfly", pair, -6, 20, true},
	{"Recursion", "butterfly", with(scalars, "", "add", "sub", "mul", "div", "pow", "mod", "if", "call"), -3, 10, true},
	{"Floats", "butterfly", with(scalars, "floats"), -6, 20, true},
	{"Formula", "butterfly", with(scalars, "formula"), -6, 20, true},
	{"Gates", "iris-bytecode", typed(4, "(bool * bool) * bool * bool"), 0, 2, true},
	{"Nats", "iris-bytecode", typed(3, "nat * bool * nat <-> bool * nat * nat"), 0, 4, true},
	{"Sums", "iris-bytecode", typed(2, "(1 + 1 + 1) * bool"), 0, 2, false},
	{"Scalars", "hvm", pair, 0, 12, false},
	{"Total", "hvm", listToTotal, 0, 12, false},
	{"Lists", "stack", listToList, -6, 20, true},
	{"Lists", "butterfly", listToList, -6, 20, true},
	{"Lists", "hvm", listToList, 0, 12, false},
}

// draw returns a random program, with random inputs as its cases.
func (s shape) draw(t *testing.T, seed uint64) *Request {
	t.Helper()
	r, o := rand.New(rand.NewPCG(seed, 7)), s.options
	machine, _ := machines.Named(s.machine)
	encoding, err := machine.Encoding(o)
	if err != nil {
		t.Fatal(err)
	}
	request := &Request{
		Package: strings.ReplaceAll(s.machine, "-", ""), Name: fmt.Sprint(s.name, seed), Machine: machine, Encoding: encoding, Steps: 3000,
		Task: fitness.Task{Lists: o.Lists, OutputLists: o.OutputLists}, Type: o.Type, Real: o.Genome == "floats" || o.Genome == "formula",
	}
	alphabet := encoding.Alphabet(r)
	for range 1 + r.IntN(encoding.Length()+3) {
		request.Genome = append(request.Genome, alphabet.Draw(r))
	}
	for range 8 {
		c := fitness.Case{Out: make([]interp.Number, o.Outputs)}
		for i := range o.Inputs {
			count, numbers := 1, s.numbers
			if i < len(o.Lists) && o.Lists[i] {
				count = r.IntN(6)
				c.In = append(c.In, interp.Int(int64(count)))
			}
			if i == 1 && o.Type != "" {
				numbers = 2
			}
			for range count {
				c.In = append(c.In, interp.Int(s.least+r.Int64N(numbers)))
			}
		}
		request.Task.Training = append(request.Task.Training, c)
	}
	return withSource(request, o.Genome)
}

// withSource gives a request the typed program that a run would, if there is one.
func withSource(r *Request, genome string) *Request {
	spec := experiment.Spec{Machine: r.Machine.Info().Name, Genome: genome}
	spec.Limits.TestSteps = r.Steps
	w := experiment.Wired{Experiment: &experiment.Experiment{Spec: spec, Machine: r.Machine}, Encoding: r.Encoding, Cases: r.Task}
	p, arithmetic, err := w.Source(r.Genome)
	if err == nil {
		r.Source = &translate.Source{Program: p, Arithmetic: arithmetic}
	}
	return r
}

func oracleOf(t *testing.T, r *Request) (*oracle, []example) {
	t.Helper()
	s, err := newSignature(r, r.Task.Training, nil)
	if err != nil {
		t.Fatal(err)
	}
	o := &oracle{s, r.Encoding.NewRunner(), interp.Limits{Steps: r.Steps}, false}
	o.runner.Load(r.Genome)
	return o, o.examples(r.Task.Training, 0)
}

func TestEmbeddedProgramsAgreeWithRunners(t *testing.T) {
	t.Parallel()
	for _, s := range shapes {
		genomes := uint64(10)
		if !s.plain {
			genomes = 100
		}
		for seed := range genomes {
			r := s.draw(t, seed)
			o, examples := oracleOf(t, r)
			if _, err := embedded(r, o.signature, spread(examples, 3), ""); err != nil {
				t.Fatalf("%s %s: %v\n%s", s.machine, r.Name, err, r.Encoding.Program(r.Genome).Explain())
			}
		}
	}
}

// Each export's own test compares it with the interpreter.
func TestRandomExportsCompileAndPass(t *testing.T) {
	t.Parallel()
	m, count := newModule(t), 0
	for _, s := range shapes {
		genomes, plain := uint64(8), 0
		if !s.plain {
			genomes = 3
		}
		for seed := range genomes {
			r := s.draw(t, 1000+seed)
			_, examples := oracleOf(t, r)
			if len(examples) == 0 {
				continue
			}
			count++
			if !m.add(r).Embedded {
				plain++
			}
		}
		if s.plain && plain < 4 {
			t.Errorf("only %d exports of %s %s are plain Go", plain, s.machine, s.name)
		}
	}
	count += addAwkward(m) + addTyped(m)
	output, err := m.test("-v")
	lines := slices.DeleteFunc(strings.Split(output, "\n"), func(line string) bool {
		return strings.HasPrefix(line, "=== RUN") || strings.HasPrefix(line, "--- PASS")
	})
	if passed := strings.Count(output, "--- PASS"); err != nil || passed != count {
		t.Errorf("%d of %d exports pass: %v\n%s", passed, count, err, strings.Join(lines, "\n"))
	}
}

// addTyped adds random programs of the program genome to a module, and counts them.
func addTyped(m *module) (count int) {
	type types = []program.Type
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range []string{"iris", "stack", "butterfly", "hvm"} {
		machine, _ := machines.Named(name)
		compiler := capability.Of(machine).Compiler
		for _, o := range slices.Repeat([]genome.Options{
			{Inputs: types{program.Int, program.IntList}, Outputs: types{program.IntList, program.Int}},
			{Inputs: types{program.String, program.BoolList}, Outputs: types{program.Bool, program.String}},
			{Inputs: types{program.StringList, program.Float}, Outputs: types{program.StringList, program.FloatList}},
		}, 3) {
			encoding, err := genome.New(compiler, o)
			if err != nil { // the machine cannot hold the types
				continue
			}
			r := &Request{Package: name, Name: fmt.Sprint("Typed", count), Machine: machine, Encoding: encoding, Steps: 100_000}
			for primitives := encoding.Alphabet(random); len(r.Genome) < 10; {
				r.Genome = append(r.Genome, primitives.Draw(random))
			}
			r.Source = &translate.Source{Program: encoding.Source(r.Genome), Arithmetic: compiler.Target.Arithmetic}
			for range 8 {
				in := programs.Inputs(random, r.Source.Program, r.Source.Arithmetic)
				r.Task.Training = append(r.Task.Training, fitness.Case{In: evaluate.Numbers(in, o.Inputs), Out: []interp.Number{interp.Int(0), interp.Int(0)}})
			}
			runner := encoding.NewRunner()
			runner.Load(r.Genome)
			ends := func(c fitness.Case) bool {
				_, outcome := runner.Run(c.In, interp.Limits{Steps: r.Steps})
				return outcome.Kind != interp.Exhausted
			}
			if !slices.ContainsFunc(r.Task.Training, ends) { // so there is nothing to export
				continue
			}
			r.Real = o.Inputs[1] == program.Float
			if m.add(r).Embedded {
				m.Errorf("this is not plain Go on %s:\n%v", name, r.Source.Program)
			}
			count++
		}
	}
	return count
}
