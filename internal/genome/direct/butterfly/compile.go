package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
	"github.com/iris-gp/irisgp/interp"
)

// A compiler writes statement genes as the instructions of @main. It keeps its
// buffers between genomes.
type compiler struct {
	statementEncoding
	*ir.Function
	program *ir.Program

	genes          []interp.Gene // those that are statements
	outline        statement.Outline
	weight, offset float64
	declared       []bool // by variable
	blocks         []openBlock
	zero, argument ir.Operand // slots for 0 and the first argument, or labels if there are none yet
	list           []ir.Operand
	places         []int32 // by variable: its index among the locals, if it is past the registers and has one
	lists          listCompiler
}

type openBlock struct {
	loops     bool
	head, end ir.Operand
}

var operators = [...]ir.Mnemonic{
	statement.Add: ir.Add, statement.Subtract: ir.Sub, statement.Multiply: ir.Mul, statement.Divide: ir.Div,
	statement.Power: ir.Pow, statement.Remainder: ir.Mod,
	statement.Equal: ir.Eq, statement.Less: ir.Lt, statement.Greater: ir.Gt, statement.Unequal: ir.Neq,
	statement.AtMost: ir.Lte, statement.AtLeast: ir.Gte, statement.And: ir.And, statement.Or: ir.Or, statement.Xor: ir.Xor,
}

func (e statementEncoding) newCompiler() *compiler {
	p, n := newProgram(e.variables, e.Inputs), len(e.variables)
	c := &compiler{statementEncoding: e, Function: p.Functions[ir.Main], program: p}
	c.outline.Genes, c.declared, c.places = e.Genes, make([]bool, n), make([]int32, n)
	if e.Lists != 0 {
		c.adoptHelpers()
	}
	return c
}

func (c *compiler) compile(genome []interp.Gene) {
	c.Clear()
	c.program.Functions = c.program.Functions[:ir.Main+1]
	c.read(genome)
	c.declare()
	for i := range c.outline.Body {
		s := &c.outline.Body[i]
		c.closeBlocks(int(s.Depth))
		if s.Form == statement.Load {
			c.load(i)
		} else {
			c.statement(s)
		}
	}
	c.closeBlocks(0)
	c.list = append(c.list[:0], c.output(0))
	if c.weight != 1 {
		c.list[0] = c.Assign(ir.Mul, c.Assign(ir.Float, ir.FloatLiteral(c.weight)), c.list[0])
	}
	if c.offset != 0 {
		c.list[0] = c.Assign(ir.Add, c.list[0], c.Assign(ir.Float, ir.FloatLiteral(c.offset)))
	}
	if c.Outputs > 1 {
		for i := 1; i < c.Outputs; i++ {
			c.list = append(c.list, c.output(i))
		}
		c.list[0] = c.Assign(ir.Tuple, c.list...)
	}
	c.Do(ir.Ret, c.list[0])
}

// read outlines the genome, without the genes that are no statements here.
func (c *compiler) read(genome []interp.Gene) {
	c.genes, c.weight, c.offset = c.genes[:0], 1, 0
	var s statement.Statement
	for _, g := range genome {
		if c.floats && isScale(g) {
			c.offset, c.weight = weightFormat.unpack(g[0]), weightFormat.unpack(g[1])
			continue
		}
		s.Unpack(g)
		if s.Form != statement.Go {
			c.genes = append(c.genes, g)
		}
	}
	c.outline.Read(c.genes)
}

