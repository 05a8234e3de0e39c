package gofunc

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/interp"
)

type celsius float64

// bound returns a program that calls a Go function g, given its own definitions.
func bound(t *testing.T, function any, source string) *program.Program {
	t.Helper()
	native, err := New("g", function)
	if err != nil {
		t.Fatal(err)
	}
	p, err := program.Parse(native.Declaration() + source)
	if err != nil {
		t.Fatal(err)
	}
	p.Functions[0].Native = native
	return p
}

func numbers(values ...float64) (list []interp.Number) {
	for _, v := range values {
		list = append(list, interp.Float(v))
	}
	return list
}

func TestAFunctionGivesTheSameOnEachMachineAndInTheReference(t *testing.T) {
	for _, c := range []struct {
		function any
		source   string
		in, want []interp.Number
		inPlace  bool // it allocates nothing
	}{
		{math.Hypot, "def f(x: float) -> float: return g(x, 4) / 2", numbers(3), numbers(2.5), true},
		{math.Ldexp, "def f(x: float) -> float: return g(x, 3)", numbers(0.5), numbers(4), true},
		{math.Signbit, "def f(x: float) -> bool: return g(x * -1.0)", numbers(0), numbers(1), true},
		{func(a, b, c int) int { return a*100 + b*10 + c }, "def f(n: int) -> int: return g(n, g(0, 0, -n), 3) + 1", numbers(2), numbers(184), true},
		{func(a, b, c, d int64) bool { return a+b == c*d }, "def f(n: int) -> int: return 5 if g(n, 2, 2, 3) else 6", numbers(4), numbers(5), true},
		{func(p bool, n int) int { return map[bool]int{true: n}[p] }, "def f(n: int) -> int: return g(n > 1, n)", numbers(7), numbers(7), true},
		{func() int { return 42 }, "def f(n: int) -> int: return n + g()", numbers(1), numbers(43), false},
		{func(c celsius) (celsius, error) { return c + 1, nil }, "def f(x: float) -> float: return g(x)", numbers(1.5), numbers(2.5), false},
		{strings.Repeat, `def f(s: str) -> str: return g(s[1], 2) + g("", 3) + "a"`, numbers(2, 'x', 'é'), numbers(3, 'é', 'é', 'a'), false},
		{strings.Fields, `def f(s: str) -> list[str]: return g(s + " c")`, numbers(2, 'a', 'b'), numbers(2, 2, 'a', 'b', 1, 'c'), false},
		{strings.Join, `def f(s: str) -> str: return g([s, "", s], "-")`, numbers(1, 'a'), numbers(4, 'a', '-', '-', 'a'), false},
		{slices.Max[[]float64], "def f(xs: list[float]) -> float: return g(xs)", numbers(2, 3, 0.5), numbers(3), false},
		{
			func(xs []int) []int { xs[0]++; return xs }, // enough turns to collect garbage
			"def f(xs: list[int]) -> list[int]:\n ys = xs\n for _ in range(3000):\n  ys = g(ys)\n ys.append(xs[0])\n return ys",
			numbers(2, 1, 5), numbers(3, 3001, 5, 1), false,
		},
	} {
		p := bound(t, c.function, c.source)
		e := evaluate.Evaluator{Arithmetic: program.Arithmetic{Least: math.MinInt64, Most: math.MaxInt64}, Steps: 1e6}
		out, err := e.Run(p, evaluate.Values(c.in, p.Main().Inputs()))
		if err != nil || !slices.Equal(evaluate.Numbers(out, p.Main().Results), c.want) {
			t.Errorf("%s: the reference gives %v, %v", c.source, out, err)
		}
		for _, name := range []string{"stack", "butterfly"} {
			if name == "stack" && strings.Contains(p.String(), "float") {
				continue
			}
			m, _ := machines.Named(name)
			backend, _, err := machines.Load(m, p)
			if err != nil {
				t.Fatal(err)
			}
			run := func() {
				if got, outcome := backend.Run(c.in, interp.Limits{Steps: 1e6}); outcome.Kind != interp.Done || !slices.Equal(got, c.want) {
					t.Fatalf("%s: %s gives %v, %v", c.source, name, got, outcome)
				}
			}
			run()
			if c.inPlace && testing.AllocsPerRun(300, run) > 0 { // often enough for any faster tier
				t.Errorf("%s allocates on %s", c.source, name)
			}
		}
	}
}

