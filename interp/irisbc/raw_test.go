package irisbc

import (
	"bytes"
	"crypto/sha256"
	"flag"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/genome/direct/combinator"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var rawGenomes = flag.Int("raw.genomes", 80, "how many random raw genomes are tried at each type")

var rawTypes = []string{
	"nat * bool", "list nat", "list bool * nat", "x.(1 + (x * x))", "nat <-> nat + nat", "bool * nat <-> nat + nat",
	"(1 + nat) * (bool + nat) <-> nat * nat + (1 + nat * bool + nat + 1)", "list (nat * bool) <-> list (nat + nat)",
}

// smallValue is randomValue with an end to its recursion.
func smallValue(r *rand.Rand, t *code.Type, depth int) *value {
	switch {
	case t.Kind == code.FoldType && (depth == 0 || r.IntN(5) == 0):
		return wrapped(foldValue, truth(false))
	case t.Kind == code.FoldType:
		return wrapped(foldValue, right(smallValue(r, t.A.B, depth-1)))
	case t.Kind == code.ProductType:
		return pair(smallValue(r, t.A, depth), smallValue(r, t.B, depth))
	default:
		return randomValue(r, t)
	}
}

func execWithin(p interp.Program, input string, steps int) interp.Result {
	result, err := p.Exec(interp.Request{Input: &input, Limits: interp.Limits{Steps: steps}, Stdin: strings.NewReader(""), Stdout: io.Discard})
	if err != nil {
		result.Halt = err.Error()
	}
	return result
}

// rawHolds checks that a genome's text is well typed and does what the runner does, and that its inverse undoes it.
func rawHolds(t *testing.T, r *rand.Rand, e rawEncoding, runner interp.Runner, genome []interp.Gene) (done bool) {
	t.Helper()
	decoded := e.Program(genome)
	if _, ok := decoded.(*program); !ok {
		t.Fatalf("%s%s", decoded.Explain(), e.PseudoCode(genome))
	}
	p, v := mustParse(t, string(mustExport(t, decoded, "irs"))), smallValue(r, e.typ.A, 4)
	numbers := func(v *value, t *code.Type, s *shape) []interp.Number {
		vm := new(vm)
		vm.reset()
		return vm.flatten(s, vm.build((&checker{source: newSource()}).store(v, t, nil)), nil)
	}
	runner.Load(genome)
	out, outcome := runner.Run(numbers(v, e.typ.A, e.in), interp.Limits{Steps: 2000})
	result := execWithin(p, v.String(), 2000)
	if result.Outcome != outcome || outcome.Halt == "ERRTYPE" || outcome.Halt == "ERRCXT" || result.Notice != "" ||
		outcome.Kind == interp.Done && e.Notation(out, true) != result.Values[0] {
		t.Fatalf("on %s the runner gives %v, %+v, and the text %+v:\n%s", v, out, outcome, result, decoded.Explain())
	}
	if outcome.Kind != interp.Done {
		return false
	}
	if back := execWithin(mustParse(t, string(mustExport(t, p, "inverse"))), result.Values[0], 8000); !slices.Equal(back.Values, []string{v.String()}) {
		t.Fatalf("%s gives %s, and the inverse makes %+v of that:\n%s", v, result.Values[0], back, decoded.Explain())
	}
	return true
}

func TestEveryRawGenomeIsWellTypedAndReversible(t *testing.T) {
	r, done, all := rand.New(rand.NewPCG(21, 22)), 0, 0
	for _, signature := range rawTypes {
		e := encodingOf(t, signature, "raw").(rawEncoding)
		rare := encodingOf(t, signature, "raw", "zeroi", "expn", "coln", "expf", "colf", "eval", "deval", "call", "uncall", "read", "write", "swaps", "swapp", "assrs", "ufold")
		runner := e.NewRunner()
		for i := range *rawGenomes {
			genome := programs.FreshGenome(r, []interp.Encoding{e, rare}[i%2], 16)
			for k := 0; i%5 == 0 && k < len(genome); k++ {
				genome[k] = interp.Gene{r.Uint64() &^ 0xfefe00, r.Uint64()} // of functions 0 and 1
			}
			all++
			if rawHolds(t, r, e, runner, genome) {
				done++
			}
		}
	}
	if done < all/2 {
		t.Errorf("only %d of %d programs gave an output", done, all)
	}
}

func FuzzRawGenomes(f *testing.F) {
	f.Add([]byte("\x0b\x00\x00\x00\x01\x00\x00\x00\x00\x00\x10\x00\x00\x00\x07\x00\x00\x00\x00\x00"), uint64(1))
	f.Fuzz(func(t *testing.T, data []byte, seed uint64) {
		e := encodingOf(t, rawTypes[seed%uint64(len(rawTypes))], "raw").(rawEncoding)
		rawHolds(t, rand.New(rand.NewPCG(seed, 0)), e, e.NewRunner(), genesOf(data))
	})
}

// It counts the programs that perform each instruction, and not those that only have it.
func TestRandomRawGenomesReachTheWholeMachine(t *testing.T) {
	r, counts := rand.New(rand.NewPCG(23, 24)), map[string]int{}
	for _, signature := range []string{"list nat * nat", "bool * nat <-> nat + nat"} {
		e := encodingOf(t, signature, "raw")
		runner := e.NewRunner().(*runner)
		performed := map[string]bool{}
		runner.vm.trace = func() {
			w := runner.vm.words[runner.vm.here()]
			name := (&item{op: w.Op(), imm: w.Imm(), callee: "f"}).name()
			switch {
			case w.Calls() && w.Imm() == 0:
				name = "recursion"
			case (w.Op() == code.Fold || w.Op() == code.Ufold) && w.Imm() == code.FoldOther:
				name += " of a recursive type"
			}
			performed[name] = true
		}
		in := []interp.Number{interp.Int(1), interp.Int(3), interp.Int(2)}
		for range 10_000 {
			clear(performed)
			runner.Load(programs.FreshGenome(r, e, 16))
			if _, outcome := runner.Run(in, interp.Limits{Steps: 500}); outcome.Kind != interp.Done {
				continue
			}
			performed["between different types"] = strings.Contains(signature, "<->")
			for name, did := range performed {
				if did {
					counts[name]++
				}
			}
		}
	}
	t.Log(counts)
	wanted := []string{"f", "uncall f", "recursion", "fold of a recursive type", "ufold of a recursive type", "between different types", "+{", "*{"}
	for _, name := range append(wanted, combinator.InstructionNames()...) {
		if counts[name] < 10 && name != "call" && name != "uncall" {
			t.Errorf("%s is performed by %d of 20,000 programs", name, counts[name])
		}
	}
}

func TestRawGenesKeepTheirMeaning(t *testing.T) {
	r, digest := rand.New(rand.NewPCG(25, 26)), sha256.New()
	for _, signature := range rawTypes {
		d := encodingOf(t, signature, "raw").(rawEncoding).NewDecoder()
		for range 300 {
			genome := make([]interp.Gene, r.IntN(30))
			for k := range genome {
				genome[k] = interp.Gene{r.Uint64() &^ 0xfefe00 &^ (math.MaxUint64 << (32 + r.IntN(8))), r.Uint64()}
			}
			d.Read(genome)
			fmt.Fprintln(digest, d.Compile().Words, d.Compile().Spans)
		}
	}
	if got, want := fmt.Sprintf("%.8x", digest.Sum(nil)), "1d0ae4b5df7ec82b"; got != want {
		t.Errorf("the programs of some random genomes have the digest %s, and had %s", got, want)
	}
}

func TestProgramsAreReadBackAsRawGenes(t *testing.T) {
	library, err := os.ReadFile("testdata/arithmetic.irs")
	if err != nil {
		t.Fatal(err)
	}
	library = bytes.Replace(library, []byte("main = add."), nil, 1)
	for _, c := range []struct{ signature, text, input, refusal string }{
		{"nat * nat", string(library) + "main = add swapp uncall succ2. succ2 = *{ succ * id }*.", "(3, 4)", ""},
		{"bool", string(library) + "main = clean not.", "true", ""},
		{"nat <-> nat + nat", "main = ufold +{ id + main swaps }+ assls +{ fold + id }+.", "7", ""},
		{"list bool * nat", "each = ufold:list +{ id + *{ swaps * each }* }+ fold:list. main = *{ uncall each * id }*.", "([true, false], 2)", ""},
		{"nat * bool", "main = write 4 swaps read 4.", "(5, true)", ""},
		{"nat", "id", "5", ""},
		{"nat * bool", "main = write 0 read 0.", "", "console"},
		{"nat * bool", "main = swapp.", "", "its main has the type"},
		{"bool", "const k = &not. not = swaps. main = uniti *{ expf k * id }* assrp *{ id * eval }* asslp *{ colf k * id }* unite.", "", "constant"},
	} {
		e, p := encodingOf(t, c.signature, "raw"), mustParse(t, c.text)
		genome, err := e.(interp.Transcriber).Transcribe(p)
		if c.refusal != "" || err != nil {
			if err == nil || c.refusal == "" || !strings.Contains(err.Error(), c.refusal) {
				t.Errorf("%.60s: got the error %v, want %q", c.text, err, c.refusal)
			}
			continue
		}
		got, want := execWithin(e.Program(genome), c.input, 10_000), execWithin(p, c.input, 10_000)
		if want.Kind != interp.Done || !slices.Equal(got.Values, want.Values) || got.Steps > want.Steps {
			t.Errorf("%.60s gives %+v, and its genes %+v", c.text, want, got)
		}
	}
}

func TestTheInverseUsesChannelsInTheOppositeOrder(t *testing.T) {
	inverse := mustParse(t, string(mustExport(t, mustParse(t, "main: (nat * nat) * nat <-> nat * (nat * nat)\nmain = *{ write 1 * read 1 }*."), "inverse")))
	if got := run(inverse, "(2, (1, 3))"); got != "((1, 2), 3)" {
		t.Errorf("got %s", got)
	}
}
