package butterfly

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var typedCompiler = machine{}.Capabilities().Compiler

func mustCompile(t *testing.T, p *program.Program, watched ...program.Var) capability.Backend {
	t.Helper()
	b := typedCompiler.NewBackend()
	lowered, err := lower.New(&typedCompiler.Target).Lower(p)
	if err == nil {
		_, err = b.Load(lowered, watched)
	}
	if err != nil {
		t.Fatalf("%v in\n%v", err, p)
	}
	return b
}

func typed(t *testing.T, src string) *program.Program { return programs.Parse(t, lines(src)) }

// exported returns the code of a program, as it is read back from its text.
func exported(t *testing.T, b capability.Backend) *module {
	t.Helper()
	return mustParse(t, b.Program().(*module).text())
}

func TestExportedCodeRunsAsTheBackendDoes(t *testing.T) {
	r, limits := rand.New(rand.NewPCG(1, 2)), interp.Limits{Steps: caseSteps}
	for _, p := range programs.All(t) {
		b := mustCompile(t, p)
		code := exported(t, b)
		for range 10 {
			in := evaluate.Numbers(programs.Inputs(r, p, typedCompiler.Target.Arithmetic), p.Main().Inputs())
			out, want := b.Run(in, limits)
			input := programs.Written(in, p.Main().Inputs(), " ")
			got, outcome := both(t, code, interp.Request{Input: &input, Limits: limits, Flags: programs.Flags(p)})
			if outcome.Halt != want.Halt || outcome.Steps != want.Steps {
				t.Fatalf("on %s, exec ends with %+v (%s) and the backend with %+v:\n%s", input, outcome, got, want, code.text())
			}
			if want.Kind == interp.Done && got != programs.Written(out, p.Main().Results, " ") {
				t.Fatalf("on %s, exec gives %s and the backend %v:\n%s", input, got, out, code.text())
			}
		}
	}
}

func TestCompiledProgramsAtTheEdges(t *testing.T) {
	const convert = "def f(a: float, b: float) -> int:| return int(a / b)"
	const mixed = "def f(xs: list[int], i: int) -> tuple[int, list[int]]:| a = xs[i]| xs.insert(0, 7)| xs.append(8)| xs[i] = 9|" +
		" ys: list[int] = []| ys.insert(0, 5)| ys.append(6)| return a + xs[i + 1] + ys[i] * len(xs), xs"
	for _, c := range []struct{ src, input, want string }{
		{"def f(a: float, b: float) -> float:| return a / b", "1,2", "0.5"},
		{"def f(a: float, b: float) -> float:| return a / b", "-1,0", "-Inf"},
		{"def f(a: float, b: float) -> float:| return a / b", "0,0", "NaN"},
		{"def f(xs: list[float]) -> float:| return xs[0] / xs[1]", "[1 2]", "0.5"},
		{convert, "-7,2", "-3"},
		{convert, "0,0", "overflow"},
		{convert, "9223372036854775807,1", "overflow"},
		{convert, "-9223372036854775808,1", "-9223372036854775808"},
		{mixed, "[1 2 3],1", "34,[7 9 2 3 8]"},
		{mixed, "[],0", "18,[9 8]"},
		{"def f(a: list[str]) -> list[str]:| return a[::-1]", "[[1 2], [] [3]]", "[[3] [] [1 2]]"},
		{"def f(a: list[str]) -> int:| return len(a)", "[[1] 2]", "error: --input, value 1: a list holds numbers or lists, not both"},
		{"def f(a: list[str]) -> int:| return len(a)", "[[1]", "error: --input, value 1: the list has no closing ]"},
		{"def Mod(n: int) -> int:| return n % 5 if n < 9 else Mod(n - 9)|def f(nil: int, v1: int) -> int:| return Mod(nil) + len([v1, v1] * nil)", "17,0", "37"},
	} {
		got, outcome := both(t, exported(t, mustCompile(t, typed(t, c.src))), interp.Request{Input: &c.input})
		if got != c.want && outcome.Halt != c.want {
			t.Errorf("%s on %s gave %s, want %s", c.src, c.input, got, c.want)
		}
	}
}

func TestLoopsOverAListTakeLinearTime(t *testing.T) {
	for _, loop := range []string{
		"for i in range(len(xs)):|  total += xs[i]",
		"for i in reversed(range(len(xs))):|  total += xs[i]",
		"for i in range(len(xs)):|  total += xs[i] * xs[len(xs) - 1 - i]",
		"for x in xs:|  ys.append(x)|  total += ys[len(ys) - 1]",
	} {
		b := mustCompile(t, typed(t, "def f(xs: list[int]) -> int:| total = 0| ys: list[int] = []| "+loop+"| return total"))
		const length = 300
		in := append([]interp.Number{interp.Int(length)}, slices.Repeat([]interp.Number{interp.Int(1)}, length)...)
		if out, outcome := b.Run(in, interp.Limits{Steps: caseSteps}); !slices.Equal(out, in[:1]) {
			t.Errorf("%s gave %v (%+v)", loop, out, outcome)
		}
	}
}

func TestTheCodeOfALoop(t *testing.T) {
	p := typed(t, "def f(n: int) -> int:| total = 0| while n != 0:|  total += n|  n -= 1| return total")
	want := lines("function @main (%n):|  _1 = Int 0|  _2 = Int 1|  Vdefine %total _1|  Goto L2|" +
		"  Label L1|  _3 = Add %total %n|  Vstore %total _3|  _4 = Sub %n _2|  Vstore %n _4|" +
		"  Label L2|  If %n then L1 else L3|  Label L3|  Ret %total|end|")
	if got := exported(t, mustCompile(t, p)).text(); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestWatchedVariables(t *testing.T) {
	p := typed(t, "def f(n: int) -> int:| half = n / 2| if n > 3:|  big = n * n|  n = big| return n")
	b, got := mustCompile(t, p, 2, program.NoVar, 1), make([]interp.Number, 3)
	for _, c := range []struct {
		n    int64
		want string
	}{{5, "[25 0 2.5]"}, {1, "[0 0 0.5]"}} {
		b.Run([]interp.Number{interp.Int(c.n)}, interp.Limits{Steps: 100})
		b.Watched(got)
		if fmt.Sprint(got) != c.want {
			t.Errorf("on %d: got %v, want %s", c.n, got, c.want)
		}
	}
}

func TestSharedNodesCannotBlowUpTheCode(t *testing.T) {
	if _, err := typedCompiler.NewBackend().Load(programs.Exponential(t), nil); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestLLVMOfATypedProgramWithALocalList(t *testing.T) {
	p := typed(t, "def f(n: int, x: float) -> tuple[int, float]:| table = [0, 1]| for i in range(n):|  table.append(table[i] + table[i + 1])|"+
		" table[n] += int(x)| return table[n], x / 2.0")
	compareWithClang(t, mustCompile(t, p).Program().(*module), new("10,3"), new("0,-2.5"), new("100,1"), new("1,1e30"))
}
