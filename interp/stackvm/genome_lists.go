package stackvm

import "github.com/iris-gp/irisgp/internal/genome/direct/statement"

// A list has two variables beside its register, which holds its length and which no
// gene can assign to: the Record, and the key of the first element. That key falls
// below 0 as elements are put in front, and the list is renumbered at the end.

func (e *encoding) isList(v variable) bool { return e.Lists>>v&1 != 0 }

func (e *encoding) recordOf(list variable) variable { return e.records + 2*list }

func (e *encoding) firstOf(list variable) variable { return e.records + 2*list + 1 }

// whole returns the variable that holds all of an input or an output.
func (e *encoding) whole(v variable) variable {
	if e.isList(v) {
		return e.recordOf(v)
	}
	return v
}

// field writes an instruction on the field that holds a list's length.
func (c *compiler) field(op opcode) {
	c.emit(op, listed(&c.f.names, &c.bindings[c.lengthName].name, c.lengthName))
}

// beginLists takes the lengths of the inputs, and makes the Records of the outputs.
func (c *compiler) beginLists() {
	c.prepended = 0
	for i := range c.outline.Body {
		if s := &c.outline.Body[i]; s.Form == statement.Prepend {
			c.prepended |= 1 << s.List
		}
	}
	for v := variable(0); c.Lists>>v != 0; v++ {
		switch {
		case !c.isList(v):
		case int(v) < c.Inputs:
			c.load(c.recordOf(v))
			c.field(opFieldLoad)
			c.store(v)
		default:
			c.emit(opAllocRecord, 0)
			c.store(c.recordOf(v))
		}
	}
}

// element pushes a list's Record and the key of the element at an index.
func (c *compiler) element(list variable, index atom) {
	if c.load(c.recordOf(list)); c.prepended>>list&1 == 0 {
		c.push(index)
	} else {
		c.evaluate(pair(statement.Add, atom{variable: c.firstOf(list)}, index))
	}
}

// onList writes a Load, an Append or a Prepend. Outside a list, a Load gives 0.
func (c *compiler) onList(s *statement.Statement) {
	list := variable(s.List)
	switch s.Form {
	case statement.Load:
		target := c.variableOf(s.Target)
		c.prepare(target)
		c.element(list, c.atom(s.A))
		c.emit(opIndexLoad, 0)
		c.store(target)
		jump := c.branch(statement.Equal, atom{variable: target}, atom{variable: noValue}, false)
		c.assign(target, lone(literal(0)))
		c.aim(jump, len(c.code))
		return
	case statement.Append:
		c.element(list, atom{variable: list})
	default:
		c.increase(c.firstOf(list), -1)
		c.load(c.recordOf(list))
		c.load(c.firstOf(list))
	}
	c.push(c.atom(s.A))
	c.emit(opIndexStore, 0)
	c.increase(list, 1)
}

// endLists gives the Record of each output its keys from 0, and its length.
func (c *compiler) endLists() {
	for v := variable(c.Inputs); c.Lists>>v != 0; v++ {
		if !c.isList(v) {
			continue
		}
		if c.prepended>>v&1 != 0 {
			c.renumber(v)
		}
		c.load(c.recordOf(v))
		c.load(v)
		c.field(opFieldStore)
	}
}

// renumber copies a list to a new Record. It borrows the variables of two counters.
func (c *compiler) renumber(list variable) {
	i, fresh := c.counter(), c.counter()+1
	c.emit(opAllocRecord, 0)
	c.store(fresh)
	c.assign(i, lone(literal(0)))
	jump := c.emit(opGoto, 0)
	c.load(fresh)
	c.load(i)
	c.element(list, atom{variable: i})
	c.emit(opIndexLoad, 0)
	c.emit(opIndexStore, 0)
	c.increase(i, 1)
	c.aim(jump, len(c.code))
	c.aim(c.branch(statement.Less, atom{variable: i}, atom{variable: list}, true), jump+1)
	c.assign(c.recordOf(list), lone(atom{variable: fresh}))
}
