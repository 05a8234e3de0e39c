package machines

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// This file holds the encodings under a harness to the promises of package interp.

// A harnessed subject has a number and then the late input, and one output.
type harnessed struct {
	name     string
	machine  interp.Machine
	encoding interp.Encoding
	shape    interp.Options
	inputs   [][]interp.Number
}

func numbers(list ...int64) (converted []interp.Number) {
	for _, n := range list {
		converted = append(converted, interp.Int(n))
	}
	return converted
}

func everyHarness(t *testing.T) (all []harnessed) {
	t.Helper()
	for _, m := range All() {
		if merged, err := InDialect(m, []string{"merged"}); err == nil {
			m = merged
		}
		harnesses := capability.Of(m).Harnesses
		if harnesses == nil {
			continue
		}
		for _, name := range harnesses.Names {
			for _, genome := range harnesses.Genomes {
				h := harnessed{name: m.Info().Name + "/" + genome + "/" + string(name), machine: m, shape: shapeOf("nn>n")}
				h.inputs = [][]interp.Number{numbers(3, 2), numbers(0, 5)}
				if name == direct.Stream {
					h.shape, h.inputs = shapeOf("nl>l"), [][]interp.Number{numbers(100, 3, 5, 1, 8), numbers(2, 0), numbers(7, 2, 4, 4)}
				}
				h.shape.Genome = genome
				var err error
				h.encoding, err = harnesses.Encoding(h.shape, name)
				if err != nil {
					t.Fatal(err)
				}
				all = append(all, h)
			}
		}
	}
	return all
}

func TestHarnessedExportsDoWhatWasScored(t *testing.T) {
	for _, h := range everyHarness(t) {
		t.Run(h.name, func(t *testing.T) {
			runner, r, answers := h.encoding.NewRunner(), rand.New(rand.NewPCG(31, 32)), map[string]bool{}
			var genomes [][]interp.Gene
			for i := range 200 {
				genome := randomGenome(r, h.encoding, i%4 == 0)
				genomes = append(genomes, genome)
				p, err := h.machine.Parse(textOf(t, h.machine, h.encoding.Program(genome)))
				if err != nil {
					t.Fatal(err)
				}
				runner.Load(genome)
				for _, in := range h.inputs {
					out, outcome := runner.Run(in, listLimits)
					if direct.HasBadOutputs(outcome) {
						continue
					}
					req := request(h.machine, strings.Join(interp.Values(in, h.shape.Lists), ","), h.shape.OutputLists)
					result, _ := p.Exec(req)
					if result.Outcome != outcome || outcome.Steps > listLimits.Steps {
						t.Fatalf("%s on %v: exec ended with %+v, the runner with %+v", textOf(t, h.machine, p), in, result.Outcome, outcome)
					}
					if outcome.Kind != interp.Done || slices.ContainsFunc(out, interp.Number.IsFloat) {
						continue
					}
					want := interp.Values(out, h.shape.OutputLists)
					answers[want[0]] = true
					if !slices.Equal(result.Values, want) {
						t.Fatalf("%s on %v: exec gave %v, the runner %v", textOf(t, h.machine, p), in, result.Values, want)
					}
					if slices.Contains(rawMachines, h.machine.Info().Name) {
						again, _ := throughGenes(t, h.machine, h.encoding, p)
						sameRun(t, h.machine, p, again, req)
					}
				}
			}
			if len(answers) < 5 {
				t.Errorf("the genomes gave only %v", answers)
			}
			runAll := func() {
				for _, genome := range genomes {
					runner.Load(genome)
					runner.Run(h.inputs[0], listLimits)
				}
			}
			runAll() // a collector has two heaps to warm
			if n := testenv.Allocations(runAll); n != 0 {
				t.Errorf("%d allocations", n)
			}
		})
	}
}

// Each program takes amounts from a balance, or under eval builds the code of a difference. One that
// keeps the balance where the harness does not allow it must fail.
func TestWhatAHarnessLetsAProgramKeep(t *testing.T) {
	const (
		stackMaker = `function { functions = [
			function { functions = [], constants = [], parameter_count = 1, local_vars = [amount], local_ref_vars = [], free_vars = [balance], names = [kept],
				instructions = [push_ref 0 load_ref load_local 0 sub dup STORE] }],
			constants = [], parameter_count = 1, local_vars = [balance], local_ref_vars = [balance], free_vars = [], names = [],
			instructions = [load_func 0 push_ref 0 alloc_closure 1 return] }`
		butterflyMaker = `function @make (%balance):
			_1 = Box %balance
			_2 = Closure @take _1
			Ret _2
			end
			function @take (%self, %amount):
			_1 = GetField %self 1
			_2 = Unbox _1
			_3 = Sub _2 %amount
			STORE _3
			Ret _3
			end`
		builder = "function @make (%n):\n_1 = Vload %n\n_2 = Quote _1\n_3 = Quote %x2\nLATE\n_5 = Quote Sub _2 _3\nRet _5\nend"
	)
	for _, c := range []struct{ name, text, want string }{
		{"stack/raw/stream", strings.Replace(stackMaker, "STORE", "push_ref 0 swap store_ref", 1), "[95 94 86]"},
		{"stack/raw/stream", strings.Replace(stackMaker, "STORE", "store_global 0", 1), "under a harness there are none"},
		{"butterfly/raw/stream", strings.Replace(butterflyMaker, "STORE", "Setbox _1", 1), "[95 94 86]"},
		{"butterfly/raw/stream", strings.Replace(butterflyMaker, "STORE", "Vdefine @kept", 1), "under a harness there are none"},
		{"butterfly/raw/eval", strings.Replace(builder, "LATE", "", 1), "1"},
		{"butterfly/raw/eval", strings.Replace(builder, "LATE", "Eval _3", 1), "undefined"},
		// R[260] is the 0 of the first statement.
		{"iris/raw/stream", "0,3,0,1,0, 0,260,1,0,1,0,3,0, 0,2,1,0,260,0,0,1", "[95 94 86]"},
		{"iris/raw/stream", "0,3,1,0,1,0,3,0, 0,2,1,0,3,0,0,1", "[95 99 92]"},
	} {
		all := everyHarness(t)
		h := all[slices.IndexFunc(all, func(h harnessed) bool { return h.name == c.name })]
		p, err := h.machine.Parse([]byte(c.text))
		if err != nil {
			t.Fatal(err)
		}
		genome, err := h.encoding.(interp.Transcriber).Transcribe(p)
		if err != nil {
			if !strings.HasSuffix(err.Error(), c.want) {
				t.Errorf("%s: got %v, want %s", c.text, err, c.want)
			}
			continue
		}
		runner := h.encoding.NewRunner()
		runner.Load(genome)
		for range 2 { // no case leaves anything to the next
			out, outcome := runner.Run(h.inputs[0], listLimits)
			got := outcome.Halt
			if outcome.Kind == interp.Done {
				got = interp.Values(out, h.shape.OutputLists)[0]
			}
			if got != c.want {
				t.Errorf("%s: got %s, want %s", c.text, got, c.want)
			}
		}
	}
}
