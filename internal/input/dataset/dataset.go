// Package dataset turns the cells of a table into cases.
//
// [Read] chooses the inputs and the outputs, and finds the categories of each input
// that is text. The result is a [Schema], which a run stores, and by which
// [Schema.Read] reads any later table alike. Both leave out a closing row of totals
// and the rows that lack a cell. Whatever is left out, a note says so.
package dataset

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
)

// A Choice is what an experiment says of a table's columns, under the keys of these names.
type Choice struct {
	Target, Inputs, Exclude []string
	// Classes are those of the target, where Labels gives it any. If the list is empty, they are found in the rows.
	Classes []string
	Labels  Labels
	// Weights names the column that says how much each row counts, if one does.
	Weights string
	// Categories are by column. Where the list is empty, they are found in the rows.
	Categories map[string][]string
	// Types are by column, or by place as input1, output1 and so on.
	Types map[string]program.Type
	// FindTexts takes columns of words as strings, in a table with columns such as
	// input1. Otherwise they are categories, unless Types says that they are strings.
	FindTexts bool
	// CheckInputs refuses a number of inputs that is too large. It may be nil.
	CheckInputs func(n int) error
}

// A KeyError is a fault in a [Choice].
type KeyError struct {
	// Key is a path such as "problem.inputs[2]".
	Key, Cause string
}

func (e *KeyError) Error() string { return e.Key + ": " + e.Cause }

// A Schema says how a row becomes a case.
type Schema struct {
	Inputs, Outputs []string
	// Categories are those of each input that is text. Such a column becomes an
	// indicator for each: 1 in a row of that category, and else 0. Of two categories,
	// only the second has one.
	Categories map[string][]string
	// Classes are those of a target of labels, which becomes the index of its class.
	Classes []string
	// Weights names the column of weights, if there is one. A case then has its weight after its outputs.
	Weights string
	// Texts has the type of each column of strings, or of lists of them.
	Texts map[string]program.Type
}

// Data is a table as cases.
type Data struct {
	Schema
	Cases []fitness.Case
	// Types and OutputTypes are those of a case's inputs and outputs. An int stands for any number.
	Types, OutputTypes []program.Type
	// Numbered says that the columns were found as input1, ... and output1, ...
	Numbered bool
	// LeftOut has the columns that were not used, though the choice allowed them.
	LeftOut []string
	Notes   []string
}

// A reader reads one table.
type reader struct {
	Data
	table *table.Table
	rows  []table.Row
	// onlyNumbers marks the columns with a plain number in every row, which need no closer look.
	onlyNumbers []bool
	in, out     []int
	weights     []int // one column, or none
	// categories has the columns that are text. A list is empty until it is found.
	categories map[int][]string
	// types has the columns whose type is declared, or is found to be text.
	types   map[int]program.Type
	escapes bool // a string has \n for a newline
	// predicting says that the run has ended, so that no key of its experiment is a remedy.
	predicting bool
}

func newReader(t *table.Table) *reader {
	r := &reader{table: t, categories: map[int][]string{}, types: map[int]program.Type{}, escapes: IsNumbered(t) && !t.IsJSON()}
	if t.Note != "" {
		r.note("%s", t.Note)
	}
	return r
}

func (r *reader) note(format string, args ...any) {
	r.Notes = append(r.Notes, filepath.Base(r.table.File)+": "+fmt.Sprintf(format, args...))
}

func (r *reader) keyError(key, format string, args ...any) error {
	return &KeyError{key, filepath.Base(r.table.File) + ": " + fmt.Sprintf(format, args...)}
}

