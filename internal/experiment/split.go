package experiment

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/repeats"
	"github.com/iris-gp/irisgp/interp"
)

// split divides the cases of a table, and adds those of the edge and test files.
func (g *gatherer) split(cases []fitness.Case) (task fitness.Task, err error) {
	p, r := &g.Spec.Problem, rand.New(rand.NewPCG(*g.Spec.Seed, 0x73706c6974))
	edge, err := g.moreCases("problem.edge", p.Edge, cases[0])
	if err != nil {
		return task, err
	}
	test, err := g.moreCases("problem.test", p.Test, cases[0])
	if err != nil {
		return task, err
	}
	cases = without(cases, edge)
	if len(cases) == 0 {
		return task, g.fault("problem.edge", "every other case repeats the inputs of one of these")
	}
	share := defaultHoldout
	switch {
	case p.Test != "":
		share = 0
	case p.Holdout != nil:
		share = *p.Holdout
	case p.Train > 0 && p.Train < len(edge) && p.Train < len(cases):
		g.note("the %d edge cases are more than problem.train, so the search sees %d other cases beside them", len(edge), p.Train)
		share = 1 - float64(p.Train)/float64(len(cases))
	case p.Train > 0 && (p.Train <= len(edge) || p.Train >= len(edge)+len(cases)):
		return task, g.fault("problem.train", "want more than the %d edge cases and fewer than all %d, not %d", len(edge), len(edge)+len(cases), p.Train)
	case p.Train > 0:
		share = 1 - float64(p.Train-len(edge))/float64(len(cases))
	}
	if p.Split == "ordered" {
		task = splitOrdered(cases, share)
	} else {
		task = fitness.SplitAtRandom(cases, share, r)
		pack(task.Training)
		pack(task.Validation)
		pack(task.Test)
		g.shuffled = p.Test == "" && len(edge) == 0
	}
	task.Training = slices.Insert(task.Training, 0, edge...)
	if p.Test != "" {
		task.Test = test
	} else if p.Split != "ordered" {
		return task, nil // which has kept cases with the same inputs together
	}
	unseen := without(slices.Clone(task.Test), slices.Concat(task.Training, task.Validation))
	if repeated := len(task.Test) - len(unseen); repeated > 0 {
		g.note("%d of the %d test cases repeat the inputs of a training case, so they prove nothing new", repeated, len(task.Test))
	}
	return task, nil
}

// pack lays the numbers of shuffled cases side by side, which makes every later pass over a large table several times quicker.
func pack(cases []fitness.Case) {
	size := 0
	for _, c := range cases {
		size += len(c.In) + len(c.Out)
	}
	free := make([]interp.Number, size)
	move := func(numbers []interp.Number) []interp.Number {
		n := copy(free, numbers)
		numbers, free = free[:n:n], free[n:]
		return numbers
	}
	for i, c := range cases {
		cases[i] = fitness.Case{In: move(c.In), Out: move(c.Out)}
	}
}

// edgeCases is how many of the smallest cases are never held out from a search for a program.
const edgeCases = 3

// keepEdgeCases trades any test case that is among the smallest, such as 0, 1 or the empty
// list, for a training case. What a program should give there seldom follows from the others.
func keepEdgeCases(task fitness.Task) {
	all := slices.Concat(task.Training, task.Validation, task.Test)
	if len(all) < 6*edgeCases {
		return
	}
	size := func(c fitness.Case) (sum float64) {
		for _, n := range c.In {
			sum += math.Abs(n.Float64())
		}
		return sum
	}
	slices.SortStableFunc(all, func(a, b fitness.Case) int { return cmp.Or(len(a.In)-len(b.In), cmp.Compare(size(a), size(b))) })
	like := func(c fitness.Case) func(fitness.Case) bool {
		return func(other fitness.Case) bool { return slices.Equal(c.In, other.In) }
	}
	// Cases with the same inputs stay together.
	alone := func(c fitness.Case) bool {
		return !slices.ContainsFunc(all[slices.IndexFunc(all, like(c))+1:], like(c))
	}
	edges := all[:edgeCases]
	for i, edge := range edges {
		at := slices.IndexFunc(task.Test, like(edge))
		if at < 0 || i >= len(task.Training) {
			continue
		}
		if other := task.Training[i]; alone(edge) && alone(other) && !slices.ContainsFunc(edges, like(other)) {
			task.Test[at], task.Training[i] = other, edge
		}
	}
}

// splitOrdered holds out the last share of the cases for testing, and the last fifth
// of the rest for validation.
func splitOrdered(cases []fitness.Case, share float64) fitness.Task {
	seen := len(cases)
	if share > 0 && seen > 1 {
		seen -= min(max(int(math.Round(share*float64(seen))), 1), seen-1)
	}
	training := seen - seen/5
	return fitness.Task{Training: slices.Clip(cases[:training]), Validation: slices.Clip(cases[training:seen]), Test: cases[seen:]}
}

// moreCases reads the file that a key names, if it names one. Its cases must be
// like the given one.
func (g *gatherer) moreCases(key, path string, like fitness.Case) ([]fitness.Case, error) {
	if path == "" {
		return nil, nil
	}
	cases, err := g.readLike(key, path)
	if err != nil || len(cases) == 0 {
		return nil, err
	}
	cases, _, err = g.adapt(key, cases)
	if err != nil {
		return nil, err
	}
	if c := cases[0]; !g.layout.hasLists() && (len(c.In) != len(like.In) || len(c.Out) != len(like.Out)) {
		return nil, g.fault(key, "the file has %d inputs and %d outputs, but the training cases have %d and %d",
			len(c.In), len(c.Out), len(like.In), len(like.Out))
	}
	return cases, nil
}

// without removes the cases that have the inputs of one of the others.
func without(cases, others []fitness.Case) []fitness.Case {
	if len(others) == 0 {
		return cases
	}
	kept := cases[:0]
	for i, first := range firstsOf(slices.Concat(others, cases))[len(others):] {
		if first >= len(others) {
			kept = append(kept, cases[i])
		}
	}
	return kept
}

// firstsOf returns, for each case, the index of the first with the same inputs.
func firstsOf(cases []fitness.Case) []int {
	return repeats.Firsts(len(cases), func(i int) []interp.Number { return cases[i].In })
}
