package butterfly

import (
	_ "embed"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// This file compiles the statements on lists. The variable of an input holds its
// list, and that of an output a cons that stands before the first element. GetField
// takes no computed number, so an element is reached by walking; each Load keeps a
// cursor, which makes a loop over a list take time in proportion to its length.

// listSource holds the helpers, in their order.
//
//go:embed lists.bfir
var listSource string

// A helper is a function that evolved programs may call.
type helper int

const (
	helperLength helper = iota
	helperSeek
	helperReverse
	helpers
)

// maxCursors is the most Loads that have a cursor. Any others walk from the front.
const maxCursors = 32

// The variables that a list has beside its own.
const (
	partLength   = iota
	partLast     // of an output: its last cons
	partReversed // of an input
	listParts
)

// A listCompiler is what a compiler needs for lists.
type listCompiler struct {
	functions [helpers]ir.Function
	cursors   int    // that have been given out
	appended  uint32 // a bit for each list that has an Append
	prepended uint32
}

func (e *statementEncoding) isList(register int) bool { return e.Lists>>register&1 != 0 }

func (e *statementEncoding) part(list, part int) int { return e.parts + listParts*list + part }

// nameLists adds the variables of the lists, then Nil, and then two for each cursor.
func (e *statementEncoding) nameLists() (err error) {
	e.parts = len(e.variables)
	for v := 0; e.Lists>>v != 0; v++ {
		name := e.variables[v]
		e.variables = append(e.variables, name+"_length", name+"_last", name+"_reversed")
	}
	e.empty = len(e.variables)
	e.variables = slices.Concat(e.variables, []string{"nil"}, numbered("cell", maxCursors), numbered("at", maxCursors))
	e.helpers, err = e.machine.Parse(listSource)
	return err
}

// adoptHelpers copies the helpers, with their names, to the compiler's program.
func (c *compiler) adoptHelpers() {
	offset := int32(len(c.program.Names))
	c.program.Names, c.program.Lists = append(c.program.Names, c.helpers.Names...), true
	for h := range helpers {
		f := &c.lists.functions[h]
		*f = *c.helpers.Functions[1+h]
		f.Name, f.Locals = f.Name+offset, slices.Clone(f.Locals)
		for i := range f.Locals {
			f.Locals[i] += offset
		}
	}
}

// helper returns a function, which it adds to the program if need be.
func (c *compiler) helper(h helper) ir.Operand {
	p, f := c.program, &c.lists.functions[h]
	i := slices.Index(p.Functions, f)
	if i < 0 {
		i, p.Functions = len(p.Functions), append(p.Functions, f)
	}
	return ir.Callee(i)
}

// undefined reports whether a variable has yet to be defined, which the caller then does.
func (c *compiler) undefined(variable int) bool {
	was := c.declared[variable]
	c.declared[variable] = true
	return !was
}

func (c *compiler) needNil(variable int) {
	if c.undefined(variable) {
		c.Do(ir.Vdefine, c.variable(variable))
	}
}

// needLength defines the variable that a list's register stands for.
func (c *compiler) needLength(list int) {
	switch length := c.part(list, partLength); {
	case list >= c.Inputs:
		c.need(length)
	case c.undefined(length):
		c.Do(ir.Vdefine, c.variable(length), c.Assign(ir.Call, c.helper(helperLength), ir.Local(list)))
	}
}

// declareLists defines the outputs that are lists, and what the statements on lists use.
func (c *compiler) declareLists() {
	l := &c.lists
	l.cursors, l.appended, l.prepended = 0, 0, 0
	for v := c.Inputs; c.Lists>>v != 0; v++ {
		if c.isList(v) {
			c.needNil(c.empty)
			c.Do(ir.Vdefine, ir.Local(v), c.Assign(ir.Cons, c.variable(c.empty), c.variable(c.empty)))
		}
	}
	for i := range c.outline.Body {
		switch s, list := &c.outline.Body[i], int(c.outline.Body[i].List); s.Form {
		case statement.Prepend:
			l.prepended |= 1 << list
		case statement.Append:
			l.appended |= 1 << list
			if c.undefined(c.part(list, partLast)) {
				c.Do(ir.Vdefine, c.variable(c.part(list, partLast)), ir.Local(list))
			}
		}
	}
	for i := range c.outline.Body {
		s, list := &c.outline.Body[i], int(c.outline.Body[i].List)
		if s.Form != statement.Load {
			continue
		}
		if cell, at, ok := c.nextCursor(list); ok {
			c.needNil(cell)
			c.need(at)
		} else {
			c.needNil(c.empty)
		}
		if reversed := c.part(list, partReversed); c.goesBackward(i) && c.undefined(reversed) {
			c.needLength(list)
			c.Do(ir.Vdefine, c.variable(reversed), c.Assign(ir.Call, c.helper(helperReverse), ir.Local(list)))
		}
	}
	l.cursors = 0
}

// nextCursor returns the variables of the next Load's cursor, if it can have one. It
// cannot if the indexes of the elements may change.
func (c *compiler) nextCursor(list int) (cell, at int, ok bool) {
	if c.lists.cursors == maxCursors || c.lists.prepended>>list&1 != 0 {
		return 0, 0, false
	}
	c.lists.cursors++
	return c.empty + c.lists.cursors, c.empty + c.lists.cursors + maxCursors, true
}

// goesBackward guesses whether the Load at an index of the body walks an input from its
// end, and is then better done on a reversed copy. A mirrored element has its index
// worked out just before, and a backward loop counts down.
func (c *compiler) goesBackward(at int) bool {
	body := c.outline.Body
	index, mirrored := body[at].A, false
	if int(body[at].List) >= c.Inputs {
		return false
	}
	if at > 0 && index == body[at].Target && body[at-1].Target == index {
		index, mirrored = body[at-1].B, true
	}
	for i := at - 1; i >= 0; i-- {
		if s := &body[i]; s.Form == statement.While && s.A == index {
			return mirrored != (s.Test == statement.Greater)
		}
	}
	return false
}

// load writes the Load at an index of the body. Outside the list, it gives 0.
func (c *compiler) load(i int) {
	s := &c.outline.Body[i]
	list, index, target := int(s.List), c.value(s.A), c.target(s)
	front := ir.Local(list)
	if list >= c.Inputs {
		front = c.Assign(ir.GetField, front, ir.IntLiteral(1))
	} else if c.goesBackward(i) {
		front = c.variable(c.part(list, partReversed))
		index = c.Assign(ir.Sub, c.Assign(ir.Sub, c.variable(c.part(list, partLength)), index), c.literal(1))
	}
	var found ir.Operand
	if cell, at, ok := c.nextCursor(list); ok {
		found = c.variable(cell)
		c.Do(ir.Vstore, found, c.Assign(ir.Call, c.helper(helperSeek), front, found, c.variable(at), index))
		c.Do(ir.Vstore, c.variable(at), index)
	} else {
		found = c.Assign(ir.Call, c.helper(helperSeek), front, c.variable(c.empty), c.literal(0), index)
	}
	c.Do(ir.Vstore, target, c.literal(0))
	c.enter(openBlock{}, found)
	c.Do(ir.Vstore, target, c.Assign(ir.GetField, found, ir.IntLiteral(0)))
	c.closeBlocks(len(c.blocks) - 1)
}

// grow writes an Append or a Prepend: a new cons after the last, or after the one
// that stands before the first.
func (c *compiler) grow(s *statement.Statement) {
	list, rest := int(s.List), ir.IntLiteral(1)
	if s.Form == statement.Append {
		last := c.variable(c.part(list, partLast))
		cell := c.Assign(ir.Cons, c.value(s.A), c.variable(c.empty))
		c.Do(ir.SetField, last, rest, cell)
		c.Do(ir.Vstore, last, cell)
		return
	}
	cell := c.Assign(ir.Cons, c.value(s.A), c.Assign(ir.GetField, ir.Local(list), rest))
	c.Do(ir.SetField, ir.Local(list), rest, cell)
	if c.lists.appended>>list&1 != 0 {
		last := c.variable(c.part(list, partLast))
		c.enter(openBlock{}, c.Assign(ir.Eq, last, ir.Local(list)))
		c.Do(ir.Vstore, last, cell)
		c.closeBlocks(len(c.blocks) - 1)
	}
}

// output returns the value of an output.
func (c *compiler) output(i int) ir.Operand {
	if c.isList(c.Inputs + i) {
		return c.Assign(ir.GetField, ir.Local(c.Inputs+i), ir.IntLiteral(1))
	}
	return ir.Local(c.Inputs + i)
}
