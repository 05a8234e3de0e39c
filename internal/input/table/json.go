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

// asides matches the lines of comments and of Markdown's fences.
const asides = `(?m:^[ \t]*(?:#|//|` + "```" + `).*)`

var (
	startsJSON = regexp.MustCompile(`^(\s|` + asides + `\n)*(\[\s*)?\{\s*["'}]`)
	// beyondJSON matches an aside, the NaN that Python writes, or a string that could hide one.
	beyondJSON = regexp.MustCompile(asides + `|NaN|"(?:\\.|[^"\\\n])*"`)
)

// strictJSON empties the asides of a text, and makes its NaNs null.
func strictJSON(text []byte) []byte {
	has := func(part string) bool { return bytes.Contains(text, []byte(part)) }
	if !slices.ContainsFunc([]string{"#", "//", "```", "NaN"}, has) { // which is much the quicker search
		return text
	}
	return beyondJSON.ReplaceAllFunc(text, func(match []byte) []byte {
		switch match[0] {
		case '"':
			return match
		case 'N':
			return []byte("null")
		default:
			return nil
		}
	})
}

// A jsonReader reads objects as rows. Their keys are the columns, in the order in
// which they first occur.
type jsonReader struct {
	*Table
	stream  *json.Decoder
	columns map[string]int
	// The line of the text's byte at offset.
	line, offset int
}

// openJSON reads JSON lines, or one array of objects.
func (t *Table) openJSON(Options) error {
	t.text = strictJSON(t.text)
	r := &jsonReader{Table: t, stream: json.NewDecoder(bytes.NewReader(t.text)), columns: map[string]int{}, line: 1}
	array := bytes.TrimSpace(t.text)[0] == '['
	if array {
		_, _ = r.stream.Token() // the bracket
	}
	t.Header = t.Place(r.nextLine())
	if bytes.Count(t.text, []byte("}\n{")) >= maxRows {
		return t.tooManyRows()
	}
	for r.stream.More() {
		row := Row{Line: r.nextLine()}
		if err := r.object(&row); err != nil {
			return fault.At(t.Place(row.Line), "%v", err)
		}
		t.Head = append(t.Head, row)
		switch {
		case len(t.Head) > maxRows:
			return t.tooManyRows()
		case len(t.Head)*len(t.Columns) > MaxCells:
			return fault.At(t.Place(row.Line), "the table has more than %d cells; keep a sample of its rows", MaxCells)
		}
	}
	end := bytes.TrimSpace(t.text[r.stream.InputOffset():])
	if array && string(end) != "]" || !array && len(end) > 0 {
		return fault.At(t.Place(r.nextLine()), "not valid JSON: after the last object comes %.40q", end)
	}
	return nil
}

// nextLine returns the line of the next value.
func (r *jsonReader) nextLine() int {
	next := len(r.text) - len(bytes.TrimLeft(r.text[r.stream.InputOffset():], ", \t\n"))
	r.line += bytes.Count(r.text[r.offset:next], []byte("\n"))
	r.offset = next
	return r.line
}

// object reads the cells of a row.
func (r *jsonReader) object(row *Row) error {
	open, err := r.stream.Token()
	if err != nil {
		return notJSON(err)
	}
	if open != json.Delim('{') {
		return errors.New(`want an object, such as {"input1": 2, "output1": 4}`)
	}
	row.Cells = make([]string, len(r.Columns))
	for r.stream.More() {
		token, err := r.stream.Token()
		if err != nil {
			return notJSON(err)
		}
		key, _ := token.(string) // the decoder takes no other key
		var value json.RawMessage
		if err := r.stream.Decode(&value); err != nil {
			return notJSON(err)
		}
		column, known := r.columns[key]
		if !known {
			column = len(r.Columns)
			r.columns[key] = column
			r.Columns, row.Cells = append(r.Columns, strings.TrimSpace(key)), append(row.Cells, "")
		}
		switch {
		case len(r.Columns) > maxColumns:
			return fmt.Errorf("the table has more than %d columns", maxColumns)
		case row.Cells[column] != "":
			return fmt.Errorf("the object has the key %.40q twice", key)
		}
		text := cellOf(value)
		row.Cells[column] = strings.TrimSpace(text)
		if text != row.Cells[column] || row.texts != nil {
			row.texts = append(row.texts, row.Cells[len(row.texts):]...)
			row.texts[column] = text
		}
	}
	if _, err := r.stream.Token(); err != nil {
		return notJSON(err)
	}
	return nil
}

func notJSON(err error) error {
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return errors.New("not valid JSON: the object is not closed")
	}
	return fmt.Errorf("not valid JSON: %w", err)
}

// cellOf returns a value as CSV would have it.
func cellOf(value json.RawMessage) string {
	var text string
	if value[0] == '"' && json.Unmarshal(value, &text) == nil {
		return text
	}
	return string(value)
}
