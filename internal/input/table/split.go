package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// spaces, as a separator, is any run of spaces and tabs.
const spaces = ' '

// split yields the rows and the comments of a text, but no empty row. It ends at the
// first error, whose row has only a line.
func split(text []byte, separator rune) iter.Seq2[Row, error] {
	all := splitAtSpaces(text)
	if separator != spaces {
		all = splitCSV(text, separator)
	}
	return func(yield func(Row, error) bool) {
		for r, err := range all {
			if err != nil {
				yield(r, err)
				return
			}
			r.Cells = trimmed(r.Cells)
			if len(r.Cells) > 0 && !isRule(r.Cells) && !yield(r, nil) {
				return
			}
		}
	}
}

// trimmed trims each cell, and drops the empty ones at the end.
func trimmed(cells []string) []string {
	for i := range cells {
		cells[i] = strings.TrimSpace(cells[i])
	}
	for len(cells) > 0 && cells[len(cells)-1] == "" {
		cells = cells[:len(cells)-1]
	}
	return cells
}

// isRule reports whether a row is Markdown's fence, or its dashes below a header.
func isRule(cells []string) bool {
	if strings.HasPrefix(cells[0], "```") {
		return true
	}
	return strings.Contains(cells[len(cells)-1], "---") && !slices.ContainsFunc(cells, func(cell string) bool { return strings.Trim(cell, "-:+") != "" })
}

func csvReader(text []byte, separator rune) *csv.Reader {
	r := csv.NewReader(bytes.NewReader(text))
	r.Comma, r.FieldsPerRecord, r.TrimLeadingSpace = separator, -1, separator != '\t'
	return r
}

func splitCSV(text []byte, separator rune) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		r, quote := csvReader(text, separator), -1
		for {
			start := r.InputOffset()
			if int64(quote) < start {
				next := bytes.IndexByte(text[start:], '"')
				if next < 0 {
					splitUnquoted(text[start:], byte(separator), bytes.Count(text[:start], []byte("\n")), yield)
					return
				}
				quote = int(start) + next
			}
			cells, err := r.Read()
			if errors.Is(err, io.EOF) {
				return
			}
			raw := bytes.TrimLeft(text[start:r.InputOffset()], "\n")
			row := Row{Cells: cells, quoted: bytes.HasPrefix(raw, []byte(`"`))}
			switch parse, failed := errors.AsType[*csv.ParseError](err); {
			case !failed:
				row.Line, _ = r.FieldPos(0)
			case errors.Is(err, csv.ErrBareQuote): // as in 5" pipe
				lenient := csvReader(raw, separator)
				lenient.LazyQuotes = true
				row.Line = parse.StartLine
				row.Cells, err = lenient.Read()
			default:
				row.Line, err = parse.StartLine, parse.Err
			}
			if err == nil {
				row.findComment()
			}
			if !yield(row, err) {
				return
			}
		}
	}
}

func (r *Row) findComment() {
	r.Cells[0], r.comment = strings.CutPrefix(strings.TrimSpace(r.Cells[0]), "# ") // unlike "#N/A"
}

// splitUnquoted is splitCSV for the text after the last quote, given how many lines came before. It is
// several times quicker than package csv, because many rows share one string and one list of cells.
func splitUnquoted(text []byte, separator byte, number int, yield func(Row, error) bool) {
	const blockBytes = 1 << 15
	for len(text) > 0 {
		end := min(len(text), blockBytes)
		rest, _, _ := bytes.Cut(text[end:], []byte("\n"))
		end = min(len(text), end+len(rest)+1)
		block := string(text[:end])
		cells := make([]string, 0, strings.Count(block, string(separator))+strings.Count(block, "\n")+1)
		for line := range strings.Lines(block) {
			number++
			cells = appendCells(cells[len(cells):], strings.TrimSuffix(line, "\n"), separator)
			row := Row{Line: number, Cells: slices.Clip(cells)}
			row.findComment()
			if !yield(row, nil) {
				return
			}
		}
		text = text[end:]
	}
}

func appendCells(cells []string, line string, separator byte) []string {
	start := 0
	for i := range len(line) {
		if line[i] == separator {
			cells, start = append(cells, line[start:i]), i+1
		}
	}
	return append(cells, line[start:])
}

var commentBetweenSpaces = regexp.MustCompile(`^#($|[^A-Z]|[A-Z][^A-Z/])`) // unlike "#N/A" and "#VALUE!"

func splitAtSpaces(text []byte) iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		number := 0
		for raw := range bytes.Lines(text) {
			number++
			line := string(bytes.TrimSpace(raw))
			row := Row{Line: number, quoted: strings.HasPrefix(line, `"`), comment: commentBetweenSpaces.MatchString(line)}
			if row.comment {
				line = strings.TrimLeft(line, "# \t")
			}
			for line != "" {
				var cell string
				cell, line = cutWord(line)
				row.Cells = append(row.Cells, cell)
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}

// cutWord returns the first cell of a line, which in quotes or brackets may hold spaces.
func cutWord(line string) (cell, rest string) {
	closed := false
	switch line[0] {
	case '"':
		cell, rest, closed = strings.Cut(line[1:], `"`)
	case '[':
		cell, rest, closed = strings.Cut(line, "]")
		cell += "]"
	default:
		if end := strings.IndexFunc(line, unicode.IsSpace); end >= 0 {
			cell, rest, closed = line[:end], line[end:], true
		}
	}
	if !closed {
		return line, ""
	}
	return cell, strings.TrimLeftFunc(rest, unicode.IsSpace)
}
