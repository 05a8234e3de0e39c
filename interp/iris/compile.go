package iris

import (
	"errors"
	"fmt"
	"math"
	"math/bits"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	typed "github.com/iris-gp/irisgp/internal/program"
)

// This file compiles the functions and statements of a lowered program to Iris 0.1.
//
// Every function has its parameters from R[0] on, then its results, its other
// variables and its temporaries. So a caller saves the registers that it still needs,
// on a stack that lies above the elements of all lists.

const (
	noRegister = -1
	// stackPointer is the last cell below the lists. All other registers come before it.
	stackPointer = code.ListStride - 1
	// stretches is the number of lists that R has room for.
	stretches = maxRegisters/code.ListStride - 1
	// atTheEnd is the lastRead of a watched register.
	atTheEnd = math.MaxInt
)

var (
	errSize      = fmt.Errorf("iris holds a program of at most %d numbers", maxProgram)
	errRegisters = fmt.Errorf("iris holds at most %d variables and intermediate values in a function", stackPointer)
	errLists     = fmt.Errorf("iris holds at most %d lists and strings, counting intermediate ones", stretches)
	errSignature = fmt.Errorf("iris takes at most %d inputs and outputs in all if one is a list or a string", maxListVariables)
	errRecursion = errors.New("iris holds no list or string in a recursive function")
)

// A compiler keeps its buffers between programs.
type compiler struct {
	p          *typed.Program
	statements []compiledStatement
	terms      []item // of their expressions
	size       int    // in numbers
	err        error
	watched    []int     // the registers of the watched variables
	bodies     []routine // by function
	sites      []site
	taken      uint64 // a bit for each stretch of R that holds a list

	// These describe the function being compiled.
	homes  []home // by variable
	usage  []use  // by register
	top    int    // the first free register
	events int    // the statements so far in the innermost block
	loops  int    // the loops that are open
	calls  int    // the calls so far
	fresh  bool   // a register that no statement so far assigns is still 0
	items  []item // the expressions being built
}

// A home is where a variable lives. A list has its length in the register, and its
// elements from base on, which is 0 until they are first needed.
type home struct{ register, base int }

// A use is what the code does with a register.
type use struct {
	assigned bool // by a statement so far, or by the caller
	lastRead int  // the number of calls before the last statement that reads it
}

// A routine is the code of a function: where it starts, and its number of events.
type routine struct{ start, events int }

// A site is the index of a Go, and the function that it calls.
type site struct{ at, function int }

// compile writes the statements of p.
func (c *compiler) compile(p *typed.Program, watched []typed.Var) error {
	c.p, c.err, c.taken = p, nil, 0
	c.statements, c.terms, c.size = c.statements[:0], c.terms[:0], 0
	c.watched, c.bodies, c.sites = c.watched[:0], c.bodies[:0], c.sites[:0]
	hasStack := len(p.Functions) > 1 || p.Main().Recursive
	if hasStack {
		c.move(stackPointer, integer(0))
	}
	c.function(0, watched)
	if len(p.Functions) > 1 {
		exit := c.jump()
		for i := 1; i < len(p.Functions); i++ {
			c.function(i, nil)
		}
		c.statements[exit].target = integer(int64(c.size))
	}
	if c.size > maxProgram {
		c.err = errSize
	}
	if c.err != nil {
		c.takeBack(mark{})
		return c.err
	}
	if hasStack { // it begins above the last list
		c.terms[0] = integer(int64(code.ListBase(bits.Len64(c.taken))))
	}
	for _, s := range c.sites {
		body, call := c.bodies[s.function], &c.statements[s.at]
		call.target, call.calls = integer(int64(body.start)), int32(body.events-1)
	}
	return nil
}

// function compiles one function. If that calls any, a first pass finds which
// registers are read after each call.
func (c *compiler) function(index int, watched []typed.Var) {
	f := &c.p.Functions[index]
	called := index > 0 || f.Recursive
	c.place(f, called)
	for _, v := range watched {
		register := noRegister
		if v != typed.NoVar {
			register = c.homes[v].register
			c.usage[register].lastRead = atTheEnd
		}
		c.watched = append(c.watched, register)
	}
	start, sites := c.here(), len(c.sites)
	for range 2 {
		c.takeBack(start)
		c.sites = c.sites[:sites]
		c.events, c.calls, c.fresh = 0, 0, !called
		for i := range c.usage {
			c.usage[i].assigned = i < f.Params
		}
		c.block(f.Body)
		if c.calls == 0 {
			break
		}
	}
	for called && c.events < 2 { // a Go that returns runs at least two events
		c.idle()
	}
	c.bodies = append(c.bodies, routine{start.position, c.events})
}

