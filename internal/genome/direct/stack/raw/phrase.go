package raw

import (
	"math/rand/v2"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/genome/direct"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// This file writes phrases: random runs of instructions that leave the stack as deep as
// they found it. It knows how code is put together on this machine, and nothing of the task.
// Each depth says how much further phrases and values may nest.

// A context is a place in a program, and the phrase that is being written for it.
type context struct {
	*primitiveSet
	r     *rand.Rand
	genes []interp.Gene

	function uint8
	top      kinds      // of the value on top of the stack, or 0
	scope    []variable // those of the function begin at the place first
	first    int
	used     [maxFunctions]bool
}

// begin starts a phrase for the top of function 0.
func (c *context) begin(s *primitiveSet, r *rand.Rand, genome []interp.Gene) {
	*c = context{primitiveSet: s, r: r, genes: c.genes[:0], scope: append(c.scope[:0], s.inputs...)}
	c.used[0] = true
	for _, g := range genome {
		c.used[unpack(g).function] = true
	}
}

// note moves the context to the place that a decoder has come to.
func (c *context) note(d *Decoder) {
	c.function, c.scope = d.genes[d.watched].function, append(c.scope[:0], d.variables...)
	if len(d.stack) > 0 {
		c.top = d.stack[len(d.stack)-1].kinds
	}
}

func (c *context) chance(percent int) bool { return c.r.IntN(100) < percent }

func (c *context) put(g gene) {
	g.function = c.function
	c.genes = append(c.genes, g.pack())
}

func (c *context) do(ops ...code.Opcode) {
	for _, op := range ops {
		c.put(gene{op: op})
	}
}

func (c *context) constant(n int) { c.put(gene{op: code.LoadConst, operand: int32(n)}) }

// program writes all of function 0.
func (c *context) program() {
	for range c.r.IntN(3) {
		c.phrase(1)
	}
	for _, wanted := range c.outputs {
		c.value(wanted, 1)
		c.top = wanted
		for range c.r.IntN(3) {
			c.phrase(2)
		}
	}
}

// phrase writes a statement, a block, or something that works on the top of the stack.
func (c *context) phrase(depth int) {
	switch {
	case depth > 0 && c.branches && c.chance(15):
		end := c.r.Int32()
		c.boolean(1)
		c.put(gene{op: code.If, operand: end})
		c.phrase(depth - 1)
		c.put(gene{op: label, operand: end})
	case depth > 0 && c.loops && c.chance(15):
		c.loop(depth - 1)
	case c.top&integer != 0 && c.chance(75):
		c.operation(c.r.IntN(depth + 1))
	case c.top == boolean && c.chance(30):
		c.do(code.Not)
	case c.top == boolean:
		c.boolean(0)
		c.do(lists.Pick(c.r, connectives))
	case c.top == record && c.chance(70):
		c.appendElement()
	default:
		c.statement(c.r.IntN(depth + 1))
	}
}

// loop repeats a phrase, counting down to 0.
func (c *context) loop(depth int) {
	body, test := c.r.Int32(), c.r.Int32()
	c.integer(c.r.IntN(2))
	counter := c.newVariable(integer)
	c.store(counter)
	c.put(gene{op: code.Goto, operand: test})
	c.put(gene{op: label, operand: body})
	c.phrase(depth)
	c.put(gene{op: label, operand: test})
	c.load(counter)
	c.constant(1)
	c.do(code.Sub, code.Dup)
	c.store(counter)
	c.constant(0)
	c.do(code.Geq)
	c.put(gene{op: code.If, operand: body})
}

// operation works on the Integer on top of the stack.
func (c *context) operation(depth int) {
	switch roll := c.r.IntN(100); {
	case roll < 10:
		c.do(code.Pop)
		c.integer(depth)
	case roll < 25:
		c.do(code.Dup)
		c.store(c.assignable())
	case roll < 28:
		c.do(code.Neg)
	case roll < 32:
		c.do(code.Dup, lists.Pick(c.r, c.operators))
	case roll < 45 && c.functions && depth > 0:
		c.call(depth - 1)
	default:
		c.integer(depth)
		op := lists.Pick(c.r, c.operators)
		if (op == code.Sub || op == code.Div) && c.chance(30) {
			c.do(code.Swap)
		}
		c.do(op)
	}
}

// statement gives a value to a variable or a field.
func (c *context) statement(depth int) {
	table, hasTable := c.pick(record)
	switch {
	case c.functions && c.chance(20):
		function := c.newVariable(callable) // in scope already, so that it may call itself
		c.closure(depth)
		c.store(function)
	case c.records && hasTable && c.chance(25):
		c.load(table)
		c.key()
		c.integer(depth)
		c.do(code.IndexStore)
	case c.records && c.chance(15):
		c.record(depth)
		c.store(c.newVariable(record))
	default:
		c.integer(depth)
		c.store(c.assignable())
	}
}

func (c *context) value(wanted kinds, depth int) {
	switch wanted {
	case record:
		c.record(depth)
	case callable:
		c.closure(depth)
	default:
		c.integer(depth)
	}
}

func (c *context) integer(depth int) {
	number, hasNumber := c.pick(integer)
	table, hasTable := c.pick(record)
	switch {
	case c.records && hasTable && c.chance(40):
		c.load(table)
		if c.chance(50) {
			c.put(gene{op: code.FieldLoad, text: fieldNames[0]})
			return
		}
		c.key()
		c.do(code.IndexLoad)
	case depth > 0 && c.chance(70):
		c.integer(depth - 1)
		c.operation(depth - 1)
	case hasNumber && c.chance(70):
		c.load(number)
	default:
		c.constant(int(direct.Constant(c.r)))
	}
}

func (c *context) boolean(depth int) {
	if c.strings && c.chance(20) {
		c.string()
		c.string()
		c.do(code.Eq)
		return
	}
	c.integer(c.r.IntN(depth + 1))
	c.integer(0)
	c.do(lists.Pick(c.r, comparisons))
}

func (c *context) string() {
	c.put(gene{op: code.LoadConst, kind: code.String, text: lists.Pick(c.r, shortStrings)})
	if c.chance(50) {
		c.integer(0)
		c.do(code.Add)
	}
}

// key gives the key of a field.
func (c *context) key() {
	if c.strings && c.chance(30) {
		c.string()
	} else {
		c.integer(0)
	}
}

// record gives a Record that is at hand, or a new list.
func (c *context) record(depth int) {
	if table, found := c.pick(record); found && c.chance(40) {
		c.load(table)
		return
	}
	c.do(code.AllocRecord, code.Dup)
	c.constant(0)
	c.put(gene{op: code.FieldStore, text: fieldNames[0]})
	if depth > 0 && c.chance(50) {
		c.appendElement()
	}
}

// appendElement makes the list on top of the stack longer.
func (c *context) appendElement() {
	length := func() {
		c.do(code.Dup, code.Dup)
		c.put(gene{op: code.FieldLoad, text: fieldNames[0]})
	}
	length()
	c.integer(0)
	c.do(code.IndexStore)
	length()
	c.constant(1)
	c.do(code.Add)
	c.put(gene{op: code.FieldStore, text: fieldNames[0]})
}

// call passes the top of the stack to a function that is at hand, or to a new one.
func (c *context) call(depth int) {
	c.constant(1)
	if function, found := c.pick(callable); found && c.chance(70) {
		c.load(function)
	} else {
		c.closure(depth)
	}
	c.do(code.Call)
}

// closure gives a new function of one Integer, with Refs to some variables.
func (c *context) closure(depth int) {
	number := slices.Index(c.used[:], false)
	if number < 0 {
		c.constant(0)
		return
	}
	c.used[number] = true
	for range c.r.IntN(3) { // variables for the closure alone
		c.integer(0)
		c.store(c.newVariable(integer))
	}
	outer := *c
	refs := 0
	for _, v := range outer.scope[outer.first:] {
		if v.home != global && c.chance(15) {
			continue
		}
		if v.home != global {
			c.pushRef(v)
			v.home = captured
			refs++
		}
		c.scope = append(c.scope, v)
	}
	if refs > 0 {
		c.constant(refs)
	}
	c.put(gene{op: code.LoadFunc, operand: int32(number)})
	if refs > 0 {
		c.do(code.AllocClosure)
	}

	c.function, c.first, c.top = uint8(number), len(outer.scope), 0
	c.put(gene{op: parameter, text: c.addVariable(parameterNames, integer, local).name})
	if c.chance(40) {
		c.statement(depth)
	}
	c.integer(depth)
	c.top = integer
	for range c.r.IntN(3) {
		c.phrase(depth)
	}
	c.function, c.first, c.top, c.scope = outer.function, outer.first, outer.top, c.scope[:len(outer.scope)]
}

// pick returns a variable that holds a value of a kind. One whose kind is not known
// counts as an Integer.
func (c *context) pick(wanted kinds) (picked variable, found bool) {
	count := 0
	for _, v := range c.scope[c.first:] {
		if v.kinds != wanted && v.kinds&wanted&integer == 0 {
			continue
		}
		count++
		if c.r.IntN(count) == 0 {
			picked = v
		}
	}
	return picked, count > 0
}

// assignable returns a variable for an Integer, old or new.
func (c *context) assignable() variable {
	if v, found := c.pick(integer); found && c.chance(75) {
		return v
	}
	return c.newVariable(integer)
}

func (c *context) newVariable(k kinds) variable {
	if c.globals && c.chance(50) {
		return c.addVariable(variableNames, k, global)
	}
	return c.addVariable(variableNames, k, local)
}

// addVariable takes one of some names: one that is not in use, if there is any.
func (c *context) addVariable(names []word, k kinds, h home) variable {
	v := variable{kinds: k, home: h}
	start := c.r.IntN(len(names))
	for i := range names {
		v.name = names[(start+i)%len(names)]
		if !slices.ContainsFunc(c.scope, func(other variable) bool { return other.name == v.name }) {
			break
		}
	}
	c.scope = append(c.scope, v)
	return v
}

func (c *context) pushRef(v variable) {
	c.put(gene{op: code.PushRef, text: v.name, free: v.home == captured})
}

func (c *context) load(v variable) {
	switch v.home {
	case local:
		c.put(gene{op: code.LoadLocal, text: v.name})
	case global:
		c.put(gene{op: code.LoadGlobal, text: v.name})
	case captured:
		c.pushRef(v)
		c.do(code.LoadRef)
	}
}

// store moves the top of the stack to a variable.
func (c *context) store(v variable) {
	switch v.home {
	case local:
		c.put(gene{op: code.StoreLocal, text: v.name})
	case global:
		c.put(gene{op: code.StoreGlobal, text: v.name})
	case captured:
		c.pushRef(v)
		c.do(code.Swap, code.StoreRef)
	}
}
