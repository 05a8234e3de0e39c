package table

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// TextRows is [Table.Rows] for a table that has columns of strings. Its rows know
// their [Row.Text], and one that looks empty, or like a comment or a rule, is kept
// if it has a cell for each column.
func (t *Table) TextRows() ([]Row, error) {
	rows, err := t.Rows()
	if err != nil || !strings.ContainsRune(",;\t", t.separator) { // the others pad their cells
		return rows, err
	}
	rows = rows[:0]
	r := csvReader(t.text, t.separator)
	r.LazyQuotes, r.TrimLeadingSpace = true, r.TrimLeadingSpace && t.padsHeader()
	for len(rows) <= maxRows {
		texts, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		}
		if err != nil {
			return nil, fault.At(t.File, "%v", err)
		}
		row := Row{Cells: trimmed(slices.Clone(texts)), texts: texts}
		row.Line, _ = r.FieldPos(0)
		aside := len(row.Cells) == 0 || isRule(row.Cells) || strings.HasPrefix(row.Cells[0], "# ")
		switch {
		case row.Line <= t.line || aside && len(texts) != len(t.Columns):
		case len(row.Cells) > len(t.Columns):
			return nil, t.wrongWidth(row)
		default:
			rows = append(rows, row)
		}
	}
	return nil, t.tooManyRows()
}

// padsHeader reports whether the header has a space after a separator. Such spaces
// are then no part of any cell.
func (t *Table) padsHeader() bool {
	lines := bytes.SplitN(t.text, []byte("\n"), t.line+1)
	return !t.MadeUp && bytes.Contains(lines[t.line-1], []byte{byte(t.separator), ' '})
}

// Text returns a cell as a string, with any spaces at its ends.
func (r Row) Text(column int) string {
	if column < len(r.texts) {
		return r.texts[column]
	}
	return r.Cell(column)
}

// IsJSON reports whether the table is JSON, whose strings have escapes of their own.
func (t *Table) IsJSON() bool { return t.separator == 0 }

var (
	firstQuoted = regexp.MustCompile(`^"(?s:\\.|[^"\\])*"`)
	escapeWhite = strings.NewReplacer("\t", `\t`, "\n", `\n`)
)

// ParseTexts reads a list of strings such as ["ab" ""], or returns why it cannot. The
// strings are written as in JSON, and separated by spaces or commas.
func ParseTexts(cell string) (texts []string, cause string) {
	if !IsList(cell) || !strings.HasSuffix(cell, "]") {
		return nil, fmt.Sprintf(`%.40q is not a list of strings, such as ["ab" "c"]`, cell)
	}
	for rest := cell[1 : len(cell)-1]; ; {
		rest = strings.TrimLeft(rest, ", \t\n")
		if rest == "" {
			return texts, ""
		}
		var text string
		quoted := firstQuoted.FindString(rest)
		if json.Unmarshal([]byte(escapeWhite.Replace(quoted)), &text) != nil {
			return nil, fmt.Sprintf("element %d of the list, at %.40q, is not a string in double quotes", len(texts)+1, rest)
		}
		texts, rest = append(texts, text), rest[len(quoted):]
	}
}

// AreTexts reports whether a column of so many words and numbers is one of strings.
// Fewer words are slips among numbers.
func AreTexts(words, numbers int) bool {
	return words > numbers || words >= 2 && 20*words >= words+numbers
}
