package stack

import (
	code "github.com/iris-gp/irisgp/internal/code/stack"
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

// A Decoder turns genes into a program. It keeps its buffers between genomes.
// Whatever the instruction set lacks is replaced by the nearest thing that it has.
type Decoder struct {
	*Genome
	registers int
	outline   statement.Outline
	program   code.Program
	functions [1 + maxFunctions]code.Function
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

// NewDecoder returns the state for one worker.
func (g *Genome) NewDecoder() *Decoder {
	n := len(g.symbols)
	d := &Decoder{Genome: g, registers: g.Registers(), homes: make([]home, n)}
	d.outline.Genes, d.outer.bindings, d.inner.bindings = g.Genes, make([]binding, n), make([]binding, n)
	return d
}

// Decode returns a program that is valid until the next call.
func (d *Decoder) Decode(genome []interp.Gene) *code.Program {
	d.outline.Read(genome)
	d.program.Symbols = d.symbols[:int(d.added)+d.outline.Registers-d.registers]
	clear(d.homes)
	for i := range d.outline.Starts {
		if s := &d.outline.Starts[i]; roleOf(s) == roleGlobal && d.set.hasAll(useGlobals) {
			d.homes[d.variableOf(s.Target)] = inGlobal
		}
	}
	// The first pass finds the variables that functions share, and so where they live.
	d.pass()
	if len(d.program.Functions) > 1 {
		d.pass()
	}
	return &d.program
}

// Locate returns where the last program keeps a register: in the global of a symbol,
// or in a local of the outermost function. The index is -1 if it is in neither.
func (d *Decoder) Locate(register int) (index int, global bool) {
	if d.homes[register] == inGlobal {
		return register, true
	}
	return int(d.outer.bindings[register].local) - 1, false
}

func (d *Decoder) pass() {
	d.program.Functions = d.functions[:0]
	d.begin(&d.outer)
	for v := range variable(d.Inputs) {
		d.parameter(d.whole(v))
	}
	d.beginLists()
	for i := range d.outline.Starts {
		d.statement(&d.outline.Starts[i])
	}
	for i := range d.outline.Body {
		s := &d.outline.Body[i]
		d.closeBlocks(int(s.Depth))
		d.statement(s)
	}
	d.closeBlocks(0)
	d.endLists()
	for i := range d.Outputs {
		d.load(d.whole(variable(d.Place(i))))
	}
	d.finish()
}

func (d *Decoder) statement(s *statement.Statement) {
	switch r := roleOf(s); {
	case s.Form >= statement.Load:
		d.onList(s)
	case !s.Form.IsHead() && d.isList(d.variableOf(s.Target)):
	case (r == roleClosure || r == roleFunction) && d.define(s):
	case (r == roleCall || r == rolePerform) && d.call(s):
	case r == roleGuarded && d.set.computes(s.Op) && d.set.tests():
		d.guard(s)
	case s.Form >= statement.If:
		d.open(s)
	case s.Form == statement.When && d.set.branches():
		jump := d.branch(s.Test, d.atom(s.A), d.atom(s.B), false)
		d.conditions++
		d.assign(d.variableOf(s.Target), lone(d.atom(s.C)))
		d.conditions--
		d.aim(jump, len(d.code))
	default:
		d.assign(d.variableOf(s.Target), d.expression(s))
	}
}

func (d *Decoder) assign(v variable, e expression) {
	d.prepare(v)
	d.evaluate(e)
	d.store(v)
}

// guard writes a statement that cannot divide by zero.
func (d *Decoder) guard(s *statement.Statement) {
	e := d.expression(s)
	jump := d.branch(statement.Equal, e.b, literal(0), true)
	d.conditions++
	d.assign(d.variableOf(s.Target), e)
	d.conditions--
	d.aim(jump, len(d.code))
	for i := len(d.blocks) - 1; i >= 0 && !d.blocks[i].function; i-- {
		if d.blocks[i].form >= statement.While {
			d.exits = append(d.exits, exit{jump, i})
			return
		}
	}
}

// counter returns the variable of the block that is opened next.
func (d *Decoder) counter() variable { return d.counters + variable(len(d.blocks)) }

// open begins a block. A loop's test is at its end, where it costs one jump.
func (d *Decoder) open(s *statement.Statement) {
	b := block{form: s.Form, head: s}
	switch {
	case s.Form == statement.If && d.set.branches():
		b.jump = d.branch(s.Test, d.atom(s.A), d.atom(s.B), false)
	case s.Form == statement.While && d.set.loops():
		b.jump = d.emit(code.Goto, 0)
	case s.Form >= statement.Repeat && d.set.repeats():
		d.assign(d.counter(), lone(d.atom(s.A)))
		b.jump = d.emit(code.Goto, 0)
	default:
		b.form = statement.Copy
	}
	d.conditions++
	if b.form >= statement.Repeat {
		d.increase(d.counter(), -1)
	}
	if b.form == statement.Count && !d.isList(d.variableOf(s.Target)) {
		d.increase(d.variableOf(s.Target), 1)
	}
	d.blocks = append(d.blocks, b)
}

func (d *Decoder) increase(v variable, by int32) {
	if d.set.has(code.Add) && (by > 0 || !d.set.has(code.Sub)) {
		d.assign(v, pair(statement.Add, atom{variable: v}, literal(by)))
	} else {
		d.assign(v, pair(statement.Subtract, atom{variable: v}, literal(-by)))
	}
}

// closeBlocks ends blocks here until at most depth of them are open.
func (d *Decoder) closeBlocks(depth int) {
	for len(d.blocks) > depth {
		b := d.blocks[len(d.blocks)-1]
		d.blocks = d.blocks[:len(d.blocks)-1]
		if b.function {
			d.endFunction(b.head)
			continue
		}
		d.conditions--
		if b.form != statement.Copy {
			d.aim(b.jump, len(d.code))
		}
		switch s := b.head; b.form {
		case statement.While:
			d.aim(d.branch(s.Test, d.atom(s.A), d.atom(s.B), true), b.jump+1)
		case statement.Repeat, statement.Count:
			d.aim(d.ifPositive(d.counter(), true), b.jump+1)
		}
		for n := len(d.exits); n > 0 && d.exits[n-1].loop == len(d.blocks); n-- {
			d.aim(d.exits[n-1].jump, len(d.code))
			d.exits = d.exits[:n-1]
		}
	}
}
