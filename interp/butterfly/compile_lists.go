package butterfly

import (
	_ "embed"
	"slices"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/program"
)

//go:embed lists.bfir
var helperSource string

// helpers holds the functions that compiled programs call. All compilers share them.
var helpers = func() *module {
	p, err := parse(helperSource)
	if err != nil { // every test would show it
		panic(err)
	}
	return p
}()

// The helpers, by their places in lists.bfir.
const (
	lengthHelper = iota + 1
	lastHelper
	seekHelper
)

// The fields of a cons.
var headField, tailField = ir.IntLiteral(0), ir.IntLiteral(1)

const (
	// maxCursors is the most cursors of one list. Further places that index it share them.
	maxCursors = 16
	// maxDirectIndex is the greatest literal index that is reached without a cursor.
	maxDirectIndex = 3
)

// A list has the locals that a list variable needs beside its own, for what the
// function does to it.
//
// GetField takes no computed number, so an element is reached by walking. Each place
// that indexes the list has a cursor, which walks from where it last was, either way.
type list struct {
	// A measured list keeps its length.
	measured bool
	length   ir.Operand
	// An appended list keeps its last cons. So that it always has one, its variable
	// holds a sentinel: a cons that stands before the first element.
	appended bool
	last     ir.Operand
	// cursors counts them. They are consecutive locals, given out in turn.
	cursors, firstCursor, nextCursor int
	// mayHoldInts marks a parameter of floats, whose whole numbers may arrive as Ints.
	mayHoldInts bool
}

// surveyList makes ready for a node that makes a list, measures it or appends to it.
func (c *compiler) surveyList(n *program.Node) {
	if (n.Kind == program.List || n.Kind == program.Append) && !c.empty.IsVariable() {
		c.empty = c.newNamedLocal(name{given: "nil", sigil: '%'})
		c.Do(ir.Vdefine, c.empty)
	}
	if n.Kind == program.Append && !c.variables[n.Var].appended {
		c.variables[n.Var].appended = true
		c.variables[n.Var].last = c.newLocal(n.Var, "_last")
	}
	if v := c.source.At(n.Args[0]).Var; n.Is(program.Len) && !c.variables[v].measured {
		c.variables[v].measured = true
		c.variables[v].length = c.newLocal(v, "_length")
	}
}

// surveyIndex counts the cursor of a place that indexes a list, if it needs one.
func (c *compiler) surveyIndex(v program.Var, index program.Ref) {
	if !isDirect(c.source.At(index)) {
		c.variables[v].cursors = min(c.variables[v].cursors+1, maxCursors)
		c.survey(index)
	}
}

func isDirect(index *program.Node) bool {
	return index.Kind == program.Literal && index.Value <= maxDirectIndex
}

// declareCursors adds the locals of the cursors that the survey counted.
func (c *compiler) declareCursors() {
	for v := range c.variables {
		x := &c.variables[v]
		x.firstCursor = len(c.Locals)
		for range x.cursors {
			c.newLocal(program.Var(v), "_cursor")
		}
	}
}

// helper returns a function of lists.bfir, which it adds to the code if need be.
func (c *compiler) helper(which int) ir.Operand {
	f := helpers.Functions[which]
	if !slices.Contains(c.code.Functions, f) {
		c.code.Functions = append(c.code.Functions, f)
	}
	return ir.Callee(slices.Index(c.code.Functions, f))
}

// assignList gives a list variable a chain of conses, and sets its other locals.
func (c *compiler) assignList(v program.Var, chain ir.Operand, isEmpty bool) {
	x := &c.variables[v]
	switch {
	case x.measured && isEmpty:
		c.set(x.length, c.integer(0))
	case x.measured:
		c.set(x.length, c.Assign(ir.Call, c.helper(lengthHelper), chain))
	}
	if x.appended {
		chain = c.Assign(ir.Cons, c.empty, chain)
	}
	if chain != c.local(v) {
		c.set(x.local, chain)
	}
	switch {
	case x.appended && isEmpty:
		c.set(x.last, chain)
	case x.appended:
		c.set(x.last, c.Assign(ir.Call, c.helper(lastHelper), chain))
	}
	c.rewind(v)
}

// rewind puts the cursors of a list at its front.
func (c *compiler) rewind(v program.Var) {
	x := &c.variables[v]
	if x.cursors == 0 {
		return
	}
	front := int64(0)
	if x.appended {
		front = -1
	}
	cursor := c.Assign(ir.Tuple, c.local(v), c.integer(front))
	for i := range x.cursors {
		c.set(ir.Local(x.firstCursor+i), cursor)
	}
}

// chain returns a variable's value, without the sentinel if it is a list that has one.
func (c *compiler) chain(v program.Var) ir.Operand {
	if c.variables[v].appended {
		return c.Assign(ir.GetField, c.local(v), tailField)
	}
	return c.local(v)
}

// cell returns the cons at an index of a list.
func (c *compiler) cell(v program.Var, index program.Ref) ir.Operand {
	if n := c.source.At(index); isDirect(n) {
		cell := c.chain(v)
		for range n.Value {
			cell = c.Assign(ir.GetField, cell, tailField)
		}
		return cell
	}
	x := &c.variables[v]
	cursor := ir.Local(x.firstCursor + x.nextCursor%x.cursors)
	x.nextCursor++
	c.Do(ir.Vstore, cursor, c.Assign(ir.Call, c.helper(seekHelper), cursor, c.expression(index)))
	return c.Assign(ir.GetField, cursor, headField)
}

// element returns what a cons of a list holds.
func (c *compiler) element(v program.Var, cell ir.Operand) ir.Operand {
	value := c.Assign(ir.GetField, cell, headField)
	if c.variables[v].mayHoldInts {
		return c.toFloat(value)
	}
	return value
}

// insert writes an Append or a Prepend.
func (c *compiler) insert(s *program.Node) {
	x := &c.variables[s.Var]
	local, value := c.local(s.Var), c.expression(s.Args[0])
	switch {
	case s.Kind == program.Append:
		cell := c.Assign(ir.Cons, value, c.empty)
		c.Do(ir.SetField, x.last, tailField, cell)
		c.Do(ir.Vstore, x.last, cell)
	case x.appended: // the sentinel takes the element, so the last cons stays the last
		c.Do(ir.SetField, local, headField, value)
		c.Do(ir.Vstore, local, c.Assign(ir.Cons, c.empty, local))
	default:
		c.Do(ir.Vstore, local, c.Assign(ir.Cons, value, local))
	}
	if s.Kind == program.Prepend {
		c.rewind(s.Var)
	}
	if x.measured {
		c.Do(ir.Vstore, x.length, c.Assign(ir.Add, x.length, c.integer(1)))
	}
}
