package stackvm

import "github.com/iris-gp/irisgp/internal/genome/direct/statement"

// definable reports whether a head can begin a function. A list's length is no
// result, and a function must be able to reach the lists.
func (c *compiler) definable(s *statement.Statement) bool {
	shares := c.set.hasAll(useClosures) || c.set.hasAll(useGlobals)
	return c.set.hasAll(useCalls) && (c.Lists == 0 || shares && !c.isList(c.variableOf(s.Target)))
}

// define begins a function, unless one is open or there can be no more.
func (c *compiler) define(s *statement.Statement) bool {
	if !c.definable(s) || c.scope == &c.inner || len(c.program.functions) > maxFunctions {
		return false
	}
	c.f.children = append(c.f.children, len(c.program.functions))
	c.begin(&c.inner)
	switch closures, globals := c.set.hasAll(useClosures), c.set.hasAll(useGlobals); {
	case closures && (!globals || roleOf(s) == roleClosure):
		c.shares = inCell
	case globals:
		c.shares = inGlobal
	}
	for _, o := range [...]statement.Operand{s.A, s.B} {
		if o.Mode() != statement.ModeLiteral && !c.bindings[c.variableOf(o)].own && !c.isList(c.variableOf(o)) {
			c.parameter(c.variableOf(o))
		}
	}
	c.bindings[c.variableOf(s.Target)].own = true
	c.blocks = append(c.blocks, block{head: s, function: true})
	return true
}

// endFunction finishes the open function, and calls it.
func (c *compiler) endFunction(s *statement.Statement) {
	f, target := c.f, c.variableOf(s.Target)
	if c.load(target); c.set.has(opReturn) {
		c.emit(opReturn, 0)
	}
	c.finish()
	c.scope = &c.outer
	c.prepare(target)
	for _, name := range f.locals[:f.params] {
		c.load(variable(name))
	}
	c.invoke(len(c.program.functions) - 1)
	c.store(target)
}

// functionVariable returns the variable that holds a function, counted from 1.
func (c *compiler) functionVariable(index int) variable { return variable(c.registers + index - 1) }

func (c *compiler) invoke(index int) {
	c.constant(int32(c.functions[index].params))
	c.load(c.functionVariable(index))
	c.emit(opCall, 0)
}

// call writes a call, if there is a function to call. A function calls itself
// only while its first parameter is positive, so most recursions have an end.
func (c *compiler) call(s *statement.Statement) bool {
	last, inside := len(c.program.functions)-1, c.scope == &c.inner
	if last == 0 || inside && c.shares == inLocal {
		return false
	}
	index, jump := last-int(uint8(s.Offset))%last, -1
	params, target := c.functions[index].params, c.variableOf(s.Target)
	if inside && index == last {
		if params == 0 || !c.set.branches() {
			return false
		}
		jump = c.ifPositive(variable(c.f.locals[0]), false)
		c.conditions++
	}
	keep := roleOf(s) == roleCall || !c.set.has(opPop)
	if keep {
		c.prepare(target)
	}
	args := [...]expression{c.expression(s), lone(c.atom(s.C))}
	for _, arg := range args[:params] {
		c.evaluate(arg)
	}
	if c.invoke(index); keep {
		c.store(target)
	} else {
		c.emit(opPop, 0)
	}
	if jump >= 0 {
		c.conditions--
		c.aim(jump, len(c.code))
	}
	return true
}
