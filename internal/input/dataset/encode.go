package dataset

import (
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// category returns a cell with its accents composed, since files spell them in two ways.
func category(cell string) string { return norm.NFC.String(cell) }

// Indicated returns those of a column's categories that have an indicator.
func Indicated(categories []string) []string {
	if len(categories) == 2 {
		return categories[1:]
	}
	return categories
}

// Names returns a name for each input of a case. That of an indicator is "column=category".
func (s Schema) Names() (names []string) {
	for _, column := range s.Inputs {
		list, categorical := s.Categories[column]
		if !categorical {
			names = append(names, column)
		}
		for _, text := range Indicated(list) {
			names = append(names, column+"="+text)
		}
	}
	return names
}

// findCategories lists those of each input that is text, in alphabetical order
// unless they were given.
func (r *reader) findCategories() {
	for _, column := range r.in {
		list, text := r.categories[column]
		if !text {
			continue
		}
		name := r.table.Columns[column]
		if len(list) == 0 {
			list, _ = distinct(r.rows, column)
			slices.Sort(list)
			r.note("%.40q has the categories %s, and becomes an input of 0 or 1 for %s", name, quoted(list), which(list))
			r.noteTwins(name, list)
		}
		if r.Categories == nil {
			r.Categories = map[string][]string{}
		}
		r.categories[column], r.Categories[name] = list, list
	}
}

// noteTwins tells of categories that differ only by case, width or a final stop.
func (r *reader) noteTwins(column string, categories []string) {
	first := map[string]string{}
	for _, text := range categories {
		plain := strings.ToLower(strings.TrimSuffix(norm.NFKC.String(text), "."))
		if twin, known := first[plain]; known {
			r.note("%.40q and %.40q are two categories of %.40q; if they are one, spell them alike", twin, text, column)
			return
		}
		first[plain] = text
	}
}

func which(categories []string) string {
	if len(categories) == 2 {
		return "the second"
	}
	return "each"
}

// A field reads the cells of one column.
type field struct {
	column int
	typ    program.Type
	// places has the index of each category's indicator, or -1. It is nil for numbers.
	places map[string]int
	// classes has the index of each class, if the column is a target of labels.
	classes map[string]int
	width   int // the inputs or outputs that it makes
}

func categoryField(column int, categories []string) field {
	f := field{column: column, places: map[string]int{}, width: len(Indicated(categories))}
	for i, name := range categories {
		f.places[category(name)] = i - (len(categories) - f.width)
	}
	return f
}

// fields returns those of some columns, and the types of the values that they make.
func (r *reader) fields(columns []int) (fields []field, types []program.Type) {
	for _, column := range columns {
		f := field{column: column, width: 1}
		if categories, text := r.categories[column]; text {
			f = categoryField(column, categories)
		} else if r.isLabels(column) {
			f.classes = classPlaces(r.Classes)
		} else {
			f.typ = r.typeOf(column)
		}
		fields, types = append(fields, f), append(types, slices.Repeat([]program.Type{f.typ}, f.width)...)
	}
	return fields, types
}

// encode makes a case of each row. Its result is a copy, so that the cells can be freed.
func (r *reader) encode() (*Data, error) {
	var in, out []field
	in, r.Types = r.fields(r.in)
	out, r.OutputTypes = r.fields(r.out)
	if len(r.rows)*len(r.Types) > table.MaxCells {
		return nil, fault.At(r.table.Header, "with an input for each category, the table has more than %d cells; keep a sample of its rows, or exclude a column", table.MaxCells)
	}
	marks := r.table.Marks(r.rows, slices.DeleteFunc(slices.Concat(r.in, r.out), func(column int) bool {
		return r.categories[column] != nil || r.isLabels(column) || r.types[column].IsText()
	}))
	r.Cases = make([]fitness.Case, len(r.rows))
	// The cases share one list of numbers, as far as it has room: a list or a string takes more than one.
	width := len(r.Types) + len(r.OutputTypes)
	free := make([]interp.Number, 0, len(r.rows)*width)
	for i, row := range r.rows {
		inputs, err := r.values(free, row, in, marks)
		if err != nil {
			return nil, err
		}
		all, err := r.values(inputs, row, out, marks)
		if err != nil {
			return nil, err
		}
		r.Cases[i], free = fitness.Case{In: slices.Clip(all[:len(inputs)]), Out: slices.Clip(all[len(inputs):])}, all[len(all):]
	}
	if err := r.weigh(); err != nil {
		return nil, err
	}
	return new(r.Data), nil
}

// values appends some fields of a row.
func (r *reader) values(numbers []interp.Number, row table.Row, fields []field, marks table.Marks) ([]interp.Number, error) {
	for _, f := range fields {
		var cause string
		switch cell := row.Cell(f.column); {
		case f.places != nil:
			place, known := f.places[category(cell)]
			if !known && r.predicting {
				cause = fmt.Sprintf("%.40q is a category that the run has not seen; it knows %s", cell, quoted(r.categories[f.column]))
			} else if !known {
				cause = fmt.Sprintf("%.40q is none of the column's categories, which are %s; see problem.categories", cell, quoted(r.categories[f.column]))
			}
			for i := range f.width {
				numbers = append(numbers, indicator(i == place))
			}
		case f.classes != nil:
			class, known := f.classes[label(cell)]
			if !known {
				cause = fmt.Sprintf("%.40q is none of the target's classes, which are %s; see problem.classes", cell, quoted(r.Classes))
			}
			numbers = append(numbers, interp.Int(int64(class)))
		case f.typ.IsText():
			numbers, cause = r.appendTexts(numbers, row, f)
		case f.typ.IsList() && table.IsList(cell):
			numbers, cause = table.AppendList(numbers, cell)
		case r.predicting && f.typ.IsList() != table.IsList(cell):
			cause = fmt.Sprintf("%.40q is not of the type %v, which the program takes here", cell, f.typ)
		case f.typ.IsList():
			cause = fmt.Sprintf("%.40q is not a list in [brackets], as the first row has here", cell)
		case table.IsList(cell):
			cause = fmt.Sprintf("%.40q is a list, but the first row has a number here", cell)
		default:
			var n interp.Number
			n, cause = marks.Number(cell)
			numbers = append(numbers, n)
			if cause != "" && table.IsWord(cell) && slices.Contains(r.in, f.column) && !r.predicting {
				cause += "; correct it, or name the column in problem.exclude (--exclude of init) or problem.categories"
			}
			if cause != "" && table.IsWord(cell) && r.Numbered {
				cause += "; problem.types can make the column a string"
			}
		}
		if cause != "" {
			return nil, r.cellFault(row, f.column, "%s", cause)
		}
	}
	return numbers, nil
}

func indicator(on bool) interp.Number {
	if on {
		return interp.Int(1)
	}
	return interp.Int(0)
}

func (r *reader) cellFault(row table.Row, column int, format string, args ...any) error {
	return fault.At(r.table.Place(row.Line), "column %d (%.40s): %s", column+1, r.table.Columns[column], fmt.Sprintf(format, args...))
}
