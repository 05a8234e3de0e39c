package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
)

// This file words how near formulas come, and how well they classify.

// isFitted reports whether a program is judged by how near it comes, and has been.
func isFitted(p *rundir.Program) bool {
	return p != nil && !p.Untested && !p.Provisional && (p.Report != nil || p.Formulas != nil)
}

// A fitQuality is the verdict on a fit that is not exact.
type fitQuality int

const (
	poorFit fitQuality = iota
	fairFit
	goodFit
)

func (q fitQuality) String() string { return [...]string{"Poor fit", "Fitted", "Good fit"}[q] }

// A fit is good from a test R² of goodR2 on, and poor below poorR2.
const (
	goodR2 = 0.9
	poorR2 = 0.1
)

// quality judges a fit by its test. That of several targets is the worst of theirs.
func quality(p *rundir.Program) fitQuality {
	var share float64
	switch {
	case p.TestCases == 0:
		return fairFit
	case p.Scores != nil:
		share = explained(p.Scores)
	case p.Report != nil:
		_, share = p.Explained()
	default:
		worst := goodFit
		for _, formula := range p.Formulas {
			worst = min(worst, quality(formula.Program))
		}
		return worst
	}
	switch {
	case share >= goodR2:
		return goodFit
	case share >= poorR2:
		return fairFit
	default:
		return poorFit
	}
}

// commonest returns the accuracy, on the test rows, of always giving their commonest class.
func commonest(s *classification.Scores) float64 {
	most, all := 0, 0
	for _, row := range s.LogisticConfusion {
		most, all = max(most, total(row)), all+total(row)
	}
	return float64(most) / float64(all)
}

func total(counts []int) (sum int) {
	for _, n := range counts {
		sum += n
	}
	return sum
}

// explained is to a classifier what R² is to a formula: the share of the commonest class's mistakes that it avoids.
func explained(s *classification.Scores) float64 {
	if *s.TestAccuracy == 1 {
		return 1
	}
	return 1 - (1-*s.TestAccuracy)/(1-commonest(s))
}

func fitResult(p *rundir.Program) string {
	if p.Scores != nil {
		return classResult(p)
	}
	if p.Report != nil {
		return regressionResult(p)
	}
	var parts []string
	for _, formula := range p.Formulas {
		parts = append(parts, "For "+formula.Target+":\n"+regressionResult(formula.Program))
	}
	return strings.Join(parts, "\n\n")
}

func regressionResult(p *rundir.Program) string {
	r := p.Report
	text := fmt.Sprintf("Training: R² %.6g, MSE %.4g, MAE %.4g.\n", r.TrainR2, r.TrainMSE, r.TrainMAE)
	if r.TestR2 == nil {
		return text + "Test:     the task has no test case.\nThe tolerance is " + tolerance(r)
	}
	text += fmt.Sprintf("Test:     R² %.6g, MSE %.4g, MAE %.4g. A linear fit has R² %.6g", *r.TestR2, *r.TestMSE, *r.TestMAE, *r.LinearTestR2)
	if unexplained := 1 - *r.TestR2; unexplained > 1e-9 && *r.TestR2 != 0 { // both are shares of one variance
		text += fmt.Sprintf(", MSE %.4g", *r.TestMSE*(1-*r.LinearTestR2)/unexplained)
	}
	if r.TestRobustR2 != nil {
		text += fmt.Sprintf(".\nOutliers apart, the test R² is %.6g", *r.TestRobustR2)
	}
	return text + english.Sprintf(".\n%d of %s are within the tolerance, ", p.TestCases-p.TestMissed, count(p.TestCases, "test rows")) + tolerance(r)
}

func tolerance(r *regression.Report) string {
	if r.RelativeTolerance > 0 {
		return fmt.Sprintf("%.3g, or %.3g of the target where that is less.", r.Tolerance, r.RelativeTolerance)
	}
	return fmt.Sprintf("%.3g.", r.Tolerance)
}

