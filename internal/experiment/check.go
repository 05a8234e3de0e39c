package experiment

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
)

// maxChildren is the most children of one generation, over all islands.
const maxChildren = 1_000_000

// check finds the faults that no single value shows.
func (e *Experiment) check() error {
	if e.Spec.Version > Version {
		return e.fault("version", "this release reads version %d; version %d needs a newer one", Version, e.Spec.Version)
	}
	for _, check := range []func() error{e.checkMachine, e.checkDialect, e.checkProblem, e.checkHarness, e.checkEpisode, e.checkColumns, e.checkCircuit, e.checkLists, e.checkSearch} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func (e *Experiment) checkMachine() error {
	s := &e.Spec
	var known bool
	e.Machine, known = machines.Named(s.Machine)
	if !known {
		return e.fault("machine", "%s", fault.Unknown("machine", s.Machine, machines.Names()))
	}
	s.Genome = cmp.Or(s.Genome, e.defaultGenome())
	return e.checkGenome()
}

func (e *Experiment) checkProblem() error {
	p := &e.Spec.Problem
	sources := []string{"builtin", "sequence", "cases", "data", "permutation", "command", "world", "ranges"}
	given := slices.DeleteFunc(slices.Clone(sources), func(key string) bool { return !e.given("problem." + key) })
	if e.given("problem.sensors") && !e.given("problem.command") { // the world comes from Go
		given = append(given, "sensors")
	}
	switch {
	case len(given) == 0 && e.Spec.IsSpecified():
		given = []string{"ranges"}
	case len(given) == 0:
		return e.fault("problem", "no cases are given; add one of: %s", strings.Join(sources[:len(sources)-1], ", "))
	case len(given) > 1:
		return e.fault("problem."+given[1], "problem.%s is given too; keep one of the two", given[0])
	}
	for _, name := range slices.Sorted(maps.Keys(p.Types)) {
		if !slices.Contains(typeWords[:], p.Types[name]) {
			return e.fault("problem.types."+name, "%s", fault.Unknown("type", p.Types[name], typeWords[:]))
		}
	}
	source := given[0]
	tabular := source == "cases" || source == "data"
	typed := capability.Of(e.Machine).Typed != nil
	switch {
	case e.given("problem.type") && !typed:
		return e.fault("problem.type", "the %s machine has no types", e.Spec.Machine)
	case source == "builtin" && !slices.Contains(builtin.Names(), p.Builtin):
		return e.fault("problem.builtin", "%s", fault.Unknown("task", p.Builtin, builtin.Names()))
	case source == "sequence" && len(p.Sequence) < 3 && p.Sequence.file() == "":
		return e.fault("problem.sequence", "a sequence needs at least 3 terms, and has %d; 20 or more make success meaningful", len(p.Sequence))
	case source == "cases" && len(p.Cases) == 0:
		return e.fault("problem.cases", "the list is empty")
	case e.given("problem.outputs") && source != "ranges":
		return e.fault("problem.outputs", "this key goes only with a start that has no cases")
	case e.given("problem.offset") && source != "sequence":
		return e.fault("problem.offset", "this key goes only with problem.sequence")
	case e.given("problem.test") && !tabular:
		return e.fault("problem.test", "this key goes only with problem.data or problem.cases")
	case e.given("problem.edge") && !tabular:
		return e.fault("problem.edge", "this key goes only with problem.data or problem.cases")
	case e.given("problem.split") && !tabular:
		return e.fault("problem.split", "this key goes only with problem.data or problem.cases")
	case e.given("problem.train") && (!tabular || p.Test != "" || p.Holdout != nil):
		return e.fault("problem.train", "this key goes only with problem.data or problem.cases, and not with problem.test or problem.holdout")
	case e.given("problem.holdout") && (!tabular || p.Test != ""):
		return e.fault("problem.holdout", "this key goes only with problem.data or problem.cases, and not with problem.test")
	}
	if source == "permutation" {
		return e.checkPermutation()
	}
	for i, c := range p.Cases {
		switch path, first := fmt.Sprintf("problem.cases[%d]", i), p.Cases[0]; {
		case !e.given(path + ".in"):
			return e.fault(path, "the case has no inputs; write it as {in: [2, 3], out: [5]}")
		case len(c.Out) == 0:
			return e.fault(path, "the case has no outputs; write it as {in: [2, 3], out: [5]}")
		case len(c.In) != len(first.In) || len(c.Out) != len(first.Out):
			return e.fault(path, "the case has %d inputs and %d outputs, but the first has %d and %d",
				len(c.In), len(c.Out), len(first.In), len(first.Out))
		}
	}
	return nil
}

func (e *Experiment) checkSearch() error {
	s := &e.Spec
	for i, name := range s.Objectives {
		if slices.Index(s.Objectives, name) != i {
			return e.fault(fmt.Sprintf("objectives[%d]", i), "%q is listed twice", name)
		}
	}
	switch {
	case e.given("objectives") && !slices.Contains(s.Objectives, "error"):
		return e.fault("objectives", "the list must include error, or the cases would not count")
	case e.given("search.variation") && s.Search.Variation == Variation{}:
		return e.fault("search.variation", "no operator has a weight above 0")
	case s.Search.Islands*s.Search.Population > maxChildren:
		return e.fault("search.population", "%d islands of %d are more than %d programs in all", s.Search.Islands, s.Search.Population, maxChildren)
	case s.Limits.TestSteps > 0 && s.Limits.TestSteps < s.Limits.Steps:
		return e.fault("limits.test_steps", "%d is less than limits.steps, which is %d", s.Limits.TestSteps, s.Limits.Steps)
	}
	return nil
}
