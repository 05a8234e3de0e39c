package program_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
)

// The lines that end in "# dead" are those that Prune is to remove.
const introns = `def f(n: int, xs: list[int]) -> int:
    total = n  # dead
    total = 0
    step = 1
    later = 2
    spin = 0  # dead
    ys = [n]  # dead
    while n > 0:  # dead
        spin += 1  # dead
        if spin == 0:  # dead
            break  # dead
    for x in xs:
        ys.append(x)  # dead
        if x == 3:
            continue
        total += step
        step = later
        later = x
        if total > 40:
            break
        if spin > 1:  # dead
            continue  # dead
        spin += total  # dead
    for _ in range(n):
        if total == 7:
            return 1
    return total
`

func pruned(t *testing.T, text string) *program.Program {
	t.Helper()
	p, err := program.Parse(text)
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	p.Prune()
	return p
}

func TestPruneRemovesJustTheIntrons(t *testing.T) {
	lines := slices.DeleteFunc(strings.Split(introns, "\n"), func(line string) bool { return strings.HasSuffix(line, "# dead") })
	if got, want := pruned(t, introns).String(), strings.Join(lines, "\n"); got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestPruneRemovesWhatAFunctionIgnores(t *testing.T) {
	got := pruned(t, `def first(a: int, b: int) -> int:
    b += 1
    return a

def f(n: int) -> int:
    m = n
    while m > 0:
        m += 1
    return first(n, m)
`).Definition(1)
	if want := "def f(n: int) -> int:\n    return first(n, 0)\n"; got != want {
		t.Errorf("got\n%s\nwant\n%s", got, want)
	}
}

func TestPrunedProgramsKeepTheirMeaning(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	e := evaluate.Evaluator{Arithmetic: program.Arithmetic{Least: math.MinInt64, Most: math.MaxInt64}, Steps: 3000}
	for _, whole := range programs.All(t) {
		p := pruned(t, whole.String())
		checkRoundTrip(t, p)
		for range 5 {
			in := programs.Inputs(r, p, e.Arithmetic)
			want, halt := e.Run(whole, in)
			if halt != nil {
				continue
			}
			got, halt := e.Run(p, in)
			if results := p.Main().Results; halt != nil || !programs.Agree(evaluate.Numbers(got, results), evaluate.Numbers(want, results)) {
				t.Fatalf("on %v, got %v and %v, want %v:\n%v", in, got, halt, want, p)
			}
		}
	}
}
