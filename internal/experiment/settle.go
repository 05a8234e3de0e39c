package experiment

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/genome/constants"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

func isFloat(t program.Type) bool { return t.Element() == program.Float }

// settleProgram gives the types to a task that is no regression, and writes into the
// experiment what follows from them: a tolerance, constants, and limits on steps.
func (g *gatherer) settleProgram(task fitness.Task) (fitness.Task, error) {
	s, p := &g.Spec, &g.Spec.Problem
	if regression.IsMetric(s.Metric) || s.Genome != genome.Name || p.Command != nil {
		task.Types, task.OutputTypes = nil, nil // so a bool is a number
		if p.Tolerance != nil && !regression.IsMetric(s.Metric) && p.Command == nil {
			return task, g.fault("problem.tolerance", "outside regression a tolerance needs the genome %s, and the experiment has %s", genome.Name, s.Genome)
		}
		return task, nil
	}
	inputs, outputs, err := task.Arity()
	if err != nil {
		return task, g.fault("problem", "%v", err)
	}
	types, err := g.types(task, inputs, outputs)
	if err != nil {
		return task, err
	}
	l := layout{types[:inputs], types[inputs:]}
	task = l.on(task)
	if g.shuffled {
		keepEdgeCases(task)
	}
	switch floats := slices.ContainsFunc(l.out, isFloat); {
	case p.Tolerance != nil && !floats:
		g.note("problem.tolerance has no effect, because no output is a float")
	case p.Tolerance == nil && floats && (l.hasLists() || len(p.Types) > 0):
		p.Tolerance = new(defaultTolerance(task.Training, l.out))
		g.note("a float counts as right within %v; problem.tolerance sets another bound", *p.Tolerance)
	}
	if l.has(program.Type.IsText) {
		g.note("the task is taken as %s", signatureText(types, inputs))
	}
	g.settleSteps(task)
	if !isForeignFile(s.StartFrom) { // a machine's own code brings another genome, which takes no constants
		g.settleConstants(constants.Find(task.Training, l.in, l.out))
	}
	return task, nil
}

// defaultTolerance is 1e-4, or a smaller power of ten where every float is below 0.1.
func defaultTolerance(cases []fitness.Case, types []program.Type) float64 {
	largest := 0.0
	for _, c := range cases {
		rest := c.Out
		for _, t := range types {
			var value []interp.Number
			value, rest, _ = t.Next(rest)
			for i := 0; i < len(value) && isFloat(t); i++ {
				largest = max(largest, math.Abs(value[i].Float64()))
			}
		}
	}
	exponent := -4
	for largest > 0 && largest < math.Pow10(exponent+3) {
		exponent--
	}
	return math.Pow10(exponent)
}

// settleConstants adds some to those of the experiment.
func (g *gatherer) settleConstants(found []genome.Constant) {
	p := &g.Spec.Problem
	var words []string
	for _, c := range found {
		if slices.Contains(p.Constants, Constant(c)) {
			continue
		}
		p.Constants = append(slices.Clip(p.Constants), Constant(c))
		switch c.Type {
		case program.String:
			words = append(words, quoteBriefly(c.Text))
		case program.Float:
			words = append(words, fmt.Sprint(math.Float64frombits(uint64(c.Value))))
		default:
			words = append(words, fmt.Sprint(c.Value))
		}
	}
	const mostNoted = 8
	if len(words) > mostNoted {
		words = append(words[:mostNoted], fmt.Sprintf("and %d more, which `evolve check --resolved` lists", len(words)-mostNoted))
	}
	if words != nil {
		g.note("constants found in the training cases: %s", strings.Join(words, ", "))
	}
}

// quoteBriefly quotes the beginning of a text.
func quoteBriefly(text string) string {
	short := fmt.Sprintf("%.20q", text)
	if short != fmt.Sprintf("%q", text) {
		return short + "..."
	}
	return short
}

const (
	// stepsPerCharacter is what a program may spend on each character of a case, at the least.
	stepsPerCharacter = 100
	// roomForProposals is how many times the usual steps the default limit is. A proposed
	// program with nested loops may need them; mutants mostly get far fewer.
	roomForProposals = 200
	// stepsOnAllCases lowers that for many cases, so that no one program takes over a second or so.
	stepsOnAllCases = 200_000_000
)

// usualSteps returns the step limit that suits mutants: the machine's, or what the longest text needs.
func usualSteps(m interp.Machine, task fitness.Task) int {
	steps := m.Info().Steps / 2
	if slices.ContainsFunc(slices.Concat(task.Types, task.OutputTypes), func(name string) bool { return strings.Contains(name, program.String.String()) }) {
		for _, c := range slices.Concat(task.Training, task.Validation) {
			steps = max(steps, stepsPerCharacter*(len(c.In)+len(c.Out)))
		}
	}
	return min(steps, MaxSteps)
}

// settleSteps raises the default limits for the program genome.
func (g *gatherer) settleSteps(task fitness.Task) {
	if g.given("limits.steps") || g.given("limits.test_steps") {
		return
	}
	limits := &g.Spec.Limits
	usual, cases := usualSteps(g.Machine, task), len(task.Training)+len(task.Validation)+len(task.Test)
	limits.Steps = max(usual, min(roomForProposals*usual, stepsOnAllCases/cases/1000*1000, MaxSteps))
	limits.TestSteps = 4 * limits.Steps
}
