package report

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"
)

// A Comparison says whether two variants of a sweep differ. Its JSON is stored.
// A test is null where the runs give nothing to compare.
type Comparison struct {
	First  string `json:"first"`
	Second string `json:"second"`
	// Success is Fisher's exact test, with the odds ratio. The others are Mann-Whitney U tests, with A12.
	Success     *Test `json:"success"`
	Evaluations *Test `json:"evaluations"`
	TestError   *Test `json:"test_error"`
	Size        *Test `json:"size"`
}

// Tests returns them in the order of the fields.
func (c Comparison) Tests() [4]*Test { return [4]*Test{c.Success, c.Evaluations, c.TestError, c.Size} }

// A Test is a test of significance, with its effect size.
type Test struct {
	Effect float64 `json:"effect"`
	P      float64 `json:"p"`
	// CorrectedP allows for the same test of the sweep's other pairs.
	CorrectedP float64 `json:"corrected_p"`
}

const (
	// mostPairs is the most comparisons that are all shown.
	mostPairs = 15
	level     = 0.05
)

// ComparisonTable has a line for each pair of variants or, of many, for each pair with the first.
func ComparisonTable(list []Comparison) string {
	if len(list) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString("\n")
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "first\tsecond\tsuccess: odds ratio (p)\tevaluations: A12 (p)\ttest error: A12 (p)\tsize: A12 (p)")
	shown := list
	if len(list) > mostPairs {
		shown = slices.DeleteFunc(slices.Clone(list), func(c Comparison) bool { return c.First != list[0].First })
	}
	for _, c := range shown {
		fmt.Fprintf(w, "%s\t%s", Variant{Name: c.First}.label(), Variant{Name: c.Second}.label())
		for _, t := range c.Tests() {
			fmt.Fprint(w, "\t", t.cell())
		}
		fmt.Fprintln(w)
	}
	_ = w.Flush() // a Builder takes every write
	b.WriteString("An odds ratio above 1, or an A12 above 0.5, favours the first. * marks p < 0.05.\n")
	if len(list) > 1 {
		fmt.Fprintf(&b, "Each p is corrected for %d pairs, by Holm's method.\n", len(list))
	}
	if len(shown) < len(list) {
		b.WriteString("The other pairs are in summary.json.\n")
	}
	return b.String()
}

func (t *Test) cell() string {
	if t == nil {
		return "-"
	}
	cell := fmt.Sprintf("%.2f (%.2g)", t.Effect, t.CorrectedP)
	if t.CorrectedP < level {
		cell += " *"
	}
	return cell
}
