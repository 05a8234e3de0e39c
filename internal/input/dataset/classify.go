package dataset

import (
	"regexp"
	"slices"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
)

// A kind is what the cells of a column are.
type kind int

const (
	numbers    kind = iota
	categories      // a few texts that recur
	counter         // 0, 1, 2, ... or 1, 2, 3, ..., under a name that could be a quantity's
	rowNumbers      // or ids that are numbers
	labels          // too many texts to be categories, such as names and dates
	codes           // numbers among many different texts
	constant        // one text in every row
	blank           // neither a name nor a cell
)

// mostCategories is the most texts that a column is taken to have as categories unasked.
const mostCategories = 100

var (
	// unnamed matches what pandas and R call a column whose name is empty.
	unnamed = regexp.MustCompile(`^(Unnamed: \d+(\.\d+)?|\.\.\.\d+)$`)
	// idName matches id, sample_id, PassengerId and the like.
	idName = regexp.MustCompile(`(?i:^(id|uid|index|idx|level_0|row[ _.]?(id|names?|index|no|num|number)|#)$|[ _.-]id$|^id[ _.-])|[a-z]I[dD]$`)
	// counterName matches words for a row. Such a column is a row number only if it counts.
	counterName = regexp.MustCompile(`(?i)^((row|line|record|entry|item|case|sample|obs|observation|run|trial|subject|patient|serial|seq|s|sl|sr)[ _.]*(no|nr|num|number|#)|row|line|record|entry|item|case|sample|obs|observation|run|trial|subject|patient|serial|seq|no|nr)\.?$`)
)

// namesRows reports whether a column's name is that of a row number or an id.
func namesRows(name string) bool {
	return unnamed.MatchString(name) || idName.MatchString(name) || counterName.MatchString(name)
}

// surelyNumbers counts the inputs that the first rows show to be of use.
func (r *reader) surelyNumbers() (n int) {
	for _, column := range r.in {
		words, _ := tally(r.table.Head, column)
		if words == 0 && !namesRows(r.table.Columns[column]) {
			n++
		}
	}
	return n
}

// tally counts the cells of a column that are words, and those that are meant as numbers.
func tally(rows []table.Row, column int) (words, numbers int) {
	for _, row := range rows {
		switch cell := row.Cell(column); {
		case table.IsWord(cell):
			words++
		case !table.IsNoNumber(cell):
			numbers++
		}
	}
	return words, numbers
}

// isText reports whether a column has more words than numbers. Where it has fewer,
// they are slips, and are refused.
func isText(rows []table.Row, column int) bool {
	words, numbers := tally(rows, column)
	return words > numbers
}

// isCodes reports whether a column mixes numbers with too many different words to be
// slips, as ticket numbers do.
func isCodes(rows []table.Row, column int) bool {
	texts, _ := distinct(rows, column)
	words := slices.DeleteFunc(slices.Clone(texts), func(cell string) bool { return !table.IsWord(cell) })
	return len(words) >= 10 && 10*len(words) >= len(texts)
}

// distinct returns the different texts of a column in order, and how many cells have one.
func distinct(rows []table.Row, column int) (texts []string, cells int) {
	seen := map[string]bool{}
	for _, row := range rows {
		if cell := category(row.Cell(column)); !table.IsMissing(cell) {
			cells++
			if !seen[cell] {
				seen[cell] = true
				texts = append(texts, cell)
			}
		}
	}
	return texts, cells
}

func (r *reader) kindOf(column int) kind {
	words, others := 0, len(r.rows)
	if !r.onlyNumbers[column] {
		words, others = tally(r.rows, column)
	}
	name, text := r.table.Columns[column], words > others
	if !text && words > 0 && isCodes(r.rows, column) {
		return codes
	}
	if !text && !namesRows(name) {
		if len(r.rows) >= 10 && r.counts(column) {
			return counter
		}
		return numbers
	}
	texts, cells := distinct(r.rows, column)
	n := len(texts)
	unique := n > 1 && 10*n >= 9*cells // but for a row that was entered twice
	whole := !slices.ContainsFunc(texts, func(cell string) bool { return !table.IsWhole(cell) })
	switch {
	case text && (unique || n > mostCategories || n > 20 && 2*n > cells):
		return labels
	case text && n == 1:
		return constant
	case text:
		return categories
	case unnamed.MatchString(name) && n == 0:
		return blank
	case unnamed.MatchString(name), idName.MatchString(name) && unique && whole, r.counts(column):
		return rowNumbers
	default:
		return numbers
	}
}

// counts reports whether a column goes up by one from 0 or 1.
func (r *reader) counts(column int) bool {
	if len(r.rows) < 2 {
		return false
	}
	first, _ := table.Roughly(r.rows[0].Cell(column))
	for i, row := range r.rows {
		if x, ok := table.Roughly(row.Cell(column)); !ok || x != first+float64(i) {
			return false
		}
	}
	return first == 0 || first == 1
}

// classify finds the inputs that are text. Unless the choice has listed the inputs,
// it leaves out those that only tell the rows apart.
func (r *reader) classify(listed bool) error {
	for _, column := range r.out {
		if !r.onlyNumbers[column] && isText(r.rows, column) && r.Classes == nil && !r.Numbered && !r.types[column].IsText() {
			row := r.rows[slices.IndexFunc(r.rows, func(row table.Row) bool { return table.IsWord(row.Cell(column)) })]
			return r.cellFault(row, column, "%.40q is not a number, and the target must be one; problem.target, or --target of init, names another column, problem.types can make this one a string, and on butterfly the metric accuracy takes it as classes", row.Cell(column))
		}
	}
	of := map[kind][]int{}
	for _, column := range r.in {
		if _, given := r.categories[column]; given {
			of[categories] = append(of[categories], column)
			continue
		}
		if _, typed := r.types[column]; typed {
			of[numbers] = append(of[numbers], column)
			continue
		}
		k := r.kindOf(column)
		if k == categories || k == labels && listed || k == constant && (listed || r.Numbered) {
			r.categories[column] = nil
		}
		of[k] = append(of[k], column)
	}
	if listed || r.Numbered {
		return nil
	}
	kept := slices.Concat(of[numbers], of[categories], of[counter])
	if len(kept) == 0 {
		kept, of[rowNumbers] = of[rowNumbers], nil
	}
	if len(kept) == 0 {
		return fault.At(r.table.Header, "no column is an input: neither numbers nor a few categories are in %s", quoted(r.names(r.in)))
	}
	const unlessListed = "; to use such a column, list it in problem.inputs"
	r.leaveOut(of[rowNumbers], "left out as row numbers or ids: %s"+unlessListed)
	r.leaveOut(of[labels], "left out as names, dates or ids, with too many different texts to be categories: %s"+unlessListed)
	r.leaveOut(of[codes], "left out as a mixture of numbers and many texts: %s")
	r.leaveOut(of[constant], "left out as the same text in every row: %s")
	r.leaveOut(of[blank], "left out as empty: %s")
	if len(of[counter]) > 0 && len(kept) > 1 {
		r.note("%s counts the rows, and is used as an input; if it is only a row number, add it to problem.exclude", quoted(r.names(of[counter])))
	}
	slices.Sort(kept)
	r.in = kept
	return nil
}
