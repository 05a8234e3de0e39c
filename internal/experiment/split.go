package experiment

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
)

// split divides the cases of a table, whose columns have the given names, and adds
// those of the edge and test files.
func (g *gatherer) split(cases []fitness.Case, columns []string) (task fitness.Task, err error) {
	p, r := &g.Spec.Problem, rand.New(rand.NewPCG(*g.Spec.Seed, 0x73706c6974))
	edge, err := g.moreCases("problem.edge", p.Edge, cases[0], columns)
	if err != nil {
		return task, err
	}
	test, err := g.moreCases("problem.test", p.Test, cases[0], columns)
	if err != nil {
		return task, err
	}
	if cases = without(cases, edge); len(cases) == 0 {
		return task, g.fault("problem.edge", "every other case repeats the inputs of one of these")
	}
	share := defaultHoldout
	switch {
	case p.Test != "":
		share = 0
	case p.Holdout != nil:
		share = *p.Holdout
	case p.Train > 0 && (p.Train <= len(edge) || p.Train >= len(edge)+len(cases)):
		return task, g.fault("problem.train", "want more than the %d edge cases and fewer than all %d, not %d", len(edge), len(edge)+len(cases), p.Train)
	case p.Train > 0:
		share = 1 - float64(p.Train-len(edge))/float64(len(cases))
	}
	task = fitness.SplitAtRandom(cases, share, r)
	if task.Training = append(edge, task.Training...); p.Test == "" {
		return task, nil
	}
	task.Test = test
	if repeated := len(test) - len(without(slices.Clone(test), slices.Concat(task.Training, task.Validation))); repeated > 0 {
		g.note("%d of the %d test cases repeat the inputs of a training case, so they prove nothing new", repeated, len(test))
	}
	return task, nil
}

// moreCases reads the file that a key names, if it names one. Its cases must be
// like the given one.
func (g *gatherer) moreCases(key, path string, like fitness.Case, columns []string) ([]fitness.Case, error) {
	if path == "" {
		return nil, nil
	}
	cases, _, err := g.readCases(key, path, columns)
	if err != nil || len(cases) == 0 {
		return nil, err
	}
	if cases, _, err = g.adapt(key, cases); err != nil {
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
	seen := map[string]bool{}
	for _, c := range others {
		seen[fmt.Sprint(c.In)] = true
	}
	return slices.DeleteFunc(cases, func(c fitness.Case) bool { return seen[fmt.Sprint(c.In)] })
}
