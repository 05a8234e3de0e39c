// Package programs gives tests programs to run, and inputs for them: typed samples, random
// typed programs, random code for the machines, and random genomes.
package programs

import (
	_ "embed"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/evaluate"
	"github.com/iris-gp/irisgp/interp"
)

//go:embed samples.txt
var samples string

// Samples returns the texts of programs that between them use every kind of statement.
func Samples() []string { return strings.Split(samples, "---\n") }

// Primitives returns, for each primitive and each of its types, the text of a program
// that applies it to its inputs.
func Primitives() (texts []string) {
	for op, row := range program.Primitives() {
		for _, generic := range row.For {
			texts = append(texts, op.Example(generic).String())
		}
	}
	return texts
}

// All returns the programs of [Samples] and [Primitives].
func All(tb testing.TB) (all []*program.Program) {
	tb.Helper()
	for _, text := range slices.Concat(Samples(), Primitives()) {
		all = append(all, Parse(tb, text))
	}
	return all
}

// Parse reads a typed program, or fails the test.
func Parse(tb testing.TB, text string) *program.Program {
	tb.Helper()
	p, err := program.Parse(text)
	if err != nil {
		tb.Fatalf("%v in\n%s", err, text)
	}
	return p
}

// Exponential returns a lowered program of few nodes, which are shared so that its one
// expression has 2^100 parts.
func Exponential(tb testing.TB) *program.Program {
	tb.Helper()
	p := Parse(tb, "def f(n: int) -> int:\n    a = n\n    return a\n")
	sum := p.Read(0, program.Int)
	for range 100 {
		sum = p.Apply(program.Add, program.Int, sum, sum)
	}
	p.At(p.Main().Body).Args[0] = sum
	return p
}

// Inputs draws small inputs for p that a machine holds.
func Inputs(r *rand.Rand, p *program.Program, a program.Arithmetic) (in []evaluate.Value) {
	for _, t := range p.Main().Inputs() {
		in = append(in, draw(r, t, a))
	}
	return in
}

func draw(r *rand.Rand, t program.Type, a program.Arithmetic) (v evaluate.Value) {
	switch t {
	case program.Int:
		if i := r.Int64N(1 + r.Int64N(24)); a.Least == 0 || r.IntN(4) > 0 {
			return evaluate.Int(i)
		}
		return evaluate.Int(-r.Int64N(12))
	case program.Bool:
		return evaluate.Bool(r.IntN(2) == 0)
	case program.Float:
		return evaluate.Value{Float: float64(r.IntN(61)-20) / 4}
	case program.String:
		alphabet := []rune([]string{"ab", "ab ", "aeZ 7-\tλ", "0123-"}[r.IntN(4)])
		for range r.IntN(1 + r.IntN(9)) {
			v.Items = append(v.Items, evaluate.Int(int64(alphabet[r.IntN(len(alphabet))])))
		}
	default:
		for range r.IntN(7) {
			v.Items = append(v.Items, draw(r, t.Element(), a))
		}
	}
	return v
}

// Agree reports whether two runs gave the same outputs. Floats may differ in their last
// digits, as libraries of functions do.
func Agree(got, want []interp.Number) bool {
	return slices.EqualFunc(got, want, func(a, b interp.Number) bool {
		x, y := a.Float64(), b.Float64()
		return a == b || math.IsNaN(x) && math.IsNaN(y) || (a.IsFloat() || b.IsFloat()) && math.Abs(x-y) <= 1e-9*max(math.Abs(y), 1)
	})
}
