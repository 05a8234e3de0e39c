package irisbc

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

func randomValue(r *rand.Rand, t *code.Type) *value {
	switch t.Kind {
	case code.NatType:
		return &value{kind: natValue, n: r.IntN(4)}
	case code.SumType:
		if r.IntN(2) == 0 {
			return left(randomValue(r, t.A))
		}
		return right(randomValue(r, t.B))
	case code.ProductType:
		return pair(randomValue(r, t.A), randomValue(r, t.B))
	case code.FoldType:
		return wrapped(foldValue, randomValue(r, t.A))
	default:
		return &value{}
	}
}

// holdsOn checks a program on one value: against the tree walker in both
// directions, against its own slow path, and backwards after forwards.
func holdsOn(t *testing.T, p *program, inverse interp.Program, v *value) (got string) {
	t.Helper()
	fail := func(what, got, want string) {
		t.Helper()
		if got != want {
			t.Fatalf("%s, on %s:\n got %s\nwant %s\n%s", what, v, got, want, mustExport(t, p, "irs"))
		}
	}
	got = run(p, v.String())
	fail("the tree walker differs", got, evaluate(p.source, v, false))
	if strings.HasPrefix(got, "ERR") {
		return got
	}
	result, _ := parseValue(got)
	fail("backwards", run(p, got, "reverse"), v.String())
	fail("the tree walker, backwards", evaluate(p.source, result, true), v.String())
	fail("the inverse program", run(inverse, got), v.String())
	return got
}

func TestRandomPrograms(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 600 {
		text, from := programs.Bytecode(r)
		p := mustParse(t, text)
		roundTrips(t, p)
		loaded, _ := machine{}.ParseBinary(mustExport(t, p, "irb"))
		inverse := mustParse(t, string(mustExport(t, p, "inverse")))
		for range 3 {
			v := randomValue(r, from)
			if got, want := run(loaded, v.String()), holdsOn(t, p, inverse, v); got != want {
				t.Fatalf("on %s, the binary gives %s, and the text %s:\n%s", v, got, want, text)
			}
		}
	}
}

func encodingOf(tb testing.TB, signature, genome string, instructions ...string) interp.Encoding {
	tb.Helper()
	typ, err := parseSignature(signature)
	if err != nil {
		tb.Fatal(err)
	}
	e, err := New().Encoding(interp.Options{
		Inputs: len(tupleShape(typ.A).lists()), Outputs: len(tupleShape(typ.B).lists()), Type: signature, Genome: genome, Instructions: instructions,
	})
	if err != nil {
		tb.Fatal(err)
	}
	return e
}

func TestEveryGenomeIsWellTypedAndReversible(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for _, signature := range []string{
		"bool", "nat", "bool * bool * bool * bool", "nat * bool * nat", "(1 + 1 + 1) * ((nat + 1) + 1) * ((nat * nat) + bool)",
		"((nat * bool) * (1 + nat)) * (int * 1) <-> (1 + nat) * (1 * int) * bool * nat",
	} {
		e := encodingOf(t, signature, "gates").(gatesEncoding)
		runner := e.NewRunner()
		for i := range 120 {
			genome := programs.Gates(r, 8)
			if i%30 == 0 && e.Bits { // long enough for halves to move out
				genome = programs.Gates(r, 150)
				for k := range genome {
					genome[k][0] |= 1 << 24
				}
			}
			p, ok := e.Program(genome).(*program)
			if !ok {
				t.Fatalf("%s, %v: %s", signature, genome, e.Program(genome).Explain())
			}
			runner.Load(genome)
			if got, words := p.wordsOf(0), p.plan.Compile().Words; len(p.order) == 1 && !slices.Equal(got, words) {
				t.Fatalf("the assembler makes %x of %x", got, words)
			}
			v, inverse := randomValue(r, e.typ.A), mustParse(t, string(mustExport(t, p, "inverse")))
			want := holdsOn(t, p, inverse, v)
			if strings.HasPrefix(want, "ERR") {
				continue
			}
			table, err := machine{}.Tabulate(signature, [][2]string{{v.String(), want}})
			if got, _ := runner.Run(table.Rows[0][0], interp.Limits{Steps: 5_000_000}); err != nil || !slices.Equal(got, table.Rows[0][1]) {
				t.Fatalf("%s on %s: the runner gives %v, and exec %s (%v)", p.plan.PseudoCode(), v, got, want, err)
			}
		}
	}
}

// The slow path is the one that a trace takes.
func TestTheFastPathCountsTheSameSteps(t *testing.T) {
	r, e := rand.New(rand.NewPCG(5, 6)), encodingOf(t, "bool * nat * bool * bool", "gates")
	fast, slow := e.NewRunner().(*runner), e.NewRunner().(*runner)
	slow.vm.trace = func() {}
	for range 3000 {
		genome, limits := programs.Gates(r, 8), interp.Limits{Steps: 1 + r.IntN(400)}
		in := []interp.Number{interp.Int(r.Int64N(2)), interp.Int(r.Int64N(3)), interp.Int(r.Int64N(2)), interp.Int(r.Int64N(2))}
		fast.Load(genome)
		slow.Load(genome)
		got, outcome := fast.Run(in, limits)
		if want, wanted := slow.Run(in, limits); outcome != wanted || outcome.Kind == interp.Done && !slices.Equal(got, want) {
			t.Fatalf("%s on %v: fast %v %v, slow %v %v", e.Program(genome).Explain(), in, got, outcome, want, wanted)
		}
	}
}
