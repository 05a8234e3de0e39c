package experiment

import (
	"fmt"
	"maps"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// IsFormula reports whether the experiment's programs are formulas.
func (s *Spec) IsFormula() bool { return s.Genome == formulaGenome || s.Genome == expressionGenome }

// A Part is the search for one formula, in an experiment that needs a formula for each
// of its targets or classes.
type Part struct {
	*Experiment
	Task fitness.Task
}

// CountParts returns the number of [Experiment.Parts], or 0 if one search does the task.
func (e *Experiment) CountParts(task fitness.Task) int {
	switch classes := len(e.Spec.Problem.Classes); {
	case classes == 2:
		return 1
	case classes > 2:
		return classes
	case e.targets(task) > 1:
		return e.targets(task)
	default:
		return 0
	}
}

// targets counts those of a regression. Any other task has none.
func (e *Experiment) targets(task fitness.Task) int {
	if !regression.IsMetric(e.Spec.Metric) || len(task.Training) == 0 {
		return 0
	}
	return len(task.Training[0].Out)
}

// Parts divides an experiment into ordinary regressions on the same rows: one for each
// target, or for each class against the rest. Of two classes, only the second has one.
func (e *Experiment) Parts(task fitness.Task) (parts []Part) {
	p := &e.Spec.Problem
	targets := e.targets(task)
	for class, label := range p.Classes {
		if class == 0 && len(p.Classes) == 2 {
			continue
		}
		parts = append(parts, e.part("log_odds_"+label, task, func(out []interp.Number) interp.Number {
			if out[0] == interp.Int(int64(class)) {
				return interp.Int(1)
			}
			return interp.Int(0)
		}))
	}
	for i := 0; p.Classes == nil && i < targets; i++ {
		name := fmt.Sprint("y", i+1)
		if p.Target != nil {
			name = p.Target[i]
		}
		parts = append(parts, e.part(name, task, func(out []interp.Number) interp.Number { return out[i] }))
	}
	return parts
}

// part returns the regression on a target that is made of each case's outputs.
func (e *Experiment) part(name string, task fitness.Task, target func(out []interp.Number) interp.Number) Part {
	for _, cases := range []*[]fitness.Case{&task.Training, &task.Validation, &task.Test} {
		*cases = slices.Clone(*cases)
		for i, c := range *cases {
			(*cases)[i].Out = []interp.Number{target(c.Out)}
		}
	}
	task.OutputLists, task.OutputTypes = nil, nil
	single := *e
	single.places, single.Supplied.Table = maps.Clone(e.places), nil
	p := &single.Spec.Problem
	withoutCases(p)
	if p.Inputs == nil {
		p.Inputs = numberedInputs(len(task.Training[0].In))
	}
	if p.Classes != nil && len(p.Units) > 0 {
		p.Units = maps.Clone(p.Units)
		p.Units[name] = "1"
	}
	p.Target, p.Classes = Targets{name}, nil
	if p.Tolerance == nil {
		p.Tolerance = new(regression.DefaultTolerance(task))
	}
	return Part{&single, task}
}

// withoutCases takes the listed cases and the files out of a problem. It names the
// file in which a run's folder stores its cases instead.
func withoutCases(p *Problem) {
	p.Builtin, p.Sequence, p.Cases, p.Permutation, p.Offset = "", nil, nil, nil, 0
	p.Data, p.Test, p.Edge = "cases.json", "", ""
}

// numberedInputs returns x for one input, and else x1, x2 and so on.
func numberedInputs(n int) []string {
	if n == 1 {
		return []string{"x"}
	}
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint("x", i+1)
	}
	return names
}

// CheckParts refuses a machine or a genome without formulas, for a task that has parts.
func (e *Experiment) CheckParts() error {
	switch {
	case !slices.Contains(e.Machine.Info().Genomes, formulaGenome):
		return e.fault("machine", "this task needs a formula for each target or class, and the %s machine has no formulas; use: %s", e.Spec.Machine, formulaMachine)
	case !e.Spec.IsFormula() && !e.given("genome") && e.programKey() != "":
		return e.fault(e.programKey(), "this task needs a formula for each target or class, and this key has something that only a program can use")
	case !e.Spec.IsFormula():
		return e.fault("genome", "this task needs a formula for each target or class, and the genome %s makes programs; leave the key out", e.Spec.Genome)
	default:
		return nil
	}
}

// wireFirst is [Experiment.Wire], or wires the first part of a task that has some. It shows that a run can start.
func (e *Experiment) wireFirst(task fitness.Task) (*Wired, error) {
	if e.CountParts(task) == 0 {
		return e.Wire(task, 1)
	}
	if err := e.CheckParts(); err != nil {
		return nil, err
	}
	first := e.Parts(task)[0]
	return first.Wire(first.Task, 1)
}
