package irisbc

import (
	"math"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/interp"
)

// The search sees a value as numbers: a nat is one; a pair is those of both sides; a sum is
// the number of its variant, and then those of that variant, padded with zeros to the widest
// if all have fixed widths. So a bool is 0 or 1.
//
// A part of the task's tuple that has no fixed width is a list of numbers, with its length
// before it. If that part is itself a list, these are just the numbers of its elements.

// A shape is a task's type, ready for values to be built and read without counting anything.
type shape struct {
	kind  code.Kind
	width int      // the count of its numbers, or -1 if that varies
	parts []*shape // a product's two sides, a sum's variants, or what a recursive type unfolds to
	// counted says that its numbers make a list, and element that they are those of its elements.
	counted bool
	element *shape
}

// tupleShape returns the shape of an input or an output, or nil if t cannot be one.
func tupleShape(t *code.Type) *shape {
	t = t.Find()
	if t.Kind == code.ProductType {
		return productShape(tupleShape(t.A), tupleShape(t.B))
	}
	folds := map[*code.Type]*shape{}
	s := shapeOf(t, folds)
	if s == nil || s.width >= 0 {
		return s
	}
	outer := *s
	outer.counted = true
	if element := t.Element(); element != nil && shapeOf(element, folds).width != 0 {
		outer.element = shapeOf(element, folds)
	}
	return &outer
}

func productShape(a, b *shape) *shape {
	if a == nil || b == nil {
		return nil
	}
	s := &shape{kind: code.ProductType, width: a.width + b.width, parts: []*shape{a, b}}
	if min(a.width, b.width) < 0 {
		s.width = -1
	}
	return s
}

// shapeOf is given the shapes of the recursive types that it has met.
func shapeOf(t *code.Type, folds map[*code.Type]*shape) *shape {
	t = t.Find()
	switch s := (&shape{kind: t.Kind}); {
	case t.Kind == code.UnitType:
		return s
	case t.Kind == code.NatType:
		s.width = 1
		return s
	case t.Kind == code.ProductType:
		return productShape(shapeOf(t.A, folds), shapeOf(t.B, folds))
	case t.Kind == code.SumType && t.Variants() <= code.MaxHalf && !t.Has(code.NegType):
		code.EachVariant(t, func(v *code.Type) { s.parts = append(s.parts, shapeOf(v, folds)) })
		if slices.Contains(s.parts, nil) {
			return nil
		}
		byWidth := func(a, b *shape) int { return a.width - b.width }
		s.width = 1 + slices.MaxFunc(s.parts, byWidth).width
		if slices.MinFunc(s.parts, byWidth).width < 0 {
			s.width = -1
		}
		return s
	case folds[t] != nil:
		return folds[t]
	case t.Kind == code.FoldType && t.A.Find().Kind == code.SumType:
		s.width, folds[t] = -1, s
		s.parts = []*shape{shapeOf(t.A, folds)}
		if s.parts[0] != nil {
			return s
		}
	}
	return nil
}

// lists says of each of the inputs or outputs that s amounts to whether it is a list.
func (s *shape) lists() []bool {
	switch {
	case s.counted:
		return []bool{true}
	case s.width < 0:
		return append(s.parts[0].lists(), s.parts[1].lists()...)
	default:
		return make([]bool, s.width)
	}
}

// values counts the values of a shape.
func (s *shape) values() float64 {
	switch {
	case s.width < 0:
		return math.Inf(1)
	case s.kind == code.NatType:
		return code.MaxNat + 1
	case s.kind == code.ProductType:
		return s.parts[0].values() * s.parts[1].values()
	case s.kind == code.UnitType:
		return 1
	}
	total := 0.0
	for _, variant := range s.parts {
		total += variant.values()
	}
	return total
}

// A supply is the numbers that a value is being built of.
type supply struct {
	numbers []interp.Number
	short   bool // they ran out
}

func (from *supply) take(n uint64) []interp.Number {
	if n > uint64(len(from.numbers)) {
		from.short = true
		return nil
	}
	taken := from.numbers[:n]
	from.numbers = from.numbers[n:]
	return taken
}

func (from *supply) next() (n uint64) {
	for _, number := range from.take(1) {
		n, _ = number.Uint64()
	}
	return n
}

// raise builds a value from its numbers. Any numbers give some value, unless they are too few.
func (h *heap) raise(s *shape, from *supply) field {
	if !s.counted {
		return h.raiseBare(s, from)
	}
	list, rest := from.take(from.next()), from.numbers
	from.numbers = list
	f := h.raiseBare(s, from)
	from.numbers = rest
	return f
}

func (h *heap) raiseBare(s *shape, from *supply) field {
	switch {
	case from.short || s.kind == code.UnitType:
		return unit
	case s.kind == code.NatType:
		return field(from.next() & code.MaxNat)
	case s.kind == code.ProductType:
		return h.alloc(kindPair, h.raise(s.parts[0], from), h.raise(s.parts[1], from))
	case s.kind == code.SumType:
		tag := min(from.next(), uint64(len(s.parts)-1))
		f := h.pack(uint32(tag), h.raise(s.parts[tag], from))
		if s.width > 1 {
			from.take(uint64(s.width - 1 - s.parts[tag].width))
		}
		return f
	case s.element == nil:
		return h.alloc(kindFold, h.raise(s.parts[0], from), 0)
	case len(from.numbers) == 0:
		return h.alloc(kindFold, unit, 0)
	default:
		return h.alloc(kindFold, h.pack(1, h.alloc(kindPair, h.raise(s.element, from), h.raiseBare(s, from))), 0)
	}
}

// flatten appends the numbers of a value.
func (h *heap) flatten(s *shape, f field, numbers []interp.Number) []interp.Number {
	start := len(numbers)
	if s.counted {
		numbers = append(numbers, interp.Number{})
	}
	switch tag, bare := h.peek(f); {
	case s.kind == code.NatType:
		numbers = append(numbers, interp.Int(int64(bare)))
	case s.kind == code.ProductType:
		c := h.cells[bare.index()]
		numbers = h.flatten(s.parts[1], c[1], h.flatten(s.parts[0], c[0], numbers))
	case s.kind == code.SumType:
		numbers = h.flatten(s.parts[tag], bare, append(numbers, interp.Int(int64(tag))))
		for len(numbers) < start+s.width {
			numbers = append(numbers, interp.Number{})
		}
	case s.element != nil:
		for inner := h.cells[bare.index()][0]; inner != unit; {
			_, cons := h.peek(inner)
			c := h.cells[cons.index()]
			numbers, inner = h.flatten(s.element, c[0], numbers), h.cells[c[1].index()][0]
		}
	case s.kind == code.FoldType:
		numbers = h.flatten(s.parts[0], h.cells[bare.index()][0], numbers)
	}
	if s.counted {
		numbers[start] = interp.Int(int64(len(numbers) - start - 1))
	}
	return numbers
}
