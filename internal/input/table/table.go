// Package table reads tables of numbers from CSV and TSV text, as spreadsheets
// save them: with any usual separator, a title above the header, empty rows,
// trailing separators and decimal commas. Where a cell could mean two numbers,
// it says so instead of guessing.
package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/interp"
)

// A Table is named columns of numbers.
type Table struct {
	// Header is the place of the header, as "file:line".
	Header  string
	Columns []string
	// Rows has a list's length in its place; see [Table.AppendCell].
	Rows [][]interp.Number
	// Ignored names the columns that were not read. Beside a column such as
	// output1, those are all but the inputs and outputs.
	Ignored []string

	header []string // every column's name
	read   []int    // where Columns stand in it
	unused []bool   // per column of the header, whether its cells are passed over

	elements [][][]interp.Number // of the lists, by column and row
}

// A record is a row of trimmed cells, without the empty ones at its end.
type record struct {
	line  int
	cells []string
}

// maxPreamble is the number of rows within which the header must stand.
const maxPreamble = 20

// The limits of a table. Short cells take many times their length in memory, so a
// file's size is not limit enough.
const (
	maxColumns = 10_000
	maxRows    = 2_000_000
	maxLine    = 4 << 20 // bytes
)

// A Choice reports whether a column, which may be the last, is of use. The cells
// of any other may hold anything, and are read as 0. Nil chooses all.
type Choice func(column string, last bool) bool

// Parse reads the text of the named file, which must have a row.
func Parse(name string, text []byte, choice Choice) (*Table, error) {
	t, err := ParseAny(name, text, choice)
	if err == nil && len(t.Rows) == 0 {
		return nil, fault.At(t.Header, "there is no row below the header")
	}
	return t, err
}

// ParseAny is like [Parse], but takes a header alone too.
func ParseAny(name string, text []byte, choice Choice) (*Table, error) {
	if err := checkLines(name, text); err != nil {
		return nil, err
	}
	separator := separatorOf(text)
	records, err := split(name, text, separator, -1)
	if err != nil {
		return nil, err
	}
	if len(records) == 0 {
		return nil, fault.At(name, "the file is empty")
	}
	at := headerOf(records)
	if at < 0 {
		return nil, fault.At(fmt.Sprintf("%s:%d", name, records[0].line), "the header is missing; name the columns in a first row, such as input1,output1")
	}
	t := &Table{Header: fmt.Sprintf("%s:%d", name, records[at].line), header: records[at].cells}
	if len(t.header) > maxColumns {
		return nil, fault.At(t.Header, "the table has %d columns; at most %d are read", len(t.header), maxColumns)
	}
	labelled := slices.ContainsFunc(t.header, outputName.MatchString)
	for i, name := range t.header {
		t.unused = append(t.unused, choice != nil && !choice(name, i == len(t.header)-1))
		switch {
		case labelled && !meantAsVariable(name):
			t.Ignored, t.unused[i] = append(t.Ignored, name), true
		case name == "" && !t.unused[i]:
			return nil, fault.At(t.Header, "column %d has no name", i+1)
		default:
			t.Columns, t.read = append(t.Columns, name), append(t.read, i)
		}
	}
	records, t.elements = records[at+1:], make([][][]interp.Number, len(t.Columns))
	marks := t.marksOf(records, separator)
	for _, r := range records {
		row, cause := t.row(r.cells, marks)
		if cause != "" {
			if len(t.Rows) == 0 && !labelled && choice == nil && t.hasWords(records) {
				cause += "; to leave the column out, name the others in problem.inputs and problem.target"
			}
			return nil, fault.At(fmt.Sprintf("%s:%d", name, r.line), "%s", cause)
		}
		t.Rows = append(t.Rows, row)
	}
	return t, nil
}

// hasWords reports whether a column of several rows has text in all of them.
func (t *Table) hasWords(records []record) bool {
	return len(records) > 1 && slices.ContainsFunc(t.read, func(i int) bool {
		return !slices.ContainsFunc(records, func(r record) bool {
			return i >= len(r.cells) || r.cells[i] == "" || looksLikeList(r.cells[i]) || looksNumeric(r.cells[i])
		})
	})
}

// checkLines refuses a text that is too long to be split.
func checkLines(name string, text []byte) error {
	number, rows := 0, 0
	for line := range bytes.Lines(text) {
		if number++; len(bytes.Trim(line, ",;|\t \n")) > 0 {
			rows++
		}
		switch {
		case len(line) > maxLine:
			return fault.At(fmt.Sprintf("%s:%d", name, number), "the line is longer than %d MiB", maxLine>>20)
		case rows > maxRows+maxPreamble:
			return fault.At(name, "the table has more than %d rows; keep a sample of them", maxRows)
		}
	}
	return nil
}

// separatorOf returns the separator that gives the widest header. One with
// numbers below its header comes first, since a title may hold any punctuation.
func separatorOf(text []byte) rune {
	best, widest, sure := ',', 0, false
	for _, separator := range ",;\t|" {
		records, _ := split("", text, separator, maxPreamble+1)
		at := headerOf(records)
		if at < 0 {
			continue
		}
		width, heads := len(records[at].cells), headsNumbers(records[at:])
		if heads && !sure || heads == sure && width > widest {
			best, widest, sure = separator, width, heads
		}
	}
	return best
}

