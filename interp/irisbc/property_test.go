package irisbc

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

func randomType(r *rand.Rand, depth int) *code.Type {
	switch roll := r.IntN(10); {
	case depth > 0 && roll < 4:
		return code.Sum(randomType(r, depth-1), randomType(r, depth-1))
	case depth > 0 && roll < 8:
		return code.Product(randomType(r, depth-1), randomType(r, depth-1))
	case depth > 0 && roll == 8:
		return code.ListOf(randomType(r, 0))
	default:
		return []*code.Type{code.Leaf(code.NatType), code.Leaf(code.UnitType), code.Bool()}[r.IntN(3)]
	}
}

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

// A writer makes random well-typed text, by following the type itself.
type writer struct {
	*rand.Rand
	functions []string
}

func (w *writer) sequence(t *code.Type, depth int) (string, *code.Type) {
	var items []string
	for range 1 + w.IntN(5) {
		var text string
		text, t = w.item(t, depth)
		items = append(items, text)
	}
	return strings.Join(items, " "), t
}

func (w *writer) item(t *code.Type, depth int) (string, *code.Type) {
	type option func() (string, *code.Type)
	var options []option
	offer := func(fits bool, text string, result func() *code.Type) {
		if fits {
			options = append(options, func() (string, *code.Type) { return text, result() })
		}
	}
	isSum, isProduct := t.Kind == code.SumType, t.Kind == code.ProductType
	offer(w.IntN(4) == 0, "zeroi", func() *code.Type { return code.Sum(code.Leaf(code.ZeroType), t) })
	offer(w.IntN(4) == 0, "uniti", func() *code.Type { return code.Product(code.Leaf(code.UnitType), t) })
	offer(w.IntN(4) == 0, "fold:box", func() *code.Type { return code.Wrap(code.FoldType, t) })
	offer(isSum, "swaps", func() *code.Type { return code.Sum(t.B, t.A) })
	offer(isSum && t.A.Kind == code.ZeroType, "zeroe", func() *code.Type { return t.B })
	offer(isSum && t.A.Kind == code.SumType, "assrs", func() *code.Type { return code.Sum(t.A.A, code.Sum(t.A.B, t.B)) })
	offer(isSum && t.B.Kind == code.SumType, "assls", func() *code.Type { return code.Sum(code.Sum(t.A, t.B.A), t.B.B) })
	offer(isSum && t.A.Kind <= code.UnitType && t.B.Kind == code.NatType, "fold", func() *code.Type { return t.B })
	offer(isSum && t.A.Kind == code.ProductType && t.B.Kind == code.ProductType && code.SameType(t.A.B, t.B.B), "fact", func() *code.Type { return code.Product(code.Sum(t.A.A, t.B.A), t.A.B) })
	offer(isProduct, "swapp", func() *code.Type { return code.Product(t.B, t.A) })
	offer(isProduct && t.A.Kind == code.UnitType, "unite", func() *code.Type { return t.B })
	offer(isProduct && t.A.Kind == code.ProductType, "assrp", func() *code.Type { return code.Product(t.A.A, code.Product(t.A.B, t.B)) })
	offer(isProduct && t.B.Kind == code.ProductType, "asslp", func() *code.Type { return code.Product(code.Product(t.A, t.B.A), t.B.B) })
	offer(isProduct && t.A.Kind == code.SumType, "dist", func() *code.Type { return code.Sum(code.Product(t.A.A, t.B), code.Product(t.A.B, t.B)) })
	offer(t.Kind == code.NatType, "ufold", func() *code.Type { return code.Sum(code.Leaf(code.UnitType), t) })
	offer(t.Kind == code.FoldType, "ufold:box", func() *code.Type { return t.A })
	offer(t.Kind == code.UnitType, "expf", func() *code.Type {
		nats := code.Product(code.Leaf(code.NatType), code.Leaf(code.NatType))
		return code.Product(code.Wrap(code.FracType, nats), nats)
	})
	offer(isProduct && t.A.Kind == code.FracType && code.SameType(t.A.A, t.B), "colf", func() *code.Type { return code.Leaf(code.UnitType) })
	// A trace that goes round twice: in on the right, back on the left, and out.
	offer(w.IntN(6) == 0, "zeroi (+ expn, id) assrs (+ id, swaps) assls (+ coln, id) zeroe", func() *code.Type { return t })
	offer(len(options) == 0, "id", func() *code.Type { return t })
	if depth > 0 && (isSum || isProduct) {
		options = append(options, slices.Repeat([]option{func() (string, *code.Type) {
			first, a := w.sequence(t.A, depth-1)
			second, b := w.sequence(t.B, depth-1)
			return fmt.Sprintf(map[bool]string{true: "+{ %s + %s }+", false: "*{ %s * %s }*"}[isSum], first, second), &code.Type{Kind: t.Kind, A: a, B: b}
		}}, 2)...)
	}
	if depth > 0 {
		options = append(options, func() (string, *code.Type) {
			body, result := w.sequence(t, depth-1)
			name := fmt.Sprint("f", len(w.functions))
			w.functions = append(w.functions, name+" = "+body+".")
			return []string{name, name + " uncall " + name + " call " + name}[w.IntN(2)], result
		})
	}
	return options[w.IntN(len(options))]()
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
		w, from := &writer{Rand: r}, randomType(r, 3)
		body, _ := w.sequence(from, 3)
		p := mustParse(t, fmt.Sprintf("main: %s <-> ?out\nmain = %s.\n%s", code.NewTypePrinter(999).Text(from), body, strings.Join(w.functions, "\n")))
		roundTrips(t, p)
		loaded, _ := machine{}.ParseBinary(mustExport(t, p, "irb"))
		inverse := mustParse(t, string(mustExport(t, p, "inverse")))
		for range 3 {
			v := randomValue(r, from)
			if got, want := run(loaded, v.String()), holdsOn(t, p, inverse, v); got != want {
				t.Fatalf("on %s, the binary gives %s, and the text %s:\n%s", v, got, want, body)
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

func wildGenome(r *rand.Rand, most int) []interp.Gene {
	genome := make([]interp.Gene, r.IntN(most+1))
	for i := range genome {
		o := circuit.Unpack(interp.Gene{r.Uint64()})
		o.Depth %= 4
		genome[i] = o.Pack()
	}
	return genome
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
			genome := wildGenome(r, 8)
			if i%30 == 0 && e.Bits { // long enough for halves to move out
				genome = wildGenome(r, 150)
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
		genome, limits := wildGenome(r, 8), interp.Limits{Steps: 1 + r.IntN(400)}
		in := []interp.Number{interp.Int(r.Int64N(2)), interp.Int(r.Int64N(3)), interp.Int(r.Int64N(2)), interp.Int(r.Int64N(2))}
		fast.Load(genome)
		slow.Load(genome)
		got, outcome := fast.Run(in, limits)
		if want, wanted := slow.Run(in, limits); outcome != wanted || outcome.Kind == interp.Done && !slices.Equal(got, want) {
			t.Fatalf("%s on %v: fast %v %v, slow %v %v", e.Program(genome).Explain(), in, got, outcome, want, wanted)
		}
	}
}

func TestCircuitsDoWhatTheBytecodeDoes(t *testing.T) {
	r, e := rand.New(rand.NewPCG(7, 8)), encodingOf(t, "bool * bool * bool * bool", "gates")
	runner := e.NewRunner()
	for range 200 {
		genome := slices.DeleteFunc(wildGenome(r, 14), func(g interp.Gene) bool { return circuit.Unpack(g).Kind == circuit.Ancilla })
		_, gates, _ := strings.Cut(string(mustExport(t, e.Program(genome), "real")), ".begin\n")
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
	p := encodingOf(t, "nat * bool * nat", "gates").Program(genome)
	if got := string(mustExport(t, p, "pseudo")); got != want || run(p, "5, false, 10") != "(13, (true, 5))" {
		t.Errorf("got %s, from\n%s", run(p, "5, false, 10"), got)
	}
}

func TestInstructionsNarrowTheGenes(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	marks := []string{"flip", "swap", "+=", "-=", "if ", "repeat", "with ", "== 0"}
	for _, allowed := range [][]string{circuit.InstructionNames(), {"not"}, {"swap", "control"}, {"increment", "trace", "ancilla"}} {
		e, text := encodingOf(t, "nat * bool * nat", "gates", allowed...), ""
		for range 500 {
			alphabet, p := e.Alphabet(r), e.(gatesEncoding).NewPlan()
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
