package irisbc

import (
	"fmt"

	"github.com/iris-gp/irisgp/interp"
)

// A checker infers types. Functions that call one another are inferred together,
// at one type each; to every other caller, they are polymorphic.
type checker struct {
	solver
	*source
	open    map[*function]bool // the functions being inferred together
	current *function
	fault   *interp.SyntaxError
}

// check gives every function and every item its type.
func (s *source) check() *interp.SyntaxError {
	if len(s.constants) == 0 {
		s.constants = []constant{{value: pair(&value{kind: natValue}, &value{kind: natValue})}}
	}
	c := &checker{source: s}
	for i := range s.constants {
		c.held(i)
	}
	for _, group := range c.groups() {
		s.order = append(s.order, group...)
		if c.fault != nil {
			break
		}
		c.open = map[*function]bool{}
		for _, f := range group {
			c.open[f], f.typ = true, f.signature
			if f.typ == nil {
				f.typ = iso(fresh(), fresh())
			}
		}
		for _, f := range group {
			c.body(f)
		}
	}
	return c.fault
}

// failAt records the first fault. One in a binary has no line, but an offset.
func (c *checker) failAt(at position, offset int, format string, args ...any) {
	if c.exhausted() {
		format, args = "the program's types are too large to work out", nil
	}
	if c.fault == nil {
		c.fault = at.errorf(format, args...)
		if at.line == 0 && offset > 0 {
			c.fault.Cause = fmt.Sprintf("at byte %d: %s", offset, c.fault.Cause)
		}
	}
}

// lookUp returns the named function, or nothing and a fault.
func (c *checker) lookUp(name string, at position) []*function {
	if f := c.named[name]; f != nil {
		return []*function{f}
	}
	c.failAt(at, 0, "the function %.40s is not defined", name)
	return nil
}

// held returns the functions in a constant.
func (c *checker) held(index int) (held []*function) {
	k := c.constants[index]
	k.value.eachFunction(func(v *value) { held = append(held, c.lookUp(v.name, k.position)...) })
	return held
}

// uses returns the functions that f calls, or holds in a constant.
func (c *checker) uses(f *function) (used []*function) {
	held := map[int]bool{}
	walk(f.body, func(it *item) {
		if it.callee != "" {
			used = append(used, c.lookUp(it.callee, it.position)...)
		} else if (it.op == opExpF || it.op == opColF) && !held[it.imm] {
			held[it.imm] = true
			used = append(used, c.held(it.imm)...)
		}
	})
	return used
}

// groups returns the sets of functions that use one another, each after all that
// it uses. This is Tarjan's algorithm; their order must not vary between runs.
func (c *checker) groups() (groups [][]*function) {
	const finished = maxTokens
	depth := make([]int, len(c.functions)) // on the stack, from 1
	var stack []*function
	var visit func(f *function) int
	visit = func(f *function) int {
		if depth[f.index] != 0 {
			return depth[f.index]
		}
		stack = append(stack, f)
		own, lowest := len(stack), len(stack)
		depth[f.index] = own
		for _, g := range c.uses(f) {
			lowest = min(lowest, visit(g))
		}
		if lowest == own {
			groups = append(groups, append([]*function(nil), stack[own-1:]...))
			for _, g := range stack[own-1:] {
				depth[g.index] = finished
			}
			stack = stack[:own-1]
		}
		return lowest
	}
	for _, f := range c.functions {
		visit(f)
	}
	return groups
}

func (c *checker) body(f *function) {
	c.current = f
	if out, want := c.sequence(f.body, f.typ.find().a), f.typ.find().b; !c.unify(out, want) {
		tp, at, by := newTypePrinter(200), f.position, "its recursive use"
		if f.signature != nil {
			at, by = f.signatureAt, "its signature"
		}
		c.failAt(at, 0, "type error: %s gives %s, but %s wants %s", f.name, tp.text(out), by, tp.text(want))
	}
}

// sequence infers items that are given a value of type t, and returns what they give.
func (c *checker) sequence(items []item, t *typ) *typ {
	for i := 0; i < len(items) && c.fault == nil; i++ {
		it := &items[i]
		subject := c.scheme(it)
		if it.note != nil && !c.unify(subject, it.note) {
			c.mismatch(it, "%s works on %s, but is annotated with %s", subject, it.note)
		}
		if !c.unify(it.in, t) || c.exhausted() {
			c.mismatch(it, "%s takes %s, but is given %s", it.in, t)
		}
		if it.op == opSumS || it.op == opProdS {
			in := it.in.find()
			if c.fault == nil {
				it.out.a, it.out.b = c.sequence(it.left, in.a), c.sequence(it.right, in.b)
			}
		}
		c.demandCounts(it)
		t = it.out
	}
	return t
}

