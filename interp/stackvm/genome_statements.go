package stackvm

import (
	"github.com/iris-gp/irisgp/internal/statement"
	"github.com/iris-gp/irisgp/interp"
)

// The variables of an evolved program are its registers, then one for each
// function, and then a loop counter for each depth of block.
const (
	maxFunctions = 4
	maxCounters  = 16
)

// A compiler turns genes into a program. It keeps its buffers between genomes.
// Whatever the instruction set lacks is replaced by the nearest thing that it has.
type compiler struct {
	*encoding
	registers int
	outline   statement.Outline
	program   program
	functions [1 + maxFunctions]function
	homes     []home // of each variable
	blocks    []block

	*scope       // the one being written
	outer, inner scope
}

// A block is open code. Its form is Copy if it runs just once.
type block struct {
	form statement.Form
	head *statement.Statement
	jump int // the position of the jump that leads to its end
	// function is true for the body of a function, which has no jump.
	function bool
}

func newCompiler(e *encoding) *compiler {
	n := len(e.symbols)
	c := &compiler{encoding: e, registers: e.Registers(), homes: make([]home, n)}
	c.program.symbols, c.outer.bindings, c.inner.bindings = e.symbols, make([]binding, n), make([]binding, n)
	return c
}

// compile returns a program that is valid until the next call.
func (c *compiler) compile(genome []interp.Gene) *program {
	c.outline.Read(genome)
	clear(c.homes)
	for i := range c.outline.Starts {
		if s := &c.outline.Starts[i]; roleOf(s) == roleGlobal && c.set.hasAll(useGlobals) {
			c.homes[c.variableOf(s.Target)] = inGlobal
		}
	}
	// The first pass finds the variables that functions share, and so where they live.
	if c.pass(); len(c.program.functions) > 1 {
		c.pass()
	}
	return &c.program
}

func (c *compiler) pass() {
	c.program.functions = c.functions[:0]
	c.begin(&c.outer)
	for v := range variable(c.Inputs) {
		c.parameter(v)
	}
	for i := range c.outline.Starts {
		c.statement(&c.outline.Starts[i])
	}
	for i := range c.outline.Body {
		s := &c.outline.Body[i]
		c.closeBlocks(int(s.Depth))
		c.statement(s)
	}
	c.closeBlocks(0)
	for i := range c.Outputs {
		c.load(variable(c.Place(i)))
	}
	c.finish()
}

func (c *compiler) statement(s *statement.Statement) {
	switch r := roleOf(s); {
	case (r == roleClosure || r == roleFunction) && c.define(s):
	case (r == roleCall || r == rolePerform) && c.call(s):
	case s.Form >= statement.If:
		c.open(s)
	case s.Form == statement.When && c.set.branches():
		jump := c.branch(s.Test, c.atom(s.A), c.atom(s.B), false)
		c.conditions++
		c.assign(c.variableOf(s.Target), lone(c.atom(s.C)))
		c.conditions--
		c.aim(jump, len(c.code))
	default:
		c.assign(c.variableOf(s.Target), c.expression(s))
	}
}

func (c *compiler) assign(v variable, e expression) {
	c.prepare(v)
	c.evaluate(e)
	c.store(v)
}

// counter returns the variable of the block that is opened next.
func (c *compiler) counter() variable { return variable(c.registers + maxFunctions + len(c.blocks)) }

// open begins a block. A loop's test is at its end, where it costs one jump.
func (c *compiler) open(s *statement.Statement) {
	b := block{form: s.Form, head: s}
	switch {
	case s.Form == statement.If && c.set.branches():
		b.jump = c.branch(s.Test, c.atom(s.A), c.atom(s.B), false)
	case s.Form == statement.While && c.set.loops():
		b.jump = c.emit(opGoto, 0)
	case s.Form >= statement.Repeat && c.set.repeats():
		c.assign(c.counter(), lone(c.atom(s.A)))
		b.jump = c.emit(opGoto, 0)
	default:
		b.form = statement.Copy
	}
	if c.conditions++; b.form >= statement.Repeat {
		c.increase(c.counter(), -1)
	}
	if b.form == statement.Count {
		c.increase(c.variableOf(s.Target), 1)
	}
	c.blocks = append(c.blocks, b)
}

