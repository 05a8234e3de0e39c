package fitness

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/input/repeats"
	"github.com/iris-gp/irisgp/internal/numeric/misfit"
	"github.com/iris-gp/irisgp/interp"
)

// A Case is some inputs, and the outputs that a program should give for them.
type Case struct {
	In, Out []interp.Number
}

// A Task is what a program should do, in three sets of cases.
type Task struct {
	Training, Validation, Test []Case
	// Lists and OutputLists say which inputs and outputs are lists, as in [interp.Options].
	Lists, OutputLists []bool
	// Types and OutputTypes may name the type of each input and output: "int", "float",
	// "bool", "str", or a list of one, such as "list[str]". A str is a list of code points,
	// and counts as one in Lists. A list[str] is its length, and then each str.
	Types, OutputTypes []string
	// Weights may say how much each case counts in a regression: those for training, and then
	// those for validation and for the test.
	Weights []float64
}

// Arity returns the numbers of inputs and outputs. It is an error if there is
// no training case, or if the cases disagree.
func (t Task) Arity() (inputs, outputs int, err error) {
	if len(t.Training) == 0 {
		return 0, 0, errors.New("the task has no training case")
	}
	arity := func(c Case) (in, out int) {
		in, _ = count(c.In, t.Types, t.Lists)
		out, _ = count(c.Out, t.OutputTypes, t.OutputLists)
		return in, out
	}
	inputs, outputs = arity(t.Training[0])
	if min(inputs, outputs) < 0 {
		return 0, 0, errors.New("the numbers of a case do not make up its lists")
	}
	for _, cases := range [...][]Case{t.Training, t.Validation, t.Test} {
		for _, c := range cases {
			if in, out := arity(c); in != inputs || out != outputs {
				return 0, 0, fmt.Errorf("one case has %d inputs and %d outputs, but another has %d and %d", inputs, outputs, in, out)
			}
		}
	}
	return inputs, outputs, nil
}

// SplitInOrder splits the terms of a sequence so that success is extrapolation.
// The last third is for testing. Of the rest, the first two thirds are for training
// and the others for validation. But training ends after 16 cases, or as soon
// afterwards as their outputs hold 64 bits: a program can learn fewer by heart.
func SplitInOrder(cases []Case) Task {
	seen := len(cases) - (len(cases)+1)/3
	training := 0
	for bits := 0.0; training < seen-seen/3 && (training < 16 || bits < 64); training++ {
		for _, n := range cases[training].Out {
			bits += math.Abs(misfit.SignedLog(n.Float64()))
		}
	}
	return Task{Training: slices.Clip(cases[:training]), Validation: slices.Clip(cases[training:seen]), Test: cases[seen:]}
}

// SplitAtRandom holds out a share of the cases for testing, and a fifth of the
// rest for validation. Cases with the same inputs stay together, so that the
// test cases are unseen. Given two different inputs or more, and a share above
// zero, both the training and the test set have a case.
func SplitAtRandom(cases []Case, share float64, r *rand.Rand) Task {
	// A group is known by its first case, and next links each case to another of its group, or is 0.
	var groups []int
	next, last := make([]int, len(cases)), make([]int, len(cases))
	for i, first := range repeats.Firsts(len(cases), func(i int) []interp.Number { return cases[i].In }) {
		if first == i {
			groups = append(groups, i)
		} else {
			next[last[first]] = i
		}
		last[first] = i
	}
	casesOf := func(groups []int) []Case {
		list := slices.Grow([]Case(nil), len(groups))
		for _, i := range groups {
			list = append(list, cases[i])
			for i = next[i]; i != 0; i = next[i] {
				list = append(list, cases[i])
			}
		}
		return slices.Clip(list)
	}
	r.Shuffle(len(groups), func(i, j int) { groups[i], groups[j] = groups[j], groups[i] })
	seen := len(groups)
	if share > 0 && seen > 1 {
		seen -= min(max(int(float64(share*float64(seen))+0.5), 1), seen-1)
	}
	training := seen - seen/5
	return Task{Training: casesOf(groups[:training]), Validation: casesOf(groups[training:seen]), Test: casesOf(groups[seen:])}
}

// Steep reports whether the task has no lists, and some training or validation case
// has outputs whose size is beyond both 1,000 and the cube of its inputs'.
func (t Task) Steep() bool {
	if slices.Contains(t.Lists, true) || slices.Contains(t.OutputLists, true) {
		return false
	}
	steep := func(c Case) bool { return sizeOf(c.Out) > max(1000, sizeOf(c.In)*sizeOf(c.In)*sizeOf(c.In)) }
	return slices.ContainsFunc(t.Training, steep) || slices.ContainsFunc(t.Validation, steep)
}

// sizeOf adds up the magnitudes of some numbers.
func sizeOf(numbers []interp.Number) (size float64) {
	for _, n := range numbers {
		size += math.Abs(n.Float64())
	}
	return size
}
