package irisbc

import (
	"fmt"
	"math"

	"github.com/iris-gp/irisgp/interp"
)

// The search sees a value as numbers: a nat is one; a pair is those of both sides;
// a sum is the number of its variant, and then those of that variant, padded with
// zeros to the widest. So a bool is 0 or 1.

// width counts the numbers of a type, or returns -1 if it has no fixed count.
func width(t *typ) int {
	t = t.find()
	switch t.kind {
	case unitType:
		return 0
	case natType:
		return 1
	case productType:
		if a, b := width(t.a), width(t.b); min(a, b) >= 0 {
			return a + b
		}
	case sumType:
		widest, narrowest := 0, 0
		eachVariant(t, func(v *typ) { w := width(v); widest, narrowest = max(widest, w), min(narrowest, w) })
		if narrowest == 0 && t.variants() <= maxHalf && !hasNegative(t) {
			return 1 + widest
		}
	}
	return -1
}

func hasNegative(t *typ) bool {
	t = t.find()
	return t.kind == negType || t.kind == sumType && (hasNegative(t.a) || hasNegative(t.b))
}

// cardinality counts the values of a type that has a width.
func cardinality(t *typ) float64 {
	t = t.find()
	switch t.kind {
	case sumType:
		return cardinality(t.a) + cardinality(t.b)
	case productType:
		return cardinality(t.a) * cardinality(t.b)
	case natType:
		return maxNat + 1
	default:
		return 1
	}
}

// A shape is a type with a width, ready for values to be built and read without
// counting anything.
type shape struct {
	kind  typeKind
	width int
	parts []shape // a product's two sides, or a sum's variants
}

func shapeOf(t *typ) shape {
	t = t.find()
	s := shape{kind: t.kind, width: width(t)}
	switch t.kind {
	case productType:
		s.parts = []shape{shapeOf(t.a), shapeOf(t.b)}
	case sumType:
		eachVariant(t, func(v *typ) { s.parts = append(s.parts, shapeOf(v)) })
	}
	return s
}

// raise builds a value from its numbers. Any numbers give some value.
func (h *heap) raise(s *shape, numbers []interp.Number) field {
	switch s.kind {
	case natType:
		n, _ := numbers[0].Uint64()
		return field(n & maxNat)
	case productType:
		a := h.raise(&s.parts[0], numbers)
		return h.alloc(kindPair, a, h.raise(&s.parts[1], numbers[s.parts[0].width:]))
	case sumType:
		tag, _ := numbers[0].Uint64()
		tag = min(tag, uint64(len(s.parts)-1))
		return h.pack(uint32(tag), h.raise(&s.parts[tag], numbers[1:]))
	default:
		return unit
	}
}

// flatten writes the numbers of a value.
func (h *heap) flatten(s *shape, tag uint32, bare field, numbers []interp.Number) {
	switch s.kind {
	case natType:
		numbers[0] = interp.Int(int64(bare))
	case productType:
		for side, f := range h.cells[bare.index()] {
			tag, bare := h.peek(f)
			h.flatten(&s.parts[side], tag, bare, numbers[side*s.parts[0].width:])
		}
	case sumType:
		numbers[0] = interp.Int(int64(tag))
		if s.width > 1 {
			clear(numbers[1:s.width])
			h.flatten(&s.parts[tag], 0, bare, numbers[1:])
		}
	}
}

// maxTaskType bounds the text of a task's type.
const maxTaskType = 2000

// parseSignature reads "A <-> B", or "A" for "A <-> A".
func parseSignature(text string) (*typ, error) {
	if len(text) > maxTaskType {
		return nil, fmt.Errorf("the type is longer than %d characters", maxTaskType)
	}
	p := newParser(text)
	t := p.typeOf(scope{})
	p.expectEnd()
	if p.fault != nil {
		return nil, fmt.Errorf("column %d of the type: %s", p.fault.Column, p.fault.Cause)
	}
	if t.kind != isoType {
		t = iso(t, t)
	}
	return t, nil
}

// Tabulate implements [interp.Typer]. In a task, 0 and 1 also pass for booleans.
func (machine) Tabulate(signature string, rows [][2]string) (interp.Table, error) {
	values, t, err := parseRows(rows)
	if err != nil {
		return interp.Table{}, err
	}
	c := &checker{source: newSource()}
	if signature != "" {
		t, err = parseSignature(signature)
		if err != nil {
			return interp.Table{}, &interp.OptionError{Option: "type", Cause: err.Error()}
		}
	}
	table := interp.Table{Rows: make([][2][]interp.Number, len(rows))}
	for i := range values {
		row := &values[i]
		for side, want := range []*typ{t.a, t.b} {
			if signature != "" {
				row[side] = withBooleans(row[side], want)
			}
			if !c.conform(row[side], want) {
				return table, &interp.RowError{Row: i, Cause: fmt.Sprintf("%.80s is not of the type %s", row[side], want)}
			}
		}
	}
	if signature == "" {
		unitForUnknown(t, map[*typ]bool{})
	}
	if _, err := wiringOf(t); err != nil {
		return table, err
	}
	vm, shapes := new(vm), [2]shape{shapeOf(t.a), shapeOf(t.b)}
	for i, row := range values {
		for side, want := range []*typ{t.a, t.b} {
			vm.reset()
			tag, bare := vm.peek(vm.build(c.store(row[side], want, nil)))
			table.Rows[i][side] = make([]interp.Number, shapes[side].width)
			vm.flatten(&shapes[side], tag, bare, table.Rows[i][side])
		}
	}
	table.Type, table.Domain = newTypePrinter(math.MaxInt).signature(t), cardinality(t.a)
	return table, nil
}

func parseRows(rows [][2]string) (values [][2]*value, open *typ, err error) {
	values = make([][2]*value, len(rows))
	for i, row := range rows {
		for side, text := range row {
			values[i][side], err = parseValue(text)
			if err != nil {
				return nil, nil, &interp.RowError{Row: i, Cause: fmt.Sprintf("in %.80q at %v", text, err)}
			}
		}
	}
	return values, iso(fresh(), fresh()), nil
}

func withBooleans(v *value, t *typ) *value {
	t = t.find()
	switch {
	case t.isBool() && v.kind == natValue && v.n <= 1:
		return truth(v.n == 1)
	case t.kind == productType && v.kind == pairValue:
		return pair(withBooleans(v.a, t.a), withBooleans(v.b, t.b))
	default:
		return v
	}
}

// unitForUnknown settles the sides of sums that no case shows, so that a column
// that is always false is a bool.
func unitForUnknown(t *typ, seen map[*typ]bool) {
	t = t.find()
	if t.kind == varType {
		t.kind = unitType
	}
	for _, part := range []*typ{t.a, t.b} {
		if part != nil && !seen[part] {
			seen[part] = true
			unitForUnknown(part, seen)
		}
	}
}

// Notation writes the numbers of an input or an output as the value that they stand for.
func (e encoding) Notation(numbers []interp.Number, output bool) string {
	vm, s, t := new(vm), &e.in, e.typ.a
	if output {
		s, t = &e.out, e.typ.b
	}
	vm.reset()
	return vm.tree(vm.raise(s, numbers), t).String()
}
