package combinator

import (
	"cmp"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// A step is an instruction at a place, with the types of the whole value around it.
type step struct {
	kind          kind
	place         path
	imm           int // a function, a constant or a channel
	before, after *code.Type
}

func (s step) inverse() step { return step{s.kind.inverse(), s.place, s.imm, s.after, s.before} }

// A rewriter follows the type of the value through a list of steps. Its types never change,
// and last until its arena is emptied.
type rewriter struct {
	typ   *code.Type
	steps []step
	arena []code.Type
}

var zero, unit, nat, boolean = code.Leaf(code.ZeroType), code.Leaf(code.UnitType), code.Leaf(code.NatType), code.Bool()

func (w *rewriter) node(kind code.Kind, a, b *code.Type) *code.Type {
	w.arena = append(w.arena, code.Type{Kind: kind, A: a, B: b})
	return &w.arena[len(w.arena)-1]
}

func (w *rewriter) sum(a, b *code.Type) *code.Type { return w.node(code.SumType, a, b) }

func (w *rewriter) product(a, b *code.Type) *code.Type { return w.node(code.ProductType, a, b) }

// push adds a step that leaves a value of type part at its place.
func (w *rewriter) push(k kind, place path, imm int, part *code.Type) {
	s := step{k, place, imm, w.typ, w.replace(w.typ, place, 0, part)}
	w.steps, w.typ = append(w.steps, s), s.after
}

// do adds a step that takes no operand, and is known to fit.
func (w *rewriter) do(k kind, place path) { w.push(k, place, 0, w.result(k, place.in(w.typ))) }

func (w *rewriter) replace(t *code.Type, place path, depth int, part *code.Type) *code.Type {
	switch {
	case depth == place.depth:
		return part
	case place.turn(depth) == 0:
		return w.node(t.Kind, w.replace(t.A, place, depth+1, part), t.B)
	default:
		return w.node(t.Kind, t.A, w.replace(t.B, place, depth+1, part))
	}
}

// result returns the type that an instruction without operands makes of t, or nil if it does
// not take t.
func (w *rewriter) result(k kind, t *code.Type) *code.Type {
	switch {
	case k == zeroI:
		return w.sum(zero, t)
	case k == unitI:
		return w.product(unit, t)
	case k == ufold && t.Kind == code.NatType:
		return w.sum(unit, t)
	case k == ufold && t.Kind == code.FoldType:
		return t.A
	case k == fold:
		return folded(t, t)
	case t.Kind == code.SumType:
		return w.resultOfSum(k, t.A, t.B)
	case t.Kind == code.ProductType:
		return w.resultOfProduct(k, t.A, t.B)
	default:
		return nil
	}
}

func (w *rewriter) resultOfSum(k kind, a, b *code.Type) *code.Type {
	switch {
	case k == swapS:
		return w.sum(b, a)
	case k == zeroE && a.Kind == code.ZeroType:
		return b
	case k == assRS && a.Kind == code.SumType:
		return w.sum(a.A, w.sum(a.B, b))
	case k == assLS && b.Kind == code.SumType:
		return w.sum(w.sum(a, b.A), b.B)
	case k == fact && a.Kind == code.ProductType && b.Kind == code.ProductType && code.SameType(a.B, b.B):
		return w.product(w.sum(a.A, b.A), a.B)
	case k == colN && a.Kind == code.NegType && code.SameType(a.A, b):
		return zero
	default:
		return nil
	}
}

func (w *rewriter) resultOfProduct(k kind, a, b *code.Type) *code.Type {
	switch {
	case k == swapP:
		return w.product(b, a)
	case k == unitE && a.Kind == code.UnitType:
		return b
	case k == assRP && a.Kind == code.ProductType:
		return w.product(a.A, w.product(a.B, b))
	case k == assLP && b.Kind == code.ProductType:
		return w.product(w.product(a, b.A), b.B)
	case k == dist && a.Kind == code.SumType:
		return w.sum(w.product(a.A, b), w.product(a.B, b))
	case k == colF && a.Kind == code.FracType && code.SameType(a.A, b):
		return unit
	case (k == eval || k == deval) && a.Kind == code.IsoType && code.SameType(a.A, b): // a helper keeps its type
		return w.product(a, b)
	default:
		return nil
	}
}

// folded returns the type that unfolds to t, or nil. Such a type is a part of t, and is
// looked for in the given one.
func folded(t, part *code.Type) *code.Type {
	switch {
	case t.Kind == code.SumType && isSmall(t.A) && t.B.Kind == code.NatType:
		return nat
	case part.Kind == code.FoldType && code.SameType(part.A, t):
		return part
	case !hasSides(part):
		return nil
	default:
		return cmp.Or(folded(t, part.A), folded(t, part.B))
	}
}

// isSmall reports whether t + nat folds to nat.
func isSmall(t *code.Type) bool { return t.Kind == code.ZeroType || t.Kind == code.UnitType }

func hasSides(t *code.Type) bool { return t.Kind == code.SumType || t.Kind == code.ProductType }

// spell returns the type at the start of a code, and takes that off it.
func (w *rewriter) spell(typeCode *uint64, beside *code.Type) *code.Type {
	symbol := *typeCode & symbolMask
	*typeCode >>= symbolBits
	switch symbol {
	case natSymbol:
		return nat
	case unitSymbol:
		return unit
	case sumSymbol:
		return w.sum(w.spell(typeCode, beside), w.spell(typeCode, beside))
	case productSymbol:
		return w.product(w.spell(typeCode, beside), w.spell(typeCode, beside))
	case listSymbol:
		element, list := w.spell(typeCode, unit), w.node(code.FoldType, nil, nil)
		list.A = w.sum(unit, w.product(element, list))
		return list
	case besideSymbol:
		return beside
	default:
		return boolean
	}
}