func (c *checker) mismatch(it *item, format string, a, b *typ) {
	tp := newTypePrinter(200)
	c.failAt(it.position, it.offset, "type error: "+format, it.name(), tp.text(a), tp.text(b))
}

func (it *item) name() string {
	switch {
	case it.op == opCall && it.imm == evalImm:
		return "eval"
	case it.op == opUncall && it.imm == evalImm:
		return "deval"
	case it.op == opCall:
		return it.callee
	case it.op == opUncall:
		return "uncall " + it.callee
	default:
		return mnemonics[it.op]
	}
}

// scheme sets the item's types, and returns the one that an annotation speaks
// of: the folded type, the negated one, the constant's, the channel's, or else
// the input.
func (c *checker) scheme(it *item) (subject *typ) {
	op := min(it.op, it.op.inverse())
	x, y, z := fresh(), fresh(), fresh()
	var in, out *typ
	switch op {
	case opID:
		in, out = x, x
	case opZeroI:
		in, out = x, sum(leaf(zeroType), x)
	case opSwapS:
		in, out = sum(x, y), sum(y, x)
	case opAssRS:
		in, out = sum(sum(x, y), z), sum(x, sum(y, z))
	case opUnitI:
		in, out = x, product(leaf(unitType), x)
	case opSwapP:
		in, out = product(x, y), product(y, x)
	case opAssRP:
		in, out = product(product(x, y), z), product(x, product(y, z))
	case opDist:
		in, out = product(sum(x, y), z), sum(product(x, z), product(y, z))
	case opFold:
		in, out = x, wrap(foldType, x)
		if it.imm == foldNat {
			in, out = sum(leaf(smallType), leaf(natType)), leaf(natType)
		}
		subject = out
	case opExpN:
		in, out, subject = leaf(zeroType), sum(wrap(negType, x), x), x
	case opExpF:
		if k := c.constants[it.imm]; !c.conform(k.value, x) {
			c.failAt(k.position, it.offset, "type error: the constant %.60s has no type, as its parts differ", k.value)
		}
		in, out, subject = leaf(unitType), product(wrap(fracType, x), x), x
	case opRead:
		in, out, subject = x, product(y, x), y
	case opSumS:
		in, out = sum(x, y), sum(fresh(), fresh())
	case opProdS:
		in, out = product(x, y), product(fresh(), fresh())
	case opCall:
		if f := iso(x, y); it.imm == evalImm {
			in, out = product(f, x), product(f, y)
		} else {
			f = c.typeOfFunction(c.named[it.callee]).find()
			in, out = f.a, f.b
		}
	}
	it.in, it.out = in, out
	if op != it.op {
		it.in, it.out = out, in
	}
	if subject == nil {
		return it.in
	}
	return subject
}

func (c *checker) typeOfFunction(f *function) *typ {
	if c.open[f] {
		return f.typ
	}
	made := copies{}
	t := c.instantiate(f.typ, made)
	c.inherit(f, made)
	return t
}

// conform makes t a type of v, as far as it can, and reports whether it could.
func (c *checker) conform(v *value, t *typ) bool {
	if v.kind == functionValue {
		return c.named[v.name] != nil && c.unify(t, c.typeOfFunction(c.named[v.name]))
	}
	kind := [...]typeKind{unitValue: unitType, natValue: natType, pairValue: productType, leftValue: sumType,
		rightValue: sumType, foldValue: foldType, negValue: negType, fracValue: fracType}[v.kind]
	if t.find().kind != kind {
		shape := leaf(kind)
		if v.a != nil {
			shape.a = fresh()
		}
		if kind == sumType || kind == productType {
			shape.b = fresh()
		}
		if !c.unify(t, shape) {
			return false
		}
	}
	t = t.find()
	switch {
	case v.a == nil:
		return true
	case v.kind == rightValue:
		return c.conform(v.a, t.b)
	default:
		return c.conform(v.a, t.a) && (v.b == nil || c.conform(v.b, t.b))
	}
}
