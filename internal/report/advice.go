package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

// Evidence is what is known of how a run went.
type Evidence struct {
	Spec    *experiment.Spec
	Result  *rundir.Result
	History []rundir.Row
	// Halts is nil if the programs were not replayed.
	Halts []experiment.Halt
	// Seen counts the training and validation cases, and Unseen the test cases.
	Seen, Unseen int
	// Contradictions counts the cases that no program can fit along with the others.
	Contradictions int
	// Fractional says that some wanted output is not whole.
	Fractional bool
	// Genes is the length of the best genome, and TestCutOff counts the test
	// cases on which it was seen to hit a limit.
	Genes, TestCutOff int
}

// Advice is something that a run saw, and what to try about it.
type Advice struct{ Saw, Try string }

// In a healthy run, a quarter or more of a generation's behaviours differ,
// and under a fifth of its programs are cut off.
const (
	collapsedShare = 0.1
	mostShare      = 0.5
	// goodR2 is that of a regression which needs no better search.
	goodR2 = 0.9
	// recentRows is the number of generations that describe the population.
	recentRows = 20
	// fewEvaluations are too few to call a search stalled.
	fewEvaluations = 100_000
)

// Advice explains a run that is not solved, the likeliest cause first.
func (e *Evidence) Advice() []Advice {
	best := e.Result.Best
	if e.Result.Solved || best == nil {
		return nil
	}
	checks := []func() Advice{e.contradictory, e.fractional, e.inexactFit, e.missedValidation, e.cutOff, e.faulting, e.collapsed, e.capped, e.pace}
	if best.ValidationMissed != nil && *best.ValidationMissed == 0 { // the search has done its part
		checks = []func() Advice{e.failedTest}
	}
	var list []Advice
	for _, check := range checks {
		if a := check(); a.Saw != "" {
			list = append(list, a)
		}
	}
	return list
}

func (e *Evidence) failedTest() Advice {
	switch best, limit := e.Result.Best, e.Spec.Limits.TestSteps; {
	case e.Unseen == 0:
		return Advice{"A program fits every case, but none was held out to test it.", "Give problem.test, or a problem.holdout above 0."}
	case best.TestMissed == 0:
		return Advice{}
	case e.TestCutOff > 0:
		return Advice{
			english.Sprintf("The training cases fit, but %d of %s did not. On at least %d of them the program hit a limit; it may take %d steps.",
				best.TestMissed, count(best.TestCases, "test cases"), e.TestCutOff, limit),
			"Raise limits.test_steps, or lower limits.steps so that only a faster program fits.",
		}
	default:
		return Advice{
			english.Sprintf("The training cases fit, but %d of %s did not: the search saw %s, which a wrong program fits too.",
				best.TestMissed, count(best.TestCases, "test cases"), count(e.Seen, "cases")),
			"Add more cases, and more varied ones. A longer run will not help, because the test never steers the search.",
		}
	}
}

func (e *Evidence) missedValidation() Advice {
	missed := e.Result.Best.ValidationMissed
	if missed == nil {
		return Advice{}
	}
	return Advice{
		"The best program fits the training cases, but misses " + count(*missed, "validation cases") + ".",
		"Run longer, since each missed case joins the training; or add cases like those that `evolve report` shows as missed.",
	}
}

func (e *Evidence) contradictory() Advice {
	if e.Contradictions == 0 || e.Result.Best.Report != nil {
		return Advice{}
	}
	return Advice{
		"The same inputs have different outputs in " + count(e.Contradictions, "cases") + ", so no program can fit them all.",
		"Correct the cases, or add the input that tells them apart. For noisy data, use machine: butterfly with metric: mse.",
	}
}

func (e *Evidence) fractional() Advice {
	if !e.Fractional || e.Result.Best.Report != nil {
		return Advice{}
	}
	return Advice{"The outputs have fractions, and must be met to the last digit.", "Use machine: butterfly with metric: mse, which fits constants and allows a tolerance."}
}

// inexactFit judges a regression by its R².
func (e *Evidence) inexactFit() Advice {
	const gap = 0.1
	switch r := e.Result.Best.Report; {
	case r == nil || r.TestR2 == nil:
		return Advice{}
	case r.TrainR2-*r.TestR2 > gap:
		return Advice{
			fmt.Sprintf("The fit is better on the training rows (R² %.4g) than on the test rows (%.4g).", r.TrainR2, *r.TestR2),
			"Add rows, or take a smaller formula from `evolve export --pick front --format pseudo`.",
		}
	case *r.TestR2 >= goodR2:
		return Advice{
			fmt.Sprintf("The fit holds on the test rows (R² %.6g), but some rows are further off than the tolerance, %.3g.", *r.TestR2, r.Tolerance),
			fmt.Sprintf("With noisy data this is the expected end. To stop at such a fit, set problem.tolerance above the noise; the mean distance is %.3g.", r.TrainMAE),
		}
	case *r.TestR2 <= *r.LinearTestR2:
		return Advice{
			fmt.Sprintf("On the test rows the program (R² %.4g) does no better than a linear fit (%.4g).", *r.TestR2, *r.LinearTestR2),
			"Check problem.target and problem.inputs: the inputs may say no more than this about the target.",
		}
	default:
		return Advice{}
	}
}

