package gocode

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/interp"
)

// A shape is a kind of random program.
type shape struct {
	name, machine string
	options       interp.Options
	// An input is drawn from so many numbers, from the least up.
	least, numbers int64
	// structured is the least share of exports, in a hundred, that need no interpreter.
	structured int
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
	{"Scalars", "iris", scalars, -6, 20, 90},
	{"Decimals", "iris", with(pair, "", "add", "mul", "div", "pow", "mod", "if", "repeat", "for", "floordiv"), -6, 20, 60},
	{"Jumps", "iris", with(pair, "", "add", "sub", "mod", "if", "repeat", "while", "go"), -6, 20, 80},
	{"Indirect", "iris", with(pair, "", "add", "sub", "div", "if", "repeat", "go", "indirect"), 0, 8, 60},
	{"Lists", "iris", listToList, -6, 20, 70},
	{"Total", "iris", listToTotal, -6, 20, 70},
	{"Raw", "iris", with(scalars, "raw"), -6, 20, 0},
	{"Scalars", "stack", pair, -6, 20, 100},
	{"Large", "stack", scalars, -1 << 31, 1<<32 - 1, 100},
	{"Closures", "stack", with(scalars, "", "spec", "sub", "if", "gt", "not"), -3, 10, 100},
	{"Functions", "stack", with(scalars, "", "load_func", "call", "mul", "div", "eq", "if", "goto"), -3, 10, 100},
	{"Scalars", "butterfly", pair, -6, 20, 100},
	{"Recursion", "butterfly", with(pair, "", "add", "sub", "mul", "div", "pow", "mod", "if", "call"), -3, 10, 100},
	{"Floats", "butterfly", with(scalars, "floats"), -6, 20, 90},
	{"Formula", "butterfly", with(scalars, "formula"), -6, 20, 90},
	{"Gates", "iris-bytecode", typed(4, "(bool * bool) * bool * bool"), 0, 2, 100},
	{"Nats", "iris-bytecode", typed(3, "nat * bool * nat <-> bool * nat * nat"), 0, 4, 100},
	{"Sums", "iris-bytecode", typed(2, "(1 + 1 + 1) * bool"), 0, 2, 0},
	{"Scalars", "hvm", pair, 0, 12, 0},
	{"Total", "hvm", listToTotal, 0, 12, 0},
	{"Lists", "stack", listToList, -6, 20, 100},
	{"Lists", "butterfly", listToList, -6, 20, 100},
	{"Lists", "hvm", listToList, 0, 12, 0},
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
	return request
}

func oracleOf(t *testing.T, r *Request) (*oracle, []example) {
	t.Helper()
	s, err := newSignature(r, r.Task.Training)
	if err != nil {
		t.Fatal(err)
	}
	o := &oracle{s, r.Machine, r.Encoding.NewRunner(), interp.Limits{Steps: r.Steps}}
	o.runner.Load(r.Genome)
	return o, o.examples(r.Task.Training)
}

// The check at export would hide a wrong translation behind the embedded form, so
// this holds every tree to the interpreter directly. Only Iris's trees may give up.
func TestTreesAgreeWithInterpreters(t *testing.T) {
	t.Parallel()
	for _, s := range shapes {
		if s.structured == 0 {
			continue
		}
		t.Run(s.machine+"/"+s.name, func(t *testing.T) {
			const genomes = 200
			ending, structured := 0, 0
			for seed := range uint64(genomes) {
				r := s.draw(t, seed)
				o, examples := oracleOf(t, r)
				if len(examples) == 0 {
					continue
				}
				ending++
				if _, _, refusal := structure(r, o, examples); refusal == "" {
					structured++
				}
				for _, p := range r.Encoding.(tree.Grower).Trees(r.Genome) {
					if inexact(p) {
						continue // a last digit may tip a condition
					}
					for _, e := range examples {
						got, err := newForm(p, o.signature).call(&e)
						if givesUp := err != nil && s.machine == "iris"; errors.Is(err, errEndless) || !e.gives(got, tolerance{}) && !givesUp {
							t.Fatalf("seed %d, numbers %d: %v gives %v, %v; want %v\n%s", seed, p.Numbers, e.in, got, err, e.out, r.Encoding.Program(r.Genome).Explain())
						}
					}
				}
			}
			if t.Logf("%d of %d are structured", structured, ending); ending < genomes/2 || 100*structured < s.structured*ending {
				t.Errorf("want at least %d in a hundred", s.structured)
			}
		})
	}
}

func TestEmbeddedProgramsAgreeWithRunners(t *testing.T) {
	t.Parallel()
	for _, s := range shapes {
		genomes := uint64(10)
		if s.structured == 0 {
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
		genomes := uint64(35)
		if s.structured == 0 {
			genomes = 8
		}
		for seed := range genomes {
			r := s.draw(t, 1000+seed)
			if _, examples := oracleOf(t, r); len(examples) > 0 {
				m.add(r)
				count++
			}
		}
	}
	count += addAwkward(m)
	output, err := m.test("-v")
	lines := slices.DeleteFunc(strings.Split(output, "\n"), func(line string) bool {
		return strings.HasPrefix(line, "=== RUN") || strings.HasPrefix(line, "--- PASS")
	})
	if passed := strings.Count(output, "--- PASS"); err != nil || passed != count {
		t.Errorf("%d of %d exports pass: %v\n%s", passed, count, err, strings.Join(lines, "\n"))
	}
}
