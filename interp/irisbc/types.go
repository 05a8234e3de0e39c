package irisbc

import "slices"

// A typ is a node of a type. Unification links nodes together, so look at one
// only through find. A recursive type is a cycle through a foldType.
type typ struct {
	kind typeKind
	a, b *typ
	link *typ
}

type typeKind uint8

const (
	varType   typeKind = iota
	smallType          // a variable that can only become 0 or 1: the left of what folds to nat
	zeroType
	unitType
	natType
	sumType
	productType
	isoType  // a <-> b
	negType  // -a
	fracType // 1/a
	foldType // the recursive type that unfolds to a
)

func leaf(kind typeKind) *typ      { return &typ{kind: kind} }
func fresh() *typ                  { return leaf(varType) }
func wrap(k typeKind, a *typ) *typ { return &typ{kind: k, a: a} }
func sum(a, b *typ) *typ           { return &typ{kind: sumType, a: a, b: b} }
func product(a, b *typ) *typ       { return &typ{kind: productType, a: a, b: b} }
func iso(a, b *typ) *typ           { return &typ{kind: isoType, a: a, b: b} }
func boolean() *typ                { return sum(leaf(unitType), leaf(unitType)) }

func listOf(element *typ) *typ {
	list := leaf(foldType)
	list.a = sum(leaf(unitType), product(element, list))
	return list
}

func (t *typ) find() *typ {
	for t.link != nil {
		t = t.link
	}
	return t
}

func (t *typ) isBool() bool {
	t = t.find()
	return t.kind == sumType && t.a.find().kind == unitType && t.b.find().kind == unitType
}

// variants counts the flattened variants of t, but stops above maxVariants. A
// negative type has those of its positive; anything but a sum, even 0, has one.
func (t *typ) variants() int { return t.countFrom(0) }

func (t *typ) countFrom(n int) int {
	for t = t.find(); n <= maxVariants; t = t.find() {
		switch t.kind {
		case sumType:
			n, t = t.a.countFrom(n), t.b
		case negType:
			t = t.a
		default:
			return n + 1
		}
	}
	return n
}

// A solver unifies and copies types, within a budget of work, because a short
// program can have types of exponential size.
type solver struct {
	trail []*typ // the nodes that the current unification has linked
	work  int
}

const maxWork = 4_000_000

func (s *solver) exhausted() bool { return s.work > maxWork }

// unify makes a and b one type, or leaves both as they were and reports false.
func (s *solver) unify(a, b *typ) bool {
	s.trail = s.trail[:0]
	if s.merge(a, b) {
		return true
	}
	for _, t := range s.trail {
		t.link = nil
	}
	return false
}

func (s *solver) merge(a, b *typ) bool {
	a, b = a.find(), b.find()
	if a == b {
		return true
	}
	if b.kind < a.kind {
		a, b = b, a
	}
	s.work++
	switch {
	case s.exhausted():
		return false
	case a.kind == varType:
		if b.a != nil && s.occurs(a, b, map[*typ]bool{}) {
			return false
		}
	case a.kind == smallType:
		if b.kind > unitType {
			return false
		}
	case a.kind != b.kind || a.kind != foldType && a.a != nil && s.nested(a, b):
		return false
	}
	a.link, s.trail = b, append(s.trail, a)
	return a.a == nil || s.merge(a.a, b.a) && (a.b == nil || s.merge(a.b, b.b))
}

// nested reports whether either type is a part of the other.
func (s *solver) nested(a, b *typ) bool {
	return s.occurs(a, b, map[*typ]bool{}) || s.occurs(b, a, map[*typ]bool{})
}

// occurs reports whether part is inside t with no fold between them.
func (s *solver) occurs(part, t *typ, seen map[*typ]bool) bool {
	t = t.find()
	if t == part {
		return true
	}
	s.work++
	if t.a == nil || t.kind == foldType || seen[t] || s.exhausted() {
		return false
	}
	seen[t] = true
	return s.occurs(part, t.a, seen) || t.b != nil && s.occurs(part, t.b, seen)
}

// copies maps the nodes of a type to those of an instance of it.
type copies map[*typ]*typ

// instantiate returns a copy of t with fresh variables.
func (s *solver) instantiate(t *typ, made copies) *typ {
	t = t.find()
	if c, ok := made[t]; ok {
		return c
	}
	c := leaf(t.kind)
	made[t] = c
	s.work++
	if t.a != nil {
		c.a = s.instantiate(t.a, made)
	}
	if t.b != nil {
		c.b = s.instantiate(t.b, made)
	}
	return c
}

// sameType reports whether values of a and b are stored alike.
func sameType(a, b *typ) bool { return alike(a, b, make([][2]*typ, 0, 8)) }

func alike(a, b *typ, assumed [][2]*typ) bool {
	a, b = a.find(), b.find()
	switch {
	case a == b || slices.Contains(assumed, [2]*typ{a, b}):
		return true
	case a.kind != b.kind: // nothing has made a small type 0, so it is 1
		return min(a.kind, b.kind) == smallType && max(a.kind, b.kind) == unitType
	case a.kind == foldType:
		assumed = append(assumed, [2]*typ{a, b})
	}
	return a.a == nil || alike(a.a, b.a, assumed) && (a.b == nil || alike(a.b, b.b, assumed))
}
