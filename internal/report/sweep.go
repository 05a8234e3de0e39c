package report

import (
	"fmt"
	"strings"
	"text/tabwriter"
	"unicode"

	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// A Variant is how one variant of a sweep did. Its JSON is stored.
type Variant struct {
	Name   string `json:"name"`
	Folder string `json:"folder"`
	// Finished counts the runs that have ended, and Solved those that succeeded.
	Finished int `json:"finished"`
	Solved   int `json:"solved"`
	// SuccessRate is null until a run has finished. Interval is its 95% interval.
	SuccessRate *float64   `json:"success_rate"`
	Interval    [2]float64 `json:"interval"`
	// MedianEvaluations is over the solved runs, and MedianTestError over all.
	MedianEvaluations *float64   `json:"median_evaluations"`
	MedianTestError   *float64   `json:"median_test_error"`
	Runs              []SweepRun `json:"runs"`
}

// A SweepRun is the part of a [rundir.Result] that a sweep compares.
type SweepRun struct {
	Seed        uint64         `json:"seed"`
	Solved      bool           `json:"solved"`
	SolvedAt    *rundir.Moment `json:"solved_at"`
	Evaluations int64          `json:"evaluations"`
	Seconds     float64        `json:"seconds"`
	TestError   *float64       `json:"test_error"`
	Size        int            `json:"size"`
}

// label returns the name without what a terminal or an SVG file would not take as text.
func (v Variant) label() string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return '?'
	}, v.Name)
}

// Ending says in a few words how a finished run ended.
func Ending(r *rundir.Result) string {
	if r.SolvedAt != nil {
		return "solved after " + count(r.SolvedAt.Evaluations, "evaluations")
	}
	return "not solved in " + count(r.Evaluations, "evaluations")
}

// SweepTable compares variants, a line for each.
func SweepTable(variants []Variant) string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "variant\tsolved\trate\t95% interval\tmedian evaluations to success\tmedian test error")
	for _, v := range variants {
		rate, evaluations, testError := "-\t-", "-", "-"
		if v.SuccessRate != nil {
			rate = fmt.Sprintf("%.0f%%\t%.0f%% to %.0f%%", 100**v.SuccessRate, 100*v.Interval[0], 100*v.Interval[1])
		}
		if v.MedianEvaluations != nil {
			evaluations = english.Sprintf("%.0f", *v.MedianEvaluations)
		}
		if v.MedianTestError != nil {
			testError = fmt.Sprintf("%.4g", *v.MedianTestError)
		}
		fmt.Fprintf(w, "%s\t%d/%d\t%s\t%s\t%s\n", v.label(), v.Solved, v.Finished, rate, evaluations, testError)
	}
	_ = w.Flush() // a Builder takes every write
	return b.String()
}