// declare writes what comes before the first branch: the statements of form
// Start, and a definition of each other variable that is used.
func (c *compiler) declare() {
	clear(c.declared)
	c.zero.Kind, c.argument.Kind = ir.LabelOperand, ir.LabelOperand
	for _, variable := range c.Locals[c.Registers():] {
		c.places[variable] = 0
	}
	c.Locals = c.Locals[:c.Registers()]
	for i := range c.Inputs {
		c.declared[i] = true
		if c.floats {
			c.Do(ir.Vstore, ir.Local(i), c.Assign(ir.Mul, ir.Local(i), c.literal(1)))
		}
	}
	for i := range c.outline.Body {
		if c.callee(&c.outline.Body[i]) == ir.Call && c.argument.Kind == ir.LabelOperand {
			c.argument = c.Assign(ir.Vload, ir.Local(0))
		}
	}
	for i := range c.outline.Starts {
		s := &c.outline.Starts[i]
		c.use(s.A)
		if c.undefined(c.holder(s.Target)) {
			c.Do(ir.Vdefine, c.target(s), c.value(s.A))
		} else {
			c.Do(ir.Vstore, c.target(s), c.value(s.A))
		}
	}
	if c.Lists != 0 {
		c.declareLists()
	}
	for i := range c.outline.Body {
		s := &c.outline.Body[i]
		c.use(s.A)
		if s.Form < statement.If || s.Form == statement.Count || s.Form == statement.Load {
			c.needRegister(c.register(s.Target))
		}
		if s.Form != statement.Copy && s.Form < statement.Repeat {
			c.use(s.B)
		}
		if s.Form >= statement.ChainLeft && s.Form <= statement.When || (c.Inputs > 1 || s.Calls == folding) && c.callee(s) == ir.Call {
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
		if c.zero.Kind == ir.LabelOperand {
			c.zero = c.literal(0)
		}
		c.declared[variable] = true
		c.Do(ir.Vdefine, c.variable(variable), c.zero)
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
func (c *compiler) variable(v int) ir.Operand {
	if v < c.Registers() {
		return ir.Local(v)
	}
	if c.places[v] == 0 {
		c.places[v], c.Locals = int32(len(c.Locals)), append(c.Locals, int32(v))
	}
	return ir.Local(int(c.places[v]))
}

func (c *compiler) target(s *statement.Statement) ir.Operand { return c.variable(c.holder(s.Target)) }

func (c *compiler) literal(i int) ir.Operand {
	switch {
	case i == 0 && c.zero.Kind == ir.SlotOperand:
		return c.zero
	case c.floats:
		return c.Assign(ir.Float, ir.FloatLiteral(float64(i)))
	default:
		return c.Assign(ir.Int, ir.IntLiteral(int64(i)))
	}
}

func (c *compiler) value(o statement.Operand) ir.Operand {
	if o.Mode() == statement.ModeLiteral {
		return c.literal(o.Value())
	}
	return c.variable(c.holder(o))
}

// callee returns what a statement calls, or ir.None.
func (c *compiler) callee(s *statement.Statement) ir.Mnemonic {
	if m := callees[s.Calls]; s.Form == statement.Binary && (m == ir.Call && c.recursive() || m != ir.Call && c.floats) {
		return m
	}
	return ir.None
}

func (c *compiler) statement(s *statement.Statement) {
	switch s.Form {
	case statement.Append, statement.Prepend:
		c.grow(s)
	case statement.Copy:
		c.Do(ir.Vstore, c.target(s), c.value(s.A))
	case statement.Binary, statement.ChainLeft, statement.ChainRight:
		v := c.Operate(operators[s.Op], c.value(s.A), c.value(s.B))
		switch callee := c.callee(s); {
		case callee == ir.Call:
			c.recurse(s, v)
			return
		case callee != ir.None:
			v = c.Operate(callee, v, v)
		case s.Form == statement.ChainLeft:
			v = c.Operate(operators[s.Op2], v, c.value(s.C))
		case s.Form == statement.ChainRight:
			v = c.Operate(operators[s.Op2], c.value(s.C), v)
		}
		c.Do(ir.Vstore, c.target(s), v)
	case statement.When:
		c.enter(openBlock{}, c.test(s))
		c.Do(ir.Vstore, c.target(s), c.value(s.C))
		c.closeBlocks(len(c.blocks) - 1)
	case statement.If:
		c.enter(openBlock{}, c.test(s))
	case statement.While:
		c.enter(c.loop(), c.test(s))
	default:
		counter := c.variable(c.counter(s))
		c.Do(ir.Vstore, counter, c.value(s.A))
		c.enter(c.loop(), c.Assign(ir.Gt, counter, c.literal(0)))
		one := c.literal(1)
		c.Do(ir.Vstore, counter, c.Assign(ir.Sub, counter, one))
		if s.Form == statement.Count {
			c.Do(ir.Vstore, c.target(s), c.Assign(ir.Add, c.target(s), one))
		}
	}
}

// recurse calls @main if its first argument is nearer to 0 than this call's, so
// that the recursion has a base. Any other call leaves the target as it is.
func (c *compiler) recurse(s *statement.Statement, first ir.Operand) {
	c.enter(openBlock{}, c.Assign(ir.And, c.Assign(ir.Gte, first, c.literal(0)), c.Assign(ir.Lt, first, c.argument)))
	c.list = append(c.list[:0], ir.Callee(ir.Main), first)
	for i := 1; i < c.Inputs; i++ {
		c.list = append(c.list, ir.Local(i))
		if i == 1 && s.Calls != folding {
			c.list[2] = c.value(s.C)
		}
	}
	v := c.Assign(ir.Call, c.list...)
	if c.Outputs > 1 {
		v = c.Assign(ir.GetField, v, ir.IntLiteral(0))
	}
	if s.Calls == folding {
		v = c.Operate(operators[s.Op2], c.value(s.C), v)
	}
	c.Do(ir.Vstore, c.target(s), v)
	c.closeBlocks(len(c.blocks) - 1)
}

// test writes a statement's condition. And, Or and Xor are logical in genes,
// but bitwise in the machine.
func (c *compiler) test(s *statement.Statement) ir.Operand {
	a, b := c.value(s.A), c.value(s.B)
	if s.Test >= statement.And {
		zero := c.literal(0)
		a, b = c.Assign(ir.Neq, a, zero), c.Assign(ir.Neq, b, zero)
	}
	return c.Assign(operators[s.Test], a, b)
}

// loop writes the label at which a loop tests its condition.
func (c *compiler) loop() openBlock {
	b := openBlock{loops: true, head: c.NewLabel()}
	c.Do(ir.Label, b.head)
	return b
}

// enter opens a block that runs if the condition holds.
func (c *compiler) enter(b openBlock, condition ir.Operand) {
	inside := c.NewLabel()
	b.end = c.NewLabel()
	c.Do(ir.If, condition, inside, b.end)
	c.Do(ir.Label, inside)
	c.blocks = append(c.blocks, b)
}

// closeBlocks ends blocks here until at most depth of them are open.
func (c *compiler) closeBlocks(depth int) {
	for ; len(c.blocks) > depth; c.blocks = c.blocks[:len(c.blocks)-1] {
		b := &c.blocks[len(c.blocks)-1]
		if b.loops {
			c.Do(ir.Goto, b.head)
		}
		c.Do(ir.Label, b.end)
	}
}
