package combinator

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// The bounds of a route. Multiplying a type out can take exponential room.
const maxRouteDepth, maxRouteNodes, maxRouteSteps = 60, 1000, 5000

// findRoute returns steps from one type to another, if both sort to the same type or, failing
// that, multiply out to the same. It returns nil if they do not, or if they are the same.
func findRoute(from, to *code.Type) []step {
	if code.SameType(from, to) {
		return nil
	}
	if route := sortedRoute(from, to, false); route != nil {
		return route
	}
	return sortedRoute(from, to, true)
}

func sortedRoute(from, to *code.Type, multiplies bool) []step {
	a, b := &sorter{rewriter: rewriter{typ: from}, multiplies: multiplies}, &sorter{rewriter: rewriter{typ: to}, multiplies: multiplies}
	a.sort(path{})
	b.sort(path{})
	if a.gaveUp || b.gaveUp || !code.SameType(a.typ, b.typ) {
		return nil
	}
	var route []step
	add := func(s step) {
		if i := slices.IndexFunc(route, func(old step) bool { return code.SameType(old.before, s.after) }); i >= 0 {
			route = route[:i] // it has gone round in a circle
		} else if !code.SameType(s.before, s.after) {
			route = append(route, s)
		}
	}
	for _, s := range a.steps {
		add(s)
	}
	for _, s := range slices.Backward(b.steps) {
		add(s.inverse())
	}
	return route
}

// A sorter rewrites a type so that its sums and products are sorted and nested to the right.
// One that multiplies leaves no sum inside a product.
type sorter struct {
	rewriter
	multiplies, gaveUp bool
}

// goesOn reports whether a place is within the bounds.
func (s *sorter) goesOn(place path) bool {
	s.gaveUp = s.gaveUp || place.depth > maxRouteDepth || len(s.steps) > maxRouteSteps || nodes(s.typ) > maxRouteNodes
	return !s.gaveUp
}

func (s *sorter) sort(place path) {
	if !s.goesOn(place) || !hasSides(place.in(s.typ)) {
		return
	}
	s.sort(place.to(0))
	s.sort(place.to(1))
	t := place.in(s.typ)
	switch {
	case t.Kind == code.SumType:
		s.merge(place, assRS, swapS)
	case t.A.Kind == code.UnitType:
		s.do(unitE, place)
	case t.B.Kind == code.UnitType || s.multiplies && t.B.Kind == code.SumType && t.A.Kind != code.SumType:
		s.do(swapP, place)
		s.sort(place)
	case s.multiplies && t.A.Kind == code.SumType:
		s.do(dist, place)
		s.sort(place)
	default:
		s.merge(place, assRP, swapP)
	}
}

// merge joins the sorted sides of a sum or a product, given its instructions that regroup and swap.
func (s *sorter) merge(place path, regroup, swap kind) {
	t := place.in(s.typ)
	if t.A.Kind == t.Kind && s.goesOn(place) {
		s.do(regroup, place)
		s.merge(place.to(1), regroup, swap)
	}
	after := func(a, b *code.Type) bool { return a.String() > b.String() }
	for ; s.goesOn(place); place = place.to(1) { // the first part sinks into the others
		t = place.in(s.typ)
		switch {
		case t.B.Kind == t.Kind && after(t.A, t.B.A):
			s.do(regroup.inverse(), place)
			s.do(swap, place.to(0))
			s.do(regroup, place)
		case t.B.Kind != t.Kind && after(t.A, t.B):
			s.do(swap, place)
			return
		default:
			return
		}
	}
}
