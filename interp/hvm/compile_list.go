package hvm

import (
	code "github.com/iris-gp/irisgp/internal/code/hvm"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// This file compiles lists. One that is appended to is kept backward, last element
// first, and is turned round where it leaves its variable. Its length is a variable of
// its own, which is left out like any other if it is dead. So append and len take
// constant time, and an index takes time in proportion to its distance from the head.

const reverseName = "reverse"

// helpers holds the functions that compiled code may call. Each calls only itself.
var helpers = mustParse(`
data List { #Nil #Cons{head tail} }
@length(items) = ~items { #Nil: 0  #Cons{head rest}: (+ 1 @length(rest)) }
@reverse(items done) = ~items !done { #Nil: done  #Cons{head rest}: @reverse(rest #Cons{head done}) }
@at(items i) = ~items { #Nil: 0  #Cons{head rest}: ~i { 0: head  less: @at(rest less) } }
@store(items i value) = ~items {
  #Nil: #Nil{}
  #Cons{head rest}: ~i !rest !value { 0: #Cons{value rest}  less: #Cons{head @store(rest less value)} }
}
@main = 0`)

func mustParse(text string) *code.Tree {
	t, _, fault := parse(text)
	if fault != nil {
		panic(fault)
	}
	return t
}

// helper returns one of the helpers, which it copies to the tree if need be.
func (c *compiler) helper(name string) uint16 {
	if id, defined := c.Find(name); defined {
		return id
	}
	source, _ := helpers.Find(name)
	id, d := c.Reserve(name), helpers.Definitions[source]
	shift := code.BinderID(len(c.Binders)) - d.First
	c.Binders = append(c.Binders, helpers.Binders[d.First:helpers.Definitions[source+1].First]...)
	d.First += shift
	d.Body = c.copyOf(d.Body, id, shift)
	c.Definitions[id] = d
	return id
}

// copyOf copies a term of a helper, given its new id and how far its binders have moved.
func (c *compiler) copyOf(source code.NodeID, id uint16, shift code.BinderID) code.NodeID {
	n, mark := helpers.Nodes[source], c.Mark()
	for _, child := range helpers.ChildrenOf(n) {
		c.Push(c.copyOf(child, id, shift))
	}
	switch n.Tag {
	case code.VAR, code.LAM:
		n.Value += shift
	case code.CTR, code.MAT:
		n.Label += c.ListType()
	case code.REF:
		n.Label = id
	}
	return c.Gather(n.Tag, n.Label, n.Value, mark)
}

func (c *compiler) isList(v code.Variable) bool {
	return int(v) < len(c.f.Variables) && c.f.Variables[v].Type.IsSequence()
}

// lengthOf returns the variable that holds the length of a list.
func (c *compiler) lengthOf(list code.Variable) code.Variable {
	return list + code.Variable(len(c.f.Variables))
}

// listIn returns the variable of a Len or an Index.
func (c *compiler) listIn(n *typed.Node) code.Variable { return code.Variable(c.p.At(n.Args[0]).Var) }

// findBackward notes the lists that a block appends to.
func (c *compiler) findBackward(block typed.Ref) {
	for ; block != typed.None; block = c.p.At(block).Next {
		s := c.p.At(block)
		if s.Kind == typed.Append {
			c.backward[s.Var] = true
		}
		c.findBackward(s.Body)
		c.findBackward(s.Else)
	}
}

// inOrder returns the value of a variable, with a list's first element at its head.
func (c *compiler) inOrder(v code.Variable) code.NodeID {
	if !c.backward[v] {
		return c.Use(v)
	}
	return c.Add(code.REF, c.helper(reverseName), 0, c.Use(v), c.Add(code.CTR, c.ListType(), 0))
}

// turn puts before the body the reversal of v, if it is kept backward.
func (c *compiler) turn(v code.Variable) {
	if c.backward[v] && c.Live(v) {
		only := c.OnlyUse(v)
		c.Replace(only, c.inOrder(v))
	}
}

// receive puts before the body what follows when v is given a value from elsewhere:
// a list is measured, and turned if need be.
func (c *compiler) receive(v code.Variable) {
	if !c.isList(v) {
		return
	}
	c.ListType() // an input needs it, even if it is never read
	c.turn(v)
	if c.Live(c.lengthOf(v)) {
		only := c.OnlyUse(c.lengthOf(v))
		c.Replace(only, c.Add(code.REF, c.helper("length"), 0, c.Use(v)))
	}
}

// keepWithLength makes a list live if its length is, by a let that is never reduced.
// [typed.Program.Prune] keeps the loops that feed such a list, so the code must too.
func (c *compiler) keepWithLength(list code.Variable) {
	if c.Live(c.lengthOf(list)) && !c.Live(list) {
		c.Body = c.Add(code.LET, 0, c.NewBinder("_"), c.Use(list), c.Body)
	}
}

// changeLength puts before the body what a Store, an Append or a Prepend does to the length.
func (c *compiler) changeLength(s *typed.Node) {
	length := c.lengthOf(code.Variable(s.Var))
	c.keepWithLength(code.Variable(s.Var))
	if s.Kind != typed.Store && c.Live(length) {
		only := c.OnlyUse(length)
		c.Replace(only, c.Operation(code.OpAdd, c.Use(length), c.Number(1)))
	}
}

// changedList returns the list after a Store, an Append or a Prepend.
func (c *compiler) changedList(s *typed.Node) code.NodeID {
	switch list := code.Variable(s.Var); {
	case s.Kind == typed.Store:
		return c.Add(code.REF, c.helper("store"), 0, c.Use(list), c.position(list, s.Args[0]), c.expression(s.Args[1]))
	case s.Kind == typed.Prepend && c.backward[list]:
		return c.Add(code.REF, c.Appending(), 0, c.Use(list), c.expression(s.Args[0]))
	default:
		return c.Add(code.CTR, c.ListType()+1, 0, c.expression(s.Args[0]), c.Use(list))
	}
}

// position returns how far from the head of a list an index lies.
func (c *compiler) position(list code.Variable, index typed.Ref) code.NodeID {
	if !c.backward[list] {
		return c.expression(index)
	}
	length := c.Use(c.lengthOf(list))
	if n := c.p.At(index); n.Kind == typed.Literal {
		return c.Operation(code.OpSub, length, c.Number(uint32(n.Value+1)))
	}
	return c.Operation(code.OpSub, length, c.Operation(code.OpAdd, c.expression(index), c.Number(1)))
}
