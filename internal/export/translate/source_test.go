package translate

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/interp"
)

// A loaded backend is the part of a runner that Fit needs.
type loaded struct {
	interp.Runner
	backend capability.Backend
}

func (l loaded) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	return l.backend.Run(in, limits)
}

// onMachine returns a program of one int, fitted to one case.
func (s *suite) onMachine(machine, text string, n int64) *Source {
	m, _ := machines.Named(machine)
	compiler := capability.Of(m).Compiler
	p, err := program.Parse(text)
	s.check(err)
	lowered, err := lower.New(&compiler.Target).Lower(p)
	s.check(err)
	backend := compiler.NewBackend()
	_, err = backend.Load(lowered, nil)
	s.check(err)
	source := &Source{Program: p, Arithmetic: compiler.Target.Arithmetic, Machine: machine}
	if source.Fit(loaded{backend: backend}, []fitness.Case{{In: []interp.Number{interp.Int(n)}}}, interp.Limits{Steps: 100_000}) > 0 {
		s.Fatalf("the program and %s differ on %d", machine, n)
	}
	return source
}

func TestCIsAsWideAsTheCasesNeed(t *testing.T) {
	t.Parallel()
	const fibonacci = "def f(n: int) -> int:\n a, b = 0, 1\n for _ in range(n):\n  a, b = b, a + b\n return %s\n"
	s, cc := &suite{T: t, dir: t.TempDir()}, testenv.Tool(t, "cc")
	for _, c := range []struct {
		result, signature string
		last              int64
		wide              bool
		want              string // for 92
	}{
		{"a", "\nint64_t f(int64_t n)", 91, false, "0"},
		{"a", "\nint64_t f(int64_t n)", 92, true, "7540113804746346429"},
		{"b", "\nuint64_t f(int64_t n)", 92, true, "12200160415121876738"},
	} {
		text := string(C(s.onMachine("iris", fmt.Sprintf(fibonacci, c.result), c.last), "f"))
		s.write("f.c", text+"#include <stdio.h>\nint main(void) { printf(\"%llu\", (unsigned long long)f(92)); }\n")
		s.command("", slices.Concat([]string{cc, "f.c", "-o", "f"}, strictC)...)
		got := s.command("", "./f")
		if got != c.want || !strings.Contains(text, c.signature) || strings.Contains(text, "__int128") != c.wide {
			t.Errorf("got %s, want %+v, of\n%s", got, c, text)
		}
	}
}

func TestPythonRecursesDeeply(t *testing.T) {
	t.Parallel()
	s := &suite{T: t, dir: t.TempDir()}
	source := s.onMachine("butterfly", "def f(n: int) -> int:\n return 0 if n == 0 else 2 + f(n - 1)\n", 1500)
	got := s.command(string(Python(source, "f"))+"print(f(1500), end='')", testenv.Python(t, "math"))
	if got != "3000" {
		t.Errorf("got %s", got)
	}
}

func TestAnIndexThatIsSurelyInsideHasNoCheck(t *testing.T) {
	t.Parallel()
	p, err := program.Parse("def f(xs: list[int]) -> list[int]:\n for i in range(1, len(xs)):\n  xs[i] = xs[i - 1] + xs[i + 1]\n return xs\n")
	if err != nil {
		t.Fatal(err)
	}
	got := string(Python(&Source{Program: p, Arithmetic: program.Arithmetic{Least: -1 << 63, Most: 1<<63 - 1}}, "f"))
	if !strings.Contains(got, "xs[i] = xs[i - 1] + _at_ints(xs, i + 1)\n") {
		t.Errorf("got\n%s", got)
	}
}
