package genome

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var genomes = flag.Int("genomes", 120, "random genomes for each machine and shape")

type types = []program.Type

const library = `
def mix(a: int, b: int, c: int, d: int) -> int:
    return a * b - c + d

def tail(xs: list[int]) -> list[int]:
    return xs[1:]
`

func shapes(tb testing.TB) []Options {
	functions, err := program.Parse(library)
	if err != nil {
		tb.Fatal(err)
	}
	constants := []Constant{{Value: 1_000_003}, {Type: program.String, Text: "Fizz"}, {Type: program.Float, Value: int64(math.Float64bits(0.25))}}
	return []Options{
		{Inputs: types{program.Int}, Outputs: types{program.Int}},
		{Inputs: types{program.Int, program.Int}, Outputs: types{program.Int, program.Int}, Instructions: Instructions()},
		{Inputs: types{program.IntList, program.Int}, Outputs: types{program.IntList}, Library: functions},
		{Inputs: types{program.IntList, program.IntList}, Outputs: types{program.Bool}},
		{Inputs: types{program.String, program.Bool}, Outputs: types{program.String, program.Int}, Constants: constants},
		{Inputs: types{program.FloatList, program.Float}, Outputs: types{program.Float}, Constants: constants},
		{Inputs: types{program.StringList, program.String}, Outputs: types{program.StringList}, Instructions: Instructions()},
	}
}

// forEachCompiler runs a test on every machine that compiles typed programs.
func forEachCompiler(t *testing.T, test func(*testing.T, interp.Machine, *capability.Compiler)) {
	for _, m := range machines.All() {
		if c := capability.Of(m).Compiler; c != nil {
			t.Run(m.Info().Name, func(t *testing.T) { test(t, m, c) })
		}
	}
}

// encodings returns one for each shape that a machine holds.
func encodings(tb testing.TB, c *capability.Compiler) (all []*Encoding) {
	for _, o := range shapes(tb) {
		e, err := New(c, o)
		if err == nil {
			all = append(all, e)
		} else if !strings.Contains(err.Error(), "cannot hold") {
			tb.Fatal(err)
		}
	}
	return all
}

// randomGenome returns drawn genes, mutated ones, ones with a bit flipped, or any bits.
func randomGenome(r *rand.Rand, e *Encoding) (genome []interp.Gene) {
	set, manner := e.Alphabet(r).(*primitiveSet), r.IntN(5)
	for range 1 + r.IntN(12) {
		g := set.Draw(r)
		switch manner {
		case 1:
			g = set.Change(r, set.Change(r, set.Fit(r, g, append(genome, g))))
		case 2:
			g[0] ^= 1 << r.IntN(64)
			g[1] ^= 1 << r.IntN(64)
		case 3:
			g = interp.Gene{r.Uint64(), r.Uint64()}
		case 4: // any bits but for small numbers, so that genes have to do with each other
			var wild gene
			wild.unpack(interp.Gene{r.Uint64(), r.Uint64()})
			wild.op, wild.outer = wild.op%80, wild.outer%80*primitive(r.IntN(2))
			for _, o := range []*operand{&wild.target, &wild.operands[0], &wild.operands[1], &wild.operands[2]} {
				o.number, o.level, o.index, o.value = o.number%3, o.level%2, o.index%3, o.value%4
			}
			g = wild.pack()
		}
		genome = append(genome, g)
	}
	return genome
}

func isSequence(n *program.Node) bool { return n.Type.IsSequence() }

// agrees holds a runner to the evaluator on drawn inputs, and returns on how many both gave outputs.
func agrees(t *testing.T, r *rand.Rand, c *capability.Compiler, runner interp.Runner, p *program.Program, runs int) (compared int) {
	t.Helper()
	for range runs {
		e := evaluate.Evaluator{Arithmetic: c.Target.Arithmetic, Steps: 3000}
		values := programs.Inputs(r, p, e.Arithmetic)
		in := evaluate.Numbers(values, p.Main().Inputs())
		want, halt := e.Run(p, values)
		if errors.Is(halt, evaluate.Limit) || e.Decimal && (halt != nil || e.Peak >= 1e15) { // Iris has one kind of whole number
			continue
		}
		got, outcome := runner.Run(in, interp.Limits{Steps: 3_000_000})
		switch done := outcome.Kind == interp.Done && !outcome.Early; {
		case !done && (halt != nil || outcome.Halt == haltTooLarge):
		case outcome.Early && e.Decimal && p.Any(p.Main().Body, isSequence): // a list of Iris's is full
		case outcome.Kind == interp.Exhausted && c.Target.Lazy: // in a loop that pruning has left out
		case !done || halt != nil:
			t.Fatalf("on %v, the machine ends with %s and the evaluator with %v:\n%v", in, outcome.Halt, halt, p)
		case !programs.Agree(got, evaluate.Numbers(want, p.Main().Results)):
			t.Fatalf("on %v, got %v, want %v:\n%v", in, got, evaluate.Numbers(want, p.Main().Results), p)
		default:
			compared++
		}
	}
	return compared
}

