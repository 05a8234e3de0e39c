package report

import (
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// This file has the advice that follows from the cases, and from how the best
// program does on them. Only stop and checkpoint can change in a run that has
// begun, so advice about any other key says that it is for a new run.

// A CaseHalt is the commonest way in which the best program fails to finish on a
// set of cases.
type CaseHalt struct {
	interp.Outcome
	// Cases counts those on which it was seen to end so.
	Cases int
}

// explain says how the program ended on cases that allow so many steps, and
// reports whether it ran out of them.
func (n CaseHalt) explain(key string, steps int) (text string, outOfSteps bool) {
	switch {
	case n.Cases == 0:
		return "", false
	case n.Halt == "limit" || n.Halt == "steps": // the machines' names for it
		return english.Sprintf(" On at least %d of them the program hit the step limit, %s, which is %d.", n.Cases, key, steps), true
	default:
		return english.Sprintf(" On at least %d of them the program ended in %q.", n.Cases, n.Halt), false
	}
}

func (e *Evidence) noTest() Advice {
	a := Advice{Saw: "A program fits every case, but none was held out to test it.", Final: true}
	switch p := &e.Spec.Problem; {
	case p.IsEpisode():
		a.Try = "In a new run, raise problem.starts.test."
	case p.Command != nil:
		a.Try = `Have the scorer list "test" cases, and start a new run.`
	case p.Holdout != nil && *p.Holdout == 0:
		a.Try = "In a new run, leave out problem.holdout."
	default:
		a.Try = "Add cases with other inputs, and start a new run."
	}
	return a
}

func (e *Evidence) failedTest() Advice {
	best, limit := e.Result.Best, e.Spec.Limits.TestSteps
	if e.Unseen == 0 {
		return e.noTest()
	}
	if best.TestMissed == 0 {
		return Advice{}
	}
	saw := english.Sprintf("The training cases fit, but %d of %s did not", best.TestMissed, count(best.TestCases, "test cases"))
	ending, outOfSteps := e.TestHalt.explain("limits.test_steps", limit)
	switch {
	case outOfSteps && limit < experiment.MaxTestSteps:
		return Advice{saw + "." + ending, "In a new run, raise limits.test_steps, or lower limits.steps so that only a faster program fits.", true}
	case outOfSteps:
		return Advice{saw + "." + ending, "In a new run, lower limits.steps so that only a faster program fits, or test on smaller inputs.", true}
	}
	saw += ": the search saw " + count(e.Seen, "cases") + ", which a wrong program fits too." + ending
	remedy := "Start a new run with more cases, and more varied ones."
	if e.Spec.Problem.Builtin != "" {
		remedy = "Start a new run with another seed."
	}
	if e.Spec.Problem.IsEpisode() {
		remedy = "Start a new run with more problem.starts.validation."
	}
	if e.Shrinking {
		return Advice{Saw: saw, Try: remedy + " Or extend this one: it was still making the program smaller, and a smaller one is likelier to be right."}
	}
	return Advice{saw, remedy + " A longer run will not help, because the test never steers the search.", true}
}

func (e *Evidence) missedValidation() Advice {
	missed := e.Result.Best.ValidationMissed
	if missed == nil {
		return Advice{}
	}
	ending, outOfSteps := e.ValidationHalt.explain("limits.steps", e.Spec.Limits.Steps)
	saw := "The best program fits the training cases, but misses " + count(*missed, "validation cases") + "." + ending
	if outOfSteps {
		return Advice{saw, e.moreSteps(), true}
	}
	return Advice{Saw: saw, Try: "Run longer, since each missed case joins the training. `evolve report` shows which they are."}
}

// moreSteps says how to give programs the steps that they need.
func (e *Evidence) moreSteps() string {
	if e.Spec.Limits.Steps >= experiment.MaxSteps {
		return "Start a new run on smaller inputs; limits.steps is at its most."
	}
	return english.Sprintf("Raise limits.steps, now %d, and limits.test_steps with it, or use smaller inputs. Either takes a new run.", e.Spec.Limits.Steps)
}

func (e *Evidence) contradictory() Advice {
	if e.Contradictions == 0 {
		return Advice{}
	}
	try := "Correct the cases, or add the input that tells them apart, and start a new run."
	if !e.Lists {
		try += " For noisy data, " + e.regress() + "."
	}
	return Advice{"The same inputs have different outputs in " + count(e.Contradictions, "cases") + ", so no program can fit them all.", try, true}
}

func (e *Evidence) fractional() Advice {
	if !e.Fractional || e.Lists || e.Spec.Problem.Tolerance != nil || regression.IsMetric(e.Spec.Metric) {
		return Advice{}
	}
	return Advice{
		Saw: "The outputs have fractions, and must be met to the last digit.",
		Try: "Regression fits constants and allows a tolerance. In a new run, " + e.regress() + ".",
	}
}

// regress says how to make the task one of regression.
func (e *Evidence) regress() string {
	how := "use machine: butterfly with metric: mse"
	if len(e.Spec.Instructions) > 0 {
		how += " and without instructions"
	}
	if e.SeveralOutputs { // each gets a formula
		how += " and without genome"
	}
	return how
}