// place gives each variable of f its register, and each list among the inputs and
// outputs the stretch that the calling convention names.
func (c *compiler) place(f *typed.Function, called bool) {
	c.homes = slices.Grow(c.homes[:0], len(f.Variables))[:len(f.Variables)]
	for v := range c.homes {
		c.homes[v] = home{register: noRegister}
	}
	for i, result := range c.p.Items(c.p.At(c.p.Last(f.Body)).Args[0]) {
		c.homes[c.p.At(result).Var].register = f.Params + i
	}
	signature := f.Params + len(f.Results)
	c.top, c.usage = signature, lists.Resize(c.usage, signature)
	clear(c.usage)
	if signature > stackPointer {
		c.err = errRegisters
	}
	for v := range c.homes {
		h, isList := &c.homes[v], f.Variables[v].Type.IsList()
		if v < f.Params {
			h.register = v
		}
		switch {
		case isList && called:
			c.err = errRecursion
			h.register = 0
		case h.register == noRegister:
			h.register = c.temporary()
		case isList && signature > maxListVariables:
			c.err = errSignature
		case isList:
			h.base = code.ListBase(h.register)
			c.taken |= 1 << h.register
		}
	}
}

// temporary returns a free register, which is taken until top is lowered again.
func (c *compiler) temporary() int {
	if c.top >= stackPointer {
		c.err = errRegisters
	}
	for c.top >= len(c.usage) {
		c.usage = append(c.usage, use{})
	}
	c.top++
	return c.top - 1
}

// base returns where the elements of a list begin.
func (c *compiler) base(list typed.Var) int {
	h := &c.homes[list]
	if h.base == 0 {
		free := bits.TrailingZeros64(^c.taken)
		if free >= stretches {
			c.err = errLists
		}
		h.base = code.ListBase(free)
		c.taken |= 1 << free
	}
	return h.base
}

func (c *compiler) block(first typed.Ref) {
	nodes, top := c.p.Nodes, c.top
	for r := first; r != typed.None && c.err == nil; {
		s := &nodes[r]
		if s.Kind == typed.Assign {
			c.assignment(c.homes[s.Var].register, s.Args[0])
		} else {
			c.statement(s)
		}
		r, c.top = s.Next, top
	}
}

func (c *compiler) statement(s *typed.Node) {
	switch s.Kind {
	case typed.Store:
		element := c.element(s.Var, s.Args[0])
		c.assign(element, c.push(s.Args[1], mostItems))
	case typed.Append:
		c.append(s.Var, s.Args[0])
	case typed.If:
		c.branch(s)
	case typed.While:
		c.loops++
		c.while(s)
		c.loops--
	case typed.Repeat:
		c.loops++
		c.repeat(s)
		c.loops--
	case typed.Return:
		for _, result := range c.p.Items(s.Args[0]) {
			c.noteRead(c.variable(c.p.At(result).Var))
		}
	}
}

func (c *compiler) assignment(register int, value typed.Ref) {
	nodes, usage := c.p.Nodes, &c.usage[register]
	switch n := &nodes[value]; {
	case n.Kind == typed.Apply && n.Op <= typed.Mod && n.Op != typed.Quotient && isPlain(&nodes[n.Args[0]]) && isPlain(&nodes[n.Args[1]]):
		c.writeThree(code.Assignment, cell(register), c.plain(&nodes[n.Args[0]]), c.plain(&nodes[n.Args[1]]), operators[n.Op])
	case n.Kind == typed.List || n.Kind == typed.Literal && n.Value == 0: // an empty list has the length 0
		if c.fresh && c.loops == 0 && !usage.assigned {
			usage.assigned = true
			return
		}
		c.writeOne(code.Assignment, cell(register), integer(0))
	case isPlain(n):
		c.writeOne(code.Assignment, cell(register), c.plain(n))
	case n.Kind == typed.Call:
		c.call(register, n)
		return
	default:
		c.assign(cell(register), c.push(value, mostItems))
		return
	}
	usage.assigned = true
	c.events++
}

