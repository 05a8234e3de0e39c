package dataset

import (
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// declare finds the columns that the choice gives a type: by their own names, or else
// as input1, output1 and so on.
func (r *reader) declare(c Choice) {
	for role, columns := range map[string][]int{"input": r.in, "output": r.out} {
		for i, column := range columns {
			t, given := c.Types[r.table.Columns[column]]
			if place := fmt.Sprint(role, i+1); !given && !slices.Contains(r.table.Columns, place) {
				t, given = c.Types[place]
			}
			if given {
				r.types[column] = t
			}
		}
	}
}

// findTexts finds the other columns that hold strings, or lists of them.
func (r *reader) findTexts() {
	for _, column := range slices.Concat(r.in, r.out) {
		_, declared := r.types[column]
		_, categorical := r.categories[column]
		hasTexts := func(row table.Row) bool {
			if !table.IsList(row.Cell(column)) || !strings.Contains(row.Cell(column), `"`) {
				return false
			}
			texts, _ := table.ParseTexts(row.Cell(column))
			return len(texts) > 0
		}
		switch {
		case declared || categorical:
		case table.AreTexts(tally(r.rows, column)):
			r.types[column] = program.String
		case slices.ContainsFunc(r.rows, hasTexts):
			r.types[column] = program.StringList
		}
	}
}

// hasTexts reports whether some column holds strings.
func (r *reader) hasTexts() bool {
	return slices.ContainsFunc(slices.Concat(r.in, r.out), func(column int) bool { return r.types[column].IsText() })
}

// typeOf returns the type of a column that has no categories. The first row says
// whether it has lists. [program.Int] stands for any number.
func (r *reader) typeOf(column int) program.Type {
	if t := r.types[column]; t.IsText() || len(r.rows) == 0 {
		return t
	}
	t := program.Int
	for _, row := range r.rows {
		for word := range strings.FieldsFuncSeq(row.Cell(column), func(c rune) bool { return strings.ContainsRune("[], ", c) }) {
			if !strings.EqualFold(word, "true") && !strings.EqualFold(word, "false") {
				return r.listed(column, program.Int)
			}
			t = program.Bool
		}
	}
	return r.listed(column, t)
}

// listed returns the type of a list of t if a column has lists, and otherwise t.
func (r *reader) listed(column int, t program.Type) program.Type {
	if table.IsList(r.rows[0].Cell(column)) {
		return program.ListOf(t)
	}
	return t
}

// appendTexts appends a cell that is a string, or a list of them.
func (r *reader) appendTexts(numbers []interp.Number, row table.Row, f field) (_ []interp.Number, cause string) {
	if f.typ == program.String {
		text := row.Text(f.column)
		if r.escapes {
			text = strings.ReplaceAll(text, `\n`, "\n")
		}
		return program.AppendText(numbers, text), ""
	}
	texts, cause := table.ParseTexts(row.Cell(f.column))
	numbers = append(numbers, interp.Int(int64(len(texts))))
	for _, text := range texts {
		numbers = program.AppendText(numbers, text)
	}
	return numbers, cause
}