// Read makes cases of a table.
func Read(t *table.Table, c Choice) (*Data, error) {
	r := newReader(t)
	if err := r.choose(c); err != nil {
		return nil, err
	}
	if err := r.checkInputs(c, r.surelyNumbers()); err != nil {
		return nil, err
	}
	r.declare(c)
	if err := r.readRows(c.FindTexts && IsNumbered(t)); err != nil {
		return nil, err
	}
	if r.hasClasses(c) {
		r.Classes = []string{}
	}
	if err := r.classify(c.Inputs != nil); err != nil {
		return nil, err
	}
	if err := r.dropIncomplete(); err != nil {
		return nil, err
	}
	r.findCategories()
	if r.Classes != nil {
		if err := r.findClasses(c.Classes); err != nil {
			return nil, err
		}
	}
	r.Inputs, r.Outputs = r.names(r.in), r.names(r.out)
	if err := r.checkInputs(c, len(r.Names())); err != nil {
		return nil, err
	}
	return r.encode()
}

// Read makes cases of a table that has the schema's columns, in any order and beside
// any others. It refuses a category that the schema lacks.
func (s Schema) Read(t *table.Table) (*Data, error) {
	r := newReader(t)
	r.Schema = s
	var columns []int
	for _, name := range slices.Concat(s.Inputs, s.Outputs) {
		column, err := s.locate(t, name)
		if err != nil {
			return nil, err
		}
		if list, text := s.Categories[name]; text {
			r.categories[column] = list
		}
		r.types[column] = s.Texts[name]
		columns = append(columns, column)
	}
	r.in, r.out = columns[:len(s.Inputs)], columns[len(s.Inputs):]
	if found := t.Find(s.Weights); s.Weights != "" && len(found) == 1 {
		r.weights = found
	}
	if err := r.readRows(false); err != nil {
		return nil, err
	}
	if err := r.dropIncomplete(); err != nil {
		return nil, err
	}
	return r.encode()
}

// locate returns the place of one of the schema's columns in a table, or -1 with an error.
func (s Schema) locate(t *table.Table, name string) (int, error) {
	found := t.Find(name)
	if len(found) > 1 {
		return -1, fault.At(t.Header, "two columns are called %.40q", name)
	}
	// Where the schema has both T and t, neither stands in for the other.
	if found == nil || t.Columns[found[0]] != name && s.has(t.Columns[found[0]]) {
		return -1, fault.At(t.Header, "the column %.40q of the training data is missing; the file has %s", name, quoted(t.Columns))
	}
	return found[0], nil
}

func (s Schema) has(column string) bool {
	return slices.Contains(s.Inputs, column) || slices.Contains(s.Outputs, column)
}

func (r *reader) readRows(findTexts bool) (err error) {
	r.rows, err = r.table.Rows()
	if err != nil {
		return err
	}
	r.onlyNumbers = r.table.OnlyNumbers(r.rows)
	if findTexts {
		r.findTexts()
	}
	if !r.hasTexts() {
		r.dropSummaries()
		return nil
	}
	r.Texts = map[string]program.Type{}
	for column, t := range r.types {
		if t.IsText() {
			r.Texts[r.table.Columns[column]] = t
		}
	}
	r.rows, err = r.table.TextRows()
	r.onlyNumbers = r.table.OnlyNumbers(r.rows)
	return err
}

func (r *reader) checkInputs(c Choice, n int) error {
	if c.CheckInputs == nil {
		return nil
	}
	err := c.CheckInputs(n)
	if err == nil {
		return nil
	}
	hint := ""
	if len(r.Categories) > 0 {
		hint = ", with one for each category"
	}
	return fault.At(r.table.Header, "the table has too many inputs%s: %v; choose some with problem.inputs or problem.exclude", hint, err)
}

func (r *reader) names(columns []int) []string {
	names := make([]string, len(columns))
	for i, column := range columns {
		names[i] = r.table.Columns[column]
	}
	return names
}

// mostListed is the most names that a message lists.
const mostListed = 12

// quoted lists some names for a message.
func quoted(names []string) string {
	parts := make([]string, len(names))
	for i, name := range names {
		parts[i] = fmt.Sprintf("%.40q", name)
	}
	return listed(parts)
}

func listed(parts []string) string {
	if len(parts) > mostListed {
		return fmt.Sprintf("%s and %d more", strings.Join(parts[:mostListed], ", "), len(parts)-mostListed)
	}
	return strings.Join(parts, ", ")
}
