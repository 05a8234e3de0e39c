package report

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// Before is what a summary needs of a start that is the specification, beside the result.
type Before struct {
	Text string
	// Seen counts the cases that the search had. Unseen says that the test cases are others.
	Seen   int
	Unseen bool
	// Tolerance is how far off a float may be, or nil.
	Tolerance *float64
}

// writeComparison writes the comparison, and where the code is.
func (s *Summary) writeComparison(b *strings.Builder) {
	fmt.Fprintf(b, "\n%s\nCode:    %s\n", s.Comparison(), shellWord(filepath.Join(s.Dir, rundir.BestName+s.Machine.Extension)))
}

// Comparison shows the start and what is to replace it, and on which inputs they agree.
func (s *Summary) Comparison() string {
	b := new(strings.Builder)
	start, best := s.Result.Start, s.Result.Best
	fmt.Fprintf(b, "Before (%s):\n\n%s\n", s.measures(start.Size, start.Steps), indented(s.Before.Text))
	if start.Improved {
		fmt.Fprintf(b, "After (%s):\n\n%s\n", s.measures(best.Size, best.Steps), indented(s.Pseudo))
		fmt.Fprintf(b, "Size:    %d -> %s\nSteps:   %.1f -> %.1f %s per case\n", start.Size, count(best.Size, s.Machine.SizeUnit), start.Steps, best.Steps, s.Machine.StepUnit)
	} else {
		b.WriteString(wrap("After:   ", whyUnchanged(start, best)))
	}
	for i, input := range start.Inputs {
		fmt.Fprintf(b, "%-9s%s = %s\n", []string{"Ranges:", ""}[min(i, 1)], input.Name, input.Range)
	}
	if start.Improved {
		b.WriteString(wrap("Agrees:  ", s.agreement()))
	}
	if beyond := start.Beyond; beyond != nil && beyond.Missed > 0 {
		b.WriteString(wrap("Beyond:  ", english.Sprintf("outside those ranges the two differ on %d of %s, such as %s.", beyond.Missed, count(beyond.Cases, "inputs"), beyond.Example)))
	} else if beyond != nil {
		b.WriteString(wrap("Beyond:  ", english.Sprintf("they also agree on %d of %s outside those ranges.", beyond.Cases, count(beyond.Cases, "inputs"))))
	}
	return b.String()
}

func (s *Summary) measures(size int, steps float64) string {
	return fmt.Sprintf("%s, %.1f %s per case", count(size, s.Machine.SizeUnit), steps, s.Machine.StepUnit)
}

func whyUnchanged(start *rundir.Start, best *rundir.Program) string {
	switch rejected := start.Rejected; {
	case rejected != nil:
		return english.Sprintf("the same. A better program fitted all that the search saw, but differs from this one on %d of %s, such as %s.",
			rejected.Missed, count(rejected.Cases, "unseen inputs"), rejected.Example)
	case best.Untested:
		return "the same, since there was no time for a test."
	default:
		return "the same. Nothing better was found."
	}
}

func (s *Summary) agreement() string {
	best, within := s.Result.Best, ""
	if s.Before.Tolerance != nil {
		within = fmt.Sprintf(", with floats within %v", *s.Before.Tolerance)
	}
	if !s.Before.Unseen {
		return english.Sprintf("on all %s in those ranges on which the start ends%s; none is left unseen.", count(s.Before.Seen, "inputs"), within)
	}
	text := english.Sprintf("on %d of %s, and on the %d that the search saw%s.", best.TestCases-best.TestMissed, count(best.TestCases, "unseen inputs"), s.Before.Seen, within)
	if s.Result.Start.Exhaustive {
		text += " Those ranges have no other on which the start ends."
	}
	return text
}
