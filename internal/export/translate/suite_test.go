package translate

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var (
	genomes = flag.Int("genomes", 8, "random genomes for each machine and shape")
	seed    = flag.Uint64("seed", 1, "of the random genomes and inputs")
)

// A suite is programs for one arithmetic, and what their machine gave.
type suite struct {
	*testing.T
	dir        string
	random     *rand.Rand
	compiler   *capability.Compiler
	arithmetic program.Arithmetic
	sources    []*Source
	runs       []run
}

// A run is the inputs of a program, and its outputs unless it halts.
type run struct {
	source  int
	in, out []interp.Number
}

func TestExportsGiveTheMachinesValues(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"iris", "iris-wide", "stack", "butterfly", "hvm"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			machine, wide := strings.CutSuffix(name, "-wide")
			m, _ := machines.Named(machine)
			s := suite{T: t, random: rand.New(rand.NewPCG(*seed, 2)), compiler: capability.Of(m).Compiler}
			s.arithmetic = s.compiler.Target.Arithmetic
			if !wide {
				s.arithmetic.Most = min(s.arithmetic.Most, math.MaxInt64)
			}
			s.addWritten()
			s.addRandom()
			s.addEvolved(machine)
			t.Logf("%d runs of %d programs", len(s.runs), len(s.sources))
			if len(s.sources) < 100 {
				t.Fatalf("only %d programs give outputs", len(s.sources))
			}
			for language, test := range map[string]func(*suite){"python": (*suite).python, "c": (*suite).c, "go": (*suite).golang} {
				t.Run(language, func(t *testing.T) {
					s.T, s.dir = t, t.TempDir()
					test(&s)
				})
			}
		})
	}
}

func (s *suite) check(err error) {
	s.Helper()
	if err != nil {
		s.Fatal(err)
	}
}

func (s *suite) addWritten() {
	awkward, err := os.ReadFile(filepath.Join("testdata", "awkward.txt"))
	s.check(err)
	all := programs.All(s)
	for text := range strings.SplitSeq(string(awkward), "---\n") {
		p, err := program.Parse(text)
		s.check(err)
		all = append(all, p)
	}
	for _, p := range all {
		s.add(p)
	}
}

func (s *suite) addRandom() {
	type types = []program.Type
	constants := []genome.Constant{{Value: 1_000_003}, {Type: program.String, Text: "Fizz"}, {Type: program.Float, Value: int64(math.Float64bits(0.25))}}
	for _, o := range []genome.Options{
		{Inputs: types{program.Int}, Outputs: types{program.Int}},
		{Inputs: types{program.Int, program.Int}, Outputs: types{program.Int, program.Int}, Instructions: genome.Instructions()},
		{Inputs: types{program.IntList, program.Int}, Outputs: types{program.IntList, program.IntList}},
		{Inputs: types{program.IntList, program.BoolList}, Outputs: types{program.Bool}},
		{Inputs: types{program.String, program.Bool}, Outputs: types{program.String, program.Int}, Constants: constants},
		{Inputs: types{program.FloatList, program.Float}, Outputs: types{program.Float}, Constants: constants},
		{Inputs: types{program.StringList, program.String}, Outputs: types{program.StringList}},
	} {
		encoding, err := genome.New(s.compiler, o)
		if err != nil && strings.Contains(err.Error(), "cannot hold") {
			continue
		}
		s.check(err)
		for range *genomes {
			var genes []interp.Gene
			for primitives := encoding.Alphabet(s.random); len(genes) < 14; {
				genes = append(genes, primitives.Draw(s.random))
			}
			s.add(encoding.Source(genes))
		}
	}
}

func (s *suite) addEvolved(machine string) {
	w := evolved.Wire(s, "gcd.yaml", "machine="+machine, "genome="+genome.Name, "seed=1", "search.population=20")
	for _, genes := range evolved.Children(s, w, *genomes) {
		p, _, err := w.Source(genes)
		s.check(err)
		s.add(p)
	}
}

