package dataset

import (
	"cmp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
)

// Labels says when a target is read as classes.
type Labels int

// A target of words is refused under NoLabels. Under WordLabels it has classes, and so has
// one of true and false beside inputs that are no whole numbers. Under AllLabels any target has,
// unless it is of shares between 0 and 1.
const (
	NoLabels Labels = iota
	WordLabels
	AllLabels
)

// label returns what tells a cell's class, so that 1 and 1.0 are one, as are True and TRUE.
func label(cell string) string {
	if n, ok := table.ParseNumber(cell); ok {
		return n.String()
	}
	return category(cell)
}

// classPlaces returns the index of each class, by its label.
func classPlaces(classes []string) map[string]int {
	places := map[string]int{}
	for i, name := range classes {
		places[label(name)] = i
	}
	return places
}

// hasClasses reports whether the target is to be read as classes.
func (r *reader) hasClasses(c Choice) bool {
	switch column := r.out[0]; {
	case c.Labels == AllLabels:
		return c.Classes != nil || !r.areShares(column)
	case c.Labels == NoLabels || r.Numbered || len(r.out) > 1 || r.types[column].IsText():
		return false
	case isText(r.rows, column):
		return r.kindOf(column) != labels
	default:
		return r.typeOf(column) == program.Bool && slices.ContainsFunc(r.in, r.isMeasured)
	}
}

// areShares reports whether a column has fractions, and nothing outside 0 to 1.
func (r *reader) areShares(column int) bool {
	return r.isMeasured(column) && !slices.ContainsFunc(r.rows, func(row table.Row) bool {
		x, ok := table.Roughly(row.Cell(column))
		return !table.IsNoNumber(row.Cell(column)) && (!ok || x < 0 || x > 1)
	})
}

// isMeasured reports whether a column has anything but whole numbers and lists.
func (r *reader) isMeasured(column int) bool {
	return slices.ContainsFunc(r.rows, func(row table.Row) bool {
		cell := row.Cell(column)
		return !table.IsWhole(cell) && !table.IsNoNumber(cell) && !table.IsList(cell)
	})
}

// findClasses lists the target's classes as they are first spelled, unless they were
// given. Numbers come in their order, and words in the alphabet's.
func (r *reader) findClasses(given []string) error {
	name := r.table.Columns[r.out[0]]
	classes := given
	if len(given) == 0 {
		classes, _ = distinct(r.rows, r.out[0])
	}
	seen := map[string]bool{}
	r.Classes = nil
	for _, text := range classes {
		if !seen[label(text)] {
			r.Classes = append(r.Classes, text)
		}
		seen[label(text)] = true
	}
	switch n := len(r.Classes); {
	case len(r.out) > 1:
		return r.keyError("problem.target", "classification takes one target, and here are %s", quoted(r.names(r.out)))
	case n < len(given):
		return r.keyError("problem.classes", "a class is listed twice")
	case n < 2:
		return r.keyError("problem.target", "classification needs two classes or more, and %.40q has only %s", name, quoted(r.Classes))
	case n > mostCategories, len(given) == 0 && n > 20 && 2*n > len(r.rows):
		return r.keyError("problem.target", "%.40q has %d different values, too many to be classes; name another column, or fit it with the metric mse", name, n)
	case len(given) == 0:
		slices.SortFunc(r.Classes, compareLabels)
		r.note("%.40q has the classes %s, so the task is taken as classification", name, quoted(r.Classes))
		r.noteTwins(name, r.Classes)
	}
	return nil
}

func compareLabels(a, b string) int {
	x, numberA := table.Roughly(a)
	y, numberB := table.Roughly(b)
	switch {
	case numberA && numberB:
		return cmp.Compare(x, y)
	case numberA:
		return -1
	case numberB:
		return 1
	default:
		return strings.Compare(a, b)
	}
}

// isLabels reports whether a column is a target that has classes.
func (r *reader) isLabels(column int) bool { return r.Classes != nil && slices.Contains(r.out, column) }
