package predict

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
)

// open returns a table, and the model's schema under the names that the table has for it.
// Where the run or the table has no names, the columns count by their places.
func (m *Model) open(file string, text []byte) (_ *table.Table, _ dataset.Schema, notes []string, _ error) {
	s, named := m.Schema, m.Schema.Inputs != nil
	if !named {
		s.Inputs, s.Outputs = Numbered("input", len(m.Types)), Numbered("output", len(m.OutputTypes))
	}
	o := table.Options{Header: m.Header, Names: slices.Concat(s.Inputs, s.Outputs)}
	if len(s.Inputs) == 1 {
		o.Only = s.Inputs[0]
	}
	t, err := table.Open(file, text, o)
	if err != nil {
		return nil, s, nil, err
	}
	inputs, all := len(s.Inputs), len(o.Names)
	hasAll := !slices.ContainsFunc(o.Names, func(name string) bool { return t.Find(name) == nil })
	switch n := len(t.Columns); {
	case hasAll, !t.MadeUp && (named || dataset.IsNumbered(t)):
		return t, s, nil, nil
	case n != inputs && n != all && t.MadeUp:
		return nil, s, nil, fault.At(t.Header, "the file has no header, and %d columns; give it one that names the inputs: %s", n, abridged(s.Inputs))
	case n != inputs && n != all:
		return nil, s, nil, fault.At(t.Header, "the run has no names for its columns, and the file has %d; name the inputs %s, or give no others", n, abridged(s.Inputs))
	case t.MadeUp:
		t.Columns, t.Note = o.Names[:n], "the file has no header, so its columns are taken to be "+abridged(o.Names[:n])
		return t, s, nil, nil
	default:
		s.Inputs = t.Columns[:inputs]
		copy(s.Outputs, t.Columns[inputs:])
		return t, s, []string{fmt.Sprintf("%s: the run has no names for its columns, so its inputs are taken to be %s", filepath.Base(file), abridged(s.Inputs))}, nil
	}
}

// Numbered returns n names for columns, such as input1 and input2.
func Numbered(stem string, n int) []string {
	names := make([]string, n)
	for i := range names {
		names[i] = fmt.Sprint(stem, i+1)
	}
	return names
}

// abridged lists some names for a message.
func abridged(names []string) string {
	if n := len(names); n > 8 {
		names = slices.Concat(names[:6], []string{"...", names[n-1]})
	}
	return fault.Printable(strings.Join(names, ", "))
}
