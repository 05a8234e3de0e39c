package butterfly

import (
	"unsafe"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/code/native/amd64"
)

// This file compiles what moves values, and what makes and reads objects. The
// address of a global, or of a cell in the heap, is kept in RAX.

// cell returns where a register of the call lies.
func cell(register int32) amd64.Operand { return amd64.At(cellsRegister, register*int32(valueBytes)) }

// constant returns the value of a register that holds a literal or a function.
func (c *jitCompiler) constant(register int32) (v value, known bool) {
	if i := int(register) - c.routine.params; register >= c.locals && i < len(c.routine.template) {
		return c.routine.template[i], true
	}
	return v, false
}

// tagOf returns the tag of a register that is known to be defined.
func (c *jitCompiler) tagOf(register int32) amd64.Operand {
	switch {
	case c.types[register] == mayBeInt:
		return immediate(tagInt)
	case c.types[register] == mayBeFloat:
		return immediate(tagFloat)
	case register == c.held:
		return heldTag
	default:
		return cell(register)
	}
}

// bitsOf returns the n of a register.
func (c *jitCompiler) bitsOf(register int32) amd64.Operand {
	if v, known := c.constant(register); known && v.n == int64(int32(v.n)) {
		return amd64.Imm(int32(v.n))
	}
	if register == c.held {
		return heldBits
	}
	return cell(register).Plus(second)
}

// expect jumps away unless a register has a tag.
func (c *jitCompiler) expect(register int32, t tag, otherwise amd64.Label) {
	switch found := c.tagOf(register); {
	case !found.IsImmediate():
		c.Cmp(found, immediate(t))
		c.Jcc(amd64.NotEqual, otherwise)
	case found != immediate(t):
		c.Jmp(otherwise)
	}
}

// load holds the value of a register.
func (c *jitCompiler) load(register int32) {
	if register != c.held {
		c.loadFrom(cell(register))
		c.held = register
	}
}

// loadFrom loads a word at a time, since one wide load would wait long for two narrow stores.
func (c *jitCompiler) loadFrom(from amd64.Operand) {
	c.Mov(heldTag, from)
	c.Mov(heldBits, from.Plus(second))
}

func (c *jitCompiler) storeHeld(to amd64.Operand) {
	c.Mov(to, heldTag)
	c.Mov(to.Plus(second), heldBits)
}

// assign gives a register the value that is held.
func (c *jitCompiler) assign(register int32) {
	c.storeHeld(cell(register))
	c.held = register
}

func (c *jitCompiler) assignFrom(register int32, from amd64.Operand) {
	c.loadFrom(from)
	c.assign(register)
}

// assignBits gives a register a tag, and the n that is held.
func (c *jitCompiler) assignBits(register int32, t tag) {
	c.Mov32(heldTag, immediate(t))
	c.assign(register)
}

func (c *jitCompiler) assignConstant(register int32, v value) {
	c.storeConstant(cell(register), v)
	if register == c.held {
		c.held = none
	}
}

func (c *jitCompiler) move(to, from int32) {
	if v, known := c.constant(from); known {
		c.assignConstant(to, v)
	} else {
		c.load(from)
		c.assign(to)
	}
}

// store copies a register to memory that is no register.
func (c *jitCompiler) store(to amd64.Operand, register int32) {
	if v, known := c.constant(register); known {
		c.storeConstant(to, v)
	} else {
		c.load(register)
		c.storeHeld(to)
	}
}

func (c *jitCompiler) storeConstant(to amd64.Operand, v value) {
	c.Mov(to, immediate(v.tag))
	if v.n == int64(int32(v.n)) {
		c.Mov(to.Plus(second), amd64.Imm(int32(v.n)))
	} else {
		c.MovConst(rcx, v.n)
		c.Mov(to.Plus(second), rcx)
	}
}

func (c *jitCompiler) global(name int32) amd64.Operand {
	c.Mov(rax, stateField(unsafe.Offsetof(jitState{}.globals)))
	return amd64.At(rax, name*int32(valueBytes))
}

// heapCell returns the cell of the heap whose index is given.
func (c *jitCompiler) heapCell(index amd64.Operand) amd64.Operand {
	if index == heldBits {
		c.Lea(rax, amd64.Indexed(index, index, 1, 0))
	} else {
		c.Mov(rax, index)
		c.Add(rax, rax)
	}
	return amd64.Indexed(heapRegister, rax, uint8(valueBytes/2), 0)
}

// header returns the first cell of the object that a register is known to hold.
func (c *jitCompiler) header(object int32) amd64.Operand { return c.heapCell(c.bitsOf(object)) }

// content returns the cell of a box, and stops at any other value.
func (c *jitCompiler) content(box int32) amd64.Operand {
	if box != c.box {
		c.expect(box, tagBox, c.stop())
		c.Lea(boxRegister, c.header(box))
	}
	c.box = box
	if box < c.locals { // a variable may change
		c.box = none
	}
	return amd64.At(boxRegister, int32(valueBytes))
}

// field returns a field of an object, and stops if there is none. The number is a literal.
func (c *jitCompiler) field(object, number int32) amd64.Operand {
	literal, _ := c.constant(number)
	i := int32(min(literal.n, maxHeap)) // no object has so many
	c.load(object)
	c.Cmp(heldTag, immediate(tagTuple))
	c.Jcc(amd64.Below, c.stop())
	header := c.header(object)
	c.Cmp(header.Plus(second), immediate(i))
	c.Jcc(amd64.LessOrEqual, c.stop())
	return header.Plus((1 + i) * int32(valueBytes))
}

var objectTags = map[ir.Mnemonic]tag{ir.Box: tagBox, ir.Tuple: tagTuple, ir.Cons: tagCons, ir.Quote: tagQuote, ir.Closure: tagClosure}

// apply passes the operands as [vm.slow] does, because what is left in the stack decides
// which garbage a collection keeps.
func (c *jitCompiler) apply(o *operation) {
	args := c.args[o.b:o.c]
	t, makes := objectTags[o.op]
	if !makes && o.op != ir.SetField {
		c.leaveToGo()
		return
	}
	c.needCells(len(args))
	if makes {
		c.allocate(o.a, t, args)
		return
	}
	c.store(c.field(args[0], args[1]), args[2])
	c.pass(args)
	c.move(o.a, args[2])
}

func (c *jitCompiler) allocate(result int32, t tag, fields []int32) {
	filled, room := stateField(unsafe.Offsetof(jitState{}.filled)), stateField(unsafe.Offsetof(jitState{}.heap)).Plus(second)
	if t == tagClosure {
		c.expect(fields[0], tagFunction, c.stop())
	}
	c.Mov(rdx, filled)
	c.Lea(rcx, amd64.At(rdx, int32(1+len(fields))))
	c.Cmp(rcx, room)
	c.Jcc(amd64.Greater, c.stop())
	c.Mov(filled, rcx)
	header := c.heapCell(rdx)
	c.storeConstant(header, value{tagHeader, int64(len(fields))})
	for i, register := range fields {
		c.store(header.Plus(int32((1+i)*valueBytes)), register)
	}
	c.pass(fields)
	c.Mov(heldBits, rdx)
	c.assignBits(result, t)
}
