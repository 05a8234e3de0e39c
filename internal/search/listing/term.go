package listing

import "github.com/iris-gp/irisgp/internal/program"

// This file makes single terms outside the order of costs: the heads and leaves of loops,
// and the parts of answers.

// node returns a copy of t that lasts as long as the attempt.
func (a *attempt) node(t term) *term {
	kept := &a.terms.take(1)[0]
	*kept = t
	return kept
}

// settle is node for a term whose values are to last too. It gives nil if there are none.
func (a *attempt) settle(t term) *term {
	if _, held, _ := a.digest(t.typ, t.values); a.failed || !held {
		return nil
	}
	t.values = a.clone(t.values)
	return a.node(t)
}

// within returns a term as one of s, which is its scope or inside that.
func (a *attempt) within(s *scope, t *term) *term {
	if t == nil || t.scope == s {
		return t
	}
	t = a.within(s.outer, t)
	if t == nil {
		return nil
	}
	return a.settle(a.bring(s, t))
}

// apply returns a primitive on terms of s, or of scopes outside it, with its values. It
// gives nil if an operand is nil, or the primitive is not to be had or fails.
func (a *attempt) apply(s *scope, written string, generic program.Type, operands ...*term) *term {
	r := a.primitive(written, generic)
	if r == nil {
		return nil
	}
	var args [3]*term
	for i, operand := range operands {
		args[i] = a.within(s, operand)
		if args[i] == nil {
			return nil
		}
	}
	return a.settle(a.evaluate(s, r, args))
}

// write is apply for a part of an answer, which needs no values.
func (a *attempt) write(s *scope, written string, generic program.Type, operands ...*term) *term {
	return a.compose(s, a.primitive(written, generic), operands...)
}

// compose is write for any rule. A fold gives a term of the scope outside s.
func (a *attempt) compose(s *scope, r *rule, operands ...*term) *term {
	if r == nil {
		return nil
	}
	t := term{kind: kindApply, typ: r.result, cost: int16(r.cost), scope: s, rule: r}
	for i, operand := range operands {
		if operand == nil {
			return nil
		}
		t.args[i] = operand
		t.cost += operand.cost
	}
	if r.fold != nil {
		t.kind, t.scope, t.body = kindFold, s.outer, s
	}
	return a.node(t)
}

// literal returns a constant of the top scope.
func (a *attempt) literal(t program.Type, value word) *term {
	values := a.words.take(a.top.rows)
	for i := range values {
		values[i] = value
	}
	return a.node(term{kind: kindLiteral, typ: t, cost: leafCost, scope: a.top, number: value, values: values})
}

func (a *attempt) integer(value word) *term { return a.literal(program.Int, value) }

// plus returns an int term with a number added, and its values.
func (a *attempt) plus(t *term, number word) *term {
	switch {
	case t == nil || number == 0:
		return t
	case number < 0:
		return a.apply(t.scope, "_ - _", program.Int, t, a.integer(-number))
	default:
		return a.apply(t.scope, "_ + _", program.Int, t, a.integer(number))
	}
}

// leaf offers a term at a low cost, whatever it is made of.
func (a *attempt) leaf(t *term, cost int) {
	if t != nil {
		leaf := *t
		leaf.cost = int16(cost)
		t.scope.leaves = append(t.scope.leaves, leaf)
		a.failed = false
		a.offer(leaf, cost)
	}
}

// offset is plus for a part of an answer.
func (a *attempt) offset(t *term, number word) *term {
	switch {
	case number == 0:
		return t
	case number < 0:
		return a.write(t.scope, "_ - _", program.Int, t, a.integer(-number))
	default:
		return a.write(t.scope, "_ + _", program.Int, t, a.integer(number))
	}
}
