package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// A gatherer collects an experiment's cases, and notes on what it did to them.
type gatherer struct {
	*Experiment
	notes  []string
	data   *dataFile // nil without problem.data
	layout layout
	// labelled has the columns of problem.data, if that is a .pla or .real file.
	labelled *Lines
	unheld   int // counts the cases that the machine cannot hold
	// targetsInOrder has the first output of each row of problem.data, as the file has them.
	targetsInOrder []float64
	// shuffled is set if the test cases were drawn at random, and no edge cases were given.
	shuffled bool
	// startSteps is the most that a start takes on a case that it specifies.
	startSteps int
}

func (g *gatherer) note(format string, args ...any) {
	g.notes = append(g.notes, fmt.Sprintf(format, args...))
}

// Task reads the experiment's cases and splits them. The notes say what the
// user should know about them, such as cases that were left out.
func (e *Experiment) Task() (task fitness.Task, notes []string, err error) {
	g := &gatherer{Experiment: e}
	task, err = g.gather()
	if err != nil {
		return task, nil, err
	}
	return task, append(slices.Clip(e.notes), g.notes...), nil
}

// gather returns the task, and writes into the experiment the defaults that depend on it.
func (g *gatherer) gather() (fitness.Task, error) {
	if g.Spec.Problem.IsEpisode() {
		return g.episodeTask()
	}
	task, err := g.task()
	if err != nil {
		return task, err
	}
	task = g.layout.on(g.withWeights(task))
	g.settleReversible(task)
	g.settleRegression(task)
	g.noteFewValues(task)
	g.settleColumns()
	task = g.settleExpression(task)
	task, err = g.settleProgram(task)
	if err != nil {
		return task, err
	}
	g.makeRoomForStart()
	g.noteRounding(task)
	g.noteBarren()
	g.noteCollisions()
	g.noteOrder()
	if len(task.Test) == 0 {
		g.note("there is no test case, so the run cannot report the task as solved")
	}
	if g.Spec.IsFormula() { // to which contradictions are noise
		return task, nil
	}
	if n := contradictions(slices.Concat(task.Training, task.Validation)); n > 0 {
		g.note("%d cases want other outputs than an earlier case with the same inputs, so no program can fit them all", n)
	}
	return task, nil
}

func (g *gatherer) task() (fitness.Task, error) {
	p := &g.Spec.Problem
	var cases []fitness.Case
	var err error
	key, ordered := "problem.data", false
	switch {
	case g.Spec.IsSpecified():
		return g.specifiedTask()
	case p.Builtin != "":
		b := builtin.Named(p.Builtin)
		key, cases, ordered, g.layout = "problem.builtin", b.Cases(), b.Ordered, layout{b.In, b.Out}
	case p.Command != nil:
		return g.commandTask()
	case p.Sequence.file() != "":
		key, ordered = "problem.sequence", true
		cases, err = g.readBFile()
		if err != nil {
			return fitness.Task{}, err
		}
	case p.Sequence != nil:
		key, cases, ordered = "problem.sequence", builtin.Sequence(p.Offset, values(p.Sequence)), true
	case p.Permutation != nil:
		key, cases = "problem.permutation", permutationCases(p.Permutation)
	case p.Cases != nil:
		key = "problem.cases"
		cases, g.layout, err = g.inlineCases()
		if err != nil {
			return fitness.Task{}, err
		}
		g.noteQuotes()
	case isTruthTableFile(p.Data):
		cases, err = g.readTruthTable()
		if err != nil {
			return fitness.Task{}, err
		}
	default:
		cases, err = g.readData()
		if err != nil {
			return fitness.Task{}, err
		}
	}
	if err := g.allowLists(key); err != nil {
		return fitness.Task{}, err
	}
	cases, complete, err := g.adapt(key, cases)
	if err != nil {
		return fitness.Task{}, err
	}
	complete = complete || g.labelled != nil || !ordered && !g.layout.hasLists() && isTruthTable(cases)
	if complete && p.Test == "" && (p.Holdout == nil || *p.Holdout == 0) && p.Train == 0 && p.Edge == "" && p.Split == "" {
		return fitness.Task{Training: cases, Test: cases}, nil // nothing is left unseen
	}
	if ordered {
		task := fitness.SplitInOrder(cases)
		if extra := len(task.Test) - builtin.MostTests; extra > 0 && p.Builtin != "" {
			task.Validation, task.Test = append(task.Validation, task.Test[:extra]...), task.Test[extra:]
		}
		return task, nil
	}
	return g.split(cases)
}

// adapt returns the cases of a key as the machine takes them, and reports whether
// they are a complete table.
func (g *gatherer) adapt(key string, cases []fitness.Case) (_ []fitness.Case, complete bool, err error) {
	typed := capability.Of(g.Machine).Typed != nil
	if typed && key == "problem.cases" {
		rows := make([][2]string, len(cases))
		for i, c := range g.Spec.Problem.Cases {
			rows[i] = [2]string{c.In[0].text, c.Out[0].text}
		}
		return g.tabulate(key, rows)
	}
	if typed && (g.labelled != nil || g.Spec.Problem.Embed) {
		return g.circuitCases(key, cases)
	}
	cases, err = g.hold(key, cases)
	if err != nil || !typed {
		return cases, key == "problem.permutation", err
	}
	return g.tabulate(key, rowsOf(cases))
}

// hold keeps the cases whose numbers the machine holds, as it holds them.
func (g *gatherer) hold(key string, cases []fitness.Case) ([]fitness.Case, error) {
	var misfit interp.Number
	holdAll := func(list []interp.Number) bool {
		for i, n := range list {
			var fits bool
			list[i], fits = g.Machine.Hold(n)
			if !fits || n == table.TooLarge {
				misfit = n
				return false
			}
		}
		return true
	}
	all := len(cases)
	if longest, task := g.Machine.Info().LongestList, g.layout.on(fitness.Task{}); longest > 0 {
		if i := slices.IndexFunc(cases, func(c fitness.Case) bool { return task.LongestList(c) > longest }); i >= 0 {
			return nil, g.fault(key, "case %d has a list of %d numbers; the %s machine holds up to %d%s", i+1, task.LongestList(cases[i]), g.Spec.Machine, longest,
				machines.Instead(func(m interp.Machine) bool { return m.Info().Lists && m.Info().LongestList == 0 }))
		}
	}
	cases = slices.DeleteFunc(cases, func(c fitness.Case) bool { return !holdAll(c.In) || !holdAll(c.Out) })
	if len(cases) == all {
		return cases, nil
	}
	instead := machines.Instead(func(m interp.Machine) bool {
		_, fits := m.Hold(misfit)
		return fits && misfit != table.TooLarge
	})
	if len(cases) == 0 {
		return nil, g.fault(key, "every case has a number that does not fit the %s machine%s", g.Spec.Machine, instead)
	}
	g.unheld += all - len(cases)
	g.note("%s: %d of %d cases are left out, because their numbers do not fit the %s machine%s", key, all-len(cases), all, g.Spec.Machine, strings.Replace(instead, "use:", "to keep more, use:", 1))
	return cases, nil
}

func contradictions(cases []fitness.Case) (n int) {
	for i, first := range firstsOf(cases) {
		if !slices.Equal(cases[first].Out, cases[i].Out) {
			n++
		}
	}
	return n
}

func values(list []Number) []interp.Number {
	numbers := make([]interp.Number, 0, len(list))
	for _, n := range list {
		numbers = append(numbers, n.value)
	}
	return numbers
}
