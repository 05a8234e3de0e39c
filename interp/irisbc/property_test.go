package irisbc

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

func randomType(r *rand.Rand, depth int) *typ {
	switch roll := r.IntN(10); {
	case depth > 0 && roll < 4:
		return sum(randomType(r, depth-1), randomType(r, depth-1))
	case depth > 0 && roll < 8:
		return product(randomType(r, depth-1), randomType(r, depth-1))
	case depth > 0 && roll == 8:
		return listOf(randomType(r, 0))
	default:
		return []*typ{leaf(natType), leaf(unitType), boolean()}[r.IntN(3)]
	}
}

func randomValue(r *rand.Rand, t *typ) *value {
	switch t.kind {
	case natType:
		return &value{kind: natValue, n: r.IntN(4)}
	case sumType:
		if r.IntN(2) == 0 {
			return left(randomValue(r, t.a))
		}
		return right(randomValue(r, t.b))
	case productType:
		return pair(randomValue(r, t.a), randomValue(r, t.b))
	case foldType:
		return wrapped(foldValue, randomValue(r, t.a))
	default:
		return &value{}
	}
}

// A writer makes random well-typed text, by following the type itself.
type writer struct {
	*rand.Rand
	functions []string
}

func (w *writer) sequence(t *typ, depth int) (string, *typ) {
	var items []string
	for range 1 + w.IntN(5) {
		var text string
		text, t = w.item(t, depth)
		items = append(items, text)
	}
	return strings.Join(items, " "), t
}

