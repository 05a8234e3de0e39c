// Package table reads the cells of a table from text, as spreadsheets, pandas, R
// and NumPy save it: CSV with any usual separator, columns between spaces, or JSON
// lines. It finds the header below any title, or makes up names if there is none.
// Where it must guess it leaves a note, and where a cell could mean two numbers it
// refuses.
//
// [Open] looks only at the first rows, so that a table can be refused for its
// columns before [Table.Rows] does the work.
package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// The limits of a table. Short cells take many times their length in memory, so a
// file's size is not limit enough.
const (
	maxColumns = 10_000
	maxRows    = 2_000_000
	maxLine    = 4 << 20 // bytes
	// MaxCells bounds a table that grows as it is read. No CSV file can hold more.
	MaxCells = 1 << 25
)

// Options settle whether the first row is a header, where it has numbers.
type Options struct {
	// Header is nil to let the cells decide.
	Header *bool
	// Names are columns that the table is expected to have.
	Names []string
	// Only is a column that may be the table's only one, and may hold words.
	Only string
}

// A Table is a text whose layout is known.
type Table struct {
	File string
	// Header is the place of the header, or else of the first row, as "file:line".
	Header string
	// Columns has the names. One that is empty is "Unnamed: 0" and so on, as in pandas.
	Columns []string
	// MadeUp says that the file has no header, so the names are x1, x2, ... and y.
	MadeUp bool
	// Note tells of a guess about the header. It may be empty.
	Note string
	// Head has the first rows.
	Head []Row

	text      []byte
	separator rune // 0 for JSON, whose rows are all in Head
	line      int  // the last that belongs to the title and the header
}

// A Row has trimmed cells, without the empty ones at its end.
type Row struct {
	Line  int
	Cells []string

	texts   []string // the cells untrimmed, where they are known
	quoted  bool     // it begins with a quote
	comment bool     // it began with "# "
}

// Cell returns the text in a column.
func (r Row) Cell(column int) string {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return ""
}

// Open finds the layout and the columns of the named file's text.
func Open(file string, text []byte, o Options) (*Table, error) {
	t := &Table{File: file, text: text}
	if err := t.checkLines(); err != nil {
		return nil, err
	}
	open := t.openDelimited
	if startsJSON.Match(text) {
		open = t.openJSON
	}
	if err := open(o); err != nil {
		return nil, err
	}
	for i, name := range t.Columns {
		if name == "" {
			t.Columns[i] = fmt.Sprint("Unnamed: ", i)
		}
	}
	return t, nil
}

// Place returns "file:line".
func (t *Table) Place(line int) string { return fmt.Sprintf("%s:%d", t.File, line) }

// Rows reads all the rows below the header.
func (t *Table) Rows() ([]Row, error) {
	if t.separator == 0 {
		return t.Head, nil
	}
	lines := bytes.Count(t.text, []byte("\n"))
	if lines >= maxRows { // so count before keeping any
		count := 0
		err := t.EachRow(func(Row) bool {
			count++
			return count <= maxRows
		})
		if err != nil {
			return nil, err
		}
		if count > maxRows {
			return nil, t.tooManyRows()
		}
	}
	rows := make([]Row, 0, min(lines+1, maxRows))
	err := t.EachRow(func(r Row) bool {
		rows = append(rows, r)
		return true
	})
	return rows, err
}

func (t *Table) tooManyRows() error {
	return fault.At(t.File, "the table has more than %d rows; keep a sample of them", maxRows)
}

// EachRow visits the rows below the header, for as long as visit returns true. It
// keeps none, so it has no limit on their number.
func (t *Table) EachRow(visit func(Row) bool) error {
	if t.separator == 0 {
		_ = slices.ContainsFunc(t.Head, func(r Row) bool { return !visit(r) })
		return nil
	}
	for r, err := range split(t.text, t.separator) {
		switch width := len(t.Columns); {
		case err != nil:
			return fault.At(t.Place(r.Line), "%v", err)
		case r.comment || r.Line <= t.line:
		case len(r.Cells) > width || len(r.Cells) < width && t.separator == spaces:
			return t.wrongWidth(r)
		case !visit(r):
			return nil
		}
	}
	return nil
}

// wrongWidth quotes the header, since it may be none.
func (t *Table) wrongWidth(r Row) error {
	cause := fmt.Sprintf("the row has %d cells, but the header names %d columns (line %d: %.60q)",
		len(r.Cells), len(t.Columns), t.line, strings.Join(t.Columns, string(t.separator)))
	if t.MadeUp {
		cause = fmt.Sprintf("the row has %d cells, but most have %d", len(r.Cells), len(t.Columns))
	}
	switch {
	case len(r.Cells) < len(t.Columns):
		cause += "; between spaces, write NA for a missing one"
	case slices.ContainsFunc(r.Cells, IsList):
		cause += "; separate the elements of a list with spaces, or put it in quotes"
	}
	return fault.At(t.Place(r.Line), "%s", cause)
}

// Find returns the columns that a name could mean: those that are spelled exactly
// so or, if there is none, those that differ only by case.
func (t *Table) Find(name string) []int {
	var exact, alike []int
	for i, column := range t.Columns {
		if column == name {
			exact = append(exact, i)
		} else if strings.EqualFold(column, name) {
			alike = append(alike, i)
		}
	}
	if exact != nil {
		return exact
	}
	return alike
}
