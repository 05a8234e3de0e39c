package butterfly

import (
	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/code/native/amd64"
)

// operate compiles an operator or a built-in function.
func (c *jitCompiler) operate(o *operation) {
	onInts, onFloats := func() { c.onInts(o) }, func() { c.onFloats(o) }
	switch o.op {
	case ir.Add, ir.Sub, ir.Mul, ir.Div, ir.Neg:
		c.onNumbers(o.b, o.c, onInts, onFloats)
	case ir.Mod, ir.And, ir.Or, ir.Xor:
		c.expect(o.b, tagInt, c.stop())
		c.expect(o.c, tagInt, c.stop())
		onInts()
	case ir.Sqrt, ir.Min, ir.Max:
		onFloats()
	case ir.Lt, ir.Lte, ir.Eq:
		c.storeTruth(o.a, c.compare(opcodes[o.op], o.b, o.c))
	case ir.Gt, ir.Gte:
		c.storeTruth(o.a, c.compare(opcodes[o.op], o.c, o.b))
	case ir.Neq:
		c.storeTruth(o.a, c.compare(opIfEqual, o.b, o.c).Not())
	case ir.Not:
		c.storeTruth(o.a, c.truth(o.b).Not())
	default:
		c.leaveToGo()
	}
}

// onNumbers writes the code for two Ints, and the code for all else, as far as each can be needed.
func (c *jitCompiler) onNumbers(x, y int32, onInts, otherwise func()) {
	switch {
	case c.types[x]&c.types[y]&mayBeInt == 0:
		otherwise()
	case c.types[x]|c.types[y] == mayBeInt:
		onInts()
	default:
		done := c.NewLabel()
		other := c.putOff(done, otherwise)
		c.expect(x, tagInt, other)
		c.expect(y, tagInt, other)
		onInts()
		c.Bind(done)
	}
}

func (c *jitCompiler) onInts(o *operation) {
	x, y := c.bitsOf(o.b), c.bitsOf(o.c)
	if o.op == ir.Add && o.a == o.b && x.IsMemory() && y.IsImmediate() { // a counter is stepped where it lies
		c.Add(x, y)
		c.Jcc(amd64.Overflow, c.putOff(c.stop(), func() { c.Sub(x, y) }))
		c.held = none // the code for Floats would hold the sum
		return
	}
	if y == heldBits && x != y || o.op == ir.Div || o.op == ir.Mod {
		c.Mov(rcx, y)
		y = rcx
	}
	if x != heldBits {
		c.Mov(heldBits, x)
	}
	switch o.op {
	case ir.Add:
		c.Add(heldBits, y)
	case ir.Sub:
		c.Sub(heldBits, y)
	case ir.Mul:
		c.Imul(heldBits, y)
	case ir.Neg:
		c.Neg(heldBits)
	case ir.And:
		c.And(heldBits, y)
	case ir.Or:
		c.Or(heldBits, y)
	case ir.Xor:
		c.Xor(heldBits, y)
	default: // the divisors -1 and 0, on which the processor can fault, are left to Go
		c.Lea(rdx, amd64.At(y, 1))
		c.Cmp(rdx, amd64.Imm(1))
		c.Jcc(amd64.BelowOrEqual, c.stop())
		c.Mov(rax, heldBits)
		c.Idiv(y)
		c.Mov(heldBits, [...]amd64.Operand{ir.Div: rax, ir.Mod: rdx}[o.op])
	}
	if o.op <= ir.Mul || o.op == ir.Neg {
		c.Jcc(amd64.Overflow, c.stop())
	}
	if c.held != o.b && c.held != o.c { // or else the tag that is held is right
		c.Mov32(heldTag, immediate(tagInt))
	}
	c.assign(o.a)
}

func (c *jitCompiler) onFloats(o *operation) {
	c.loadFloat(amd64.X0, o.b)
	if o.op.Arity() == 2 {
		c.loadFloat(amd64.X1, o.c)
	}
	switch o.op {
	case ir.Add:
		c.Addsd(amd64.X0, amd64.X1)
	case ir.Sub:
		c.Subsd(amd64.X0, amd64.X1)
	case ir.Mul:
		c.Mulsd(amd64.X0, amd64.X1)
	case ir.Div:
		c.Divsd(amd64.X0, amd64.X1)
	case ir.Min, ir.Max:
		keep, x, y := c.NewLabel(), amd64.X0, amd64.X1
		if o.op == ir.Max {
			x, y = y, x
		}
		c.Ucomisd(x, y)
		c.Jcc(amd64.BelowOrEqual, keep)
		c.Mov(amd64.X0, amd64.X1)
		c.Bind(keep)
	case ir.Sqrt:
		c.Sqrtsd(amd64.X0, amd64.X0)
	}
	c.Mov(heldBits, amd64.X0)
	if o.op == ir.Neg {
		c.MovConst(rcx, -1<<63)
		c.Xor(heldBits, rcx)
	}
	c.assignBits(o.a, tagFloat)
}

// loadFloat loads a number as a Float, and stops at any other value.
func (c *jitCompiler) loadFloat(to amd64.Operand, register int32) {
	bits := cell(register).Plus(second)
	if register == c.held {
		bits = heldBits
	}
	convert := func() {
		c.expect(register, tagInt, c.stop())
		c.Cvtsi2sd(to, bits)
	}
	switch c.types[register] {
	case mayBeInt:
		convert()
	case mayBeFloat:
		c.Mov(to, bits)
	default:
		done := c.NewLabel()
		c.expect(register, tagFloat, c.putOff(done, convert))
		c.Mov(to, bits)
		c.Bind(done)
	}
}

// compare returns the condition that holds if x is less than, at most or equal to y.
func (c *jitCompiler) compare(code opcode, x, y int32) amd64.Condition {
	onInts := func() {
		left := c.bitsOf(x)
		if left != heldBits {
			c.Mov(rax, left)
			left = rax
		}
		c.Cmp(left, c.bitsOf(y))
	}
	// Floats give 1 or 0 in RAX, which is then compared so as to set the flags that Ints would.
	c.onNumbers(x, y, onInts, func() {
		c.loadFloat(amd64.X0, x)
		c.loadFloat(amd64.X1, y)
		c.Ucomisd(amd64.X1, amd64.X0)
		c.Set([...]amd64.Condition{opIfLess: amd64.Above, opIfAtMost: amd64.AboveOrEqual, opIfEqual: amd64.Equal}[code], rax)
		c.Set(amd64.Ordered, rcx)
		c.And(rax, rcx)
		c.Mov(rcx, amd64.Imm([...]int32{opIfLess: 0, opIfAtMost: 1, opIfEqual: 1}[code]))
		c.Cmp(rcx, rax)
	})
	return [...]amd64.Condition{opIfLess: amd64.Less, opIfAtMost: amd64.LessOrEqual, opIfEqual: amd64.Equal}[code]
}

// truth returns the condition that holds if a register is true.
func (c *jitCompiler) truth(register int32) amd64.Condition {
	bits := cell(register).Plus(second)
	c.onNumbers(register, register, func() { c.Cmp(bits, amd64.Imm(0)) }, func() {
		c.Mov(rcx, bits)
		c.Add(rcx, rcx) // drops the sign, so that both zeros of Floats are 0
		c.Mov(rax, cell(register))
		c.Sub(rax, immediate(tagNil))
		c.Cmov(amd64.Below, rax, rcx)
		c.Test(rax, rax)
	})
	return amd64.NotEqual
}

func (c *jitCompiler) storeTruth(register int32, condition amd64.Condition) {
	c.Set(condition, heldBits)
	c.assignBits(register, tagInt)
}