func (w *writer) item(t *typ, depth int) (string, *typ) {
	type option func() (string, *typ)
	var options []option
	offer := func(fits bool, text string, result func() *typ) {
		if fits {
			options = append(options, func() (string, *typ) { return text, result() })
		}
	}
	isSum, isProduct := t.kind == sumType, t.kind == productType
	offer(w.IntN(4) == 0, "zeroi", func() *typ { return sum(leaf(zeroType), t) })
	offer(w.IntN(4) == 0, "uniti", func() *typ { return product(leaf(unitType), t) })
	offer(w.IntN(4) == 0, "fold:box", func() *typ { return wrap(foldType, t) })
	offer(isSum, "swaps", func() *typ { return sum(t.b, t.a) })
	offer(isSum && t.a.kind == zeroType, "zeroe", func() *typ { return t.b })
	offer(isSum && t.a.kind == sumType, "assrs", func() *typ { return sum(t.a.a, sum(t.a.b, t.b)) })
	offer(isSum && t.b.kind == sumType, "assls", func() *typ { return sum(sum(t.a, t.b.a), t.b.b) })
	offer(isSum && t.a.kind <= unitType && t.b.kind == natType, "fold", func() *typ { return t.b })
	offer(isSum && t.a.kind == productType && t.b.kind == productType && sameType(t.a.b, t.b.b), "fact", func() *typ { return product(sum(t.a.a, t.b.a), t.a.b) })
	offer(isProduct, "swapp", func() *typ { return product(t.b, t.a) })
	offer(isProduct && t.a.kind == unitType, "unite", func() *typ { return t.b })
	offer(isProduct && t.a.kind == productType, "assrp", func() *typ { return product(t.a.a, product(t.a.b, t.b)) })
	offer(isProduct && t.b.kind == productType, "asslp", func() *typ { return product(product(t.a, t.b.a), t.b.b) })
	offer(isProduct && t.a.kind == sumType, "dist", func() *typ { return sum(product(t.a.a, t.b), product(t.a.b, t.b)) })
	offer(t.kind == natType, "ufold", func() *typ { return sum(leaf(unitType), t) })
	offer(t.kind == foldType, "ufold:box", func() *typ { return t.a })
	offer(t.kind == unitType, "expf", func() *typ {
		nats := product(leaf(natType), leaf(natType))
		return product(wrap(fracType, nats), nats)
	})
	offer(isProduct && t.a.kind == fracType && sameType(t.a.a, t.b), "colf", func() *typ { return leaf(unitType) })
	// A trace that goes round twice: in on the right, back on the left, and out.
	offer(w.IntN(6) == 0, "zeroi (+ expn, id) assrs (+ id, swaps) assls (+ coln, id) zeroe", func() *typ { return t })
	offer(len(options) == 0, "id", func() *typ { return t })
	if depth > 0 && (isSum || isProduct) {
		options = append(options, slices.Repeat([]option{func() (string, *typ) {
			first, a := w.sequence(t.a, depth-1)
			second, b := w.sequence(t.b, depth-1)
			return fmt.Sprintf(map[bool]string{true: "+{ %s + %s }+", false: "*{ %s * %s }*"}[isSum], first, second), &typ{kind: t.kind, a: a, b: b}
		}}, 2)...)
	}
	if depth > 0 {
		options = append(options, func() (string, *typ) {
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
		p := mustParse(t, fmt.Sprintf("main: %s <-> ?out\nmain = %s.\n%s", newTypePrinter(999).text(from), body, strings.Join(w.functions, "\n")))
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

func encodingOf(t *testing.T, signature string, instructions ...string) encoding {
	t.Helper()
	typ, _ := parseSignature(signature)
	e, err := New().Encoding(interp.Options{Inputs: width(typ.a), Outputs: width(typ.b), Type: signature, Instructions: instructions})
	if err != nil {
		t.Fatal(err)
	}
	return e.(encoding)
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
		e := encodingOf(t, signature)
		runner := e.NewRunner().(*runner)
		for i := range 120 {
			genome := wildGenome(r, 8)
			if i%30 == 0 && e.allBits() { // long enough for halves to move out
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
			if got := p.wordsOf(0); len(p.order) == 1 && !slices.Equal(got, runner.vm.words) {
				t.Fatalf("the assembler makes %x of %x", got, runner.vm.words)
			}
			v, inverse := randomValue(r, e.typ.a), mustParse(t, string(mustExport(t, p, "inverse")))
			want := holdsOn(t, p, inverse, v)
			if strings.HasPrefix(want, "ERR") {
				continue
			}
			table, err := machine{}.Tabulate(signature, [][2]string{{v.String(), want}})
			if got, _ := runner.Run(table.Rows[0][0], interp.Limits{Steps: 5_000_000}); err != nil || !slices.Equal(got, table.Rows[0][1]) {
				t.Fatalf("%s on %s: the runner gives %v, and exec %s (%v)", p.plan.pseudoCode(), v, got, want, err)
			}
		}
	}
}

// The slow path is the one that a trace takes.
func TestTheFastPathCountsTheSameSteps(t *testing.T) {
	r, e := rand.New(rand.NewPCG(5, 6)), encodingOf(t, "bool * nat * bool * bool")
	fast, slow := e.NewRunner().(*runner), e.NewRunner().(*runner)
	slow.vm.trace = func() {}
	for range 3000 {
		genome, limits := wildGenome(r, 8), interp.Limits{Steps: 1 + r.IntN(400)}
		in := []interp.Number{interp.Int(r.Int64N(2)), interp.Int(r.Int64N(3)), interp.Int(r.Int64N(2)), interp.Int(r.Int64N(2))}
		fast.Load(genome)
		slow.Load(genome)
		got, outcome := fast.Run(in, limits)
		if want, wanted := slow.Run(in, limits); outcome != wanted || outcome.Kind == interp.Done && !slices.Equal(got, want) {
			t.Fatalf("%s on %v: fast %v %v, slow %v %v", fast.plan.pseudoCode(), in, got, outcome, want, wanted)
		}
	}
}

func TestCircuitsDoWhatTheBytecodeDoes(t *testing.T) {
	r, e := rand.New(rand.NewPCG(7, 8)), encodingOf(t, "bool * bool * bool * bool")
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
	p := encodingOf(t, "nat * bool * nat").Program(genome)
	if got := string(mustExport(t, p, "pseudo")); got != want || run(p, "5, false, 10") != "(13, (true, 5))" {
		t.Errorf("got %s, from\n%s", run(p, "5, false, 10"), got)
	}
}

func TestInstructionsNarrowTheGenes(t *testing.T) {
	r := rand.New(rand.NewPCG(9, 10))
	marks := []string{"flip", "swap", "+=", "-=", "if ", "repeat", "with ", "== 0"}
	for _, allowed := range [][]string{circuit.InstructionNames(), {"not"}, {"swap", "control"}, {"increment", "trace", "ancilla"}} {
		e, text := encodingOf(t, "nat * bool * nat", allowed...), ""
		for range 500 {
			alphabet, p := e.Alphabet(r), plan{wiring: e.wiring}
			p.read([]interp.Gene{alphabet.Draw(r), alphabet.Change(r, alphabet.Draw(r)), alphabet.Draw(r)})
			text += p.pseudoCode()
		}
		for i, name := range circuit.InstructionNames() {
			if strings.Contains(text, marks[i]) != slices.Contains(allowed, name) {
				t.Errorf("with %v, the use of %s is %v", allowed, name, !slices.Contains(allowed, name))
			}
		}
	}
}
