package experiment

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// A Builtin is a task that makes its own cases. The search sees only the cases.
type Builtin struct {
	Name, Summary string

	ordered bool // a sequence, split so that success is extrapolation
	cases   func() []fitness.Case
	layout  layout // if it has lists or bools
}

// builtinTests is the most terms of a built-in sequence that are held out. The
// rest of its last third validates, and so reaches the numbers at which a
// machine's arithmetic changes: on Iris, a division by 1 fails from 1e15 on.
const builtinTests = 10

// Builtins returns the built-in tasks.
func Builtins() []Builtin {
	return append([]Builtin{
		{"fibonacci", "n -> F(n), for n up to 90", true, recurrence(90, []int64{0, 1}, func(a []int64, n int64) int64 { return a[n-1] + a[n-2] }), layout{}},
		{"factorial", "n -> n!, for n up to 20", true, recurrence(20, []int64{1}, func(a []int64, n int64) int64 { return a[n-1] * n }), layout{}},
		{"sum-of-squares", "n -> 1 + 4 + ... + n*n, for n up to 100", true, recurrence(100, []int64{0}, func(a []int64, n int64) int64 { return a[n-1] + n*n }), layout{}},
		{"gcd", "a, b -> their greatest common divisor, for a and b from 1 to a million", false, sampled(drawMultiples, gcd), layout{}},
		{"smallest", "four numbers from -100 to 100 -> the smallest", false, sampled(drawSmall(4), slices.Min[[]int64]), layout{}},
		{"median", "three numbers from -100 to 100 -> the middle one", false, sampled(drawSmall(3), median), layout{}},
		{"quartic", "x -> x^4 + x^3 + x^2 + x, for real x from -1 to 1", false, quartic, layout{}},
	}, slices.Concat(listBuiltins(), logicBuiltins())...)
}

// BuiltinNames returns the names of the built-in tasks.
func BuiltinNames() []string {
	var names []string
	for _, b := range Builtins() {
		names = append(names, b.Name)
	}
	return names
}

func builtinNamed(name string) Builtin { return Builtins()[slices.Index(BuiltinNames(), name)] }

func numbers(list []int64) []interp.Number {
	converted := make([]interp.Number, len(list))
	for i, n := range list {
		converted[i] = interp.Int(n)
	}
	return converted
}

// recurrence makes the terms up to a(last) from the first ones.
func recurrence(last int64, first []int64, next func(a []int64, n int64) int64) func() []fitness.Case {
	return func() []fitness.Case {
		a := slices.Clone(first)
		for n := int64(len(a)); n <= last; n++ {
			a = append(a, next(a, n))
		}
		return terms(0, numbers(a))
	}
}

// sampled makes 2,000 cases of a function, the same ones in every run.
func sampled(draw func(*rand.Rand) []int64, f func([]int64) int64) func() []fitness.Case {
	return func() []fitness.Case {
		r := rand.New(rand.NewPCG(0, 0))
		cases := make([]fitness.Case, 2000)
		for i := range cases {
			in := draw(r)
			cases[i] = fitness.Case{In: numbers(in), Out: numbers([]int64{f(in)})}
		}
		return cases
	}
}

func drawSmall(count int) func(*rand.Rand) []int64 {
	return func(r *rand.Rand) []int64 {
		in := make([]int64, count)
		for i := range in {
			in[i] = r.Int64N(201) - 100
		}
		return in
	}
}

// drawMultiples draws two multiples of one number, since most pairs drawn
// freely would have the answer 1. Each has its own order of magnitude, so that
// small numbers, which bring out other faults than large ones, are common.
func drawMultiples(r *rand.Rand) []int64 {
	draw := func(scales ...int64) int64 { return 1 + r.Int64N(scales[r.IntN(len(scales))]) }
	factor := draw(1, 10, 100, 1000)
	return []int64{factor * draw(10, 100, 1000), factor * draw(10, 100, 1000)}
}

func gcd(in []int64) int64 {
	a, b := in[0], in[1]
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func median(in []int64) int64 { return slices.Sorted(slices.Values(in))[len(in)/2] }
