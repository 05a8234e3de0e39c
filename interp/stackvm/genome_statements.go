package stackvm

import (
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// The variables of an evolved program are its registers, then one for each
// function, a loop counter for each depth of block, those of its lists, and the
// registers that its outline adds.
const (
	maxRegisters = 256 // that an operand can name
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
	exits     []exit
	prepended uint32 // a bit for each list that is added to in front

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

// An exit is a jump out of an open loop, which is blocks[loop].
type exit struct{ jump, loop int }

func newCompiler(e *encoding) *compiler {
	n := len(e.symbols)
	c := &compiler{encoding: e, registers: e.Registers(), homes: make([]home, n)}
	c.outline.Genes, c.outer.bindings, c.inner.bindings = e.Genes, make([]binding, n), make([]binding, n)
	return c
}

// compile returns a program that is valid until the next call.
func (c *compiler) compile(genome []interp.Gene) *program {
	c.outline.Read(genome)
	c.program.symbols = c.symbols[:int(c.added)+c.outline.Registers-c.registers]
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
		c.parameter(c.whole(v))
	}
	c.beginLists()
	for i := range c.outline.Starts {
		c.statement(&c.outline.Starts[i])
	}
	for i := range c.outline.Body {
		s := &c.outline.Body[i]
		c.closeBlocks(int(s.Depth))
		c.statement(s)
	}
	c.closeBlocks(0)
	c.endLists()
	for i := range c.Outputs {
		c.load(c.whole(variable(c.Place(i))))
	}
	c.finish()
}

func (c *compiler) statement(s *statement.Statement) {
	switch r := roleOf(s); {
	case s.Form >= statement.Load:
		c.onList(s)
	case !s.Form.IsHead() && c.isList(c.variableOf(s.Target)):
	case (r == roleClosure || r == roleFunction) && c.define(s):
	case (r == roleCall || r == rolePerform) && c.call(s):
	case r == roleGuarded && c.set.computes(s.Op) && c.set.tests():
		c.guard(s)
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

// guard writes a statement that cannot divide by zero.
func (c *compiler) guard(s *statement.Statement) {
	e := c.expression(s)
	jump := c.branch(statement.Equal, e.b, literal(0), true)
	c.conditions++
	c.assign(c.variableOf(s.Target), e)
	c.conditions--
	c.aim(jump, len(c.code))
	for i := len(c.blocks) - 1; i >= 0 && !c.blocks[i].function; i-- {
		if c.blocks[i].form >= statement.While {
			c.exits = append(c.exits, exit{jump, i})
			return
		}
	}
}

// counter returns the variable of the block that is opened next.
func (c *compiler) counter() variable { return c.counters + variable(len(c.blocks)) }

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
	if b.form == statement.Count && !c.isList(c.variableOf(s.Target)) {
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
		for n := len(c.exits); n > 0 && c.exits[n-1].loop == len(c.blocks); n-- {
			c.aim(c.exits[n-1].jump, len(c.code))
			c.exits = c.exits[:n-1]
		}
	}
}
