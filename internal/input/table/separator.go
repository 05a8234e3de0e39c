package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

const (
	// maxPreamble is the number of rows within which the header must stand.
	maxPreamble = 20
	// sampleRows is the number of rows from which the layout is judged.
	sampleRows = maxPreamble + 30
)

// A sample is the beginning of a text, as one separator would split it.
type sample struct {
	separator rune
	rows      []Row
	comments  []Row
	width     int // that of most rows with numbers, or of most rows if none has any
}

func sampleOf(text []byte, separator rune) *sample {
	s := &sample{separator: separator}
	for r, err := range split(text, separator) {
		if err != nil { // which [Table.Rows] reports, if this is the separator
			break
		}
		if r.comment {
			s.comments = append(s.comments[max(len(s.comments)-maxPreamble, 0):], r)
		} else {
			s.rows = append(s.rows, r)
		}
		if len(s.rows) == sampleRows || len(r.Cells) > maxColumns {
			break
		}
	}
	counts := map[int]int{}
	numbers := slices.ContainsFunc(s.rows, hasNumber)
	for _, r := range s.rows {
		if width := len(r.Cells); !numbers || hasNumber(r) {
			counts[width]++
			if counts[width] > counts[s.width] || counts[width] == counts[s.width] && width > s.width {
				s.width = width
			}
		}
	}
	return s
}

// These say how well a separator explains a text, from worst to best.
const (
	unrecognised = iota
	oneColumn
	noNumbers    // a header alone, or rows of words
	tooWide      // so the sample was cut short
	betweenWords // spaces split it well, as they might a cell of another layout
	regular      // rows of one width, with numbers
	namedNumbers // a header of words, right above numbers
	namedOutputs // a header with a name such as output1, above rows that it fits
)

// merit judges a layout of the sample.
func (s *sample) merit(l layout) int {
	if n := len(s.rows); n > 0 && len(s.rows[n-1].Cells) > maxColumns && (n == 1 || len(l.names) > maxColumns) {
		return tooWide
	}
	if len(l.names) == 0 {
		return unrecognised
	}
	body := s.rows[l.body:]
	numbers := slices.ContainsFunc(body, hasNumber)
	fitting := count(body, func(r Row) bool { return len(r.Cells) == s.width })
	even := 2*fitting >= len(body)
	switch {
	case len(l.names) == 1 && (len(body) > 0 && hasNumber(body[0]) || len(s.rows) == 1 && s.separator == ','):
		return oneColumn
	case len(l.names) == 1:
		return unrecognised
	case s.separator == spaces && numbers && 2*fitting > len(body) && !slices.ContainsFunc(body[0].Cells, endsInSeparator):
		return betweenWords
	case s.separator == spaces:
		return unrecognised
	case slices.ContainsFunc(l.names, IsOutputName) && !slices.ContainsFunc(body, func(r Row) bool { return len(r.Cells) > len(l.names) }):
		return namedOutputs
	case l.words && len(body) > 0 && hasNumber(body[0]) && len(body[0].Cells) <= len(l.names):
		return namedNumbers
	case numbers && even && s.width > 1 && (l.words || !slices.ContainsFunc(body[0].Cells, holdsSeveralNumbers)):
		return regular
	case l.words && even && (len(body) == 0 || s.width > 1):
		return noNumbers
	default:
		return unrecognised
	}
}

// hasOnly reports whether the sample is one column, under a name.
func (s *sample) hasOnly(name string) bool {
	return len(s.rows) > 0 && strings.EqualFold(s.rows[0].Cells[0], name) && name != "" && !slices.ContainsFunc(s.rows, func(r Row) bool { return len(r.Cells) > 1 })
}

func endsInSeparator(cell string) bool { return strings.TrimRight(cell, ",;") != cell }

func holdsSeveralNumbers(cell string) bool {
	parts := strings.FieldsFunc(cell, func(c rune) bool { return strings.ContainsRune(" \t;|,", c) })
	return len(parts) > 1 && count(parts, looksNumeric) == len(parts) && !HasThousands(cell) && !looksNumeric(cell)
}

func count[T any](list []T, counts func(T) bool) (n int) {
	for _, element := range list {
		if counts(element) {
			n++
		}
	}
	return n
}

// openDelimited takes the separator of most merit. Among equals it takes the widest
// header of words, or else the separator that is least likely to be inside a cell.
func (t *Table) openDelimited(o Options) error {
	var best layout
	var chosen *sample
	most := unrecognised
	for _, separator := range "\t;|, " {
		s := sampleOf(t.text, separator)
		l := s.layout(o)
		merit := s.merit(l)
		if separator == ',' && s.hasOnly(o.Only) {
			l, merit = s.headerAt(0), namedOutputs
		}
		wider := merit != regular && len(l.names) >= len(best.names)
		if merit > most || merit == most && wider && merit != unrecognised && separator != spaces {
			best, chosen, most = l, s, merit
		}
	}
	switch most {
	case unrecognised:
		return t.unrecognised()
	case tooWide:
		last := chosen.rows[len(chosen.rows)-1]
		return fault.At(t.Place(last.Line), "the table has %d columns; at most %d are read", len(last.Cells), maxColumns)
	}
	t.separator, t.Head = chosen.separator, chosen.rows[best.body:]
	t.Columns, t.MadeUp, t.Note = best.names, best.madeUp, best.note
	t.Header, t.line = t.Place(best.line), best.line
	if best.madeUp {
		t.line--
	}
	return nil
}

// checkLines refuses a line that is too long to be split.
func (t *Table) checkLines() error {
	number := 0
	for line := range bytes.Lines(t.text) {
		number++
		if len(bytes.TrimSuffix(line, []byte("\n"))) > maxLine {
			return fault.At(t.Place(number), "the line is longer than %d MiB", maxLine>>20)
		}
	}
	return nil
}

// unrecognised says what the text begins with.
func (t *Table) unrecognised() error {
	number := 0
	for line := range bytes.Lines(t.text) {
		number++
		if len(bytes.Trim(line, ",;|\t \n")) > 0 {
			want := fmt.Sprintf("columns between commas, semicolons, tabs, bars or spaces, with any header in the first %d rows, or JSON lines", maxPreamble)
			return fault.At(t.Place(number), "no table is recognised in the file, which begins %.60q; want %s", bytes.TrimSpace(line), want)
		}
	}
	return fault.At(t.File, "the file is empty")
}
