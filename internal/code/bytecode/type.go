package bytecode

import "slices"

// A Type is a node of a type. Unification links nodes together, so look at one
// only through Find. A recursive type is a cycle through a FoldType.
type Type struct {
	Kind Kind
	A, B *Type
	Link *Type
}

// A Kind says what a node of a type is.
type Kind uint8

// The kinds of type.
const (
	VarType   Kind = iota
	SmallType      // a variable that can only become 0 or 1: the left of what folds to nat
	ZeroType
	UnitType
	NatType
	SumType
	ProductType
	IsoType  // a <-> b
	NegType  // -a
	FracType // 1/a
	FoldType // the recursive type that unfolds to a
	FloatType
	ArrayType // a[]
)

// Leaf returns a type without parts.
func Leaf(kind Kind) *Type { return &Type{Kind: kind} }

// Fresh returns a new variable.
func Fresh() *Type { return Leaf(VarType) }

// Wrap returns a type of one part.
func Wrap(k Kind, a *Type) *Type { return &Type{Kind: k, A: a} }

// Sum returns a + b.
func Sum(a, b *Type) *Type { return &Type{Kind: SumType, A: a, B: b} }

// Product returns a * b.
func Product(a, b *Type) *Type { return &Type{Kind: ProductType, A: a, B: b} }

// Iso returns a <-> b.
func Iso(a, b *Type) *Type { return &Type{Kind: IsoType, A: a, B: b} }

// Bool returns 1 + 1.
func Bool() *Type { return Sum(Leaf(UnitType), Leaf(UnitType)) }

// ListOf returns x.(1 + (element * x)).
func ListOf(element *Type) *Type {
	list := Leaf(FoldType)
	list.A = Sum(Leaf(UnitType), Product(element, list))
	return list
}

// Find returns the node that t stands for.
func (t *Type) Find() *Type {
	for t.Link != nil {
		t = t.Link
	}
	return t
}

// IsBool reports whether t is 1 + 1.
func (t *Type) IsBool() bool {
	t = t.Find()
	return t.Kind == SumType && t.A.Find().Kind == UnitType && t.B.Find().Kind == UnitType
}

// Variants counts the flattened variants of t, but stops above MaxVariants. A
// negative type has those of its positive; anything but a sum, even 0, has one.
func (t *Type) Variants() int { return t.countFrom(0) }

func (t *Type) countFrom(n int) int {
	for t = t.Find(); n <= MaxVariants; t = t.Find() {
		switch t.Kind {
		case SumType:
			n, t = t.A.countFrom(n), t.B
		case NegType:
			t = t.A
		default:
			return n + 1
		}
	}
	return n
}

// SameType reports whether values of a and b are stored alike.
func SameType(a, b *Type) bool { return alike(a, b, make([][2]*Type, 0, 8)) }

func alike(a, b *Type, assumed [][2]*Type) bool {
	a, b = a.Find(), b.Find()
	switch {
	case a == b || slices.Contains(assumed, [2]*Type{a, b}):
		return true
	case a.Kind != b.Kind: // nothing has made a small type 0, so it is 1
		return min(a.Kind, b.Kind) == SmallType && max(a.Kind, b.Kind) == UnitType
	case a.Kind == FoldType:
		assumed = append(assumed, [2]*Type{a, b})
	}
	return a.A == nil || alike(a.A, b.A, assumed) && (a.B == nil || alike(a.B, b.B, assumed))
}

// EachVariant visits the flattened variants of t, unless there are too many.
func EachVariant(t *Type, visit func(*Type)) {
	var each func(t *Type)
	each = func(t *Type) {
		t = t.Find()
		switch t.Kind {
		case SumType:
			each(t.A)
			each(t.B)
		case NegType:
			each(t.A)
		default:
			visit(t)
		}
	}
	if t.Variants() <= MaxVariants {
		each(t)
	}
}

// Parts returns the parts of the nested pairs of t, from left to right.
func Parts(t *Type) []*Type {
	t = t.Find()
	if t.Kind == ProductType {
		return append(Parts(t.A), Parts(t.B)...)
	}
	return []*Type{t}
}

// Element returns the type of the elements if t is a list, and otherwise nil.
func (t *Type) Element() *Type {
	t = t.Find()
	if t.Kind != FoldType || t.A.Find().Kind != SumType {
		return nil
	}
	cell := t.A.Find().B.Find()
	if cell.Kind != ProductType || !SameType(t, ListOf(cell.A)) {
		return nil
	}
	return cell.A
}

// Bits counts the parts of t if it is a tuple of booleans, and otherwise returns 0.
func Bits(t *Type) int {
	parts := Parts(t)
	if slices.ContainsFunc(parts, func(part *Type) bool { return !part.IsBool() }) {
		return 0
	}
	return len(parts)
}

// Tuple returns the right-nested tuple of n booleans.
func Tuple(n int) *Type {
	if n <= 1 {
		return Bool()
	}
	return Product(Bool(), Tuple(n-1))
}

// Has reports whether t has a node of some kind, without looking inside recursive types.
func (t *Type) Has(kind Kind) bool {
	t = t.Find()
	return t.Kind == kind || t.Kind != FoldType && t.A != nil && (t.A.Has(kind) || t.B != nil && t.B.Has(kind))
}
