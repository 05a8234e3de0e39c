package irisbc

import (
	"fmt"
	"math"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// maxTaskType bounds the text of a task's type.
const maxTaskType = 2000

// parseSignature reads "A <-> B", or "A" for "A <-> A".
func parseSignature(text string) (*code.Type, error) {
	if len(text) > maxTaskType {
		return nil, fmt.Errorf("the type is longer than %d characters", maxTaskType)
	}
	p := newParser(text)
	t := p.typeOf(scope{})
	p.expectEnd()
	if p.fault != nil {
		return nil, fmt.Errorf("column %d of the type: %s", p.fault.Column, p.fault.Cause)
	}
	if t.Kind != code.IsoType {
		t = code.Iso(t, t)
	}
	return t, nil
}

// Tabulate implements [interp.Typer]. Without a signature, a folded value is taken for a list.
func (machine) Tabulate(signature string, rows [][2]string) (interp.Table, error) {
	values, t, err := parseRows(rows)
	if err != nil {
		return interp.Table{}, err
	}
	c := &checker{source: newSource(), lists: signature == ""}
	if signature != "" {
		t, err = parseSignature(signature)
		if err != nil {
			return interp.Table{}, &interp.OptionError{Option: "type", Cause: err.Error()}
		}
	}
	table := interp.Table{Rows: make([][2][]interp.Number, len(rows))}
	for i := range values {
		row := &values[i]
		for side, want := range []*code.Type{t.A, t.B} {
			if signature != "" {
				row[side] = coerce(row[side], want)
			}
			if !c.conform(row[side], want) {
				return table, &interp.RowError{Row: i, Cause: fmt.Sprintf("%.80s is not of the type %s", row[side], want)}
			}
		}
	}
	if signature == "" {
		unitForUnknown(t, map[*code.Type]bool{})
	}
	l, err := layoutOf(t)
	if err != nil {
		return table, err
	}
	vm, shapes := new(vm), [2]*shape{l.in, l.out}
	for i, row := range values {
		for side, want := range []*code.Type{t.A, t.B} {
			vm.reset()
			table.Rows[i][side] = vm.flatten(shapes[side], vm.build(c.store(row[side], want, nil)), nil)
		}
	}
	table.Lists, table.OutputLists = l.in.lists(), l.out.lists()
	table.Type, table.Domain = code.NewTypePrinter(math.MaxInt).Signature(t), l.in.values()
	return table, nil
}

func parseRows(rows [][2]string) (values [][2]*value, open *code.Type, err error) {
	values = make([][2]*value, len(rows))
	for i, row := range rows {
		for side, text := range row {
			values[i][side], err = parseValue(text)
			if err != nil {
				return nil, nil, &interp.RowError{Row: i, Cause: fmt.Sprintf("in %.80q at %v", text, err)}
			}
		}
	}
	return values, code.Iso(code.Fresh(), code.Fresh()), nil
}

// coerce lets 0 and 1 pass for booleans, and a tuple for a list whose elements are not pairs.
func coerce(v *value, t *code.Type) *value {
	t = t.Find()
	switch {
	case t.IsBool() && v.kind == natValue && v.n <= 1:
		return truth(v.n == 1)
	case t.Kind == code.ProductType && v.kind == pairValue:
		return pair(coerce(v.a, t.A), coerce(v.b, t.B))
	case t.Kind != code.FoldType || t.Element() == nil:
		return v
	}
	cons := func(head, tail *value) *value {
		return wrapped(foldValue, wrapped(rightValue, pair(coerce(head, t.Element()), coerce(tail, t))))
	}
	switch element := t.Element().Find(); {
	case v.cell() != nil:
		return cons(v.cell().a, v.cell().b)
	case v.kind == foldValue || element.Kind != code.NatType && element.Kind != code.SumType:
		return v
	case v.kind == unitValue:
		return wrapped(foldValue, truth(false))
	case v.kind == pairValue:
		return cons(v.a, v.b)
	default:
		return cons(v, &value{})
	}
}

// unitForUnknown settles the sides of sums that no case shows, so that a column
// that is always false is a bool.
func unitForUnknown(t *code.Type, seen map[*code.Type]bool) {
	t = t.Find()
	if t.Kind == code.VarType {
		t.Kind = code.UnitType
	}
	for _, part := range []*code.Type{t.A, t.B} {
		if part != nil && !seen[part] {
			seen[part] = true
			unitForUnknown(part, seen)
		}
	}
}
