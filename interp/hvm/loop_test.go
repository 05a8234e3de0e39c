package hvm

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

var randomLoops = flag.Int("loops", 600, "the random loops that are run with and without terms")

// drawLoop returns a program with one loop on numbers.
func drawLoop(r *rand.Rand) string {
	pick := func(options ...string) string { return lists.Pick(r, options) }
	var number func(depth int) string
	number = func(depth int) string {
		if depth == 0 || r.IntN(3) == 0 {
			return pick("a", "b", "c", "n", "0", "1", "3")
		}
		return "(" + number(depth-1) + pick(" + ", " - ", " * ", " // ", " % ", " ^ ") + number(depth-1) + ")"
	}
	test := func() string { return number(1) + pick(" < ", " == ", " != ", " >= ") + number(1) }
	text := "def f(n: int, a: int) -> tuple[int, int]:\n    b = 1\n    c = 2\n    " + pick("for _ in range(n):", "for c in range(n):", "while "+test()+":") + "\n"
	for range 1 + r.IntN(3) {
		indent := "        "
		if r.IntN(2) == 0 {
			text += indent + "if " + test() + ":\n"
			indent += "    "
			text += pick("", "", "", indent+pick("a", "b")+" += 1\n", indent+"break\n"+indent[4:]+"else:\n")
		}
		text += indent + pick("a", "b") + " = " + number(2) + "\n"
	}
	return text + "    return " + pick("a", "b") + ", " + pick("b", "n") + "\n"
}

// checkLoop holds a random loop to the plain interpreter, and reports whether it ran without terms.
func checkLoop(t *testing.T, b *backend, r *rand.Rand) bool {
	t.Helper()
	p := mustRead(t, drawLoop(r))
	_, text := load(t, b, p)
	for range 2 {
		checkExport(t, b, p, text, []interp.Number{interp.Int(r.Int64N(12)), interp.Int(r.Int64N(20))}, 1+r.IntN(600))
	}
	return slices.ContainsFunc(b.evaluator.book.functions, func(f function) bool { return f.isLoop })
}

// A loop on numbers runs without terms, and must count the interactions that the terms would take.
func TestLoopsRunAsOnThePlainInterpreter(t *testing.T) {
	r, b, loops := rand.New(rand.NewPCG(7, 8)), new(backend), 0
	for range *randomLoops {
		if checkLoop(t, b, r) {
			loops++
		}
	}
	if loops < *randomLoops/3 {
		t.Errorf("only %d programs had such a loop", loops)
	}
}

func FuzzLoops(f *testing.F) {
	f.Add(uint64(1))
	f.Fuzz(func(t *testing.T, seed uint64) { checkLoop(t, new(backend), rand.New(rand.NewPCG(seed, 0))) })
}
