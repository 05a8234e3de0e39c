package dataset

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Scanner reads the inputs of a table a row at a time, to predict from them. Unlike
// [Schema.Read] it needs no target, and leaves no row out.
type Scanner struct {
	r       *reader
	fields  []field
	marks   table.Marks
	in      []interp.Number
	classes map[string]int
	// Targets has the column of each of the schema's outputs, or -1 if the table lacks it.
	Targets []int
}

// markRows is the number of rows that show a file's decimal mark to a [Scanner].
const markRows = 10_000

// Scan finds the schema's columns in a table. The types are those of a case's inputs.
func (s Schema) Scan(t *table.Table, types []program.Type) (*Scanner, error) {
	r := newReader(t)
	r.Schema, r.predicting = s, true
	scanner := &Scanner{r: r, in: make([]interp.Number, 0, len(types)), classes: classPlaces(s.Classes)}
	for _, name := range s.Inputs {
		column, err := s.locate(t, name)
		if err != nil {
			return nil, err
		}
		f := field{column: column, typ: types[0], width: 1}
		if list, text := s.Categories[name]; text {
			r.categories[column] = list
			f = categoryField(column, list)
		}
		r.in, scanner.fields, types = append(r.in, column), append(scanner.fields, f), types[f.width:]
	}
	for _, name := range s.Outputs {
		column, _ := s.locate(t, name) // it need not be there
		scanner.Targets = append(scanner.Targets, column)
	}
	var first []table.Row
	err := t.EachRow(func(row table.Row) bool {
		first = append(first, row)
		return len(first) < markRows
	})
	numeric := slices.DeleteFunc(slices.Concat(r.in, scanner.Targets), func(column int) bool { return column < 0 || r.categories[column] != nil })
	scanner.marks = t.Marks(first, numeric)
	return scanner, err
}

// Notes returns those on how the table is read.
func (s *Scanner) Notes() []string { return s.r.Notes }

// Escapes reports whether the table writes a newline in a string as \n.
func (s *Scanner) Escapes() bool { return s.r.escapes }

// Each visits the rows, until visit fails. The inputs are good until the next visit. They
// are nil in a row that lacks one, and in a labelled row of totals.
func (s *Scanner) Each(visit func(row table.Row, in []interp.Number) error) (err error) {
	step := func(row table.Row) bool {
		var in []interp.Number
		in, err = s.inputs(row)
		if err == nil {
			err = visit(row, in)
		}
		return err == nil
	}
	if !slices.ContainsFunc(s.fields, func(f field) bool { return f.typ.IsText() }) {
		if failure := s.r.table.EachRow(step); failure != nil {
			return failure
		}
		return err
	}
	rows, err := s.r.table.TextRows()
	for i := 0; err == nil && i < len(rows); i++ {
		step(rows[i])
	}
	return err
}

func (s *Scanner) inputs(row table.Row) ([]interp.Number, error) {
	for _, f := range s.fields {
		cell := row.Cell(f.column)
		if f.places != nil && table.IsMissing(cell) || f.places == nil && f.typ != program.String && table.IsNoNumber(cell) {
			return nil, nil
		}
	}
	in, err := s.r.values(s.in[:0], row, s.fields, s.marks)
	if err != nil && slices.ContainsFunc(row.Cells, func(cell string) bool { return sumLabel.MatchString(cell) || meanLabel.MatchString(cell) }) {
		return nil, nil
	}
	s.in = in
	return in, err
}

// Number returns the number in a column of a row, or false if there is none.
func (s *Scanner) Number(row table.Row, column int) (interp.Number, bool) {
	n, cause := s.marks.Number(row.Cell(column))
	return n, cause == "" && n != table.TooLarge
}

// Class returns the index of the class in a column of a row, -1 for any other label, or
// false if there is none.
func (s *Scanner) Class(row table.Row, column int) (int, bool) {
	class, known := s.classes[label(row.Cell(column))]
	if !known {
		class = -1
	}
	return class, !table.IsMissing(row.Cell(column))
}

// Fault returns a fault in the cell that gives an input of a case.
func (s *Scanner) Fault(row table.Row, input int, cause string) error {
	fields := s.fields
	for input >= fields[0].width {
		input, fields = input-fields[0].width, fields[1:]
	}
	return s.r.cellFault(row, fields[0].column, "%.40q %s", row.Cell(fields[0].column), cause)
}
