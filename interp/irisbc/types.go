package irisbc

import code "github.com/iris-gp/irisgp/internal/code/bytecode"

// A solver unifies and copies types, within a budget of work, because a short
// program can have types of exponential size.
type solver struct {
	trail []*code.Type // the nodes that the current unification has linked
	work  int
}

const maxWork = 4_000_000

func (s *solver) exhausted() bool { return s.work > maxWork }

// unify makes a and b one type, or leaves both as they were and reports false.
func (s *solver) unify(a, b *code.Type) bool {
	s.trail = s.trail[:0]
	if s.merge(a, b) {
		return true
	}
	for _, t := range s.trail {
		t.Link = nil
	}
	return false
}

func (s *solver) merge(a, b *code.Type) bool {
	a, b = a.Find(), b.Find()
	if a == b {
		return true
	}
	if b.Kind < a.Kind {
		a, b = b, a
	}
	s.work++
	switch {
	case s.exhausted():
		return false
	case a.Kind == code.VarType:
		if b.A != nil && s.occurs(a, b, map[*code.Type]bool{}) {
			return false
		}
	case a.Kind == code.SmallType:
		if b.Kind > code.UnitType {
			return false
		}
	case a.Kind != b.Kind || a.Kind != code.FoldType && a.A != nil && s.nested(a, b):
		return false
	}
	a.Link, s.trail = b, append(s.trail, a)
	return a.A == nil || s.merge(a.A, b.A) && (a.B == nil || s.merge(a.B, b.B))
}

// nested reports whether either type is a part of the other.
func (s *solver) nested(a, b *code.Type) bool {
	return s.occurs(a, b, map[*code.Type]bool{}) || s.occurs(b, a, map[*code.Type]bool{})
}

// occurs reports whether part is inside t with no fold between them.
func (s *solver) occurs(part, t *code.Type, seen map[*code.Type]bool) bool {
	t = t.Find()
	if t == part {
		return true
	}
	s.work++
	if t.A == nil || t.Kind == code.FoldType || seen[t] || s.exhausted() {
		return false
	}
	seen[t] = true
	return s.occurs(part, t.A, seen) || t.B != nil && s.occurs(part, t.B, seen)
}

// copies maps the nodes of a type to those of an instance of it.
type copies map[*code.Type]*code.Type

// instantiate returns a copy of t with fresh variables.
func (s *solver) instantiate(t *code.Type, made copies) *code.Type {
	t = t.Find()
	if c, ok := made[t]; ok {
		return c
	}
	c := code.Leaf(t.Kind)
	made[t] = c
	s.work++
	if t.A != nil {
		c.A = s.instantiate(t.A, made)
	}
	if t.B != nil {
		c.B = s.instantiate(t.B, made)
	}
	return c
}
