package dataset

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/table"
)

const (
	// mostSummaries is the most rows of sums or means that may close a table.
	mostSummaries = 3
	// leastSummed is the fewest rows whose sum is not put down to chance.
	leastSummed = 5
)

var (
	sumLabel  = regexp.MustCompile(`(?i)^((grand )?totals?|sum|summe|gesamt|totale|totaal|somme|suma):?$`)
	meanLabel = regexp.MustCompile(`(?i)^(mean|average|avg\.?|all|overall|mittelwert|moyenne|media):?$`)
)

// dropSummaries leaves out the last rows, if they hold the sums or means of the others.
func (r *reader) dropSummaries() {
	for n := min(mostSummaries, len(r.rows)-2); n > 0; n-- {
		above, last := r.rows[:len(r.rows)-n], r.rows[len(r.rows)-n:]
		if slices.ContainsFunc(last, func(row table.Row) bool { return !r.summarises(row, above) }) {
			continue
		}
		for _, row := range last {
			r.note("line %d is left out, as the sums or means of the rows above it", row.Line)
		}
		r.rows = above
		return
	}
}

// summarises reports whether a row holds sums or means. "Total" is taken at its word,
// and "Average" with one number that agrees. Without a label every number must agree,
// more closely than chance would have it.
func (r *reader) summarises(row table.Row, above []table.Row) bool {
	labelled := false
	for column, cell := range row.Cells {
		recurs := func(other table.Row) bool { return other.Cell(column) == cell }
		sum := sumLabel.MatchString(cell)
		if (sum || meanLabel.MatchString(cell)) && !slices.ContainsFunc(above, recurs) {
			if sum {
				return true
			}
			labelled = true
		}
	}
	agreeing, striking := 0, false
	for column, cell := range row.Cells {
		x, ok := table.Roughly(cell)
		if !ok || namesRows(r.table.Columns[column]) {
			continue
		}
		s := statisticsOf(above, column, x)
		slack := halfUnit(cell)
		if !labelled {
			slack = min(slack, (s.high-s.low)/1000)
		}
		slack += 1e-9 * math.Abs(x)
		switch agrees := math.Abs(x-s.sum) <= slack || math.Abs(x-s.sum/s.count) <= slack; {
		case agrees && labelled:
			return true
		case agrees:
			agreeing++
			striking = striking || !s.occurs && x != 0
		case !labelled:
			return false
		}
	}
	// A sequence's term may be a sum by its own law, and a design's centre a mean.
	whole := !slices.ContainsFunc(row.Cells, func(cell string) bool { return !table.IsWhole(cell) })
	return agreeing >= 2 && striking && len(above) >= leastSummed && (!whole || len(above) >= 2*leastSummed)
}

// statistics describe the numbers of a column.
type statistics struct {
	count, sum, low, high float64
	occurs                bool // a given number is among them
}

func statisticsOf(rows []table.Row, column int, given float64) statistics {
	s := statistics{low: math.Inf(1), high: math.Inf(-1)}
	for _, row := range rows {
		if x, ok := table.Roughly(row.Cell(column)); ok {
			s.count++
			s.sum += x
			s.low, s.high = min(s.low, x), max(s.high, x)
			s.occurs = s.occurs || x == given
		}
	}
	return s
}

// halfUnit returns by how much a number may have been rounded to its last digit.
func halfUnit(cell string) float64 {
	mark := strings.IndexAny(cell, ".,")
	if mark < 0 {
		return 0.5
	}
	return 0.5 * math.Pow10(mark+1-len(cell))
}
