package iris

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

// compileInto lowers p and loads it.
func compileInto(b *backend, p *typed.Program, watched ...typed.Var) error {
	lowered, err := lower.New(&target).Lower(p)
	if err == nil {
		_, err = b.Load(lowered, watched)
	}
	return err
}

func compiled(tb testing.TB, text string, watched ...typed.Var) *backend {
	tb.Helper()
	b := newBackend().(*backend)
	if err := compileInto(b, programs.Parse(tb, text), watched...); err != nil {
		tb.Fatal(err)
	}
	return b
}

func TestFibonacciCompilesAsTheManualShows(t *testing.T) {
	b := compiled(t, "def f(n: int) -> int:\n a = 0\n b = 1\n for _ in range(n):\n  a = a + b\n  b = a - b\n return a")
	const want = "0,2,0,1,1,2,-0.1,2,19,0,0,0,0,1,1,0,2,0,1,0,0,2,1,0,2,0,1,1"
	if got := source(b.numbers()...); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// corners are programs at the edges of the compiler, each with an input, and its outputs or its halt.
var corners = func() []struct{ text, input, want string } {
	const (
		quotient = "def f(a: int, b: int) -> int:\n return a // b"
		raised   = "def f(a: float, b: float) -> float:\n return a ** b"
		fixed    = "def f(a: float) -> tuple[float, float]:\n return a ** 2.0, a ** 3.0"
		whole    = "def f(a: float) -> int:\n return int(a)"
		filled   = "def f(n: int) -> tuple[int, list[int]]:\n xs = [7]\n ys = [8]\n for _ in range(n):\n  xs.append(1)\n return len(xs), ys"
		swapped  = "def f(a: int, b: int) -> int:\n if b == 0:\n  return a\n return f(b, a % b)"
		beside   = "def g(n: int) -> int:\n return 0 if n < 1 else n + g(n - 1)\ndef f(xs: list[int]) -> list[int]:\n out: list[int] = []\n for x in xs:\n  out.append(g(x))\n return out"
	)
	return []struct{ text, input, want string }{
		{quotient, "-7,2", "-4"},
		{quotient, "7,0", "divzero"},
		{"def f(a: int) -> int:\n return a * a", "4294967296", "overflow"},
		{raised, "-2,2", "4"},
		{raised, "-2,3", "-8"},
		{raised, "-2,-2", "0.25"},
		{raised, "-2,0", "1"},
		{raised, "-4,0.5", "divzero"},
		{fixed, "-1.5", "2.25,-3.375"},
		{"def f(a: float) -> float:\n return sqrt(a)", "-4", "divzero"},
		{whole, "-2.75", "-2"},
		{whole, "-0.5", "0"},
		{whole, "99999999999999.5", "99999999999999"},
		{filled, "998", "999,1,8"},
		{filled, "999", "overflow"},
		{swapped, "84,36", "12"},
		{beside, "3,4,0,10", "3,10,0,55"},
	}
}()

func TestCompiledCorners(t *testing.T) {
	for _, c := range corners {
		out, outcome := compiled(t, c.text).Run(mustParse(t, c.input).list, interp.Limits{Steps: defaultLimit})
		got := source(out...)
		if outcome.Kind == interp.Faulted || outcome.Early {
			got = outcome.Halt
		}
		if got != c.want {
			t.Errorf("on %s, got %s (%s), want %s:\n%s", c.input, got, outcome.Halt, c.want, c.text)
		}
	}
}

func TestCompiledProgramsAgreeWithTheOracle(t *testing.T) {
	const limit = 4000
	var cases, answers []string
	// add runs a case, and notes it as the batch protocol would.
	add := func(b *backend, in []number) {
		r := b.runner.vm.r
		r.reset(in)
		cases = append(cases, source(b.numbers()...)+"\t"+source(r.cells[:r.size]...))
		_, outcome := b.Run(in, interp.Limits{Steps: limit})
		answers = append(answers, fmt.Sprintf("%s\t%d\t%s", outcome.Halt, outcome.Steps, appendList(nil, r.cells[:r.size], appendValue)))
	}
	for _, c := range corners {
		add(compiled(t, c.text), mustParse(t, c.input).list)
	}
	r, b := rand.New(rand.NewPCG(1, 2)), newBackend().(*backend)
	for _, p := range programs.All(t) {
		if compileInto(b, p) != nil {
			continue
		}
		for range 2 {
			add(b, evaluate.Numbers(programs.Inputs(r, p, target.Arithmetic), p.Main().Inputs()))
		}
	}
	if len(cases) < 200 {
		t.Fatalf("only %d cases", len(cases))
	}
	for i, want := range testenv.AskOracle(t, cases, limit) {
		if answers[i] != want {
			t.Errorf("%.600s\n got %.300s\nwant %.300s", cases[i], answers[i], want)
		}
	}
}

func TestCompiledStatementsSuitTheFastPath(t *testing.T) {
	b, checked := newBackend().(*backend), 0
	for _, p := range programs.All(t) {
		if compileInto(b, p) != nil {
			continue
		}
		if len(b.numbers()) != b.compiler.size {
			t.Errorf("a program of %d numbers has the size %d", len(b.numbers()), b.compiler.size)
		}
		for _, s := range (program{list: b.numbers()}).statements() {
			in := &b.runner.vm.code[s.Start]
			kept := b.runner.vm.predecode(in)
			if !kept || (in.code == opAssign || in.code == opStore) && in.parts == nil || in.code == opFlow && in.a == &notInteger {
				t.Errorf("the statement at %d is slow:\n%s", s.Start, b.Program().Explain())
			}
			checked++
		}
	}
	if checked < 1000 {
		t.Errorf("only %d statements were checked", checked)
	}
}

func TestWatchedVariablesOutliveCalls(t *testing.T) {
	const text = "def g(n: int) -> int:\n a = n + 1\n b = a + 1\n c = b + 1\n return c if n < 1 else g(n - 1)\n" +
		"def f(n: int) -> int:\n third = n / 3\n if n > 9:\n  unset = 1\n return g(n)"
	b, got := compiled(t, text, 1, typed.NoVar, 2, 0), make([]number, 4)
	b.Run([]number{interp.Int(4)}, interp.Limits{Steps: defaultLimit})
	b.Watched(got)
	if want := "1.33333333333333,0,0,4"; source(got...) != want {
		t.Errorf("got %v, want %s", got, want)
	}
}

func TestRunsBeyondRHaltByName(t *testing.T) {
	for _, c := range []struct {
		text  string
		input []number
		want  string
	}{
		{"def f(n: int) -> int:\n return n + f(n)", []number{interp.Int(1)}, "bad-index"},
		{"def f(xs: list[int]) -> int:\n return xs[-1]", slices.Repeat([]number{interp.Int(1000)}, 1001), "bad-length"},
	} {
		if _, outcome := compiled(t, c.text).Run(c.input, interp.Limits{Steps: 1 << 20}); outcome.Halt != c.want || outcome.Kind != interp.Faulted {
			t.Errorf("got %+v, want %s:\n%s", outcome, c.want, c.text)
		}
	}
}

func TestProgramsBeyondRAreRefused(t *testing.T) {
	many := func(count int, format string) string {
		var text strings.Builder
		for i := range count {
			fmt.Fprintf(&text, format, i)
		}
		return text.String()
	}
	for want, text := range map[error]string{
		errRegisters: "def f(n: int) -> int:\n" + many(1000, " v%d = n\n") + " return n",
		errLists:     "def f(n: int) -> int:\n" + many(65, " v%d = [n]\n") + " return n",
		errSignature: "def f(" + many(32, "v%d: int, ") + "xs: list[int]) -> int:\n return 0",
		errRecursion: "def f(xs: list[int]) -> int:\n return 0 if len(xs) == 0 else f(xs[1:])",
	} {
		if err := compileInto(newBackend().(*backend), programs.Parse(t, text)); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func TestSharedNodesDoNotCompileWithoutEnd(t *testing.T) {
	if _, err := newBackend().Load(programs.Exponential(t), nil); !errors.Is(err, errSize) {
		t.Errorf("got %v, want %v", err, errSize)
	}
}
