package butterfly

import (
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A compiler writes statement genes as the instructions of @main. It keeps its
// buffers between genomes.
type compiler struct {
	statementEncoding
	*function
	program *program

	genes          []interp.Gene // those that are statements
	outline        statement.Outline
	weight, offset float64
	declared       []bool // by variable
	zeroed         []bool // by variable: it was declared as 0
	blocks         []openBlock
	zero, argument operand // slots for 0 and the first argument, or labels if there are none yet
	list           []operand
	places         []int32 // by variable: its index among the locals, if it is past the registers and has one
	lists          listCompiler
}

type openBlock struct {
	loops     bool
	head, end operand
}

var operators = [...]mnemonic{
	statement.Add: irAdd, statement.Subtract: irSub, statement.Multiply: irMul, statement.Divide: irDiv,
	statement.Power: irPow, statement.Remainder: irMod,
	statement.Equal: irEq, statement.Less: irLt, statement.Greater: irGt, statement.Unequal: irNeq,
	statement.AtMost: irLte, statement.AtLeast: irGte, statement.And: irAnd, statement.Or: irOr, statement.Xor: irXor,
}

func (e statementEncoding) newCompiler() *compiler {
	p, n := newProgram(e.variables, e.Inputs), len(e.variables)
	c := &compiler{statementEncoding: e, function: p.functions[mainFunction], program: p}
	c.outline.Genes, c.declared, c.zeroed, c.places = e.Genes, make([]bool, n), make([]bool, n), make([]int32, n)
	if e.Lists != 0 {
		c.adoptHelpers()
	}
	return c
}

func (c *compiler) compile(genome []interp.Gene) {
	c.clear()
	c.program.functions = c.program.functions[:mainFunction+1]
	c.read(genome)
	c.declare()
	for i := range c.outline.Body {
		s := &c.outline.Body[i]
		if c.closeBlocks(int(s.Depth)); s.Form == statement.Load {
			c.load(i)
		} else {
			c.statement(s)
		}
	}
	c.closeBlocks(0)
	c.list = append(c.list[:0], c.output(0))
	if c.weight != 1 {
		c.list[0] = c.assign(irMul, c.assign(irFloat, floatLiteral(c.weight)), c.list[0])
	}
	if c.offset != 0 {
		c.list[0] = c.assign(irAdd, c.list[0], c.assign(irFloat, floatLiteral(c.offset)))
	}
	if c.Outputs > 1 {
		for i := 1; i < c.Outputs; i++ {
			c.list = append(c.list, c.output(i))
		}
		c.list[0] = c.assign(irTuple, c.list...)
	}
	c.do(irRet, c.list[0])
}

// read outlines the genome, without the genes that are no statements here.
func (c *compiler) read(genome []interp.Gene) {
	c.genes, c.weight, c.offset = c.genes[:0], 1, 0
	var s statement.Statement
	for _, g := range genome {
		if c.floats && isScale(g) {
			c.offset, c.weight = weightFormat.unpack(g[0]), weightFormat.unpack(g[1])
		} else if s.Unpack(g); s.Form != statement.Go {
			c.genes = append(c.genes, g)
		}
	}
	c.outline.Read(c.genes)
}

// declare writes what comes before the first branch: the statements of form
// Start, and a definition of each other variable that is used.
func (c *compiler) declare() {
	clear(c.declared)
	clear(c.zeroed)
	c.zero.kind, c.argument.kind = labelOperand, labelOperand
	for _, variable := range c.locals[c.Registers():] {
		c.places[variable] = 0
	}
	c.locals = c.locals[:c.Registers()]
	for i := range c.Inputs {
		if c.declared[i] = true; c.floats {
			c.do(irVstore, local(i), c.assign(irMul, local(i), c.literal(1)))
		}
	}
	for i := range c.outline.Body {
		if c.callee(&c.outline.Body[i]) == irCall && c.argument.kind == labelOperand {
			c.argument = c.assign(irVload, local(0))
		}
	}
	for i := range c.outline.Starts {
		s := &c.outline.Starts[i]
		c.use(s.A)
		if c.undefined(c.holder(s.Target)) {
			c.do(irVdefine, c.target(s), c.value(s.A))
		} else {
			c.do(irVstore, c.target(s), c.value(s.A))
		}
	}
	if c.Lists != 0 {
		c.declareLists()
	}
	for i := range c.outline.Body {
		s := &c.outline.Body[i]
		if c.use(s.A); s.Form < statement.If || s.Form == statement.Count || s.Form == statement.Load {
			c.needRegister(c.register(s.Target))
		}
		if s.Form != statement.Copy && s.Form < statement.Repeat {
			c.use(s.B)
		}
		if s.Form >= statement.ChainLeft && s.Form <= statement.When || (c.Inputs > 1 || s.Calls == folding) && c.callee(s) == irCall {
			c.use(s.C)
		}
		if s.Form == statement.Repeat || s.Form == statement.Count {
			c.need(c.counter(s))
		}
	}
	for i := range c.Outputs {
		if !c.isList(c.Inputs + i) {
			c.need(c.Inputs + i)
		}
	}
}

func (c *compiler) use(o statement.Operand) {
	if o.Mode() != statement.ModeLiteral {
		c.needRegister(c.register(o))
	}
}

func (c *compiler) needRegister(register int) {
	if c.isList(register) {
		c.needLength(register)
	} else {
		c.need(register)
	}
}

func (c *compiler) need(variable int) {
	if !c.declared[variable] {
		if c.zero.kind == labelOperand {
			c.zero = c.literal(0)
		}
		c.declared[variable], c.zeroed[variable] = true, true
		c.do(irVdefine, c.variable(variable), c.zero)
	}
}

func (c *compiler) register(o statement.Operand) int {
	if i := o.Index(); i < c.outline.Registers {
		return i
	}
	return o.Index() % c.Registers()
}

// holder returns the variable that holds a register's number.
func (c *compiler) holder(o statement.Operand) int {
	register := c.register(o)
	if c.isList(register) {
		return c.part(register, partLength)
	}
	return register
}

func (c *compiler) counter(s *statement.Statement) int { return c.counters + int(s.Depth) }

// variable returns the local of a variable. The registers that genes name come first,
// and the others as they are met.
func (c *compiler) variable(v int) operand {
	if v < c.Registers() {
		return local(v)
	}
	if c.places[v] == 0 {
		c.places[v], c.locals = int32(len(c.locals)), append(c.locals, int32(v))
	}
	return local(int(c.places[v]))
}

func (c *compiler) target(s *statement.Statement) operand { return c.variable(c.holder(s.Target)) }

// size counts the instructions of @main and of the functions that it calls.
func (c *compiler) size() (n int) {
	for _, f := range c.program.functions {
		n += f.size()
	}
	return n
}

func (c *compiler) literal(i int) operand {
	switch {
	case i == 0 && c.zero.kind == slotOperand:
		return c.zero
	case c.floats:
		return c.assign(irFloat, floatLiteral(float64(i)))
	default:
		return c.assign(irInt, intLiteral(int64(i)))
	}
}

func (c *compiler) value(o statement.Operand) operand {
	if o.Mode() == statement.ModeLiteral {
		return c.literal(o.Value())
	}
	return c.variable(c.holder(o))
}

// callee returns what a statement calls, or irNone.
func (c *compiler) callee(s *statement.Statement) mnemonic {
	if m := callees[s.Calls]; s.Form == statement.Binary && (m == irCall && c.recursive() || m != irCall && c.floats) {
		return m
	}
	return irNone
}

func (c *compiler) statement(s *statement.Statement) {
	switch s.Form {
	case statement.Append, statement.Prepend:
		c.grow(s)
	case statement.Copy:
		c.do(irVstore, c.target(s), c.value(s.A))
	case statement.Binary, statement.ChainLeft, statement.ChainRight:
		v := c.operate(operators[s.Op], c.value(s.A), c.value(s.B))
		switch callee := c.callee(s); {
		case callee == irCall:
			c.recurse(s, v)
			return
		case callee != irNone:
			v = c.operate(callee, v, v)
		case s.Form == statement.ChainLeft:
			v = c.operate(operators[s.Op2], v, c.value(s.C))
		case s.Form == statement.ChainRight:
			v = c.operate(operators[s.Op2], c.value(s.C), v)
		}
		c.do(irVstore, c.target(s), v)
	case statement.When:
		c.enter(openBlock{}, c.test(s))
		c.do(irVstore, c.target(s), c.value(s.C))
		c.closeBlocks(len(c.blocks) - 1)
	case statement.If:
		c.enter(openBlock{}, c.test(s))
	case statement.While:
		c.enter(c.loop(), c.test(s))
	default:
		counter := c.variable(c.counter(s))
		c.do(irVstore, counter, c.value(s.A))
		c.enter(c.loop(), c.assign(irGt, counter, c.literal(0)))
		one := c.literal(1)
		if c.do(irVstore, counter, c.assign(irSub, counter, one)); s.Form == statement.Count {
			c.do(irVstore, c.target(s), c.assign(irAdd, c.target(s), one))
		}
	}
}

// recurse calls @main if its first argument is nearer to 0 than this call's, so
// that the recursion has a base. Any other call leaves the target as it is.
func (c *compiler) recurse(s *statement.Statement, first operand) {
	c.enter(openBlock{}, c.assign(irAnd, c.assign(irGte, first, c.literal(0)), c.assign(irLt, first, c.argument)))
	c.list = append(c.list[:0], operand{kind: functionOperand, n: mainFunction}, first)
	for i := 1; i < c.Inputs; i++ {
		if c.list = append(c.list, local(i)); i == 1 && s.Calls != folding {
			c.list[2] = c.value(s.C)
		}
	}
	v := c.assign(irCall, c.list...)
	if c.Outputs > 1 {
		v = c.assign(irGetField, v, intLiteral(0))
	}
	if s.Calls == folding {
		v = c.operate(operators[s.Op2], c.value(s.C), v)
	}
	c.do(irVstore, c.target(s), v)
	c.closeBlocks(len(c.blocks) - 1)
}

// test writes a statement's condition. And, Or and Xor are logical in genes,
// but bitwise in the machine.
func (c *compiler) test(s *statement.Statement) operand {
	a, b := c.value(s.A), c.value(s.B)
	if s.Test >= statement.And {
		zero := c.literal(0)
		a, b = c.assign(irNeq, a, zero), c.assign(irNeq, b, zero)
	}
	return c.assign(operators[s.Test], a, b)
}

// loop writes the label at which a loop tests its condition.
func (c *compiler) loop() openBlock {
	b := openBlock{loops: true, head: c.newLabel()}
	c.do(irLabel, b.head)
	return b
}

// enter opens a block that runs if the condition holds.
func (c *compiler) enter(b openBlock, condition operand) {
	inside := c.newLabel()
	b.end = c.newLabel()
	c.do(irIf, condition, inside, b.end)
	c.do(irLabel, inside)
	c.blocks = append(c.blocks, b)
}

// closeBlocks ends blocks here until at most depth of them are open.
func (c *compiler) closeBlocks(depth int) {
	for ; len(c.blocks) > depth; c.blocks = c.blocks[:len(c.blocks)-1] {
		b := &c.blocks[len(c.blocks)-1]
		if b.loops {
			c.do(irGoto, b.head)
		}
		c.do(irLabel, b.end)
	}
}
