package lower

import (
	"math"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/programs"
)

// What lowered programs compute is tested on the machines, in package machines.

var small = Target{Name: "small", Arithmetic: program.Arithmetic{Least: math.MinInt32, Most: math.MaxInt32, Wraps: true}}

func TestLoweringAllocatesNothingOnceWarm(t *testing.T) {
	target := small
	target.Floats, target.Nested = true, true
	target.Natives = []program.Op{program.Div, program.ToFloat, program.ToInt, program.FloatPow, program.Log, program.Sin, program.Cos}
	l, all := New(&target), programs.All(t)
	lowerAll := func() {
		for _, p := range all {
			if _, err := l.Lower(p); err != nil {
				t.Fatalf("%v in\n%v", err, p)
			}
		}
	}
	lowerAll()
	if n := testenv.Allocations(lowerAll); n != 0 {
		t.Errorf("%d allocations in %d programs", n, len(all))
	}
}

func TestRefusals(t *testing.T) {
	doubling := "def f0(n: int) -> int:\n    return n + 1\n"
	for _, pair := range []string{"0a", "ab", "bc", "cd", "de", "ef", "fg", "gh", "hi", "ij", "jk", "kl", "lm", "mn", "no"} {
		doubling += strings.NewReplacer("X", pair[:1], "Y", pair[1:]).Replace("def fY(n: int) -> int:\n    return fX(fX(fX(fX(n))))\n")
	}
	for text, want := range map[string]string{
		"def f(n: int) -> int:\n    return int(n / 2)\n":     "small cannot hold a value of type float",
		"def f(s: str) -> int:\n    return len(s.split())\n": "small cannot hold a value of type list[str]",
		doubling: errTooLarge.Error(),
	} {
		p, err := program.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := New(&small).Lower(p); err == nil || err.Error() != want {
			t.Errorf("got %v, want %s, for\n%s", err, want, text)
		}
	}
}
