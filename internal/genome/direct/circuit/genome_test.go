package circuit_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/interp/irisbc"
)

// encodingOf returns the genome on a tuple of nats and bools.
func encodingOf(t *testing.T, tuple string, instructions ...string) interp.Encoding {
	t.Helper()
	wires := strings.Count(tuple, "*") + 1
	e, err := irisbc.New().Encoding(interp.Options{Inputs: wires, Outputs: wires, Type: tuple, Genome: circuit.Name, Instructions: instructions})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestCircuitsDoWhatTheBytecodeDoes(t *testing.T) {
	r, e := rand.New(rand.NewPCG(7, 8)), encodingOf(t, "bool * bool * bool * bool")
	runner := e.NewRunner()
	for range 200 {
		genome := slices.DeleteFunc(programs.Gates(r, 14), func(g interp.Gene) bool { return circuit.Unpack(g).Kind == circuit.Ancilla })
		_, gates, _ := strings.Cut(programs.Export(t, e.Program(genome), "real"), ".begin\n")
		if size := runner.Load(genome); strings.Count(gates, "\n")-1 != size {
			t.Fatalf("the size is %d, but the circuit is\n%s", size, gates)
		}
		for x := range int64(16) {
			lines := []interp.Number{interp.Int(x >> 3), interp.Int(x >> 2 & 1), interp.Int(x >> 1 & 1), interp.Int(x & 1)}
			want, _ := runner.Run(lines, interp.Limits{Steps: 1e6})
			for gate := range strings.Lines(strings.TrimSuffix(gates, ".end\n")) {
				names := strings.Fields(gate)[1:]
				off := func(name string) bool { return lines[name[0]-'a'] == interp.Int(0) }
				if target := names[len(names)-1]; !slices.ContainsFunc(names[:len(names)-1], off) {
					lines[target[0]-'a'] = interp.Int(map[bool]int64{true: 1}[off(target)])
				}
			}
			if !slices.Equal(lines, want) {
				t.Fatalf("on %d, the bytecode gives %v, and this circuit %v:\n%s", x, want, lines, gates)
			}
		}
	}
}

func TestGenesDoWhatTheySay(t *testing.T) {
	genome := []interp.Gene{
		circuit.Operation{Kind: circuit.Loop, Target: 0}.Pack(),
		circuit.Operation{Kind: circuit.Increment, Target: 2, Controls: 0b10, Negated: 0b10}.Pack(),
		circuit.Operation{Kind: circuit.Flip, Target: 1, Depth: 1}.Pack(),
		circuit.Operation{Kind: circuit.Ancilla, Other: 1}.Pack(),
		circuit.Operation{Kind: circuit.Increment, Target: 3}.Pack(),
		circuit.Operation{Kind: circuit.Swap, Target: 0, Other: 2, Controls: 0b1000, Depth: 1}.Pack(),
		circuit.Operation{Kind: circuit.Decrement, Target: 3, Depth: 1}.Pack(),
	}
	const want = `# (nat * (bool * nat)) <-> (nat * (bool * nat)), as a, b, c
repeat a times:
    c += 1 if not b
    flip b
with d = 0, before and after:
    d += 1
    swap a, c if d > 0
    d -= 1
`
	p := encodingOf(t, "nat * bool * nat").Program(genome)
	result, err := p.Exec(interp.Request{Input: new("5, false, 10")})
	if got := programs.Export(t, p, "pseudo"); got != want || !slices.Equal(result.Values, []string{"(13, (true, 5))"}) {
		t.Errorf("got %+v (%v), from\n%s", result, err, got)
	}
}

func TestInstructionsNarrowTheGenes(t *testing.T) {
	type planner interface{ NewPlan() *circuit.Plan }
	r := rand.New(rand.NewPCG(9, 10))
	marks := []string{"flip", "swap", "+=", "-=", "if ", "repeat", "with ", "== 0"}
	for _, allowed := range [][]string{circuit.InstructionNames(), {"not"}, {"swap", "control"}, {"increment", "trace", "ancilla"}} {
		e, text := encodingOf(t, "nat * bool * nat", allowed...), ""
		for range 500 {
			alphabet, p := e.Alphabet(r), e.(planner).NewPlan()
			p.Read([]interp.Gene{alphabet.Draw(r), alphabet.Change(r, alphabet.Draw(r)), alphabet.Draw(r)})
			text += p.PseudoCode()
		}
		for i, name := range circuit.InstructionNames() {
			if strings.Contains(text, marks[i]) != slices.Contains(allowed, name) {
				t.Errorf("with %v, the use of %s is %v", allowed, name, !slices.Contains(allowed, name))
			}
		}
	}
}