// add runs a program on the machine, and keeps it if that gives outputs.
func (s *suite) add(p *program.Program) {
	hasInts := func(t program.Type) bool { return t.Element() == program.Int }
	if s.arithmetic.Most > math.MaxInt64 && !slices.ContainsFunc(p.Main().Inputs(), hasInts) { // it is tested on int64
		return
	}
	backend := s.compiler.NewBackend()
	lowered, err := lower.New(&s.compiler.Target).Lower(p)
	if err == nil {
		_, err = backend.Load(lowered, nil)
	}
	if err != nil { // the machine cannot hold it
		return
	}
	source := &Source{Program: p, Arithmetic: s.arithmetic, Machine: s.compiler.Target.Name}
	source.inputs = integerNeeds{negative: true, large: source.wide()}
	source.outputs = source.inputs
	var runs []run
	done := false
	for i := range 16 {
		values := programs.Inputs(s.random, p, s.arithmetic)
		if i%2 == 1 {
			s.enlarge(values, p.Main().Inputs())
		}
		e := evaluate.Evaluator{Arithmetic: s.arithmetic, Steps: 2000}
		_, halt := e.Run(p, values)
		if errors.Is(halt, evaluate.Limit) {
			continue
		}
		in := evaluate.Numbers(values, p.Main().Inputs())
		out, outcome := backend.Run(in, interp.Limits{Steps: 200_000})
		beyond := halt != nil && s.arithmetic != s.compiler.Target.Arithmetic
		switch {
		case outcome.Kind == interp.Done && !outcome.Early && !beyond:
			runs, done = append(runs, run{len(s.sources), in, append([]interp.Number{}, out...)}), true
		case (outcome.Kind == interp.Faulted || outcome.Early) && source.Reports(halt):
			runs = append(runs, run{len(s.sources), in, nil})
		}
	}
	if done {
		for i := range p.Functions { // so that the programs can share a file
			p.Functions[i].Name += fmt.Sprint("_", len(s.sources))
		}
		s.sources, s.runs = append(s.sources, source), append(s.runs, runs...)
	}
}

// enlarge moves some numbers to the ends of the machine's range.
func (s *suite) enlarge(values []evaluate.Value, types []program.Type) {
	a := s.arithmetic
	integers := []interp.Number{interp.Int(a.Least), interp.Int(a.Least + 1), interp.Int(a.Wrap(-1)), interp.Int(0), interp.Uint(a.Most), interp.Uint(a.Most / 2), interp.Uint(a.Most/2 + 2), interp.Int(65537)}
	floats := []float64{0, 1.0 / 1024, 123456.789, -0.333333333333333}
	if !a.Decimal {
		floats = append(floats, 1e300, -1e300, 1e-300, math.Inf(1), math.Inf(-1), math.NaN())
	}
	for i, t := range types {
		switch {
		case t.IsList():
			for j := range values[i].Items {
				s.enlarge(values[i].Items[j:], []program.Type{t.Element()})
			}
		case s.random.IntN(3) == 0:
		case t == program.Int:
			values[i] = evaluate.Values(integers[s.random.IntN(len(integers)):], types[i:i+1])[0]
		case t == program.Float:
			values[i].Float = floats[s.random.IntN(len(floats))]
		}
	}
}

func (s *suite) write(name, text string) {
	s.check(os.WriteFile(filepath.Join(s.dir, name), []byte(text), 0o666))
}

// driver returns a file of testdata.
func (s *suite) driver(name string) string {
	text, err := os.ReadFile(filepath.Join("testdata", name))
	s.check(err)
	return string(text)
}

// command runs a tool, which must write nothing to stderr, and returns its stdout.
func (s *suite) command(stdin string, words ...string) string {
	s.Helper()
	var stderr strings.Builder
	cmd := exec.CommandContext(s.Context(), words[0], words[1:]...)
	cmd.Dir, cmd.Stdin, cmd.Stderr = s.dir, strings.NewReader(stdin), &stderr
	cmd.Env = append(os.Environ(), "GOPROXY=off", "GOWORK=off")
	out, err := cmd.Output()
	if err != nil || stderr.Len() > 0 {
		s.Fatalf("%s: %v\n%.4000s", words[0], err, &stderr)
	}
	return string(out)
}

// compare gives a driver a line for each run, with the program's number and its inputs, and
// expects a line of outputs. If halts is set, it has the runs that halt too, which give "halt".
func (s *suite) compare(halts bool, export func(source int) string, words ...string) {
	var runs []run
	var stdin strings.Builder
	for _, r := range s.runs {
		if halts || r.out != nil {
			runs = append(runs, r)
			fmt.Fprintln(&stdin, r.source, strings.Trim(fmt.Sprint(r.in), "[]"))
		}
	}
	lines := strings.Split(s.command(stdin.String(), words...), "\n")
	if len(lines) != len(runs)+1 {
		s.Fatalf("%d lines for %d runs", len(lines)-1, len(runs))
	}
	failed := map[int]bool{}
	for i, r := range runs {
		if !failed[r.source] && len(failed) < 5 && !s.gives(lines[i], r) {
			failed[r.source] = true
			s.Errorf("on %v, got %s, want %v:\n%s", r.in, lines[i], r.out, export(r.source))
		}
	}
}

func (s *suite) gives(line string, r run) bool {
	words := strings.Fields(line)
	if r.out == nil || len(words) != len(r.out) {
		return r.out == nil && line == "halt"
	}
	for i, want := range r.out {
		f, err := strconv.ParseFloat(strings.Replace(words[i], "-nan", "nan", 1), 64)
		float := err == nil && strings.ContainsAny(words[i], ".enN")
		same := f == want.Float64() || math.IsNaN(f) && math.IsNaN(want.Float64()) || s.sources[r.source].Inexact() && near(interp.Float(f), want)
		if words[i] != want.String() && (!float || !same) {
			return false
		}
	}
	return true
}
