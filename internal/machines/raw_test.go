package machines

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// This file checks what the raw genomes of the stack VM and Butterfly can reach, and how they mutate.

// A tracer finds out, from a program's text alone, what each line does and whether it runs.
type tracer struct {
	features []string
	// feature names what a line of the text does, if that is one of the features.
	feature func(lines []string, at int) string
	// trap returns the text with an exception in the way of a line.
	trap func(lines []string, at int) []string
}

var stackTracer = tracer{
	features: []string{"load_func", "nested function", "alloc_closure", "call", "push_ref", "load_ref", "store_ref",
		"alloc_record", "field_load", "field_store", "index_load", "index_store", "String", "load_global"},
	feature: func(lines []string, at int) string {
		mnemonic, operand, _ := strings.Cut(strings.TrimSpace(lines[at]), " ")
		switch {
		case mnemonic == "load_func" && strings.HasPrefix(lines[at], "        "):
			return "nested function"
		case mnemonic != "load_const":
			return mnemonic
		}
		for !strings.Contains(lines[at], "constants = [") {
			at--
		}
		_, list, _ := strings.Cut(lines[at], "[")
		index, _ := strconv.Atoi(operand)
		if strings.HasPrefix(strings.Split(list, ", ")[index], `"`) {
			return "String"
		}
		return ""
	},
	trap: func(lines []string, at int) []string {
		return slices.Concat(lines[:at], []string{"load_const 9999"}, lines[at+1:])
	},
}

var butterflyMnemonic = regexp.MustCompile(`^ *(?:_\d+ = )?(\w+)( [A-Z])?`)

var butterflyTracer = tracer{
	features: []string{"Phi", "Box", "Unbox", "Setbox", "Closure", "Call", "Symbol", "Quote", "quoted instruction", "Eval",
		"Tuple", "Cons", "GetField", "SetField", "Float"},
	feature: func(lines []string, at int) string {
		switch words := butterflyMnemonic.FindStringSubmatch(lines[at]); {
		case words == nil:
			return ""
		case words[1] == "Quote" && words[2] != "":
			return "quoted instruction"
		default:
			return words[1]
		}
	},
	trap: func(lines []string, at int) []string {
		for strings.Contains(lines[at+1], "Phi") {
			at++
		}
		return slices.Concat(lines[:at+1], []string{"Vload %trap"}, lines[at+1:])
	},
}

// A feature is executed if a run ends well, but raises an exception once a trap is in its way.
func TestRandomGenomesReachTheWholeMachine(t *testing.T) {
	const genomes, enough = 3000, 3
	for name, tracer := range map[string]tracer{"stack": stackTracer, "butterfly": butterflyTracer} {
		m, _ := Named(name)
		encoding, r := rawEncoding(t, m, shapeOf("nn>n")), rand.New(rand.NewPCG(21, 22))
		ending := func(lines []string) interp.HaltKind {
			p, err := m.Parse([]byte(strings.Join(lines, "\n")))
			if err != nil {
				t.Fatalf("%s: %v", strings.Join(lines, "\n"), err)
			}
			result, _ := p.Exec(request(m, "3,5", []bool{false}))
			return result.Kind
		}
		decoded, executed := map[string]int{}, map[string]int{}
		for range genomes {
			lines := strings.Split(string(textOf(t, m, encoding.Program(randomGenome(r, encoding, false)))), "\n")
			for at := range lines {
				feature := tracer.feature(lines, at)
				if !slices.Contains(tracer.features, feature) {
					continue
				}
				decoded[feature]++
				if executed[feature] < enough && ending(lines) == interp.Done && ending(tracer.trap(lines, at)) == interp.Faulted {
					executed[feature]++
				}
			}
		}
		t.Logf("%s has in %d genomes: %v", name, genomes, decoded)
		for _, feature := range tracer.features {
			if executed[feature] < enough {
				t.Errorf("%s: %s is decoded %d times, and executed %d times", name, feature, decoded[feature], executed[feature])
			}
		}
	}
}

// An instruction that is put into a loop moves every later one. If that scrambled jumps or
// operands, no larger program would give the same answer.
func TestAnInsertionLeavesTheRestAlone(t *testing.T) {
	for _, file := range []string{"loop.mitbc", "counter.mitbc", "loop.bfir", "counter.bfir"} {
		m, _ := Choose("", file)
		p, err := ReadProgram(m, filepath.Join(testenv.Root(t), "bench", "lua", "testdata", file), nil)
		if err != nil {
			t.Fatal(err)
		}
		encoding, r := rawEncoding(t, m, shapeOf("n>n")), rand.New(rand.NewPCG(23, 24))
		start, err := encoding.(interp.Transcriber).Transcribe(p)
		if err != nil {
			t.Fatal(err)
		}
		runner := encoding.NewRunner()
		answer := func(genome []interp.Gene) (size int, text string) {
			size = runner.Load(genome)
			out, outcome := runner.Run([]interp.Number{interp.Int(9)}, listLimits)
			return size, fmt.Sprint(out, outcome.Halt)
		}
		size, want := answer(start)
		allGrown := 0
		for at := range start {
			grown, harmless := 0, 0
			for range 300 {
				mutantSize, got := answer(slices.Insert(slices.Clone(start), at, encoding.Alphabet(r).Draw(r)))
				if got == want {
					harmless++
				}
				if got == want && mutantSize > size {
					grown++
				}
			}
			allGrown += grown
			if harmless < 100 {
				t.Errorf("%s: only %d of 300 genes before gene %d keep the answer", file, harmless, at)
			}
		}
		if allGrown < len(start) {
			t.Errorf("%s: only %d larger programs keep the answer", file, allGrown)
		}
	}
}

