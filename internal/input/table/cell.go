package table

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/interp"
)

// IsMissing reports whether a cell is empty, or has what some program writes for a
// value that it lacks.
func IsMissing(cell string) bool {
	switch cell {
	case "", "?", "NA", "N/A", "n/a", "NaN", "nan", "NAN", "<NA>", "NaT", "null", "NULL", `\N`, "#N/A", "#DIV/0!", "#VALUE!", "#NUM!", "#REF!":
		return true
	default:
		return false
	}
}

// IsNoNumber is like [IsMissing] for a column of numbers. It adds the words that
// among other words could be a category.
func IsNoNumber(cell string) bool {
	switch cell {
	case "None", "none", "na", "n.a.", "missing", "-", "--", "–", "—", ".", "..":
		return true
	default:
		return IsMissing(cell)
	}
}

// OnlyNumbers reports, for each column, whether all the rows have a plain number in it.
func (t *Table) OnlyNumbers(rows []Row) []bool {
	only := slices.Repeat([]bool{true}, len(t.Columns))
	for _, r := range rows {
		for column, so := range only {
			only[column] = so && isDecimal(r.Cell(column))
		}
	}
	return only
}

// IsList reports whether a cell is meant as a list, such as [1 -2 3].
func IsList(cell string) bool { return strings.HasPrefix(cell, "[") }

// IsWord reports whether a cell is text: not missing, and no attempt at a number or a list.
func IsWord(cell string) bool {
	return !looksNumeric(cell) && !IsNoNumber(cell) && !IsList(cell) && !formatted.MatchString(cell)
}

func looksNumeric(cell string) bool {
	if IsList(cell) {
		_, cause := AppendList(nil, cell)
		return cause == ""
	}
	if isDecimal(cell) {
		return true
	}
	_, ok := Roughly(cell)
	return ok
}

// Roughly reads a number, taking any comma for a decimal mark.
func Roughly(cell string) (float64, bool) {
	if f, ok := parseShort(cell); ok {
		return f, true
	}
	n, ok := ParseNumber(strings.Replace(cell, ",", ".", 1))
	return n.Float64(), ok
}

// IsWhole reports whether a cell is a whole number, such as 6 or 6.0.
func IsWhole(cell string) bool {
	x, ok := Roughly(cell)
	return isInteger(cell) || ok && x == math.Trunc(x)
}

// AppendList appends the length and the elements of a list in brackets. They are
// separated by spaces or commas.
func AppendList(numbers []interp.Number, cell string) (_ []interp.Number, cause string) {
	inside, closed := strings.CutSuffix(cell[1:], "]")
	if !closed {
		return nil, fmt.Sprintf("the list %.40q is not closed; separate its elements with spaces, or put it in quotes", cell)
	}
	elements := strings.Fields(strings.ReplaceAll(inside, ",", " "))
	numbers = append(numbers, interp.Int(int64(len(elements))))
	for i, text := range elements {
		n, ok := ParseNumber(text)
		if !ok {
			return nil, fmt.Sprintf("element %d of the list, %.40q, is not a number", i+1, text)
		}
		numbers = append(numbers, n)
	}
	return numbers, ""
}

// Marks says which characters are known to be a file's decimal mark.
type Marks struct {
	point, comma bool
	anyComma     bool // the separator leaves room for a decimal comma
}

var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

// isGrouped reports whether a cell is a number whose mark might separate thousands.
func isGrouped(cell string) bool {
	n := len(cell)
	return n > 4 && (cell[n-4] == '.' || cell[n-4] == ',') && grouped.MatchString(cell)
}

// Marks finds the decimal mark of some columns of numbers.
func (t *Table) Marks(rows []Row, columns []int) Marks {
	if t.separator == ',' || t.separator == 0 {
		return Marks{point: true}
	}
	m := Marks{anyComma: true}
	for _, r := range rows {
		for _, column := range columns {
			cell := r.Cell(column)
			point, comma := !m.point && strings.Contains(cell, "."), !m.comma && strings.Contains(cell, ",")
			if (point || comma) && !isGrouped(cell) && !IsList(cell) && !IsNoNumber(cell) {
				m.point, m.comma = m.point || point, m.comma || comma
			}
		}
	}
	m.point = m.point || t.separator != ';' && !m.comma
	return m
}

const thousands = `[1-9]\d{0,2}([.,'’\p{Zs}]\d{3})+([.,]\d+)?`

// These match numbers as a spreadsheet formats them for display.
var (
	inThousands  = regexp.MustCompile(`^[-+\x{2212}]?` + thousands + `$`)
	bookNegative = regexp.MustCompile(`^(\(\d+([.,]\d+)?\)|\d+([.,]\d+)?-)$`)
	formatted    = regexp.MustCompile(`^[-+\x{2212}(\p{Sc}\p{Zs}]*(` + thousands + `|\d+([.,]\d+)?)[-)%\p{Sc}\p{Zs}]*$`)
)

// HasThousands reports whether a text is a number with thousands separators.
func HasThousands(text string) bool { return inThousands.MatchString(text) }

const plainNumbers = "save the file with plain numbers such as 1234 or 1.5"

// Number reads a cell, or returns why it cannot.
func (m Marks) Number(cell string) (n interp.Number, cause string) {
	if f, ok := parseShort(cell); ok && m.point {
		return interp.Float(f), ""
	}
	if (!m.comma && strings.Contains(cell, ",") || !m.point && strings.Contains(cell, ".")) && isGrouped(cell) {
		return n, fmt.Sprintf("%q could have decimals or a thousands separator; %s", cell, plainNumbers)
	}
	text := cell
	if m.anyComma {
		text = strings.Replace(cell, ",", ".", 1)
	}
	n, ok := ParseNumber(text)
	switch {
	case ok:
		return n, ""
	case HasThousands(cell):
		return n, fmt.Sprintf("%.40q has a thousands separator; %s", cell, plainNumbers)
	case bookNegative.MatchString(cell):
		return n, fmt.Sprintf("%.40q is not a number; write a negative one with the minus in front", cell)
	case formatted.MatchString(cell):
		return n, fmt.Sprintf("%.40q is not a number; %s", cell, plainNumbers)
	default:
		return n, fmt.Sprintf("%.40q is not a number", cell)
	}
}