func TestAFailureIsANamedHalt(t *testing.T) {
	for want, function := range map[string]any{
		"the Go function g failed: panic: runtime error: integer divide by zero": func(n int) int { return 1 / (n - 3) },
		"the Go function g failed: no":                                           func(int) (int, error) { return 0, errors.New("no") },
	} {
		for _, name := range []string{"stack", "butterfly"} {
			m, _ := machines.Named(name)
			code, err := machines.Compile(m, bound(t, function, "def f(n: int) -> int: return g(n)"))
			if err != nil {
				t.Fatal(err)
			}
			result, err := code.Exec(interp.Request{Input: new("3")})
			if err != nil || result.Halt != "native" || result.Kind != interp.Faulted || !strings.Contains(result.Exception, want) {
				t.Errorf("%s: got %+v, %v; want %q", name, result, err, want)
			}
			text, _ := code.Export(m.Info().Formats[0])
			parsed, err := m.Parse(text)
			if err != nil {
				t.Fatalf("%v in\n%s", err, text)
			}
			result, _ = parsed.Exec(interp.Request{Input: new("3")})
			if !strings.Contains(result.Exception, "g_is_not_supplied") {
				t.Errorf("%s: its text ends in %+v", name, result)
			}
		}
	}
}

// A program that runs so long is handed to a machine's fastest tier.
func TestALongRunCallsAFunction(t *testing.T) {
	const source = "def f(n: int) -> int:\n total = 0\n for i in range(n):\n  total += len(g(i % 3))\n return total"
	for _, name := range []string{"stack", "butterfly"} {
		m, _ := machines.Named(name)
		code, _ := machines.Compile(m, bound(t, func(n int) []int { return make([]int, n) }, source))
		result, err := code.Exec(interp.Request{Input: new("60000"), Limits: interp.Limits{Steps: 1e8}})
		if err != nil || !slices.Equal(result.Values, []string{"60000"}) {
			t.Errorf("%s: got %+v, %v", name, result, err)
		}
	}
}

func TestLongResultsUseUpTheSteps(t *testing.T) {
	for _, name := range []string{"stack", "butterfly"} {
		m, _ := machines.Named(name)
		backend, _, _ := machines.Load(m, bound(t, func(n int) []int { return make([]int, n) }, "def f(n: int) -> int: return len(g(n))"))
		if _, outcome := backend.Run(numbers(5000), interp.Limits{Steps: 1000}); outcome.Kind != interp.Exhausted {
			t.Errorf("%s: got %v", name, outcome)
		}
	}
}

func TestMachinesWithoutNativesNameThoseWithThem(t *testing.T) {
	for _, name := range []string{"iris", "hvm"} {
		m, _ := machines.Named(name)
		_, err := machines.Compile(m, bound(t, func(n int) int { return n }, "def f(n: int) -> int: return g(n)"))
		if want := name + " has no natives, so it cannot call a Go function; use: stack, butterfly"; fmt.Sprint(err) != want {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestWhatCannotBeAPrimitiveIsRefused(t *testing.T) {
	for _, c := range []struct {
		name     string
		function any
		want     string
	}{
		{"my name", math.Abs, "cannot name"},
		{"sqrt", math.Sqrt, "cannot name"},
		{"g", nil, "must be a function"},
		{"g", 3, "is a int"},
		{"g", (func(int) int)(nil), "nil function"},
		{"g", func(int) {}, "one result"},
		{"g", math.Frexp, "one result"},
		{"g", func(...int) int { return 0 }, "fixed number"},
		{"g", math.Float32bits, "no value of type float32"},
		{"g", func([][]int) int { return 0 }, "no value of type [][]int"},
	} {
		if _, err := New(c.name, c.function); !strings.Contains(fmt.Sprint(err), c.want) {
			t.Errorf("%s, %T: got %v, want %q", c.name, c.function, err, c.want)
		}
	}
}
