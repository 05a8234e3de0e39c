package stackvm

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// A variable of an evolved program is also its own symbol.
type variable int32

// A home is where a variable of the outermost function lives. Of several that are
// asked for, the last in this list is taken.
type home uint8

const (
	inLocal home = iota
	inCell
	inGlobal
)

// A scope is a function that is being written.
type scope struct {
	f        *function
	code     []instruction
	bindings []binding // of each variable
	// shares is where an inner function finds the variables that are not its own.
	// If that is inLocal, they are all its own.
	shares home
	// conditions counts the open stretches of code that may not run.
	conditions int
}

// A binding is what one function knows of a variable.
type binding struct {
	// Its places in the function's lists, counted from 1. The ref is among the
	// free variables of an inner function, and the shared ones of the outermost.
	local, name, ref uint16
	own              bool
	// stored is true once it is sure to have a value, and zeroed if it may be read
	// before that.
	stored, zeroed bool
}

func (c *compiler) variableOf(o statement.Operand) variable {
	switch i := o.Index(); {
	case i < c.registers:
		return variable(i)
	case i < c.outline.Registers:
		return c.added + variable(i-c.registers)
	default:
		return variable(i % c.registers)
	}
}

func (e *encoding) isCounter(v variable) bool { return v >= e.counters && v < e.lengthName }

// begin adds a function to the program, to be written through s.
func (c *compiler) begin(s *scope) {
	c.program.functions = c.functions[:len(c.program.functions)+1]
	f := &c.functions[len(c.program.functions)-1]
	f.children, f.constants, f.params = f.children[:0], f.constants[:0], 0
	f.locals, f.refs, f.frees, f.names = f.locals[:0], f.refs[:0], f.frees[:0], f.names[:0]
	clear(s.bindings[:len(c.program.symbols)])
	s.f, s.code, s.shares, s.conditions = f, s.code[:0], inLocal, 0
	c.scope = s
}

func (c *compiler) parameter(v variable) {
	b := &c.bindings[v]
	b.own, b.stored = true, true
	listed(&c.f.locals, &b.local, v)
	c.f.params++
}

// listed returns the index of v in a list, and adds it if its place is still 0.
func listed(list *[]symbol, place *uint16, v variable) int32 {
	if *place == 0 {
		*list = append(*list, symbol(v))
		*place = uint16(len(*list))
	}
	return int32(*place) - 1
}

// emit writes an instruction, and returns its position.
func (s *scope) emit(op opcode, arg int32) int {
	s.code = append(s.code, instruction{op: op, arg: arg})
	return len(s.code) - 1
}

func (s *scope) constant(n int32) { s.loadConstant(integer(n)) }

func (s *scope) loadConstant(v value) {
	i := slices.Index(s.f.constants, v)
	if i < 0 {
		i, s.f.constants = len(s.f.constants), append(s.f.constants, v)
	}
	s.emit(opLoadConst, int32(i))
}

// reach returns how the function being written gets at v, and the scope that owns v.
func (c *compiler) reach(v variable) (home, *scope) {
	switch {
	case c.scope == &c.outer && c.homes[v] == inGlobal:
		return inGlobal, c.scope
	case c.shares == inLocal || c.bindings[v].own || c.isCounter(v):
		return inLocal, c.scope
	default:
		c.homes[v] = max(c.homes[v], c.shares)
		return c.homes[v], &c.outer
	}
}

func (c *compiler) load(v variable) {
	where, owner := c.reach(v)
	if b := &owner.bindings[v]; !b.stored && (int(v) < c.registers || v >= c.records) {
		b.zeroed = true
	}
	switch b := &c.bindings[v]; where {
	case inLocal:
		c.emit(opLoadLocal, listed(&c.f.locals, &b.local, v))
	case inGlobal:
		c.emit(opLoadGlobal, listed(&c.f.names, &b.name, v))
	default:
		c.emit(opPushRef, listed(&c.f.frees, &b.ref, v))
		c.emit(opLoadRef, 0)
	}
}

// prepare writes what must lie beneath a value that is to be stored in v.
func (c *compiler) prepare(v variable) {
	if where, _ := c.reach(v); where == inCell {
		c.emit(opPushRef, listed(&c.f.frees, &c.bindings[v].ref, v))
	}
}

func (c *compiler) store(v variable) {
	b := &c.bindings[v]
	b.stored = b.stored || c.conditions == 0
	switch where, _ := c.reach(v); where {
	case inLocal:
		c.emit(opStoreLocal, listed(&c.f.locals, &b.local, v))
	case inGlobal:
		c.emit(opStoreGlobal, listed(&c.f.names, &b.name, v))
	default:
		c.emit(opStoreRef, 0)
	}
}

// finish completes a function, with the code that sets up its variables in front.
func (c *compiler) finish() {
	body := len(c.code)
	for v := range variable(len(c.program.symbols)) {
		switch b := &c.bindings[v]; {
		case b.zeroed:
			c.constant(0)
			c.store(v)
		case c.scope == &c.outer && b.own && c.homes[v] == inGlobal: // an input
			c.emit(opLoadLocal, int32(b.local)-1)
			c.store(v)
		}
	}
	for i, index := range c.f.children {
		frees := c.functions[index].frees
		if len(frees) == 0 {
			c.emit(opLoadFunc, int32(i))
		} else {
			for _, name := range frees {
				c.pushRef(variable(name))
			}
			c.constant(int32(len(frees)))
			c.emit(opLoadFunc, int32(i))
			c.emit(opAllocClosure, 0)
		}
		c.store(c.functionVariable(index))
	}
	c.f.code = append(append(c.f.code[:0], c.code[body:]...), c.code[:body]...)
}

// pushRef pushes a Ref to a variable of the outermost function.
func (c *compiler) pushRef(v variable) {
	b := &c.bindings[v]
	listed(&c.f.locals, &b.local, v)
	c.emit(opPushRef, listed(&c.f.refs, &b.ref, v))
}
