package report

import (
	"cmp"
	"fmt"
	"strings"
	"text/tabwriter"
)

// IndividualVersion is the version of an [Individual] in JSON.
const IndividualVersion = 1

// An Individual is a member of a population, or an ancestor. The type of that name in
// the root package has the same fields, and says what they mean.
type Individual struct {
	Version    int
	Formula    int
	Island     int
	Generation int64
	Operators  []string
	Skipped    int
	Error      float64
	Size       int
	Steps      float64
	Genes      []string
	Program    string
	Pseudo     string
}

// MadeBy names the operators.
func (m Individual) MadeBy() string { return cmp.Or(strings.Join(m.Operators, " + "), "not recorded") }

// NoAncestry says why a program has none.
func NoAncestry(isFormula bool) string {
	why := "an earlier release found it, or the run ended in its first generation"
	if isFormula {
		why = "it is the weighted sum of the inputs, which is fitted and not bred; or " + why
	}
	return "the program has no ancestry on record: " + why
}

// AncestryTable has a row for each ancestor and, if asked, its program below that.
func AncestryTable(line []Individual, programs bool) string {
	var table strings.Builder
	w := tabwriter.NewWriter(&table, 0, 0, 2, ' ', 0)
	fmt.Fprintln(w, "generation\tisland\terror\tsize\tsteps\tmade by")
	for _, a := range line {
		fmt.Fprintf(w, "%d\t%d\t%s\t%d\t%s\t%s\n", a.Generation, a.Island, figure(a.Error), a.Size, figure(a.Steps), a.MadeBy())
	}
	_ = w.Flush() // a Builder takes every write
	rows := strings.SplitAfter(table.String(), "\n")

	var text strings.Builder
	for i, a := range line {
		if i == 0 || a.Formula != line[i-1].Formula {
			if i > 0 {
				text.WriteString("\n")
			}
			if a.Formula > 0 {
				fmt.Fprintf(&text, "Formula %d:\n", a.Formula)
			}
			text.WriteString(rows[0])
		}
		if a.Skipped > 0 {
			fmt.Fprintf(&text, "... %s left out\n", count(a.Skipped, "ancestors"))
		}
		text.WriteString(rows[i+1])
		if programs {
			fmt.Fprintf(&text, "\n    %s\n\n", strings.ReplaceAll(strings.TrimSpace(a.Pseudo), "\n", "\n    "))
		}
	}
	return text.String()
}