func TestMutationsAllocateNothingOnceWarm(t *testing.T) {
	for _, name := range rawMachines {
		m, _ := Named(name)
		encoding, source := rawEncoding(t, m, shapeOf("ln>nl")), rand.NewPCG(0, 0)
		r, genome := rand.New(source), make([]interp.Gene, 0, 100)
		var mutators []evolve.Mutator[interp.Gene]
		for range 40 {
			mutators = append(mutators, encoding.Alphabet(r).(evolve.Mutator[interp.Gene]))
		}
		n := testenv.Allocations(func() {
			source.Seed(25, 26)
			for _, mutator := range mutators {
				genome = genome[:0]
				for i := range 20 {
					most := max(1+i*5, len(genome))
					genome = mutator.Insert(r, genome, most)
					if len(genome) == 0 || len(genome) > most {
						t.Fatalf("%s: %d genes, where the most is %d", name, len(genome), most)
					}
					genome = mutator.Delete(r, mutator.Point(r, genome))
				}
			}
		})
		if n != 0 {
			t.Errorf("%s: %d allocations", name, n)
		}
	}
}

// The scorer's cache takes two genomes with one fingerprint for one program.
func TestFingerprintsTellProgramsApart(t *testing.T) {
	for _, name := range rawMachines {
		m, _ := Named(name)
		encoding, r := rawEncoding(t, m, shapeOf("n>n")), rand.New(rand.NewPCG(27, 28))
		runner, behaviours := encoding.NewRunner(), map[uint64]string{}
		for range 300 {
			genome, alphabet := randomGenome(r, encoding, false), encoding.Alphabet(r)
			for i := range genome {
				genome[i] = alphabet.Change(r, genome[i])
				size := runner.Load(genome)
				out, outcome := runner.Run([]interp.Number{interp.Int(5)}, limits)
				if outcome.Kind != interp.Done {
					out = nil
				}
				fingerprint, behaviour := runner.(interp.Fingerprinter).Fingerprint(), fmt.Sprint(size, out, outcome)
				if earlier, seen := behaviours[fingerprint]; seen && earlier != behaviour {
					t.Fatalf("%s: one fingerprint for %s and for %s", name, earlier, behaviour)
				}
				behaviours[fingerprint] = behaviour
			}
		}
	}
}

// checkRawGenome holds one genome to all that the raw genomes promise: its text parses, which
// verifies it; that does what was scored; and it can be transcribed.
func checkRawGenome(t *testing.T, m interp.Machine, e interp.Encoding, genome []interp.Gene) {
	t.Helper()
	text := textOf(t, m, e.Program(genome))
	p, err := m.Parse(text)
	if err != nil || p.Explain() == "" {
		t.Fatalf("%s: %v", text, err)
	}
	runner, req := e.NewRunner(), request(m, "6,2", nil)
	req.Flags = nil
	runner.Load(genome)
	_, outcome := runner.Run(numbers(6, 2), req.Limits)
	if result, _ := p.Exec(req); result.Outcome != outcome && !direct.HasBadOutputs(outcome) {
		t.Fatalf("%s: exec ended with %+v, the runner with %+v", text, result.Outcome, outcome)
	}
	again, _ := throughGenes(t, m, e, p)
	sameRun(t, m, p, again, req)
}

// FuzzRawGenome flips bits of a random genome. Each two bytes name a gene, and a bit of it.
func FuzzRawGenome(f *testing.F) {
	f.Add(uint64(1), []byte{0, 16, 3, 24, 5, 70})
	f.Fuzz(func(t *testing.T, seed uint64, flips []byte) {
		for _, name := range rawMachines {
			m, _ := Named(name)
			encoding := rawEncoding(t, m, shapeOf("nn>n"))
			genome := append(randomGenome(rand.New(rand.NewPCG(seed, 0)), encoding, false), interp.Gene{})
			for i := 1; i < len(flips); i += 2 {
				genome[int(flips[i-1])%len(genome)][flips[i]/64%2] ^= 1 << (flips[i] % 64)
			}
			checkRawGenome(t, m, encoding, genome)
		}
	})
}
