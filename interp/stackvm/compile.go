package stackvm

import (
	"github.com/iris-gp/irisgp/internal/code/stack"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// maxInstructions bounds a compiled function. A shared expression is written out at
// each use, so a small program could otherwise have code without bound.
const maxInstructions = 1 << 20

// A local is a variable of the code. A variable of the typed program has two: its value
// and, if it is a list, its length. The length is kept out of the Record, where it is
// slow to reach, until the list is handed on.
type local int32

// divisor holds the right operand of a remainder, which is needed twice.
const divisor local = 0

func valueOf(v program.Var) local { return local(1 + 2*v) }

func lengthOf(v program.Var) local { return local(2 + 2*v) }

// A compiler turns a lowered program into the machine's code. It keeps its buffers
// between programs.
//
// The entry becomes the outermost function. Each function that is called becomes an
// inner one, which the outermost stores in a global. The symbols are the field of a
// list's length, then those globals, and then the locals. Only the first has its text,
// since running needs no other.
type compiler struct {
	source *program.Program
	code   stack.Program
	// firstCalled is the first function of the source that becomes an inner one.
	firstCalled int

	// Of the function being written, which at last is the outermost:
	f         *stack.Function
	variables []program.Variable
	slots     []int32 // of each local, counted from 1; 0 until it is used
}

// lengthSymbol is the symbol of [stack.LengthField].
const lengthSymbol = 0

func globalSymbol(function int) stack.Symbol { return stack.Symbol(1 + function) }

func (c *compiler) localSymbol(l local) stack.Symbol {
	return globalSymbol(len(c.source.Functions)) + stack.Symbol(l)
}

// compile writes the code of p, and reports whether it is within [maxInstructions].
func (c *compiler) compile(p *program.Program) bool {
	c.source, c.firstCalled = p, 1
	if p.Main().Recursive {
		c.firstCalled = 0 // the outermost function cannot be called, so the entry is written twice
	}
	c.code.Functions = lists.Resize(c.code.Functions, 1+len(p.Functions)-c.firstCalled)
	mostLocals := 0
	for i := len(c.code.Functions) - 1; i >= 0; i-- {
		c.function(i)
		if len(c.f.Code) > maxInstructions {
			return false
		}
		mostLocals = max(mostLocals, len(c.slots))
	}
	c.code.Symbols = lists.Resize(c.code.Symbols, int(c.localSymbol(local(mostLocals))))
	c.code.Symbols[lengthSymbol] = stack.LengthField
	return true
}

// origin returns the index in the source of a function of the code.
func (c *compiler) origin(index int) int {
	if index == 0 {
		return 0
	}
	return c.firstCalled + index - 1
}

func (c *compiler) function(index int) {
	source := &c.source.Functions[c.origin(index)]
	c.f, c.variables = &c.code.Functions[index], source.Variables
	c.f.Reset()
	c.f.Params, c.f.Native = source.Params, source.Native
	c.slots = lists.Resize(c.slots, int(valueOf(program.Var(len(c.variables)))))
	clear(c.slots)
	for v := range program.Var(source.Params) {
		c.slot(valueOf(v))
	}
	if source.Native != nil {
		return
	}
	for v := range program.Var(source.Params) {
		c.readLength(v)
	}
	for inner := 1; index == 0 && inner < len(c.code.Functions); inner++ {
		c.f.Children = append(c.f.Children, inner)
		c.emit(stack.LoadFunc, int32(inner-1))
		c.named(stack.StoreGlobal, globalSymbol(c.origin(inner)))
	}
	c.block(source.Body)
	if index > 0 {
		c.emit(stack.Return, 0)
	}
}

func (c *compiler) block(r program.Ref) {
	for ; r != program.None; r = c.source.At(r).Next {
		switch s := c.source.At(r); s.Kind {
		case program.Assign:
			c.assign(s.Var, s.Args[0])
		case program.Store:
			c.writeLength(s.Args[1])
			c.load(valueOf(s.Var))
			c.push(s.Args[0])
			c.push(s.Args[1])
			c.emit(stack.IndexStore, 0)
		case program.Append:
			c.appendTo(s.Var, s.Args[0])
		case program.If:
			c.conditional(s)
		case program.While:
			c.loop(s)
		case program.Return:
			c.pushAll(s.Args[0])
		}
	}
}

func (c *compiler) assign(v program.Var, value program.Ref) {
	if c.source.At(value).Kind == program.List {
		c.emit(stack.AllocRecord, 0)
		c.store(valueOf(v))
		c.constant(0)
		c.store(lengthOf(v))
		return
	}
	c.push(value)
	c.store(valueOf(v))
	c.readLength(v)
}

// readLength takes the length from the Record in v, if v is a list.
func (c *compiler) readLength(v program.Var) {
	if c.variables[v].Type.IsList() {
		c.load(valueOf(v))
		c.named(stack.FieldLoad, lengthSymbol)
		c.store(lengthOf(v))
	}
}

// writeLength puts the length in the Record of a value that is about to be handed on,
// if that is a list.
func (c *compiler) writeLength(value program.Ref) {
	if n := c.source.At(value); n.Kind == program.Read && c.variables[n.Var].Type.IsList() {
		c.load(valueOf(n.Var))
		c.load(lengthOf(n.Var))
		c.named(stack.FieldStore, lengthSymbol)
	}
}

func (c *compiler) appendTo(list program.Var, element program.Ref) {
	c.writeLength(element)
	c.load(valueOf(list))
	c.load(lengthOf(list))
	c.push(element)
	c.emit(stack.IndexStore, 0)
	c.load(lengthOf(list))
	c.constant(1)
	c.emit(stack.Add, 0)
	c.store(lengthOf(list))
}

// conditional writes an If. Its else comes first where that saves a not or a goto.
func (c *compiler) conditional(s *program.Node) {
	first, second := s.Body, s.Else
	swapped := first == program.None || second != program.None && c.source.At(s.Args[0]).Is(program.Eq)
	if swapped {
		first, second = second, first
	}
	jump := c.branch(s.Args[0], swapped)
	c.block(first)
	if second != program.None {
		over := c.emit(stack.Goto, 0)
		c.aim(jump, len(c.f.Code))
		c.block(second)
		jump = over
	}
	c.aim(jump, len(c.f.Code))
}

// loop writes a While with its test at the end, where a turn costs one jump.
func (c *compiler) loop(s *program.Node) {
	enter := c.emit(stack.Goto, 0)
	c.block(s.Body)
	exit := -1
	if s.Until != program.NoVar {
		c.load(valueOf(s.Until))
		c.constant(0)
		c.emit(stack.Eq, 0)
		c.emit(stack.Not, 0)
		exit = c.emit(stack.If, 0)
	}
	c.aim(enter, len(c.f.Code))
	c.aim(c.branch(s.Args[0], true), enter+1)
	if exit >= 0 {
		c.aim(exit, len(c.f.Code))
	}
}

// branch writes a jump that is taken if a comparison comes out as wanted, and returns
// its position. The opposite of a > b is b >= a, so only an equality needs a not.
func (c *compiler) branch(comparison program.Ref, want bool) int {
	n := c.source.At(comparison)
	a, b := n.Args[0], n.Args[1]
	if n.Op == program.Eq || n.Op == program.Ne {
		c.binary(stack.Eq, a, b)
		if want != (n.Op == program.Eq) {
			c.emit(stack.Not, 0)
		}
		return c.emit(stack.If, 0)
	}
	if want == (n.Op == program.Lt || n.Op == program.Le) {
		a, b = b, a
	}
	if want == (n.Op == program.Lt || n.Op == program.Gt) {
		c.binary(stack.Gt, a, b)
	} else {
		c.binary(stack.Geq, a, b)
	}
	return c.emit(stack.If, 0)
}

// pushAll pushes a chain of expressions, and counts them.
func (c *compiler) pushAll(chain program.Ref) (n int32) {
	for _, item := range c.source.Items(chain) {
		c.writeLength(item)
	}
	for _, item := range c.source.Items(chain) {
		c.push(item)
		n++
	}
	return n
}

// push writes the code that pushes the value of an expression.
func (c *compiler) push(r program.Ref) {
	if len(c.f.Code) > maxInstructions {
		return
	}
	switch n := c.source.At(r); n.Kind {
	case program.Literal:
		c.constant(int32(n.Value))
	case program.Read:
		c.load(valueOf(n.Var))
	case program.Call:
		c.constant(c.pushAll(n.Args[0]))
		c.named(stack.LoadGlobal, globalSymbol(int(n.Value)))
		c.emit(stack.Call, 0)
	default:
		c.apply(n.Op, n.Args[0], n.Args[1])
	}
}

func (c *compiler) apply(op program.Op, a, b program.Ref) {
	switch op {
	case program.Add:
		c.binary(stack.Add, a, b)
	case program.Sub:
		c.binary(stack.Sub, a, b)
	case program.Mul:
		c.binary(stack.Mul, a, b)
	case program.Quotient:
		c.binary(stack.Div, a, b)
	case program.Mod:
		c.remainder(a, b)
	case program.Neg:
		c.push(a)
		c.emit(stack.Neg, 0)
	case program.Len:
		c.load(lengthOf(c.source.At(a).Var))
	case program.Index:
		c.load(valueOf(c.source.At(a).Var))
		c.push(b)
		c.emit(stack.IndexLoad, 0)
	}
}

// binary writes a op b. The fast path fuses an operator with the load before it, so a
// leaf goes last where the order does not matter.
func (c *compiler) binary(op stack.Opcode, a, b program.Ref) {
	commutes := op == stack.Add || op == stack.Mul || op == stack.Eq
	if commutes && c.source.At(a).IsLeaf() && !c.source.At(b).IsLeaf() {
		a, b = b, a
	}
	c.push(a)
	if a == b {
		c.emit(stack.Dup, 0)
	} else {
		c.push(b)
	}
	c.emit(op, 0)
}

// remainder writes a - a / b * b, and computes each operand once.
func (c *compiler) remainder(a, b program.Ref) {
	c.push(a)
	if c.source.At(a).IsLeaf() {
		c.push(a)
	} else {
		c.emit(stack.Dup, 0)
	}
	c.push(b)
	if n := c.source.At(b); n.IsLeaf() || n.Is(program.Len) {
		c.emit(stack.Div, 0)
		c.push(b)
	} else {
		c.emit(stack.Dup, 0)
		c.store(divisor)
		c.emit(stack.Div, 0)
		c.load(divisor)
	}
	c.emit(stack.Mul, 0)
	c.emit(stack.Sub, 0)
}

// emit writes an instruction, and returns its position.
func (c *compiler) emit(op stack.Opcode, arg int32) int {
	c.f.Code = append(c.f.Code, stack.Instruction{Op: op, Arg: arg})
	return len(c.f.Code) - 1
}

// aim makes a jump lead to a position.
func (c *compiler) aim(jump, target int) { c.f.Code[jump].Arg = int32(target - jump) }

func (c *compiler) constant(n int32) {
	c.emit(stack.LoadConst, c.f.Intern(stack.Constant{Kind: stack.Integer, Value: n}))
}

// named writes an instruction on a global or a field.
func (c *compiler) named(op stack.Opcode, name stack.Symbol) {
	c.emit(op, lists.Intern(&c.f.Names, name))
}

func (c *compiler) load(l local) { c.emit(stack.LoadLocal, c.slot(l)) }

func (c *compiler) store(l local) { c.emit(stack.StoreLocal, c.slot(l)) }

// slot returns the index of l among the function's locals, and adds it if it is new.
func (c *compiler) slot(l local) int32 {
	if c.slots[l] == 0 {
		c.f.Locals = append(c.f.Locals, c.localSymbol(l))
		c.slots[l] = int32(len(c.f.Locals))
	}
	return c.slots[l] - 1
}
