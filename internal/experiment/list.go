package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// A layout says which inputs and outputs are lists.
type layout struct{ in, out []bool }

func (l layout) hasLists() bool { return slices.Contains(l.in, true) || slices.Contains(l.out, true) }

func (l layout) equal(other layout) bool {
	return slices.Equal(l.in, other.in) && slices.Equal(l.out, other.out)
}

// String returns, say, "list, number -> list".
func (l layout) String() string {
	words := strings.NewReplacer("[", "", "]", "", " ", ", ", "true", "list", "false", "number")
	return words.Replace(fmt.Sprint(l.in)) + " -> " + words.Replace(fmt.Sprint(l.out))
}

// on returns task with its lists marked.
func (l layout) on(task fitness.Task) fitness.Task {
	if slices.Contains(l.in, true) {
		task.Lists = l.in
	}
	if slices.Contains(l.out, true) {
		task.OutputLists = l.out
	}
	return task
}

func (c Case) layout() (l layout) {
	for _, n := range c.In {
		l.in = append(l.in, n.list != nil)
	}
	for _, n := range c.Out {
		l.out = append(l.out, n.list != nil)
	}
	return l
}

// checkLists finds lists where an experiment may not have them.
func (e *Experiment) checkLists() error {
	p := &e.Spec.Problem
	if i := slices.IndexFunc(p.Sequence, func(n Number) bool { return n.list != nil }); i >= 0 {
		return e.fault("problem.sequence", "term %d is a list; want a number", i+1)
	}
	for i, c := range p.Cases {
		if first := p.Cases[0].layout(); !c.layout().equal(first) {
			return e.fault(fmt.Sprintf("problem.cases[%d]", i), "the case is %v, but the first is %v", c.layout(), first)
		}
	}
	return nil
}

// allowLists refuses the lists of a key, if the machine or the metric cannot take them.
func (g *gatherer) allowLists(key string) error {
	switch s := &g.Spec; {
	case !g.layout.hasLists():
		return nil
	case regression.IsMetric(s.Metric) || s.Problem.Tolerance != nil || s.Genome == formulaGenome:
		return g.fault(key, "the task has lists, and regression takes only numbers")
	case g.Machine.Info().Lists:
		return nil
	}
	return g.fault(key, "the task has a list, and the %s machine has no lists%s", g.Spec.Machine, machines.Instead(func(m interp.Machine) bool { return m.Info().Lists }))
}
