package stackvm

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var (
	target     = &machine{}.Capabilities().Compiler.Target
	ampleSteps = interp.Limits{Steps: 200_000}
)

func mustLower(t *testing.T, text string) *program.Program {
	t.Helper()
	p, err := lower.New(target).Lower(programs.Parse(t, text))
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func mustLoad(t *testing.T, lowered *program.Program, watched ...program.Var) (b capability.Backend, size int) {
	t.Helper()
	b = new(backend)
	size, err := b.Load(lowered, watched)
	if err != nil {
		t.Fatal(err)
	}
	return b, size
}

func TestExportsRunAsTheyWereScored(t *testing.T) {
	r, lowerer, b := rand.New(rand.NewPCG(1, 2)), lower.New(target), new(backend)
	compared := 0
	for _, p := range programs.All(t) {
		lowered, err := lowerer.Lower(p)
		if err != nil {
			continue // it has floats
		}
		if _, err := b.Load(lowered, nil); err != nil {
			t.Fatal(err)
		}
		text, _ := b.Program().Export("mitbc")
		exported := mustParse(t, string(text))
		for range 5 {
			in := evaluate.Numbers(programs.Inputs(r, p, target.Arithmetic), p.Main().Inputs())
			out, outcome := b.Run(in, ampleSteps)
			input := programs.Written(in, p.Main().Inputs(), " ")
			got, err := exported.Exec(interp.Request{Input: &input, Limits: ampleSteps, Flags: programs.Flags(p)})
			if err != nil || got.Outcome != outcome || outcome.Kind == interp.Done && strings.Join(got.Values, ",") != programs.Written(out, p.Main().Results, " ") {
				t.Fatalf("on %s, exec gives %+v (%v), and the backend %v, %+v:\n%v", input, got, err, out, outcome, p)
			}
			compared++
		}
	}
	if compared < 100 {
		t.Errorf("only %d runs were compared", compared)
	}
}

func TestCompiledCode(t *testing.T) {
	for _, c := range []struct {
		text, want string
		size       int
	}{
		{`
def f(n: int) -> int:
    a = 0
    b = 1
    for _ in range(n):
        c = a + b
        a = b
        b = c
    return a
`, `main(n):
    a = 0
    b = 1
    v4 = n
    while v4 > 0:
        v4 = v4 - 1
        c = a + b
        a = b
        b = c
    result a
`, 24},
		{`
def f(xs: list[int], xs_length: int) -> list[int]:
    ys: list[int] = []
    for x in xs:
        if x % 2 == 0:
            ys.append(xs_length + x * x)
    return ys
`, `main(xs, xs_length):
    xs_length_2 = xs.length
    ys = {}
    ys_length = 0
    v3 = 0
    while xs_length_2 > v3:
        x = xs[v3]
        if x - x / 2 * 2 == 0:
            ys[ys_length] = x * x + xs_length
            ys_length = ys_length + 1
        v3 = v3 + 1
    ys.length = ys_length
    result ys
`, 49},
		{`
def length(n: int) -> int:
    if n < 2:
        return 1
    return n * length(n - 1)
`, `function1(n):
    if n < 2:
        v1 = 1
    else:
        v3 = n - 1
        v2 = length_2(v3)
        v1 = n * v2
    return v1

main(n):
    length_2 = function1
    if n < 2:
        v1 = 1
    else:
        v3 = n - 1
        v2 = length_2(v3)
        v1 = n * v2
    result v1
`, 45},
	} {
		b, size := mustLoad(t, mustLower(t, c.text))
		if got, _ := b.Program().Export("pseudo"); string(got) != c.want || size != c.size {
			t.Errorf("got %d instructions:\n%swant %d:\n%s", size, got, c.size, c.want)
		}
	}
}

func TestNamesAreValidAndUnique(t *testing.T) {
	lowered := mustLower(t, "def f(a: int, b: int, c: int, d: int) -> int:\n    return a - b * c // d\n")
	for i, name := range []string{"", "x1", "größe", "x1"} {
		lowered.Main().Variables[i].Name = name
	}
	b, _ := mustLoad(t, lowered)
	text, _ := b.Program().Export("mitbc")
	if got, want := mustParse(t, string(text)).pseudoCode(), "main(x1_2, x1, x3, x1_3):"; !strings.HasPrefix(got, want) {
		t.Errorf("got\n%swant %s", got, want)
	}
}

func TestWatchedVariables(t *testing.T) {
	const n, square, rare = 0, 1, 2
	lowered := mustLower(t, `
def f(n: int) -> int:
    square = n * n
    if n > 5:
        rare = n + 1
        square += rare
    return square + 1
`)
	b, _ := mustLoad(t, lowered, square, program.NoVar, rare, n)
	for _, c := range []struct {
		in   int64
		want string
	}{{6, "[43 0 7 6]"}, {3, "[9 0 0 3]"}} {
		b.Run([]interp.Number{interp.Int(c.in)}, ampleSteps)
		values := make([]interp.Number, 4)
		b.Watched(values)
		if fmt.Sprint(values) != c.want {
			t.Errorf("on %d: got %v, want %s", c.in, values, c.want)
		}
	}
}

func TestSharedExpressionsCannotSwellTheCode(t *testing.T) {
	p := mustLower(t, "def f(n: int) -> int:\n    return n + 1\n")
	assignment := p.Main().Body
	a, b := p.Read(0, program.Int), p.Int(1)
	for range 100 {
		a, b = p.Apply(program.Add, program.Int, a, b), a
	}
	p.At(assignment).Args[0] = a
	if _, err := new(backend).Load(p, nil); !errors.Is(err, errTooLong) {
		t.Errorf("got %v", err)
	}
}

func TestSharedListsCannotSwellTheOutputs(t *testing.T) {
	p := mustLower(t, "def f(words: list[str], n: int) -> list[str]:\n    return words * n\n")
	b, _ := mustLoad(t, p)
	const letters = 3000
	in := slices.Repeat([]interp.Number{interp.Int(letters)}, letters+3)
	in[0] = interp.Int(1)
	if _, outcome := b.Run(in, ampleSteps); outcome.Halt != "memory" {
		t.Errorf("got %+v", outcome)
	}
}
