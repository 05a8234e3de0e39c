package hvm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var target = &machine{}.Capabilities().Compiler.Target

func mustRead(t *testing.T, text string) *typed.Program {
	t.Helper()
	p, err := typed.Parse(text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return p
}

// load compiles p, and returns its size and its text.
func load(t *testing.T, b *backend, p *typed.Program, watched ...typed.Var) (int, string) {
	t.Helper()
	lowered, err := lower.New(target).Lower(p)
	if err != nil {
		t.Fatal(err)
	}
	size, err := b.Load(lowered, watched)
	if err != nil {
		t.Fatal(err)
	}
	return size, b.Program().(*program).text
}

// spell returns the numbers of a run as `exec` reads and prints them.
func spell(numbers []interp.Number, types []typed.Type, between string) string {
	var value func(t typed.Type) string
	value = func(t typed.Type) string {
		n, _ := numbers[0].Uint64()
		numbers = numbers[1:]
		if !t.IsSequence() {
			return fmt.Sprint(n)
		}
		elements := make([]string, n)
		for i := range elements {
			elements[i] = value(elementOf(t))
		}
		return "[" + strings.Join(elements, between) + "]"
	}
	var texts []string
	for _, t := range types {
		texts = append(texts, value(t))
	}
	return strings.Join(texts, ",")
}

// checkExport runs a loaded program, and holds its text to that on the plain interpreter.
func checkExport(t *testing.T, b *backend, p *typed.Program, text string, in []interp.Number, limit int) ([]interp.Number, bool) {
	t.Helper()
	out, outcome := b.Run(in, interp.Limits{Steps: limit})
	input, done := spell(in, p.Main().Inputs(), ","), outcome.Kind == interp.Done
	got, result := setup{input: &input, limit: limit, plain: true, least: 1}.run(t, text)
	if result.Outcome != outcome || outcome.Kind == interp.Faulted || done && got != spell(out, p.Main().Results, " ")+"\n" {
		t.Fatalf("%v\n%s on %s: exec gave %+v, the backend %v, %+v", p, text, input, result, out, outcome)
	}
	return out, done
}

func TestFibonacciIsCompiledTightly(t *testing.T) {
	size, text := load(t, new(backend), mustRead(t, `def f(n: int) -> int:
    a = 0
    b = 1
    unused = 0
    for _ in range(n):
        c = a + b
        a = b
        b = c
        unused += c
    return a
`))
	const want = `@main(n) = @repeat1(n 0 1)
@repeat1(times !a !b) = ~times !a {
  0: a
  left:
    !&0{b1 b0} = b
    @repeat1(left b0 (+ a b1))
}
`
	if nodes := len(mustParse(want).Nodes); text != want || size != nodes {
		t.Errorf("got %d nodes, want %d:\n%s", size, nodes, text)
	}
}

func TestExportsRunAsTheirPrograms(t *testing.T) {
	r, b := rand.New(rand.NewPCG(1, 2)), new(backend)
	for _, p := range programs.All(t) {
		if _, err := lower.New(target).Lower(p); err != nil { // it has floats
			continue
		}
		_, text := load(t, b, p)
		for range 3 {
			in := evaluate.Numbers(programs.Inputs(r, p, target.Arithmetic), p.Main().Inputs())
			checkExport(t, b, p, text, in, searchLimit)
		}
	}
}

// The variables of drawn programs have names that the compiler also likes.
const drawnHead = `def first(a: int, b: int) -> int:
    return a

def div(a: int, xs: list[int]) -> int:
    if a == 0:
        return len(xs)
    xs.append(a)
    return div(a - 1, xs) + 1

def f(left: int, a0: int, rest: list[int]) -> tuple[int, list[int]]:
    a = 1
    _1 = 0
    items: list[int] = []
`

var (
	drawnHeads = []string{"if N < N:", "if N == 0:", "if N != N and N > 0:", "while N < N:", "for _ in range(N):", "for a0 in L + [N]:", "for i in range(N, N):"}
	drawnLines = []string{
		"V = N", "V = V", "V = N + N", "V = N - N", "V += 1", "V = N // N", "V = N % N ^ N", "V = N if N < N else N", "V = first(N, N)",
		"V = div(N, L)", "V = len(L)", "V = L[N]", "V = sum(L)", "L[N] = N", "L.append(N)", "L.append(N)", "L.insert(0, N)", "L = list(L)", "L += []",
	}
)

// drawBlock returns random statements, among which many loops are endless.
func drawBlock(r *rand.Rand, depth int, inLoop bool) (text string) {
	pick := func(options ...string) string { return options[r.IntN(len(options))] }
	for range 1 + r.IntN(6-depth) {
		line := pick(drawnLines...)
		if depth < 4 && r.IntN(3) == 0 {
			line = pick(drawnHeads...)
		}
		text += strings.Repeat("    ", depth)
		for _, c := range line {
			switch c {
			case 'V':
				text += pick("left", "a0", "a", "_1")
			case 'N':
				text += pick("left", "a0", "a", "_1", "0", "2")
			case 'L':
				text += pick("rest", "items")
			default:
				text += string(c)
			}
		}
		text += "\n"
		if !strings.HasSuffix(line, ":") {
			continue
		}
		isBranch := strings.HasPrefix(line, "if")
		text += drawBlock(r, depth+1, inLoop || !isBranch)
		switch roll, indent := r.IntN(6), strings.Repeat("    ", depth); {
		case isBranch && roll == 0:
			text += indent + "else:\n" + drawBlock(r, depth+1, inLoop)
		case isBranch && roll == 1:
			text += indent + "    return a, items\n"
		case isBranch && roll < 5 && inLoop:
			text += indent + "    " + pick("break", "continue") + "\n"
		}
	}
	return text
}

// Where the code ends, so must the pruned program, or its export would hang.
func TestCodeGivesWhatThePrunedProgramGives(t *testing.T) {
	r, b, ended := rand.New(rand.NewPCG(3, 4)), new(backend), 0
	e := evaluate.Evaluator{Arithmetic: target.Arithmetic, Steps: 200_000}
	for range 1500 {
		p := mustRead(t, drawnHead+drawBlock(r, 1, false)+"    return a, items\n")
		_, text := load(t, b, p)
		p.Prune()
		mustRead(t, p.String())
		for range 2 {
			values := programs.Inputs(r, p, e.Arithmetic)
			got, done := checkExport(t, b, p, text, evaluate.Numbers(values, p.Main().Inputs()), 2000)
			if !done {
				continue
			}
			ended++
			want, halt := e.Run(p, values)
			if halt != nil || !slices.Equal(got, evaluate.Numbers(want, p.Main().Results)) {
				t.Fatalf("%v\n%s on %v: got %v, want %v, %v", p, text, values, got, want, halt)
			}
		}
	}
	if ended < 1500 {
		t.Errorf("only %d runs ended", ended)
	}
}

// What is watched must be what the machine gives, once that variable is made the output.
func TestWatchedVariablesAreTheMachines(t *testing.T) {
	r, b, other, compared := rand.New(rand.NewPCG(5, 6)), new(backend), new(backend), 0
	for range 700 {
		text := drawnHead + drawBlock(r, 1, false)
		if strings.Count(text, "return") > strings.Count(drawnHead, "return") {
			continue
		}
		p, limits := mustRead(t, text+"    return a, items\n"), interp.Limits{Steps: 5000}
		left := slices.IndexFunc(p.Main().Variables, func(v typed.Variable) bool { return v.Name == "left" })
		load(t, b, p, typed.Var(left))
		load(t, other, mustRead(t, text+"    return left, items\n"))
		in, got := evaluate.Numbers(programs.Inputs(r, p, target.Arithmetic), p.Main().Inputs()), []interp.Number{unknown}
		if _, outcome := b.Run(in, limits); outcome.Kind == interp.Done {
			b.Watched(got)
		}
		if want, outcome := other.Run(in, limits); outcome.Kind == interp.Done && got[0] != unknown {
			compared++
			if got[0] != want[0] {
				t.Fatalf("%s on %v: watched %v, but the machine gives %v", text, in, got, want[0])
			}
		}
	}
	if compared < 200 {
		t.Errorf("only %d were compared", compared)
	}
}

func TestListsOfFiftyFitTheDefaultLimit(t *testing.T) {
	in := []interp.Number{interp.Int(50)}
	for i := range int64(50) {
		in = append(in, interp.Int(i))
	}
	for body, most := range map[string]int{
		"for x in xs:\n        out.append(x + len(out) + len(xs))":             3000,
		"for x in xs:\n        if x > 3:\n            out.append(out[-1] + x)": 6000,
		"out = xs + xs[::-1] + xs[1:]":                                         6000,
		"for i in range(1, len(xs)):\n        out.append(xs[i] - xs[i - 1])":   searchLimit,
		"out = [0] * 50\n    for x in xs:\n        out[x] += 1":                searchLimit,
	} {
		b := new(backend)
		load(t, b, mustRead(t, "def f(xs: list[int]) -> list[int]:\n    out: list[int] = []\n    "+body+"\n    return out\n"))
		_, outcome := b.Run(in, interp.Limits{Steps: most})
		if outcome.Kind != interp.Done {
			t.Errorf("%s: %+v", body, outcome)
		}
	}
}

func TestWatchedVariables(t *testing.T) {
	b := new(backend)
	load(t, b, mustRead(t, `def f(n: int) -> int:
    result = n + 1
    square = n * n
    spin = 0
    while n == 4:
        spin += 1
    return result
`), 0, 1, typed.NoVar, 2, 3)
	values := make([]interp.Number, 5)
	watch := func(n int64) string {
		if _, outcome := b.Run([]interp.Number{interp.Int(n)}, interp.Limits{Steps: 100}); outcome.Kind != interp.Done {
			t.Fatalf("a dead loop gave %+v", outcome)
		}
		b.Watched(values)
		return fmt.Sprint(values)
	}
	got := []string{watch(3), watch(4), watch(5)}
	if want := []string{"[3 4 0 9 0]", "[4 5 0 NaN NaN]", "[5 6 0 NaN NaN]"}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	lowered := b.compiler.p
	n := testenv.Allocations(func() {
		_, _ = b.Load(lowered, b.watched)
		b.Run(values[:1], interp.Limits{Steps: 100})
		b.Watched(values)
	})
	if n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func TestAnExpressionThatSharesItsWayToAHugeSizeIsRefused(t *testing.T) {
	p := mustRead(t, "def f(n: int) -> int:\n    a = n\n    return a\n")
	sum := p.Read(0, typed.Int)
	for range 60 {
		sum = p.Apply(typed.Add, typed.Int, sum, sum)
	}
	p.At(p.Main().Body).Args[0] = sum
	if _, err := new(backend).Load(p, nil); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}
