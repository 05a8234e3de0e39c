package report

import (
	"math"
	"strings"
	"testing"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// healthy is an unsolved run with nothing wrong, whose error falls to the end.
func healthy() *Evidence {
	e := &Evidence{
		Spec:   &experiment.Spec{Search: experiment.Search{Islands: 4, Population: 250, Selection: "portfolio"}},
		Result: &rundir.Result{Evaluations: 200_000, Best: &rundir.Program{TrainError: 1}},
		Halts:  []experiment.Halt{{Name: "end", Programs: 90}, {Name: "type", Kind: interp.Faulted, Programs: 10}},
		Seen:   40, Unseen: 10,
	}
	for g := 1.0; g <= 200; g++ {
		e.History = append(e.History, rundir.Row{
			rundir.Generation: g, rundir.Evaluations: 1000 * g, rundir.BestError: 200 / g, rundir.Dropped: 100, rundir.Distinct: 400,
		})
	}
	return e
}

func TestAdviceFollowsTheEvidence(t *testing.T) {
	column := func(c rundir.Column, value float64) func(*Evidence) {
		return func(e *Evidence) {
			for i := 20; i < len(e.History); i++ {
				e.History[i][c] = value
			}
		}
	}
	fits := func(missed, cutOff, unseen int) func(*Evidence) {
		return func(e *Evidence) {
			e.Result.Best, e.Unseen = &rundir.Program{ValidationMissed: new(0), TestCases: unseen, TestMissed: missed}, unseen
			e.TestHalt = CaseHalt{interp.Outcome{Halt: "limit"}, cutOff}
		}
	}
	fitted := func(train, test, linear float64) func(*Evidence) {
		return func(e *Evidence) {
			e.Result.Best.Report = &regression.Report{TrainR2: train, TestR2: &test, LinearTestR2: &linear}
		}
	}
	const falling = "still falling"
	for _, c := range []struct {
		change func(*Evidence)
		want   []string
	}{
		{func(*Evidence) {}, []string{falling}},
		{func(e *Evidence) { e.Result.Solved = true }, nil},
		{func(e *Evidence) { e.History, e.Halts = nil, nil }, nil},
		{func(e *Evidence) { column(rundir.Distinct, 12)(e); e.History = e.History[20:25] }, []string{"short: 25,000 evaluations"}},
		{column(rundir.BestError, 9), []string{"hardly fallen since generation 21 of 200"}},
		{column(rundir.Dropped, 700), []string{"step limit: 70.0%", falling}},
		{column(rundir.Distinct, 12), []string{"900 programs of a generation behave in only 12", falling}},
		{column(rundir.Distinct, math.NaN()), []string{falling}},
		{func(e *Evidence) { e.Halts[1].Programs = 270 }, []string{`75.0% of a generation, most often "type"`, falling}},
		{func(e *Evidence) { e.Contradictions = 3 }, []string{"different outputs in 3 cases"}},
		{func(e *Evidence) { e.Fractional = true }, []string{"fractions", falling}},
		{func(e *Evidence) { e.Genes, e.Spec.Search.MaxGenes = 4, 4 }, []string{"max_genes allows: 4 genes", falling}},
		{func(e *Evidence) { e.Result.Best.ValidationMissed = new(2) }, []string{"misses 2 validation cases", falling}},
		{func(e *Evidence) { e.Fractional, e.Spec.Metric = true, regression.MSE }, []string{falling}},
		{func(e *Evidence) { e.Result.Best.Provisional = true }, []string{"before its first generation"}},
		{func(e *Evidence) {
			e.Result.Best.ValidationMissed, e.ValidationHalt = new(2), CaseHalt{interp.Outcome{Kind: interp.Faulted, Halt: "overflow"}, 2}
		}, []string{`ended in "overflow"`, falling}},
		{fits(3, 0, 10), []string{"3 of 10 test cases did not: the search saw 40"}},
		{fits(3, 2, 10), []string{"at least 2 of them the program hit the step limit"}},
		{fits(0, 0, 0), []string{"none was held out"}},
		{fits(0, 0, 10), nil},
		{fitted(0.99, 0.5, 0.1), []string{"better on the training rows"}},
		{fitted(0.99, 0.98, 0.1), []string{"holds on the test rows"}},
		{fitted(0.3, 0.25, 0.26), []string{"no better than a linear fit"}},
		{fitted(0.6, 0.58, 0.2), []string{"may be noise"}},
		{func(e *Evidence) { fitted(0.3, 0.25, 0.26)(e); e.Result.Evaluations = 900 }, []string{"run was short"}},
		{func(e *Evidence) { fitted(0.99, 0.98, 0.1)(e); e.Residuals.Patterned = true }, []string{"have a pattern"}},
		{func(e *Evidence) { fitted(0.9, 0.7, 0.1)(e); e.Residuals = Residuals{true, true} }, []string{"are a series"}},
	} {
		e := healthy()
		c.change(e)
		got := e.Advice()
		ok := len(got) == len(c.want)
		for i := 0; ok && i < len(got); i++ {
			ok = strings.Contains(got[i].Saw, c.want[i]) && got[i].Try != ""
		}
		if !ok {
			t.Errorf("got %v, want %q", got, c.want)
		}
	}
}

func TestExtendingIsOfferedOnlyWhereItCanHelp(t *testing.T) {
	overfitted := func(e *Evidence) {
		e.Result.Best = &rundir.Program{ValidationMissed: new(0), TestCases: 10, TestMissed: 3, TestError: new(1.0)}
	}
	for name, c := range map[string]struct {
		change func(*Evidence)
		want   string
	}{
		"still improving":  {func(*Evidence) {}, "Extend:"},
		"overfitted":       {overfitted, "will not help"},
		"still shrinking":  {func(e *Evidence) { overfitted(e); e.Shrinking = true }, "Extend:"},
		"contradictory":    {func(e *Evidence) { e.Contradictions = 1 }, "no program can fit"},
		"untested":         {func(e *Evidence) { e.Result.Best = &rundir.Program{ValidationMissed: new(0), Untested: true} }, "Resume:"},
		"untested verdict": {func(e *Evidence) { e.Result.Best = &rundir.Program{ValidationMissed: new(0), Untested: true} }, "Not tested yet"},
		"at the most steps": {func(e *Evidence) {
			e.Spec.Limits.Steps, e.Result.Best.ValidationMissed = experiment.MaxSteps, new(2)
			e.ValidationHalt = CaseHalt{interp.Outcome{Halt: "limit"}, 2}
		}, "limits.steps is at its most"},
	} {
		e := healthy()
		e.Result.Stopped = "time"
		c.change(e)
		got := strings.Join(strings.Fields((&Summary{Result: e.Result, Dir: "run", Advice: e.Advice()}).String()), " ")
		extends := c.want == "Extend:"
		if !strings.Contains(got, c.want) || strings.Contains(got, "Extend:") != extends || extends && strings.Contains(got, "will not help") {
			t.Errorf("%s: got %s", name, got)
		}
	}
}
