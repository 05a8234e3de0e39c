package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/interp"
)

// Cases describes a task in a line.
func Cases(t fitness.Task) string {
	inputs, outputs, _ := t.Arity() // a task that runs has one
	return english.Sprintf("%s, %s; %d training, %d validation and %d test cases",
		count(inputs, "inputs"), count(outputs, "outputs"), len(t.Training), len(t.Validation), len(t.Test))
}

// Summary says how the run in dir ended, shows its best program, whose
// pseudo-code is given, and says what to do next.
func Summary(r *rundir.Result, info interp.Info, pseudo, dir string, advice ...Advice) string {
	var b strings.Builder
	ending := verdict(r)
	if r.Stopped == "solved" && !r.Solved {
		ending += ". Stopped"
	}
	fmt.Fprintf(&b, "%s after %s, %s and %s.\n", ending, count(r.Generations, "generations"),
		count(r.Evaluations, "evaluations"), duration(time.Duration(r.Seconds*float64(time.Second))))
	dir = shellWord(dir)
	if best := r.Best; best != nil {
		title := "Best program"
		if best.Provisional {
			title += " of the unfinished first generation"
		}
		fmt.Fprintf(&b, "\n%s (%s, %.1f %s per training case):\n\n", title, count(best.Size, info.SizeUnit), best.Steps, info.StepUnit)
		for line := range strings.Lines(pseudo) {
			b.WriteString("    " + line)
		}
		fmt.Fprintf(&b, "\n%s\n\n", testResult(best))
		for _, a := range advice {
			b.WriteString(wrap("Seen:    ", a.Saw) + wrap("Try:     ", a.Try) + "\n")
		}
		fmt.Fprintf(&b, "Export:  evolve export %s\nPlot:    evolve plot %[1]s\nReport:  evolve report %[1]s\n", dir)
	}
	switch {
	case r.Stopped == rundir.Interrupted, r.Best != nil && r.Best.Untested && fits(r.Best):
		fmt.Fprintf(&b, "Resume:  evolve resume %s\n", dir)
	case slices.ContainsFunc(advice, func(a Advice) bool { return a.Final }):
	case r.Stopped != "solved" && !r.Solved:
		fmt.Fprintf(&b, "Extend:  evolve resume %s --set stop.%s=%s\n", dir, r.Stopped, extended(r))
	}
	return b.String()
}

// fits reports whether a program is exact on the training and validation cases.
func fits(p *rundir.Program) bool { return p.ValidationMissed != nil && *p.ValidationMissed == 0 }

// Left says that the run in dir was interrupted, and not saved once more.
func Left(dir string) string {
	return "Interrupted. So large a population takes seconds to save, so the run stays at its last checkpoint.\nResume:  evolve resume " + shellWord(dir) + "\n"
}

func verdict(r *rundir.Result) string {
	switch {
	case r.Stopped == "":
		return "Not finished"
	case r.Stopped == rundir.Interrupted:
		return "Interrupted and saved"
	case r.Solved:
		return "Solved"
	case r.Stopped == "solved":
		return "Not solved: a program fits the training cases, but has not passed a test"
	default:
		return "Not solved: stop." + r.Stopped + " was reached"
	}
}

func testResult(p *rundir.Program) string {
	if p.Report != nil {
		return p.Describe()
	}
	training := fmt.Sprintf("Training: error %.4g", p.TrainError)
	switch {
	case p.Provisional:
		training += " on a few cases"
	case p.ValidationMissed == nil:
	case *p.ValidationMissed > 0:
		training = "Training: exact, but " + count(*p.ValidationMissed, "validation cases") + " missed"
	default:
		training = "Training: exact"
	}
	switch {
	case p.Untested:
		return training + ". Test: there was no time for it; `evolve resume` runs it."
	case p.TestCases == 0:
		return training + ". Test: the task has no test case."
	case p.TestMissed == 0:
		return english.Sprintf("%s. Test: exact on %d of %s.", training, p.TestCases, count(p.TestCases, "cases"))
	default:
		return english.Sprintf("%s. Test: exact on %d of %s, ", training, p.TestCases-p.TestMissed, count(p.TestCases, "cases")) +
			fmt.Sprintf("error %.4g.", *p.TestError)
	}
}

// extended returns a larger value for the budget that stopped the run: as a rule,
// twice what it has spent.
func extended(r *rundir.Result) string {
	if r.Stopped == "error" || r.Stopped == "stagnation" { // no budget: lift it
		return ""
	}
	if r.Stopped == "time" && r.Generations == 0 { // that generation begins again, and then needs more than it had
		return fmt.Sprintf("%.0fs", max(10*r.Seconds, 10))
	}
	if r.Stopped == "time" {
		return fmt.Sprintf("%.0fs", max(2*r.Seconds, 1))
	}
	return fmt.Sprint(2 * map[string]int64{"generations": r.Generations, "evaluations": r.Evaluations, "executions": r.Executions}[r.Stopped])
}
