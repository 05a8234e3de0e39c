package raw

import (
	"math/rand/v2"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// This file writes phrases: random runs of instructions that make a new value out of an old one.
// It knows how code is put together on this machine, and nothing of the task. Each depth says how
// much further phrases and values may nest.

// A context is a place in a program, and the phrase that is being written for it.
type context struct {
	*primitiveSet
	r     *rand.Rand
	genes []interp.Gene

	function uint8
	scope    []term // the values at hand; those of the function begin at the place first
	first    int
	used     [mainBody]bool // by function

	// The phrase is to replace this operand of the instruction at the place, which has the value old.
	operand int
	old     term
}

// A term is a value that a phrase can name.
type term struct {
	operand
	kinds kinds
}

// begin starts a phrase for the top of function 0.
func (c *context) begin(s *primitiveSet, r *rand.Rand, genome []interp.Gene) {
	*c = context{primitiveSet: s, r: r, genes: c.genes[:0], scope: c.scope[:0]}
	for i, k := range s.inputs[:s.parameters] {
		c.scope = append(c.scope, term{operand{local, id(i)}, k})
	}
	c.used[0] = true
	for _, g := range genome {
		c.used[unpack(g).function%mainBody] = true
	}
}

// note moves the context to the place that a decoder has come to, and picks an operand there.
func (c *context) note(d *Decoder, at place) {
	n := &d.nodes[at.node]
	c.function, c.scope = n.function, c.scope[:0]
	for _, v := range d.variables {
		c.scope = append(c.scope, term(v))
	}
	for p := at; d.back(&p); {
		if other := &d.nodes[p.node]; !other.op.Assigns() && other.op != ir.Setbox && !other.op.IsLiteral() {
			c.scope = append(c.scope, term{operand{slot, other.tag}, other.kinds})
		}
	}
	c.operand = c.r.IntN(n.arity())
	for n.letter(c.operand) != 'v' {
		c.operand = (c.operand + 1) % n.arity()
	}
	wanted := d.wanted(n, c.operand)
	v, _ := d.find(n, n.operand(c.operand), wanted, at)
	c.old = term{v.operand, v.kinds & wanted}
	if v.kind == slot {
		c.old.id = d.nodes[v.node].tag
	}
}

func (c *context) chance(percent int) bool { return c.r.IntN(100) < percent }

// fresh returns a tag or a label that is almost surely not in use.
func (c *context) fresh() operand { return operand{slot, id(c.r.IntN(ids))} }

// putAs writes a gene that assigns a slot.
func (c *context) putAs(slot operand, g gene) term {
	g.function, g.tag = c.function, slot.id
	c.genes = append(c.genes, g.pack())
	return term{slot, signatures[g.op].gives}
}

func (c *context) put(g gene) term { return c.putAs(c.fresh(), g) }

func (c *context) do(op ir.Mnemonic, operands ...operand) term {
	return c.put(instruction(op, operands...))
}

func (c *context) integer(n int64) term { return c.put(gene{op: ir.Int, payload: uint64(n)}) }

func field(i int) operand { return operand{id: id(i)} }

// program writes all of function 0.
func (c *context) program() {
	if c.result != tuple {
		c.do(ir.Ret, c.longValue(c.result).operand)
		return
	}
	var buffer [maxArguments]operand
	outputs := buffer[:0]
	for _, k := range c.outputs {
		outputs = append(outputs, c.longValue(k).operand)
	}
	for ; len(outputs) > maxOperands; outputs = outputs[maxOperands:] {
		c.do(moreOperands, outputs[:maxOperands]...)
	}
	c.do(ir.Ret, c.do(ir.Tuple, outputs...).operand)
}

// longValue is a value and a few phrases on it.
func (c *context) longValue(wanted kinds) term {
	t := c.value(wanted, 1)
	for range c.r.IntN(3) {
		t = c.phrase(t, 2)
	}
	return t
}

// phrase gives a value of the kind of old, mostly by way of that.
func (c *context) phrase(old term, depth int) term {
	if old.kinds&number != 0 {
		old.kinds = number
	}
	switch {
	case depth > 0 && c.branches && c.chance(15):
		return c.choice(old, depth-1)
	case depth > 0 && c.loops && c.chance(20):
		return c.loop(old, depth-1)
	case c.chance(12):
		return c.value(old.kinds, c.r.IntN(depth+1))
	case old.kinds == number && c.chance(15):
		c.store(old)
		return old
	case old.kinds == number:
		return c.operation(old, c.r.IntN(depth+1))
	case old.kinds == quote:
		return c.combine(old, c.form(c.r.IntN(depth+1)))
	case old.kinds == list:
		return c.do(ir.Cons, c.number(c.r.IntN(depth+1)).operand, old.operand)
	default:
		c.store(c.number(depth))
		return old
	}
}

// choice runs a phrase only if a condition holds.
func (c *context) choice(old term, depth int) term {
	then, end, outer := c.fresh(), c.fresh(), len(c.scope)
	c.do(ir.If, c.condition().operand, then, end)
	c.do(ir.Label, then)
	changed := c.phrase(old, depth)
	c.do(ir.Label, end)
	c.scope = c.scope[:outer]
	return term{c.do(ir.Phi, old.operand, changed.operand).operand, old.kinds}
}

func (c *context) condition() term {
	if c.symbols && c.chance(30) {
		return c.do(ir.Eq, c.value(symbol, 0).operand, c.value(symbol, 0).operand)
	}
	return c.do(lists.Pick(c.r, comparisons), c.number(c.r.IntN(2)).operand, c.number(0).operand)
}

// loop repeats a phrase: for each element of a list, or counting down to 1.
func (c *context) loop(old term, depth int) term {
	test, body, end, next := c.fresh(), c.fresh(), c.fresh(), c.fresh()
	start, walks := c.pick(list)
	if !walks || c.chance(25) {
		start, walks = c.number(0), false
	}
	outer := len(c.scope)
	c.do(ir.Label, test)
	counter := c.do(ir.Phi, start.operand, next)
	phi := len(c.genes)
	carried := term{c.do(ir.Phi, old.operand, old.operand).operand, old.kinds}
	goesOn := counter
	if !walks {
		goesOn = c.do(ir.Gt, counter.operand, c.integer(0).operand)
	}
	c.do(ir.If, goesOn.operand, body, end)
	c.do(ir.Label, body)
	current := counter
	if walks {
		current = c.do(ir.GetField, counter.operand, field(0))
	}
	c.scope = append(c.scope, term{current.operand, number})
	last := c.phrase(carried, depth)
	if walks {
		c.putAs(next, instruction(ir.GetField, counter.operand, field(1)))
	} else {
		c.putAs(next, instruction(ir.Sub, counter.operand, c.integer(1).operand))
	}
	c.do(ir.Goto, test)
	c.do(ir.Label, end)
	g := unpack(c.genes[phi])
	g.setOperand(1, last.operand)
	c.genes[phi] = g.pack()
	c.scope = c.scope[:outer]
	return carried
}

// operation works on a number.
func (c *context) operation(old term, depth int) term {
	switch {
	case c.chance(3):
		return c.do(ir.Neg, old.operand)
	case c.floats && c.chance(15):
		function := lists.Pick(c.r, []ir.Mnemonic{ir.Sqrt, ir.Exp, ir.Log, ir.Sin, ir.Cos, ir.Trunc, ir.Abs})
		return term{c.do(ir.Call, builtinOf(function), old.operand).operand, number}
	case c.functions && depth > 0 && c.chance(25):
		return term{c.do(ir.Call, c.value(callable, depth-1).operand, old.operand).operand, number}
	}
	return c.combine(old, c.number(depth))
}

// combine writes an operator on two numbers or two quoted forms, in either order.
func (c *context) combine(a, b term) term {
	op, kind := lists.Pick(c.r, c.operators), a.kinds
	switch roll := c.r.IntN(100); {
	case roll < 5:
		b = a
	case roll < 30:
		a, b = b, a
	}
	g := instruction(op, a.operand, b.operand)
	if op >= ir.Mod {
		g = instruction(ir.Call, builtinOf(op), a.operand, b.operand)
	}
	if kind == quote {
		g.op, g.quoted = ir.Quote, g.op
	}
	return term{c.put(g).operand, kind}
}

func builtinOf(m ir.Mnemonic) operand { return operand{builtin, id(m - ir.Mod)} }

// store puts a number in a box, a closure's field or a variable.
func (c *context) store(t term) {
	cell, hasBox := c.pick(box)
	self, hasFields := c.pickClosure()
	switch {
	case hasBox && c.chance(80):
		c.do(ir.Setbox, cell.operand, t.operand)
	case hasFields && c.chance(80):
		c.do(ir.SetField, self.operand, field(1), t.operand)
	case c.boxes && c.chance(50):
		c.scope = append(c.scope, c.do(ir.Box, t.operand))
	default:
		v := operand{local, id(c.r.IntN(len(c.inputs) + 2))}
		c.do(ir.Vdefine, v, t.operand)
		c.scope = append(c.scope, term{v, number})
	}
}

// value gives a value of a kind, at hand or new.
func (c *context) value(wanted kinds, depth int) term {
	if t, found := c.pick(wanted); found && wanted != number && c.chance(50) {
		return t
	}
	switch {
	case wanted == quote:
		return c.form(depth)
	case wanted == list:
		return c.do(ir.Vdefine, operand{local, id(len(c.inputs) + 2)}) // which gives Nil
	case wanted == symbol:
		return c.put(gene{op: ir.Symbol, payload: c.r.Uint64N(2)})
	case wanted == box:
		return c.do(ir.Box, c.number(depth).operand)
	case wanted != 0 && wanted&^callable == 0:
		return c.closure(depth)
	default:
		return c.number(depth)
	}
}

func (c *context) number(depth int) term {
	atHand, hasNumber := c.pick(number)
	cell, hasBox := c.pick(box)
	self, hasFields := c.pickClosure()
	var t term
	switch {
	case depth > 0 && c.quotes && c.chance(25):
		t = c.do(ir.Eval, c.form(depth).operand)
	case depth > 0 && c.chance(70):
		t = c.operation(c.number(depth-1), depth-1)
	case hasBox && c.chance(40):
		t = c.do(ir.Unbox, cell.operand)
	case hasFields && !hasBox && c.chance(40):
		t = c.do(ir.GetField, self.operand, field(1))
	case hasNumber && c.chance(65):
		t = atHand
	default:
		g := gene{op: ir.Int, payload: uint64(direct.Constant(c.r))}
		if c.floats && c.chance(50) {
			g = gene{op: ir.Float}
			drawLiteral(c.r, &g)
		}
		t = c.put(g)
	}
	t.kinds = number
	return t
}

// form gives a quoted form.
func (c *context) form(depth int) term {
	switch {
	case depth > 0 && c.chance(70):
		return c.combine(c.form(depth-1), c.form(depth-1))
	case c.harness == direct.Eval && c.chance(45): // the variable that the harness defines
		return c.do(ir.Quote, operand{local, id(c.parameters)})
	case c.chance(35):
		return c.put(gene{op: ir.Quote, quoted: ir.Int, payload: uint64(direct.Constant(c.r))})
	}
	t := c.number(0)
	if t.isVariable() && (c.harness != "" || c.chance(50)) { // its value now, not when it is evaluated
		t = c.do(ir.Vload, t.operand)
	}
	return c.do(ir.Quote, t.operand)
}

// closure gives a new function of one number, which may capture another or a box.
func (c *context) closure(depth int) term {
	index := slices.Index(c.used[:], false)
	if index < 0 {
		return c.number(0)
	}
	c.used[index] = true
	made, captured := term{operand{function, id(index)}, plainFunction}, term{}
	if c.chance(75) {
		captured = c.value(lists.Pick(c.r, []kinds{number, box}), 0)
		made = c.do(ir.Closure, made.operand, captured.operand)
	}
	outerFunction, outerFirst := c.function, c.first
	c.function, c.first = uint8(index), len(c.scope)
	self, argument := operand{local, id(len(c.inputs))}, operand{local, id(len(c.inputs) + 1)}
	if captured.kinds != 0 {
		c.do(parameter, self)
		c.scope = append(c.scope, term{self, closure})
	}
	if captured.kinds == box {
		c.scope = append(c.scope, term{c.do(ir.GetField, self, field(1)).operand, box})
	}
	c.do(parameter, argument)
	c.scope = append(c.scope, term{argument, number})
	result := c.number(depth)
	for range c.r.IntN(3) {
		result = c.phrase(result, depth)
	}
	c.do(ir.Ret, result.operand)
	c.scope = c.scope[:c.first]
	c.function, c.first = outerFunction, outerFirst
	return made
}

// pick returns a value at hand that is known to be of a kind. One whose kind is not known
// counts as a number.
func (c *context) pick(wanted kinds) (picked term, found bool) {
	return c.pickIf(func(k kinds) bool { return k != 0 && k&^wanted == 0 || k&wanted&number != 0 })
}

// pickClosure returns a value at hand that has fields, and may be a closure.
func (c *context) pickClosure() (picked term, found bool) {
	return c.pickIf(func(k kinds) bool { return k&closure != 0 && k&^hasFields == 0 })
}

func (c *context) pickIf(suits func(kinds) bool) (picked term, found bool) {
	count := 0
	for _, t := range c.scope[c.first:] {
		if !suits(t.kinds) {
			continue
		}
		count++
		if c.r.IntN(count) == 0 {
			picked = t
		}
	}
	return picked, count > 0
}