// append works out the new element's index as (brink + base) - (brink - length). The
// second difference overflows just when the list is full, so the check takes no event.
func (c *compiler) append(list typed.Var, value typed.Ref) {
	const brink = math.MinInt64 + longestList - 1
	length, index := c.variable(list), c.temporary()
	c.move(index, length, integer(brink), operate(subtract), integer(brink+int64(c.base(list))), operate(subtract))
	c.assign(reach(index), c.push(value, mostItems))
	c.assignThree(cell(c.homes[list].register), length, add, integer(1))
}

// branch compiles an If. Iris has no else, so that is a second Flow with the opposite
// test, on operands that the first arm leaves alone.
func (c *compiler) branch(s *typed.Node) {
	t, first, second := c.comparison(s.Args[0]), s.Body, s.Else
	if second != typed.None && (c.changes(first, t.left) || c.changes(first, t.right)) {
		t, first, second = t.opposite(), second, first
		if c.changes(first, t.left) {
			t.left = c.spill(c.add(t.left), c.top)
		}
		if c.changes(first, t.right) {
			t.right = c.spill(c.add(t.right), c.top)
		}
	}
	c.flow(once, t, first)
	if second != typed.None {
		c.flow(once, t.opposite(), second)
	}
}

func (c *compiler) changes(block typed.Ref, operand item) bool {
	return operand.of != typed.NoVar && c.p.Changes(block, operand.of)
}

// while compiles a While. A condition holds no arithmetic, so its operands are worked
// out before the loop, and again at the end of each turn.
func (c *compiler) while(s *typed.Node) {
	if s.Until != typed.NoVar {
		c.whileUntil(s)
		return
	}
	top := c.top
	loop := c.open(endless, c.comparison(s.Args[0]))
	c.block(s.Body)
	c.top = top
	c.comparison(s.Args[0])
	if c.events == 0 {
		c.idle()
	}
	c.close(loop)
}

// whileUntil makes the test inside the loop, which goes on for as long as the last
// test held and Until is 0.
func (c *compiler) whileUntil(s *typed.Node) {
	held := c.temporary()
	c.move(held, integer(1))
	loop := c.open(endless, test{cell(held), xor, c.variable(s.Until)})
	c.move(held, integer(0))
	turn := c.open(once, c.comparison(s.Args[0]))
	c.move(held, integer(1))
	c.block(s.Body)
	c.close(turn)
	c.close(loop)
}

// repeat compiles a Repeat. No turns would mean "without end", so the count is the
// condition too.
func (c *compiler) repeat(s *typed.Node) {
	count := c.operand(s.Args[0])
	turns, t := count, test{count, unequal, integer(0)}
	if count.kind == isCell {
		turns = reach(c.homes[count.of].register)
	}
	if s.Until != typed.NoVar {
		t.op, t.right = xor, c.variable(s.Until)
	}
	c.flow(turns, t, s.Body)
}

// call compiles "result = function(arguments)".
func (c *compiler) call(result int, n *typed.Node) {
	c.fresh = false
	registers, params, pointer := c.top, c.p.Functions[n.Value].Params, cell(stackPointer)
	var saved [stackPointer]bool
	for register, u := range c.usage[:registers] {
		saved[register] = register != result && (c.loops > 0 || u.lastRead == atTheEnd || u.assigned && u.lastRead > c.calls)
		if saved[register] {
			c.assign(reach(stackPointer), c.add(cell(register)))
			c.move(stackPointer, integer(1), pointer, operate(add))
		}
	}
	c.pass(n.Args[0], params)
	c.sites = append(c.sites, site{c.jump(), int(n.Value)})
	c.events++
	c.move(result, cell(params))
	for register := registers - 1; register >= 0; register-- {
		if saved[register] {
			c.move(stackPointer, integer(1), pointer, operate(subtract))
			c.move(register, reach(stackPointer))
		}
	}
	c.calls++
}

// pass moves the arguments of a call to R[0] and on. One that an earlier move would
// overwrite waits in a temporary.
func (c *compiler) pass(arguments typed.Ref, count int) {
	for c.top < count {
		c.temporary()
	}
	start := len(c.items)
	for i, r := range c.p.Items(arguments) {
		argument := c.operand(r)
		if argument.kind == isCell && c.homes[argument.of].register < i {
			argument = c.spill(c.add(argument), c.top)
		}
		c.add(argument)
	}
	for i := range count {
		c.move(i, c.items[start+i])
	}
	c.items = c.items[:start]
}