// children is the number of programs in a generation.
func (e *Evidence) children() float64 {
	return float64(e.Spec.Search.Islands * e.Spec.Search.Population)
}

// recent returns a column's mean over the last generations, or NaN.
func (e *Evidence) recent(column rundir.Column) float64 {
	rows, sum := e.History[max(len(e.History)-recentRows, 0):], 0.0
	for _, row := range rows {
		sum += row[column]
	}
	return sum / float64(len(rows))
}

func (e *Evidence) cutOff() Advice {
	share := e.recent(rundir.Dropped) / e.children()
	if !(share > mostShare) {
		return Advice{}
	}
	return Advice{
		fmt.Sprintf("Most programs hit the step limit: %s of the last generations.", percent(share)),
		english.Sprintf("Raise limits.steps, now %d, or train on smaller inputs.", e.Spec.Limits.Steps),
	}
}

func (e *Evidence) faulting() Advice {
	faulted := slices.DeleteFunc(slices.Clone(e.Halts), func(h experiment.Halt) bool { return h.Kind != interp.Faulted })
	share := float64(programs(faulted)) / float64(programs(e.Halts))
	if !(share > mostShare) {
		return Advice{}
	}
	return Advice{
		fmt.Sprintf("Most programs end in an exception: %s of a generation, most often %q.", percent(share), faulted[0].Name),
		"Leave the operation that raises it out of instructions, or use another machine.",
	}
}

func programs(halts []experiment.Halt) (n int) {
	for _, h := range halts {
		n += h.Programs
	}
	return n
}

func (e *Evidence) collapsed() Advice {
	distinct, scored := e.recent(rundir.Distinct), e.children()-e.recent(rundir.Dropped)
	if len(e.History) < 2*recentRows || !(distinct < collapsedShare*scored) { // random programs are much alike too
		return Advice{}
	}
	try := "Add cases that tell programs apart, or set search.selection to lexicase."
	if keys := e.narrowed(); keys != "" {
		try = "Leave out " + keys + "; the defaults keep the islands varied."
	}
	return Advice{english.Sprintf("The population collapsed: lately the %.0f programs of a generation behave in only %.0f different ways.", scored, distinct), try}
}

// narrowed names the keys by which the experiment has narrowed the search.
func (e *Evidence) narrowed() string {
	s := &e.Spec.Search
	var keys []string
	for key, given := range map[string]bool{
		"instructions": len(e.Spec.Instructions) > 0, "search.selection": s.Selection != "portfolio" && s.Selection != "", "search.tournament": s.Tournament > 0,
		"search.restart": s.Restart != nil, "search.variation": s.Variation != experiment.Variation{}, "search.max_genes": s.MaxGenes > 0,
		"search.sample": s.Sample > 0,
	} {
		if given {
			keys = append(keys, key)
		}
	}
	slices.Sort(keys)
	return strings.Join(keys, ", ")
}

func (e *Evidence) capped() Advice {
	if limit := e.Spec.Search.MaxGenes; limit == 0 || e.Genes < limit {
		return Advice{}
	}
	return Advice{"The best genome is as long as search.max_genes allows: " + count(e.Genes, "genes") + ".", "Raise that key, or leave it out."}
}

// pace says whether more of the same search is likely to help.
func (e *Evidence) pace() Advice {
	if len(e.History) == 0 {
		return Advice{}
	}
	last := e.History[len(e.History)-1]
	// A gain of under a hundredth is no progress.
	since := e.History[slices.IndexFunc(e.History, func(row rundir.Row) bool {
		return row[rundir.BestError]-last[rundir.BestError] <= math.Abs(last[rundir.BestError])/100
	})][rundir.Generation]
	switch generations := last[rundir.Generation]; {
	case last[rundir.BestError] == 0:
		return Advice{}
	case last[rundir.Evaluations] < fewEvaluations:
		return Advice{"The run was short: " + count(int64(last[rundir.Evaluations]), "evaluations") + ".", "Give it a larger budget."}
	case since > generations/2:
		return Advice{english.Sprintf("The error was still falling in generation %.0f of %.0f.", since, generations), "Give it a larger budget."}
	case e.Result.Best.Report != nil && e.Result.Best.TrainR2 >= goodR2:
		return Advice{}
	default:
		try := "Give it ten times the budget, another machine, or a simpler part of the task."
		if keys := e.narrowed(); keys != "" {
			try = "Leave out " + keys + ", or give it ten times the budget."
		}
		return Advice{english.Sprintf("The error has hardly fallen since generation %.0f of %.0f; the run has had %s.",
			since, generations, count(int64(last[rundir.Restarts]), "island restarts")), try}
	}
}
