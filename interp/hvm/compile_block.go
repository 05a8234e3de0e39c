package hvm

import (
	code "github.com/iris-gp/irisgp/internal/code/hvm"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// This file compiles branches and loops. Each becomes a switch or a match with two
// arms, which gives the live variables that the statement changes: its results.

// An armTerm is the body of an arm, with its one use of each variable from outside.
type armTerm struct {
	body code.NodeID
	uses []use // in the order of their variables
}

// A use is a node that stands for a variable, and has no binder yet.
type use struct {
	variable code.Variable
	node     code.NodeID
}

// A choice is what a switch or a match tests, and what its second arm is given.
type choice struct {
	tag    code.Tag
	label  uint16
	first  code.BinderID // of the fields,
	fields int           // which are so many
}

// resultsOf returns the live variables that a branch or a loop changes.
func (c *compiler) resultsOf(s *typed.Node) []code.Variable {
	base := len(c.results)
	clear(c.changed)
	c.findChanged(s.Body)
	c.findChanged(s.Else)
	for v := range c.variables() {
		if c.changed[v] && c.isList(v) {
			c.keepWithLength(v)
		}
		if c.changed[v] && c.Live(v) {
			c.results = append(c.results, v)
		}
	}
	c.work += len(c.changed)
	return c.results[base:]
}

func (c *compiler) findChanged(block typed.Ref) {
	for ; block != typed.None; block = c.p.At(block).Next {
		c.work++
		s := c.p.At(block)
		if s.Kind > typed.Prepend {
			c.findChanged(s.Body)
			c.findChanged(s.Else)
			continue
		}
		v := code.Variable(s.Var)
		c.changed[v] = true
		if s.Kind != typed.Store {
			c.changed[c.lengthOf(v)] = true
		}
	}
}

// armOf returns an arm that does a block, and then gives the results.
func (c *compiler) armOf(block typed.Ref, results []code.Variable) armTerm {
	c.Enter()
	c.Body = c.Tuple(code.TupleName, results)
	c.block(block)
	return c.leaveArm()
}

// leaveArm ends the scope of an arm. Its dups stay inside, and cost nothing unless it is taken.
func (c *compiler) leaveArm() armTerm {
	base := len(c.uses)
	for v := range c.variables() {
		if c.Live(v) {
			c.uses = append(c.uses, use{v, c.OnlyUse(v)})
		}
	}
	c.work += len(c.names)
	c.Leave()
	return armTerm{c.Body, c.uses[base:]}
}

// choose returns a switch or a match. A variable that both arms use is moved into them,
// but for a number in a branch: a dup of that is smaller, and as quick.
func (c *compiler) choose(on choice, subject code.NodeID, no, yes armTerm, isLoop bool) code.NodeID {
	mark, first, moved := c.Mark(), code.BinderID(len(c.Binders)), uint32(0)
	c.Push(subject)
	for _, u := range no.uses {
		for len(yes.uses) > 0 && yes.uses[0].variable < u.variable {
			c.Await(yes.uses[0].variable, yes.uses[0].node)
			yes.uses = yes.uses[1:]
		}
		if len(yes.uses) == 0 || yes.uses[0].variable != u.variable || !isLoop && !c.isList(u.variable) {
			c.Await(u.variable, u.node)
			continue
		}
		name := c.names[u.variable]
		if !isLoop { // the variable's name may be in use around a branch
			name = c.unique(name)
		}
		c.Nodes[u.node].Value = c.NewBinder(name)
		c.Nodes[yes.uses[0].node].Value = c.NewBinder(name)
		c.Push(c.Use(u.variable))
		yes.uses = yes.uses[1:]
		moved++
	}
	for _, u := range yes.uses {
		c.Await(u.variable, u.node)
	}
	for i := moved; i > 0; i-- {
		no.body = c.Lambdas(first+2*i-2, 1, no.body)
		yes.body = c.Lambdas(first+2*i-1, 1, yes.body)
	}
	c.Push(no.body, c.Lambdas(on.first, on.fields, yes.body))
	return c.Gather(on.tag, on.label, moved, mark)
}

// onNumber returns a switch between 0 and any other number, which less 1 gets a name.
func (c *compiler) onNumber(name string) choice { return choice{code.SWI, 2, c.NewBinder(name), 1} }

// branch returns the switch of an If.
func (c *compiler) branch(s *typed.Node, results []code.Variable) code.NodeID {
	base := len(c.uses)
	no, yes := c.armOf(s.Else, results), c.armOf(s.Body, results)
	test := s.Args[0]
	if n := c.p.At(test); n.Op == typed.Eq && c.p.IsInt(n.Args[1], 0) {
		test, no, yes = n.Args[0], yes, no
	} else {
		test = c.nonzeroIf(test)
	}
	term := c.choose(c.onNumber("_"), c.expression(test), no, yes, false)
	c.uses = c.uses[:base]
	return term
}

// nonzeroIf returns an expression that is not 0 just when a comparison holds.
func (c *compiler) nonzeroIf(comparison typed.Ref) typed.Ref {
	switch n := c.p.At(comparison); {
	case (n.Op == typed.Ne || n.Op == typed.Gt) && c.p.IsInt(n.Args[1], 0):
		return n.Args[0]
	case (n.Op == typed.Ne || n.Op == typed.Lt) && c.p.IsInt(n.Args[0], 0):
		return n.Args[1]
	default:
		return comparison
	}
}

var loopNames = [...]string{typed.While: "while", typed.Repeat: "repeat", typed.Each: "fold"}

// loop returns the call of a new function that does a loop. Its parameters are the
// subject, and the variables that are live at the start of a turn. Those are found by
// compiling the loop again until no more appear. They only ever grow, so a loop inside
// another goes on from its last answer.
func (c *compiler) loop(r typed.Ref, results []code.Variable) code.NodeID {
	c.loops++
	s, id := c.p.At(r), c.Reserve(loopNames[c.p.At(r).Kind])
	before, called := c.Tree, len(c.called)
	c.Enter()
	for _, v := range results {
		c.Use(v)
	}
	c.carryLive(r)
	for {
		c.Leave()
		c.Truncate(&before)
		c.called = c.called[:called]
		c.Enter()
		subject := c.Var(0)
		c.Body = c.turnOf(s, id, subject, c.carried[r], results)
		if !c.carryLive(r) || c.tooLarge() {
			c.defineLoop(s, id, subject, c.carried[r])
			c.Leave()
			return c.Call(id, c.subjectOf(s), c.carried[r])
		}
	}
}

// carryLive adds the live variables to those of a loop, and reports whether any is new.
func (c *compiler) carryLive(loop typed.Ref) bool {
	base, old := len(c.store), c.carried[loop]
	for v := range c.variables() {
		known := len(old) > 0 && old[0] == v
		if known {
			old = old[1:]
		}
		if known || c.Live(v) {
			c.store = append(c.store, v)
		}
	}
	if len(c.store)-base == len(c.carried[loop]) {
		c.store = c.store[:base]
		return false
	}
	c.carried[loop] = c.store[base:]
	return true
}

// turnOf returns the body of a loop's function. One arm gives the results, and the
// other does the loop's block and calls the function again.
func (c *compiler) turnOf(s *typed.Node, id uint16, subject code.NodeID, carried, results []code.Variable) code.NodeID {
	base := len(c.uses)
	done := c.armOf(typed.None, results)
	c.Enter()
	var on choice
	var next code.NodeID
	switch s.Kind {
	case typed.While:
		on, next = c.onNumber("_"), c.subjectOf(s)
	case typed.Repeat:
		on = c.onNumber(c.unused("left"))
		next = c.Var(on.first)
	default:
		on = choice{code.MAT, c.ListType(), c.NewBinder(c.names[s.Var]), 2}
		next = c.Var(c.NewBinder(c.unused("rest")))
	}
	c.Body = c.Call(id, c.until(s, next), carried)
	c.block(s.Body)
	if s.Kind == typed.Each {
		c.receive(code.Variable(s.Var))
		c.Bind(code.Variable(s.Var), on.first)
	}
	term := c.choose(on, subject, done, c.leaveArm(), true)
	c.uses = c.uses[:base]
	return term
}

var subjectNames = [...]string{typed.While: "test", typed.Repeat: "times", typed.Each: "items"}

// defineLoop makes the body a loop's function. Its numbers are strict, so that no
// chain of sums waits for the last turn.
func (c *compiler) defineLoop(s *typed.Node, id uint16, subject code.NodeID, carried []code.Variable) {
	first := c.NewBinder(c.unused(subjectNames[s.Kind]))
	c.Nodes[subject].Value = first
	c.BindAll(carried, false)
	for i, v := range carried {
		c.Binders[int(first)+1+i].Strict = !c.isList(v)
	}
	d := &c.Definitions[id]
	d.First, d.Arity, d.Body = first, uint32(1+len(carried)), c.Body
}

// subjectOf returns a loop's test, its count or its list.
func (c *compiler) subjectOf(s *typed.Node) code.NodeID {
	if s.Kind == typed.While {
		return c.expression(c.nonzeroIf(s.Args[0]))
	}
	return c.expression(s.Args[0])
}

// until returns the subject for the next turn, or one that ends the loop after a break.
func (c *compiler) until(s *typed.Node, next code.NodeID) code.NodeID {
	if s.Until == typed.NoVar {
		return next
	}
	end := c.Number(0)
	if s.Kind == typed.Each {
		c.Nodes[end] = code.Node{Tag: code.CTR, Label: c.ListType()}
	}
	return c.Either(c.Use(code.Variable(s.Until)), next, end)
}
