package hvm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	typed "github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var target = &machine{}.Capabilities().Compiler.Target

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

// checkExport runs a loaded program, and holds its text to that on the plain interpreter.
func checkExport(t *testing.T, b *backend, p *typed.Program, text string, in []interp.Number, limit int) ([]interp.Number, bool) {
	t.Helper()
	out, outcome := b.Run(in, interp.Limits{Steps: limit})
	input, done := programs.Written(in, p.Main().Inputs(), ","), outcome.Kind == interp.Done
	got, result := setup{input: &input, limit: limit, plain: true, least: 1}.run(t, text)
	if result.Outcome != outcome || outcome.Kind == interp.Faulted || done && got != programs.Written(out, p.Main().Results, " ")+"\n" {
		t.Fatalf("%v\n%s on %s: exec gave %+v, the backend %v, %+v", p, text, input, result, out, outcome)
	}
	return out, done
}

func TestFibonacciIsCompiledTightly(t *testing.T) {
	size, text := load(t, new(backend), programs.Parse(t, `def f(n: int) -> int:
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

// Where the code ends, so must the pruned program, or its export would hang.
func TestCodeGivesWhatThePrunedProgramGives(t *testing.T) {
	r, b, ended := rand.New(rand.NewPCG(3, 4)), new(backend), 0
	e := evaluate.Evaluator{Arithmetic: target.Arithmetic, Steps: 200_000}
	for range 1500 {
		unfinished, _ := programs.Unfinished(r)
		p := programs.Parse(t, unfinished+"    return a, items\n")
		_, text := load(t, b, p)
		p.Prune()
		programs.Parse(t, p.String())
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
		text, returns := programs.Unfinished(r)
		if returns {
			continue
		}
		p, limits := programs.Parse(t, text+"    return a, items\n"), interp.Limits{Steps: 5000}
		left := slices.IndexFunc(p.Main().Variables, func(v typed.Variable) bool { return v.Name == "left" })
		load(t, b, p, typed.Var(left))
		load(t, other, programs.Parse(t, text+"    return left, items\n"))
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
		load(t, b, programs.Parse(t, "def f(xs: list[int]) -> list[int]:\n    out: list[int] = []\n    "+body+"\n    return out\n"))
		_, outcome := b.Run(in, interp.Limits{Steps: most})
		if outcome.Kind != interp.Done {
			t.Errorf("%s: %+v", body, outcome)
		}
	}
}

func TestWatchedVariables(t *testing.T) {
	b := new(backend)
	load(t, b, programs.Parse(t, `def f(n: int) -> int:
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
	if _, err := new(backend).Load(programs.Exponential(t), nil); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}
