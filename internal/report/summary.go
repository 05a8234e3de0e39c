package report

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
)

// Cases describes a task in a line.
func Cases(t fitness.Task) string {
	inputs, outputs, _ := t.Arity() // a task that runs has one
	return english.Sprintf("%s, %s; %d training, %d validation and %d test cases",
		count(inputs, "inputs"), count(outputs, "outputs"), len(t.Training), len(t.Validation), len(t.Test))
}

// A Summary says how a run ended, shows its best program, and says what to do next.
type Summary struct {
	Result  *rundir.Result
	Machine interp.Info
	Dir     string
	// Pseudo is the text of the best program.
	Pseudo    string
	Renamings []experiment.Renaming
	// Fronts has that of each formula.
	Fronts []Front
	Advice []Advice
	// Before is nil unless the start is the specification.
	Before *Before
	// Starts are zero unless the programs play episodes.
	Starts episode.Starts
}

func (s *Summary) String() string {
	var b strings.Builder
	r, dir := s.Result, shellWord(s.Dir)
	ending := verdict(r)
	if r.Stopped == "solved" && !r.Solved && !isFitted(r.Best) {
		ending += ". Stopped"
	}
	fmt.Fprintf(&b, "%s after %s, %s and %s.\n", ending, count(r.Generations, "generations"),
		count(r.Evaluations, "evaluations"), duration(time.Duration(r.Seconds*float64(time.Second))))
	if r.Best != nil {
		s.writeBest(&b)
		fmt.Fprintf(&b, "Export:  evolve export %s\n", dir)
		if isFitted(r.Best) {
			fmt.Fprintf(&b, "Predict: evolve predict %s FILE\n", dir)
		}
		fmt.Fprintf(&b, "Plot:    evolve plot %s\nReport:  evolve report %[1]s\n", dir)
	}
	switch {
	case r.Stopped == rundir.Interrupted, r.Best != nil && r.Best.Untested && (r.Best.Fits() || s.Fronts != nil):
		fmt.Fprintf(&b, "Resume:  evolve resume %s\n", dir)
	case len(s.Advice) > 0 && !slices.ContainsFunc(s.Advice, func(a Advice) bool { return !a.Final }):
	case r.Stopped != "solved" && !r.Solved:
		fmt.Fprintf(&b, "Extend:  evolve resume %s --set stop.%s=%s\n", dir, r.Stopped, extended(r))
	}
	return fault.Printable(b.String())
}

func (s *Summary) writeBest(b *strings.Builder) {
	if s.Before != nil {
		s.writeComparison(b)
		return
	}
	best, title := s.Result.Best, "Best program"
	if best.Provisional {
		title += " of the unfinished first generation"
	}
	per := "training case"
	if s.Starts.Total() > 0 {
		per = "tick"
	}
	if s.Fronts != nil {
		fmt.Fprintf(b, "\n%s (%s):\n\n", title, count(best.Size, s.Machine.SizeUnit))
	} else {
		fmt.Fprintf(b, "\n%s (%s, %.1f %s per %s):\n\n", title, count(best.Size, s.Machine.SizeUnit), best.Steps, s.Machine.StepUnit, per)
	}
	b.WriteString(indented(s.Pseudo))
	if text := legend(s.Renamings, s.Pseudo); text != "" {
		b.WriteString("\n" + indented(text))
	}
	fmt.Fprintf(b, "\n%s\n\n", scores(best, s.Starts))
	if best.Scores != nil && best.Confusion != nil {
		b.WriteString(confusionTable(best.Scores) + "\n")
	}
	for i, front := range s.Fronts {
		b.WriteString(front.table(i, len(s.Fronts)) + "\n")
	}
	for _, a := range s.Advice {
		b.WriteString(wrap("Seen:    ", a.Saw) + wrap("Try:     ", a.Try) + "\n")
	}
}

func indented(text string) (lines string) {
	for line := range strings.Lines(text) {
		lines += "    " + line
	}
	return lines
}

// NotBegun is what is said of a run that was interrupted while it was being opened.
const NotBegun = "Interrupted before the run had begun.\n"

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
	case r.Start != nil && r.Start.Improved:
		return "Improved"
	case r.Start != nil:
		return "Not improved"
	case r.Solved:
		return "Solved"
	case isFitted(r.Best):
		return quality(r.Best).String()
	case r.Best != nil && r.Best.Untested && r.Best.Fits():
		return "Not tested yet: a program fits the training cases, and the time was up"
	case r.Stopped == "solved":
		return "Not solved: a program fits the training cases, but has not passed a test"
	default:
		return "Not solved: stop." + r.Stopped + " was reached"
	}
}

// Succeeded reports whether a run is solved, has ended with a good fit, or has improved on its specification.
func Succeeded(r *rundir.Result) bool {
	if r.Start != nil {
		return r.Start.Improved
	}
	return r.Solved || r.Stopped != "" && r.Stopped != rundir.Interrupted && isFitted(r.Best) && quality(r.Best) == goodFit
}

// State says in a word or two how a run stands.
func State(r *rundir.Result) string {
	if r.Stopped == rundir.Interrupted {
		return r.Stopped
	}
	state, _, _ := strings.Cut(verdict(r), ":")
	return strings.ToLower(state)
}

func testResult(p *rundir.Program) string {
	if isFitted(p) {
		return fitResult(p)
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