// headsNumbers reports whether the first record names several columns, and the
// second could be a row of them.
func headsNumbers(r []record) bool {
	return len(r) > 1 && len(r[0].cells) >= max(len(r[1].cells), 2) && slices.ContainsFunc(r[1].cells, looksNumeric)
}

// split returns at most limit records that are not empty; below zero, all.
func split(name string, text []byte, separator rune, limit int) ([]record, error) {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	var records []record
	for len(records) != limit {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			break
		}
		if parse, ok := errors.AsType[*csv.ParseError](err); ok {
			return records, fault.At(fmt.Sprintf("%s:%d", name, parse.StartLine), "%v", parse.Err)
		}
		for i := range cells {
			cells[i] = strings.TrimSpace(cells[i])
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 && !strings.HasPrefix(cells[0], "# ") { // a comment, unlike "#N/A"
			line, _ := r.FieldPos(0)
			records = append(records, record{line, cells})
		}
	}
	return records, nil
}

// headerOf returns the index of the header, or -1. It is the first of the widest
// rows above the numbers; narrower ones are titles.
func headerOf(records []record) int {
	at := -1
	for i, r := range records[:min(len(records), maxPreamble)] {
		if slices.ContainsFunc(r.cells, looksNumeric) && (at < 0 || len(r.cells) >= len(records[at].cells)) {
			break
		}
		if at < 0 || len(r.cells) > len(records[at].cells) || len(r.cells) == 1 && len(records[at].cells) == 1 {
			at = i
		}
		if len(r.cells) > 1 && slices.ContainsFunc(r.cells, outputName.MatchString) {
			return i
		}
	}
	return at
}

var outputName = regexp.MustCompile(`(?i)^output[ _]?\d+$`)

// meantAsVariable reports whether a column's name is that of an input or an
// output, or so like one that ignoring the column would hide a slip.
func meantAsVariable(name string) bool {
	_, likely := fault.Nearest(strings.TrimRight(name, "0123456789 _"), []string{"input", "output"})
	return likely
}

func looksNumeric(cell string) bool {
	if looksLikeList(cell) {
		_, cause := parseList(cell)
		return cause == ""
	}
	_, ok := ParseNumber(strings.Replace(cell, ",", ".", 1))
	return ok
}

// marks says which characters are known to be a file's decimal mark.
type marks struct {
	point, comma bool
	anyComma     bool // the separator leaves room for a decimal comma
}

// grouped matches a number whose mark might separate thousands.
var grouped = regexp.MustCompile(`^[-+]?[1-9]\d{0,2}[.,]\d{3}$`)

func (t *Table) marksOf(records []record, separator rune) marks {
	m := marks{anyComma: separator != ','}
	for _, r := range records {
		for i, cell := range r.cells {
			if strings.ContainsAny(cell, ".,") && i < len(t.unused) && !t.unused[i] && !grouped.MatchString(cell) && !looksLikeList(cell) {
				m.point = m.point || strings.Contains(cell, ".")
				m.comma = m.comma || strings.Contains(cell, ",")
			}
		}
	}
	m.comma = m.comma && m.anyComma
	m.point = m.point || separator != ';' && !m.comma
	return m
}

func (t *Table) row(cells []string, m marks) (row []interp.Number, cause string) {
	if len(cells) > len(t.header) {
		cause = fmt.Sprintf("the row has %d cells, but the header names %d columns", len(cells), len(t.header))
		if slices.ContainsFunc(cells, looksLikeList) {
			cause += "; separate the elements of a list with spaces, or put it in quotes"
		}
		return nil, cause
	}
	row = make([]interp.Number, len(t.Columns))
	for k, i := range t.read {
		switch {
		case t.unused[i]:
		case i >= len(cells) || cells[i] == "":
			cause = "the value is missing"
		default:
			row[k], cause = t.cell(k, cells[i], m)
		}
		if cause != "" {
			return nil, fmt.Sprintf("column %d (%.40s): %s", i+1, t.header[i], cause)
		}
	}
	return row, ""
}

// These match numbers as a spreadsheet formats them for display.
var (
	inThousands  = regexp.MustCompile(`^[-+\x{2212}]?[1-9]\d{0,2}([.,'’\p{Zs}]\d{3})+([.,]\d+)?$`)
	bookNegative = regexp.MustCompile(`^(\(\d+([.,]\d+)?\)|\d+([.,]\d+)?-)$`)
)

// HasThousands reports whether a text is a number with thousands separators.
func HasThousands(text string) bool { return inThousands.MatchString(text) }

const plainNumbers = "save the file with plain numbers such as 1234 or 1.5"

func (m marks) parse(cell string) (n interp.Number, cause string) {
	comma := strings.Contains(cell, ",")
	if (comma && !m.comma || !m.point && strings.Contains(cell, ".")) && grouped.MatchString(cell) {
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
	case inThousands.MatchString(cell):
		return n, fmt.Sprintf("%.40q has a thousands separator; %s", cell, plainNumbers)
	case bookNegative.MatchString(cell):
		return n, fmt.Sprintf("%.40q is not a number; write a negative one with the minus in front", cell)
	default:
		return n, fmt.Sprintf("%.40q is not a number", cell)
	}
}