func (c *compiler) increase(v variable, by int32) {
	if c.set.has(opAdd) && (by > 0 || !c.set.has(opSub)) {
		c.assign(v, pair(statement.Add, atom{variable: v}, literal(by)))
	} else {
		c.assign(v, pair(statement.Subtract, atom{variable: v}, literal(-by)))
	}
}

// closeBlocks ends blocks here until at most depth of them are open.
func (c *compiler) closeBlocks(depth int) {
	for len(c.blocks) > depth {
		b := c.blocks[len(c.blocks)-1]
		c.blocks = c.blocks[:len(c.blocks)-1]
		if b.function {
			c.endFunction(b.head)
			continue
		}
		if c.conditions--; b.form != statement.Copy {
			c.aim(b.jump, len(c.code))
		}
		switch s := b.head; b.form {
		case statement.While:
			c.aim(c.branch(s.Test, c.atom(s.A), c.atom(s.B), true), b.jump+1)
		case statement.Repeat, statement.Count:
			c.aim(c.ifPositive(c.counter(), true), b.jump+1)
		}
	}
}

// define begins a function, unless one is open or there can be no more.
func (c *compiler) define(s *statement.Statement) bool {
	if !c.set.hasAll(useCalls) || c.scope == &c.inner || len(c.program.functions) > maxFunctions {
		return false
	}
	c.f.children = append(c.f.children, len(c.program.functions))
	c.begin(&c.inner)
	switch closures, globals := c.set.hasAll(useClosures), c.set.hasAll(useGlobals); {
	case closures && (!globals || roleOf(s) == roleClosure):
		c.shares = inCell
	case globals:
		c.shares = inGlobal
	}
	for _, o := range [...]statement.Operand{s.A, s.B} {
		if o.Mode() != statement.ModeLiteral && !c.bindings[c.variableOf(o)].own {
			c.parameter(c.variableOf(o))
		}
	}
	c.bindings[c.variableOf(s.Target)].own = true
	c.blocks = append(c.blocks, block{head: s, function: true})
	return true
}

// endFunction finishes the open function, and calls it.
func (c *compiler) endFunction(s *statement.Statement) {
	f, target := c.f, c.variableOf(s.Target)
	if c.load(target); c.set.has(opReturn) {
		c.emit(opReturn, 0)
	}
	c.finish()
	c.scope = &c.outer
	c.prepare(target)
	for _, name := range f.locals[:f.params] {
		c.load(variable(name))
	}
	c.invoke(len(c.program.functions) - 1)
	c.store(target)
}

// functionVariable returns the variable that holds a function, counted from 1.
func (c *compiler) functionVariable(index int) variable { return variable(c.registers + index - 1) }

func (c *compiler) invoke(index int) {
	c.constant(int32(c.functions[index].params))
	c.load(c.functionVariable(index))
	c.emit(opCall, 0)
}

// call writes a call, if there is a function to call. A function calls itself
// only while its first parameter is positive, so most recursions have an end.
func (c *compiler) call(s *statement.Statement) bool {
	last, inside := len(c.program.functions)-1, c.scope == &c.inner
	if last == 0 || inside && c.shares == inLocal {
		return false
	}
	index, jump := last-int(uint8(s.Offset))%last, -1
	params, target := c.functions[index].params, c.variableOf(s.Target)
	if inside && index == last {
		if params == 0 || !c.set.branches() {
			return false
		}
		jump = c.ifPositive(variable(c.f.locals[0]), false)
		c.conditions++
	}
	keep := roleOf(s) == roleCall || !c.set.has(opPop)
	if keep {
		c.prepare(target)
	}
	args := [...]expression{c.expression(s), lone(c.atom(s.C))}
	for _, arg := range args[:params] {
		c.evaluate(arg)
	}
	if c.invoke(index); keep {
		c.store(target)
	} else {
		c.emit(opPop, 0)
	}
	if jump >= 0 {
		c.conditions--
		c.aim(jump, len(c.code))
	}
	return true
}
