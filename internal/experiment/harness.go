package experiment

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// checkHarness finds what does not go with problem.harness.
func (e *Experiment) checkHarness() error {
	s := &e.Spec
	has := func(m interp.Machine) bool {
		own := capability.Of(m).Harnesses
		return own != nil && slices.Contains(own.Names, direct.Harness(s.Problem.Harness))
	}
	switch own := capability.Of(e.Machine).Harnesses; {
	case s.Problem.Harness == "":
		return nil
	case !has(e.Machine):
		return e.fault("problem.harness", "the %s machine has no harness %s%s", s.Machine, s.Problem.Harness, machines.Instead(has))
	case !slices.Contains(own.Genomes, s.Genome):
		return e.fault("problem.harness", "this needs the genome %s, and the experiment has %s", strings.Join(own.Genomes, " or "), s.Genome)
	case regression.IsMetric(s.Metric):
		return e.fault("problem.harness", "this asks for exact answers, and the metric %s is one of regression", s.Metric)
	default:
		return nil
	}
}

// checkStream refuses a case that no program can fit under the harness stream, which gives
// an answer for each element.
func (e *Experiment) checkStream(task fitness.Task, inputs int) error {
	if direct.Harness(e.Spec.Problem.Harness) != direct.Stream {
		return nil
	}
	types := layoutOf(task, inputs, 1).in
	for _, c := range slices.Concat(task.Training, task.Validation, task.Test) {
		elements, rest := c.In, c.In
		for _, t := range types {
			elements, rest, _ = t.Next(rest)
		}
		if answers := c.Out[1:]; len(answers) != len(elements) {
			return e.fault("problem.harness", "the harness stream gives one answer for each element, but a case has the elements %.100s and the answers %.100s", fmt.Sprint(elements), fmt.Sprint(answers))
		}
	}
	return nil
}

// directEncoding returns one of the machine's own genomes, under the experiment's harness if it has one.
func (e *Experiment) directEncoding(o interp.Options) (interp.Encoding, error) {
	if e.Spec.Problem.Harness == "" {
		return e.Machine.Encoding(o)
	}
	if err := e.checkHarness(); err != nil { // a start may have brought another genome
		return nil, err
	}
	return capability.Of(e.Machine).Harnesses.Encoding(o, direct.Harness(e.Spec.Problem.Harness))
}
