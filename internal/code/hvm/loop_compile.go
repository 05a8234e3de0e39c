package hvm

import "github.com/iris-gp/irisgp/internal/numeric/lists"

// mostFields bounds the parameters of a [Loop], and the fields of a constructor in it.
const mostFields = 8

// A shape is what a term reduces to: a number, or else a constructor or a call, with numbers
// for its fields. Its operand is that number, or else only says what its head waits for.
type shape struct {
	operand
	tag    Tag // W32, CTR or REF
	label  uint16
	fields [mostFields]operand
}

// A LoopCompiler makes loops. It keeps its buffers.
type LoopCompiler struct {
	*Tree
	*Loop
	function uint16
	bound    []operand // by binder
	bits     int       // that have been given out
	inlining bool
	refused  bool
}

// Compile makes a loop of a function of a built program, and reports whether it has that form.
func (c *LoopCompiler) Compile(l *Loop, t *Tree, function uint16) bool {
	d := &t.Definitions[function]
	root := t.Nodes[d.Body]
	if root.Tag != SWI || root.Label != 2 || d.Arity > mostFields {
		return false
	}
	c.Tree, c.Loop, c.function, c.bits, c.refused = t, l, function, 0, false
	c.bound, l.registers, l.steps = lists.Resize(c.bound, len(t.Binders)), l.registers[:0], l.steps[:0]
	for i := range d.Arity {
		c.bound[d.First+i] = c.constant(0)
		c.refused = c.refused || i > 0 && !t.Binders[d.First+i].Strict
	}
	subject, moved, arms := t.Cases(root)
	if n := t.Nodes[subject]; c.refused || n.Tag != VAR || n.Value != d.First {
		return false
	}
	less := c.constant(0)
	given := c.numbers(moved, less)
	l.next = c.apply(arms[1], given.fields[:1+len(moved)%mostFields], c.interactions(1))
	l.countsDown = l.next.fields[0].register == less.register
	return !c.refused && l.next.tag == REF
}

// interactions returns so many new bits.
func (c *LoopCompiler) interactions(n int) uint64 {
	c.bits += n
	if c.bits > 64 {
		c.refused = true
		return 0
	}
	return (1<<n - 1) << (c.bits - n)
}

func (c *LoopCompiler) constant(n uint32) operand {
	c.registers = append(c.registers, register{number: n})
	return operand{register: len(c.registers) - 1}
}

func (c *LoopCompiler) step(op uint16, test int, x, y operand) operand {
	to := c.constant(0)
	c.steps = append(c.steps, step{op, to.register, test, x, y})
	return to
}

func (c *LoopCompiler) number(id NodeID) operand {
	s := c.term(id)
	c.refused = c.refused || s.tag != W32
	return s.operand
}

// numbers returns as fields some operands, and then those of some terms.
func (c *LoopCompiler) numbers(ids []NodeID, first ...operand) (s shape) {
	if len(first)+len(ids) > mostFields {
		c.refused = true
		return s
	}
	copy(s.fields[:], first)
	for i, id := range ids {
		s.fields[len(first)+i] = c.number(id)
	}
	return s
}

func (c *LoopCompiler) term(id NodeID) (s shape) {
	n := c.Nodes[id]
	children := c.ChildrenOf(n)
	s.tag = W32
	switch {
	case c.refused:
	case n.Tag == W32:
		s.operand = c.constant(n.Value)
	case n.Tag == VAR:
		s.operand = c.bound[n.Value]
	case n.Tag == OPX:
		x, y := c.number(children[0]), c.number(children[1])
		x.waits |= c.interactions(2)
		s.operand = c.step(n.Label, 0, x, y)
	case n.Tag == DUP:
		copied := c.number(children[0])
		copied.waits |= c.interactions(1)
		c.bound[n.Value], c.bound[n.Value+1] = copied, copied
		return c.term(children[1])
	case n.Tag == CTR || n.Tag == REF && n.Label == c.function:
		s = c.numbers(children)
		s.tag, s.label = n.Tag, n.Label
		if n.Tag == REF {
			s.waits = c.interactions(1)
		}
	case n.Tag == REF && n.Label < FunctionLog && !c.inlining:
		return c.inline(&c.Definitions[n.Label], children)
	case n.Tag == SWI && n.Label == 2:
		return c.choose(n)
	case n.Tag == MAT && n.Count == 2 && n.Value == 0:
		tuple := c.term(children[0])
		c.refused = c.refused || tuple.tag != CTR || tuple.label != n.Label
		s = c.apply(children[1], tuple.fields[:min(c.Constructors[n.Label].Arity, mostFields)], c.interactions(1)|tuple.waits)
		s.operand = c.step(opAfter, 0, s.operand, tuple.operand).with(s.waits)
	default:
		c.refused = true
	}
	return s
}

func (o operand) with(waits uint64) operand { return operand{o.register, o.waits | waits} }

// apply returns what an arm gives for some values, after some interactions.
func (c *LoopCompiler) apply(arm NodeID, values []operand, waits uint64) shape {
	for _, value := range values {
		lambda := c.Nodes[arm]
		if lambda.Tag != LAM {
			c.refused = true
			break
		}
		c.bound[lambda.Value], arm = value, c.ChildrenOf(lambda)[0]
	}
	s := c.term(arm)
	s.waits |= waits | c.interactions(len(values))
	return s
}

// inline writes out a call of a function that calls no other, such as that of a division.
func (c *LoopCompiler) inline(d *Definition, arguments []NodeID) shape {
	given := c.numbers(arguments)
	for i := range min(d.Arity, mostFields) {
		c.bound[d.First+i] = given.fields[i]
		c.refused = c.refused || c.Binders[d.First+i].Strict
	}
	c.inlining = true
	s := c.apply(d.Body, nil, c.interactions(1))
	c.inlining = false
	return s
}

// choose compiles a switch between 0 and any other number.
func (c *LoopCompiler) choose(n Node) shape {
	subject, moved, arms := c.Cases(n)
	test := c.number(subject)
	given := c.numbers(moved, c.step(OpSub, 0, test, c.constant(1)))
	values, waits := given.fields[:1+len(moved)%mostFields], c.interactions(1)|test.waits
	before := c.bits
	s := c.apply(arms[0], values[1:], waits)
	after := c.bits
	c.bits = before // only one arm is taken, so they share their bits
	other := c.apply(arms[1], values, waits)
	c.bits = max(c.bits, after)
	c.refused = c.refused || s.tag != other.tag || s.label != other.label || s.tag == REF
	s.operand = c.step(opChoose, test.register, s.operand, other.operand).with(waits)
	if s.tag == CTR {
		for i := range min(c.Constructors[s.label].Arity, mostFields) {
			s.fields[i] = c.step(opChoose, test.register, s.fields[i], other.fields[i])
		}
	}
	return s
}
