package irisbc

import (
	"fmt"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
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
	lists   bool // a folded value of no known type is a list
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
				f.typ = code.Iso(code.Fresh(), code.Fresh())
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
		} else if (it.op == code.ExpF || it.op == code.ColF) && !held[it.imm] {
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
	if out, want := c.sequence(f.body, f.typ.Find().A), f.typ.Find().B; !c.unify(out, want) {
		tp, at, by := code.NewTypePrinter(200), f.position, "its recursive use"
		if f.signature != nil {
			at, by = f.signatureAt, "its signature"
		}
		c.failAt(at, 0, "type error: %s gives %s, but %s wants %s", f.name, tp.Text(out), by, tp.Text(want))
	}
}

// sequence infers items that are given a value of type t, and returns what they give.
func (c *checker) sequence(items []item, t *code.Type) *code.Type {
	for i := 0; i < len(items) && c.fault == nil; i++ {
		it := &items[i]
		subject := c.scheme(it)
		if it.note != nil && !c.unify(subject, it.note) {
			c.mismatch(it, "%s works on %s, but is annotated with %s", subject, it.note)
		}
		if !c.unify(it.in, t) || c.exhausted() {
			c.mismatch(it, "%s takes %s, but is given %s", it.in, t)
		}
		if it.op == code.SumS || it.op == code.ProdS {
			in := it.in.Find()
			if c.fault == nil {
				it.out.A, it.out.B = c.sequence(it.left, in.A), c.sequence(it.right, in.B)
			}
		}
		c.demandCounts(it)
		t = it.out
	}
	return t
}

func (c *checker) mismatch(it *item, format string, a, b *code.Type) {
	tp := code.NewTypePrinter(200)
	c.failAt(it.position, it.offset, "type error: "+format, it.name(), tp.Text(a), tp.Text(b))
}

func (it *item) name() string {
	switch {
	case min(it.op, it.op.Inverse()) == code.ID && it.imm != 0:
		return extensions[extensionOf(it.op, it.imm)].mnemonic
	case it.op == code.Call && it.imm == code.EvalImm:
		return "eval"
	case it.op == code.Uncall && it.imm == code.EvalImm:
		return "deval"
	case it.op == code.Call:
		return it.callee
	case it.op == code.Uncall:
		return "uncall " + it.callee
	default:
		return code.Mnemonics[it.op]
	}
}

// scheme sets the item's types, and returns the one that an annotation speaks
// of: the folded type, the negated one, the constant's, the channel's, or else
// the input.
func (c *checker) scheme(it *item) (subject *code.Type) {
	op := min(it.op, it.op.Inverse())
	x, y, z := code.Fresh(), code.Fresh(), code.Fresh()
	var in, out *code.Type
	switch op {
	case code.ID:
		in, out = x, x
		if it.imm != 0 {
			t, _ := parseSignature(extensions[it.imm].signature)
			in, out = t.A, t.B
		}
	case code.ZeroI:
		in, out = x, code.Sum(code.Leaf(code.ZeroType), x)
	case code.SwapS:
		in, out = code.Sum(x, y), code.Sum(y, x)
	case code.AssRS:
		in, out = code.Sum(code.Sum(x, y), z), code.Sum(x, code.Sum(y, z))
	case code.UnitI:
		in, out = x, code.Product(code.Leaf(code.UnitType), x)
	case code.SwapP:
		in, out = code.Product(x, y), code.Product(y, x)
	case code.AssRP:
		in, out = code.Product(code.Product(x, y), z), code.Product(x, code.Product(y, z))
	case code.Dist:
		in, out = code.Product(code.Sum(x, y), z), code.Sum(code.Product(x, z), code.Product(y, z))
	case code.Fold:
		in, out = x, code.Wrap(code.FoldType, x)
		if it.imm == code.FoldNat {
			in, out = code.Sum(code.Leaf(code.SmallType), code.Leaf(code.NatType)), code.Leaf(code.NatType)
		}
		subject = out
	case code.ExpN:
		in, out, subject = code.Leaf(code.ZeroType), code.Sum(code.Wrap(code.NegType, x), x), x
	case code.ExpF:
		if k := c.constants[it.imm]; !c.conform(k.value, x) {
			c.failAt(k.position, it.offset, "type error: the constant %.60s has no type, as its parts differ", k.value)
		}
		in, out, subject = code.Leaf(code.UnitType), code.Product(code.Wrap(code.FracType, x), x), x
	case code.Read:
		in, out, subject = x, code.Product(y, x), y
	case code.SumS:
		in, out = code.Sum(x, y), code.Sum(code.Fresh(), code.Fresh())
	case code.ProdS:
		in, out = code.Product(x, y), code.Product(code.Fresh(), code.Fresh())
	case code.Call:
		if f := code.Iso(x, y); it.imm == code.EvalImm {
			in, out = code.Product(f, x), code.Product(f, y)
		} else {
			f = c.typeOfFunction(c.named[it.callee]).Find()
			in, out = f.A, f.B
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

func (c *checker) typeOfFunction(f *function) *code.Type {
	if c.open[f] {
		return f.typ
	}
	made := copies{}
	t := c.instantiate(f.typ, made)
	c.inherit(f, made)
	return t
}

// conform makes t a type of v, as far as it can, and reports whether it could.
func (c *checker) conform(v *value, t *code.Type) bool {
	if v.kind == functionValue {
		return c.named[v.name] != nil && c.unify(t, c.typeOfFunction(c.named[v.name]))
	}
	kind := [...]code.Kind{unitValue: code.UnitType, natValue: code.NatType, pairValue: code.ProductType, leftValue: code.SumType,
		rightValue: code.SumType, foldValue: code.FoldType, negValue: code.NegType, fracValue: code.FracType,
		floatValue: code.FloatType, arrayValue: code.ArrayType}[v.kind]
	if t.Find().Kind != kind {
		shape := code.Leaf(kind)
		if v.a != nil {
			shape.A = code.Fresh()
		}
		if kind == code.SumType || kind == code.ProductType {
			shape.B = code.Fresh()
		}
		if kind == code.FoldType && c.lists {
			shape = code.ListOf(code.Fresh())
		}
		if !c.unify(t, shape) {
			return false
		}
	}
	t = t.Find()
	switch {
	case v.a == nil:
		return true
	case v.kind == arrayValue:
		return c.conform(v.a, code.ListOf(t.A))
	case v.kind == rightValue:
		return c.conform(v.a, t.B)
	default:
		return c.conform(v.a, t.A) && (v.b == nil || c.conform(v.b, t.B))
	}
}
