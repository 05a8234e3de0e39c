package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// A layout has the types of the inputs and outputs, as far as their notation shows
// them. An int stands for any number.
type layout struct{ in, out []program.Type }

func (l layout) has(is func(program.Type) bool) bool {
	return slices.ContainsFunc(l.in, is) || slices.ContainsFunc(l.out, is)
}

// hasLists reports whether there is a list or a string.
func (l layout) hasLists() bool { return l.has(program.Type.IsSequence) }

func (l layout) equal(other layout) bool { return l.String() == other.String() }

// String returns, say, "list, number -> string".
func (l layout) String() string {
	words := func(types []program.Type) string {
		var list []string
		for _, t := range types {
			switch {
			case t.IsText():
				list = append(list, typeWords[t])
			case t.IsList():
				list = append(list, "list")
			default:
				list = append(list, "number")
			}
		}
		return strings.Join(list, ", ")
	}
	return words(l.in) + " -> " + words(l.out)
}

// on returns task with its lists marked, and with its types unless all are integers.
func (l layout) on(task fitness.Task) fitness.Task {
	typed := l.has(func(t program.Type) bool { return t.Element() != program.Int })
	mark := func(types []program.Type) (lists []bool, names []string) {
		for _, t := range types {
			lists = append(lists, t.IsSequence())
			if typed {
				names = append(names, t.String())
			}
		}
		if !slices.Contains(lists, true) {
			lists = nil
		}
		return lists, names
	}
	if l.in != nil || l.out != nil {
		task.Lists, task.Types = mark(l.in)
		task.OutputLists, task.OutputTypes = mark(l.out)
	}
	return task
}

// layout says which values of the case are lists.
func (c Case) layout() layout {
	types := func(values []Number) []program.Type {
		list := make([]program.Type, len(values))
		for i, n := range values {
			if n.list != nil {
				list[i] = program.IntList
			}
		}
		return list
	}
	return layout{types(c.In), types(c.Out)}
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
	_, _, err := e.inlineCases()
	return err
}

// allowLists refuses the lists of a key, if the machine or the metric cannot take them.
func (g *gatherer) allowLists(key string) error {
	has := "lists"
	if g.layout.has(program.Type.IsText) {
		has = "text"
	}
	switch s := &g.Spec; {
	case !g.layout.hasLists():
		return nil
	case regression.IsMetric(s.Metric) || s.IsFormula():
		return g.fault(key, "the task has %s, and regression takes only numbers", has)
	case g.layout.has(program.Type.IsText):
		if err := g.checkHeld(g.layout); err != nil || s.Genome == genome.Name {
			return err
		}
		return g.fault(key, "the task has text, which needs the genome %s, and the experiment has %s", genome.Name, s.Genome)
	case g.Machine.Info().Lists:
		return nil
	}
	return g.fault(key, "the task has a list, and the %s machine has no lists%s", g.Spec.Machine, machines.Instead(func(m interp.Machine) bool { return m.Info().Lists }))
}
