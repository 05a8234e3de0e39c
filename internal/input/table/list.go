package table

import (
	"fmt"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// IsList reports whether the cells of a column are lists, such as [1 -2 3].
func (t *Table) IsList(column int) bool { return t.elements[column] != nil }

// AppendCell appends a cell to numbers: a list as its length and its elements.
func (t *Table) AppendCell(numbers []interp.Number, row, column int) []interp.Number {
	if numbers = append(numbers, t.Rows[row][column]); t.IsList(column) {
		numbers = append(numbers, t.elements[column][row]...)
	}
	return numbers
}

func looksLikeList(cell string) bool { return strings.HasPrefix(cell, "[") }

// parseList reads numbers in brackets, separated by spaces or commas.
func parseList(cell string) (list []interp.Number, cause string) {
	inside, closed := strings.CutSuffix(cell[1:], "]")
	if !closed {
		return nil, fmt.Sprintf("the list %.40q is not closed; separate its elements with spaces, or put it in quotes", cell)
	}
	for i, text := range strings.Fields(strings.ReplaceAll(inside, ",", " ")) {
		n, ok := ParseNumber(text)
		if !ok {
			return nil, fmt.Sprintf("element %d of the list, %.40q, is not a number", i+1, text)
		}
		list = append(list, n)
	}
	return list, ""
}

// cell reads a cell of the next row. The first row says which columns are lists.
func (t *Table) cell(column int, text string, m marks) (n interp.Number, cause string) {
	switch list := looksLikeList(text); {
	case len(t.Rows) > 0 && list && !t.IsList(column):
		return n, fmt.Sprintf("%.40q is a list, but the first row has a number here", text)
	case len(t.Rows) > 0 && !list && t.IsList(column):
		return n, fmt.Sprintf("%.40q is not a list in [brackets], as the first row has here", text)
	case !list:
		return m.parse(text)
	}
	elements, cause := parseList(text)
	t.elements[column] = append(t.elements[column], elements)
	return interp.Int(int64(len(elements))), cause
}
