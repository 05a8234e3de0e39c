// Package builtin has the tasks of `problem.builtin`, which make their own cases.
package builtin

import (
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Task makes its own cases. The search sees only the cases.
type Task struct {
	Name, Summary string
	// Ordered marks a sequence, which is split so that success is extrapolation.
	Ordered bool
	Cases   func() []fitness.Case
	// In and Out are the types of a task with lists or bools, and otherwise nil.
	In, Out []program.Type
	// InputNames may say what programs call the inputs.
	InputNames []string
}

// MostTests is the most terms of a built-in sequence that are held out. The
// rest of its last third validates, and so reaches the numbers at which a
// machine's arithmetic changes: on Iris, a division by 1 fails from 1e15 on.
const MostTests = 10

// All returns the built-in tasks.
func All() []Task {
	return append([]Task{
		{
			Name: "fibonacci", Summary: "n -> F(n), for n up to 90",
			Ordered: true, Cases: recurrence(90, []int64{0, 1}, func(a []int64, n int64) int64 { return a[n-1] + a[n-2] }),
		},
		{
			Name: "factorial", Summary: "n -> n!, for n up to 20",
			Ordered: true, Cases: recurrence(20, []int64{1}, func(a []int64, n int64) int64 { return a[n-1] * n }),
		},
		{
			Name: "sum-of-squares", Summary: "n -> 1 + 4 + ... + n*n, for n up to 100",
			Ordered: true, Cases: recurrence(100, []int64{0}, func(a []int64, n int64) int64 { return a[n-1] + n*n }),
		},
		{
			Name: "gcd", Summary: "a, b -> their greatest common divisor, for a and b from 1 to a million",
			Cases: sampled(drawMultiples, gcd),
		},
		{
			Name: "smallest", Summary: "four numbers from -100 to 100 -> the smallest",
			Cases: sampled(drawSmall(4), slices.Min[[]int64]),
		},
		{
			Name: "median", Summary: "three numbers from -100 to 100 -> the middle one",
			Cases: sampled(drawSmall(3), median),
		},
		{
			Name: "quartic", Summary: "x -> x^4 + x^3 + x^2 + x, for real x from -1 to 1",
			Cases: quartic,
		},
	}, slices.Concat(listTasks(), logicTasks())...)
}

// Names returns the names of the built-in tasks.
func Names() []string {
	var names []string
	for _, b := range All() {
		names = append(names, b.Name)
	}
	return names
}

// Named returns the task of a name, or the zero Task if there is none.
func Named(name string) Task {
	for _, t := range All() {
		if t.Name == name {
			return t
		}
	}
	return Task{}
}

func numbers(list []int64) []interp.Number {
	converted := make([]interp.Number, len(list))
	for i, n := range list {
		converted[i] = interp.Int(n)
	}
	return converted
}

// Sequence returns the cases n -> a(n) of some terms, of which the first is a(offset).
func Sequence(offset int, sequence []interp.Number) []fitness.Case {
	cases := make([]fitness.Case, len(sequence))
	for i, n := range sequence {
		cases[i] = fitness.Case{In: []interp.Number{interp.Int(int64(offset + i))}, Out: []interp.Number{n}}
	}
	return cases
}

// recurrence makes the terms up to a(last) from the first ones.
func recurrence(last int64, first []int64, next func(a []int64, n int64) int64) func() []fitness.Case {
	return func() []fitness.Case {
		a := slices.Clone(first)
		for n := int64(len(a)); n <= last; n++ {
			a = append(a, next(a, n))
		}
		return Sequence(0, numbers(a))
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

// quartic makes 100 cases of Koza's quartic, the same ones in every run.
func quartic() []fitness.Case {
	r := rand.New(rand.NewPCG(0, 0))
	cases := make([]fitness.Case, 100)
	for i := range cases {
		x, y := float64(r.IntN(2_000_001)-1_000_000)/1e6, 0.0
		for range 4 {
			y = float64(x * (y + 1))
		}
		cases[i] = fitness.Case{In: []interp.Number{interp.Float(x)}, Out: []interp.Number{interp.Float(y)}}
	}
	return cases
}
