package experiment

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

const (
	// integerMachine runs programs on integers fastest.
	integerMachine = "iris"
	// floatMachine holds every type. It alone has IEEE floats, and formulas.
	floatMachine = "butterfly"
	// reversibleMachine evolves circuits.
	reversibleMachine = "iris-bytecode"
)

// chooseMachine returns a decoded experiment on the machine that suits it, with a note that says why.
func (e *Experiment) chooseMachine() (*Experiment, error) {
	s := &e.Spec
	name, why := e.machineOfStart(), "the run of start_from is on it"
	ofFile, notOwn := machines.Choose("", s.StartFrom)
	switch {
	case name != "":
	case notOwn == nil:
		name, why = ofFile.Info().Name, "the experiment uses its language"
	case hasExtension(s.StartFrom, ".pla"):
		name = reversibleMachine // whose checks refuse it
	case s.IsSpecified() && isForeignFile(s.StartFrom):
		return nil, e.StartFault("its name shows neither the program language (.py) nor a machine; name the machine, one of: %s", strings.Join(machines.Names(), ", "))
	case s.Problem.Permutation != nil:
		name, why = reversibleMachine, "a permutation is a reversible circuit"
	case s.Problem.IsEpisode():
		name, why = e.machineOfEpisode()
	case s.isCircuit() && !machines.IsSource(s.StartFrom):
		name, why = reversibleMachine, "the experiment is about a reversible program"
	case s.Problem.Command != nil || s.Problem.Type != "":
		return nil, e.fault("machine", "this key is missing, and problem.command and problem.type are written for one machine; name one of: %s", strings.Join(machines.Names(), ", "))
	case len(s.Dialect) > 0:
		name, why = integerMachine, "the experiment uses its language"
	default:
		var err error
		name, why, err = e.tryMachines()
		if err != nil {
			return nil, err
		}
	}
	e.notes = []string{fmt.Sprintf("the machine is %s, because %s; the key machine names another", name, why)}
	return e.on(name)
}

// machineOfStart returns that of the run that start_from names, or "".
func (e *Experiment) machineOfStart() string {
	folder := e.Spec.StartFrom
	if !filepath.IsAbs(folder) && !strings.HasPrefix(e.places["start_from"], "--") {
		folder = filepath.Join(filepath.Dir(e.file), folder)
	}
	text, err := textfile.Read(filepath.Join(folder, "experiment.yaml"))
	if err != nil || e.Spec.StartFrom == "" {
		return ""
	}
	earlier, err := decodeFile(folder, text, nil)
	if err != nil {
		return "" // starting from it says what is wrong
	}
	return earlier.Spec.Machine
}

// A trial is how an experiment fares on one machine.
type trial struct {
	machine string
	unheld  int    // cases
	needs   string // why the task is best done on the machine that holds every type, if it is
}

// tryMachines returns the first machine that holds all the cases, or else the most of them.
func (e *Experiment) tryMachines() (name, why string, err error) {
	var trials []trial
	var refusal error
	for _, name := range []string{integerMachine, floatMachine, "stack", "hvm", reversibleMachine} {
		if name == reversibleMachine && e.Spec.Genome == "" && e.Spec.Instructions == nil {
			break
		}
		t, err := e.try(name)
		switch {
		case err != nil && name == floatMachine && e.Spec.Genome == "": // its refusal is not for want of a type
			refusal = err
		case err != nil:
			refusal = cmp.Or(refusal, err)
		case t.unheld > 0 || t.needs != "" && name == integerMachine:
			trials = append(trials, t)
		case t.needs != "" && name == floatMachine:
			return name, t.needs, nil
		case name == integerMachine:
			return name, "it holds the task's values, and runs programs on them fastest", nil
		default:
			return name, "it is the fastest machine that can take the whole task", nil
		}
	}
	if trials == nil {
		return "", "", refusal
	}
	most := slices.MinFunc(trials, func(a, b trial) int { return cmp.Compare(a.unheld, b.unheld) })
	return most.machine, "no other takes more of the cases", nil
}

// try gathers the cases and builds the search on a machine.
func (e *Experiment) try(machine string) (trial, error) {
	t := trial{machine: machine}
	on, err := e.WithSeed(1).on(machine)
	if err != nil {
		return t, err
	}
	g := &gatherer{Experiment: on}
	task, err := g.gather()
	if err != nil {
		return t, err
	}
	t.unheld = g.unheld
	switch {
	case on.Spec.Problem.Classes != nil:
		t.needs = "the task is one of classification, and it fits formulas"
	case regression.IsMetric(on.Spec.Metric):
		t.needs = "the task is one of regression, and it fits formulas"
	case slices.ContainsFunc(slices.Concat(task.Types, task.OutputTypes), func(name string) bool { return strings.Contains(name, program.Float.String()) }),
		!g.layout.hasLists() && g.looksMeasured(task):
		t.needs = "the task has floats, and it computes with them in full"
	case slices.Contains(slices.Concat(task.Types, task.OutputTypes), program.String.String()):
		t.needs = "the task has text, and it also holds lists of words"
	}
	if machines.IsSource(on.Spec.StartFrom) && on.CountParts(task) == 0 {
		_, _, err = on.wireFromSource(task, 1)
	} else {
		_, err = on.wireFirst(task)
	}
	return t, err
}