func TestEveryGenomeIsAProgramThatMeansWhatItsTextSays(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, _ interp.Machine, c *capability.Compiler) {
		r := rand.New(rand.NewPCG(1, 1))
		for _, e := range encodings(t, c) {
			runner, compared := e.NewRunner(), 0
			for range *genomes {
				genome := randomGenome(r, e)
				text := e.Source(genome).String()
				p, err := program.Parse(text)
				if err != nil || p.String() != text {
					t.Fatalf("\n%s\nis read back with %v as\n%v", text, err, p)
				}
				runner.Load(genome)
				compared += agrees(t, r, c, runner, p, 3)
			}
			if compared < *genomes {
				t.Errorf("only %d runs of %d genomes gave outputs, for %v", compared, *genomes, e.Inputs)
			}
		}
	})
}

func TestRunnersAllocateNothingOnceWarm(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, _ interp.Machine, c *capability.Compiler) {
		r := rand.New(rand.NewPCG(2, 2))
		for _, e := range encodings(t, c) {
			runner, set := e.NewRunner(), e.Alphabet(r)
			var all [][]interp.Gene
			for range 100 {
				all = append(all, randomGenome(r, e))
			}
			p := e.Source(nil)
			in := evaluate.Numbers(programs.Inputs(r, p, c.Target.Arithmetic), e.Inputs)
			runAll := func() {
				for _, genome := range all {
					set.Change(r, set.Draw(r))
					runner.Load(genome)
					runner.Run(in, interp.Limits{Steps: 2000})
					if places, ok := runner.(interp.Redirector); ok {
						places.Places()
					}
				}
			}
			n := testenv.Allocations(runAll)
			for try := 0; try < 20 && n > 0; try++ { // a collected heap takes many runs to reach its size
				n = testenv.Allocations(runAll)
			}
			if n != 0 {
				t.Errorf("%d allocations in %d genomes for %v", n, len(all), e.Inputs)
			}
		}
	})
}

func TestRedirectMovesAPlaceToTheOutput(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, _ interp.Machine, c *capability.Compiler) {
		r, e := rand.New(rand.NewPCG(3, 3)), encodings(t, c)[0]
		runner, in := e.NewRunner().(redirector), []interp.Number{interp.Int(5)}
		moved, tried := 0, 0
		for range 500 {
			set := e.Alphabet(r)
			genome := []interp.Gene{set.Draw(r), set.Draw(r), set.Draw(r), set.Draw(r)}
			runner.Load(genome)
			if _, outcome := runner.Run(in, interp.Limits{Steps: 2000}); outcome.Kind != interp.Done {
				continue
			}
			place := r.IntN(len(runner.Places()))
			want := runner.Places()[place]
			runner.Load(runner.Redirect(genome, place, 0))
			out, outcome := runner.Run(in, interp.Limits{Steps: 4000})
			if outcome.Kind == interp.Done && out[0] == want {
				moved++
			}
			tried++
		}
		if tried < 300 || moved < tried*95/100 { // the rewrite is a guess
			t.Errorf("only %d of %d places were moved", moved, tried)
		}
	})
}

func TestTranscribedProgramsKeepTheirMeaning(t *testing.T) {
	forEachCompiler(t, func(t *testing.T, m interp.Machine, c *capability.Compiler) {
		r := rand.New(rand.NewPCG(4, 4))
		for _, p := range programs.All(t) {
			if _, err := machines.Compile(m, p); err != nil {
				continue
			}
			functions, constants := Needs(p)
			o := Options{Inputs: p.Main().Inputs(), Outputs: p.Main().Results, Constants: constants}
			var text string
			for _, i := range functions {
				text += p.Definition(i)
			}
			o.Library, _ = program.Parse(text) // nil if there are none
			e, err := New(c, o)
			if err != nil {
				t.Fatal(err)
			}
			genome, err := e.Transcribe(p)
			if err != nil {
				t.Fatalf("%v in\n%v", err, p)
			}
			runner := e.NewRunner()
			runner.Load(genome)
			if agrees(t, r, c, runner, p, 20) == 0 {
				t.Errorf("no run gave outputs:\n%v\nbecame\n%v", p, e.Source(genome))
			}
		}
	})
}

func TestGenesUnpackAsTheyWerePacked(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 5))
	for range 10_000 {
		var g, again gene
		g.unpack(interp.Gene{r.Uint64(), r.Uint64()})
		packed := g.pack()
		again.unpack(packed)
		if again != g || packed[0]>>58 != 0 || g.form != formNumber && packed[1]>>63 != 0 {
			t.Fatalf("%+v became %x, and then %+v", g, packed, again)
		}
	}
}

func TestEveryGroupHasOdds(t *testing.T) {
	for _, group := range groups {
		if odds.groups[group] == 0 && group != "recursion" && group != program.Gates {
			t.Errorf("%s is never drawn", group)
		}
	}
	for group := range odds.groups {
		if !slices.Contains(groups, group) {
			t.Errorf("there is no group %s", group)
		}
	}
}