func classResult(p *rundir.Program) string {
	s := p.Scores
	text := fmt.Sprintf("Training: accuracy %s, log loss %.4g.\n", percent(s.TrainAccuracy), p.TrainError)
	if s.TestAccuracy == nil {
		return text + "Test:     the task has no test case."
	}
	return text + fmt.Sprintf("Test:     accuracy %s, log loss %.4g. Logistic regression has %s, and the commonest class %s.",
		percent(*s.TestAccuracy), *p.TestError, percent(*s.LogisticTestAccuracy), percent(commonest(s)))
}

// widestConfusion is the most classes whose confusion matrix fits a terminal.
const widestConfusion = 12

// confusionTable writes the confusion matrix, with logistic regression's counts in brackets.
func confusionTable(s *classification.Scores) string {
	if len(s.Classes) > widestConfusion {
		return "The confusion matrix is in the report.\n"
	}
	var b strings.Builder
	b.WriteString("Confusion matrix of the test rows (logistic regression's in brackets):\n\n")
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprint(w, "  actual \\ predicted\t")
	for _, class := range s.Classes {
		fmt.Fprintf(w, "%s\t", shortened(class, 16))
	}
	for i, class := range s.Classes {
		fmt.Fprintf(w, "\n  %s\t", shortened(class, 24))
		for k := range s.Classes {
			fmt.Fprintf(w, "%d (%d)\t", s.Confusion[i][k], s.LogisticConfusion[i][k])
		}
	}
	fmt.Fprintln(w)
	_ = w.Flush() // a Builder takes every write
	return b.String()
}

// shortened puts a text on one line of at most so many characters.
func shortened(text string, most int) string {
	line := []rune(strings.Join(strings.Fields(text), " "))
	if len(line) > most {
		return string(line[:most-1]) + "…"
	}
	return string(line)
}

// legend says, a line for each, which columns the names in some formulas stand for.
func legend(renamings []experiment.Renaming, formulas string) (text string) {
	names := strings.FieldsFunc(formulas, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '_' })
	for _, r := range renamings {
		switch {
		case !slices.Contains(names, r.Variable):
		case r.Category != "":
			text += fmt.Sprintf("%s is 1 where %q is %q, and else 0\n", r.Variable, r.Column, r.Category)
		default:
			text += fmt.Sprintf("%s is the column %q\n", r.Variable, r.Column)
		}
	}
	return text
}

// A summary lists at most listedFormulas of all its fronts, but at least leastListed of
// each, and cuts a formula off at listedWidth.
const (
	listedFormulas = 24
	leastListed    = 4
	listedWidth    = 100
)

// table lists the front of one of several formulas.
func (f Front) table(formula, formulas int) string {
	var b strings.Builder
	switch {
	case formulas == 1:
		b.WriteString("The front, from the shortest to the closest (* is the best; --pick N takes another):\n\n")
	case formula == 0:
		b.WriteString("The fronts, from the shortest to the closest (* is the best; --pick N,N,... takes one of each).\n")
		b.WriteString("`evolve export --pick front --format pseudo` has those that are left out here.\n\n")
	}
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', tabwriter.AlignRight)
	fmt.Fprintln(w, "  N\tsize\ttraining error\t  formula")
	listed := f.thinned(max(listedFormulas/formulas, leastListed))
	for _, c := range listed {
		mark := ""
		if c.IsBest() {
			mark = "* "
		}
		fmt.Fprintf(w, "  %s%d\t%d\t%.4g\t  %s\n", mark, c.Number, c.Size, c.Error, shortened(c.Pseudo, listedWidth))
	}
	_ = w.Flush() // a Builder takes every write
	if len(listed) < len(f) && formulas == 1 {
		fmt.Fprintf(&b, "\n    The %d others gain less; `evolve export --pick front --format pseudo` has them all.\n", len(f)-len(listed))
	}
	return b.String()
}

// thinned keeps so many programs: the first, the best, the last, and those that gain
// most on the one before.
func (f Front) thinned(most int) Front {
	kept := slices.Clone(f)
	for len(kept) > most {
		drop, least := 0, math.Inf(1)
		for i := 1; i < len(kept)-1; i++ {
			gain := math.Log(kept[i-1].Error / kept[i].Error)
			if !kept[i].IsBest() && (drop == 0 || gain < least) {
				drop, least = i, gain
			}
		}
		kept = slices.Delete(kept, drop, drop+1)
	}
	return kept
}
