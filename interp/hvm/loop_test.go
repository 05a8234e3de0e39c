package hvm

import (
	"flag"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/iris-gp/irisgp/internal/testenv/programs"
	"github.com/iris-gp/irisgp/interp"
)

var randomLoops = flag.Int("loops", 600, "the random loops that are run with and without terms")

// checkLoop holds a random loop to the plain interpreter, and reports whether it ran without terms.
func checkLoop(t *testing.T, b *backend, r *rand.Rand) bool {
	t.Helper()
	p := programs.Parse(t, programs.Loop(r))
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
