package report

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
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
	// SeveralOutputs says that a case has more than one, and Lists that some input or output is a list.
	SeveralOutputs, Lists bool
	// Shrinking says that the search was making a fitting program smaller.
	Shrinking bool
	// Genes is the length of the best genome.
	Genes int
	// ValidationHalt and TestHalt are known only for a set with missed cases.
	ValidationHalt, TestHalt CaseHalt
	Residuals                Residuals
}

// Advice is something that a run saw, and what to try about it.
type Advice struct {
	Saw, Try string
	// Final says that the remedy is a new run, and not more of this one.
	Final bool
}

// In a healthy run, a quarter or more of a generation's behaviours differ,
// and under a fifth of its programs are cut off.
const (
	collapsedShare = 0.1
	mostShare      = 0.5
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
	if best.Provisional {
		return []Advice{{Saw: "The run ended before its first generation did.", Try: "Give it more time."}}
	}
	checks := []func() Advice{e.contradictory, e.fractional, e.missedValidation, e.cutOff, e.faulting, e.collapsed, e.capped, e.pace}
	switch {
	case best.Scores != nil:
		checks = []func() Advice{e.inexactClasses}
	case best.Fits(): // the search has done its part
		checks = []func() Advice{e.failedTest}
	case best.Report != nil:
		checks = []func() Advice{e.inexactFit, e.cutOff, e.faulting, e.capped}
	case best.Untested && regression.IsMetric(e.Spec.Metric):
		return nil
	}
	var list []Advice
	for _, check := range checks {
		a := check()
		if a.Final { // whatever else was seen, it is not what stands in the way
			return []Advice{a}
		}
		if a.Saw != "" {
			list = append(list, a)
		}
	}
	return list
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
	return Advice{Saw: fmt.Sprintf("Most programs hit the step limit: %s of the last generations.", percent(share)), Try: e.moreSteps()}
}

func (e *Evidence) faulting() Advice {
	faulted := slices.DeleteFunc(slices.Clone(e.Halts), func(h experiment.Halt) bool { return h.Kind != interp.Faulted })
	share := float64(programs(faulted)) / float64(programs(e.Halts))
	if !(share > mostShare) {
		return Advice{}
	}
	return Advice{
		Saw: fmt.Sprintf("Most programs end in an exception: %s of a generation, most often %q.", percent(share), faulted[0].Name),
		Try: "In a new run, leave the operation that raises it out of instructions, or use another machine.",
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
	try := "In a new run, add cases that tell programs apart, or set search.selection to lexicase."
	if keys := e.narrowed(); keys != "" {
		try = "Leave out " + keys + " in a new run; the defaults keep the islands varied."
	}
	return Advice{Saw: english.Sprintf("The population collapsed: lately the %.0f programs of a generation behave in only %.0f different ways.", scored, distinct), Try: try}
}

// narrowed names the keys by which the experiment has narrowed the search, with
// those that would be refused without them.
func (e *Evidence) narrowed() string {
	s := &e.Spec.Search
	var keys []string
	for key, given := range map[string]bool{
		"instructions": len(e.Spec.Instructions) > 0, "search.selection": s.Selection != "portfolio" && s.Selection != "", "search.tournament": s.Tournament > 0,
		"search.restart": s.Restart != nil, "search.variation": s.Variation != experiment.Variation{}, "search.max_genes": s.MaxGenes > 0,
		"search.sample": s.Sample > 0, "search.model": s.Model != "", "search.species": s.Species > 0, "search.elite": s.Elite != nil,
		"search.survivors": s.Survivors > 0, "search.truncation": s.Truncation > 0, "search.temperature": s.Temperature > 0,
		"search.cooling": s.Cooling > 0, "search.downsample": s.Downsample > 0, "search.points": s.Points > 0,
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
	return Advice{Saw: "The best genome is as long as search.max_genes allows: " + count(e.Genes, "genes") + ".", Try: "In a new run, raise that key or leave it out."}
}

// moreSearch says how to let the run go on.
func (e *Evidence) moreSearch() string {
	if stopped := e.Result.Stopped; stopped == "stagnation" || stopped == "error" { // no budget ended it
		return "Lift stop." + stopped + ", which ended it."
	}
	return "Give it a larger budget."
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
	more := e.moreSearch()
	switch generations := last[rundir.Generation]; {
	case last[rundir.BestError] == 0:
		return Advice{}
	case last[rundir.Evaluations] < fewEvaluations:
		return Advice{Saw: "The run was short: " + count(int64(last[rundir.Evaluations]), "evaluations") + ".", Try: more}
	case since > generations/2:
		return Advice{Saw: english.Sprintf("The error was still falling in generation %.0f of %.0f.", since, generations), Try: more}
	default:
		try := "Give it ten times the budget, another machine, or a simpler part of the task."
		if keys := e.narrowed(); keys != "" {
			try = "Leave out " + keys + " in a new run, or give this one ten times the budget."
		}
		return Advice{Saw: english.Sprintf("The error has hardly fallen since generation %.0f of %.0f; the run has had %s.",
			since, generations, count(int64(last[rundir.Restarts]), "island restarts")), Try: try}
	}
}
