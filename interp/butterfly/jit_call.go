package butterfly

import (
	"slices"
	"unsafe"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/code/native/amd64"
)

// This file compiles calls, as the processor's own. The last argument is held when a
// function begins, and the result when it returns.

func (c *jitCompiler) prologue(function int) {
	c.Align()
	c.Bind(c.prologues[function])
	for i, v := range c.routine.template {
		c.storeConstant(cell(int32(c.routine.params+i)), v)
	}
	if c.evals {
		c.findFrame()
		c.Imul(rcx, immediate(frameBytes))
		c.Add(rcx, stateField(unsafe.Offsetof(jitState{}.frames)))
		newest := amd64.At(rcx, int32(-frameBytes))
		c.Mov32(newest.Plus(int32(unsafe.Offsetof(frame{}.function))), immediate(function))
		c.Mov32(newest.Plus(int32(unsafe.Offsetof(frame{}.base))), rdx)
	}
}

// findFrame puts the number of frames in RCX, and the base of the newest in RDX.
func (c *jitCompiler) findFrame() {
	c.Mov(rcx, callsRegister)
	c.Sub(rcx, amd64.RSP)
	c.Sar(rcx, 3)
	c.Add(rcx, callsField.Plus(second))
	c.Mov(rdx, cellsRegister)
	c.Sub(rdx, stackField)
	c.Sar(rdx, valueShift)
}

func (c *jitCompiler) ret(register int32) {
	c.load(register)
	c.pay(c.owed)
	c.Ret()
}

func (c *jitCompiler) call(o *operation) {
	args := c.args[o.b:o.c]
	callee, known := c.constant(args[0])
	if known && (callee.tag != tagFunction || c.routines[callee.n].params != len(args)-1) {
		c.leaveToGo()
		return
	}
	c.Cmp(amd64.RSP, callsRegister)
	c.Jcc(amd64.BelowOrEqual, c.stop())
	if known {
		c.callKnown(int32(callee.n), args[1:])
	} else {
		c.callValue(args)
	}
	c.Sub(cellsRegister, immediate(c.routine.size*valueBytes))
	c.assign(o.a)
	c.owed, c.box = 0, none
}

// callValue calls what the first register holds. It first tries for the likeliest closure.
func (c *jitCompiler) callValue(args []int32) {
	done := c.NewLabel()
	c.load(args[0])
	c.expect(args[0], tagClosure, c.putOff(done, func() { c.callFound(cell(args[0]), args[1:]) }))
	function := c.header(args[0]).Plus(int32(valueBytes))
	if likeliest, exists := c.closures[len(args)]; exists {
		c.Cmp(function.Plus(second), immediate(likeliest))
		c.Jcc(amd64.NotEqual, c.putOff(done, func() { c.callFound(function, args) }))
		c.callKnown(likeliest, args)
	} else {
		c.callFound(function, args)
	}
	c.Bind(done)
}

// callKnown checks the limits, charges the steps, and calls a function by its name.
func (c *jitCompiler) callKnown(function int32, args []int32) {
	callee := &c.routines[function]
	c.needCells(callee.size)
	steps := immediate(int(c.owed) + callee.cost)
	c.Sub(fuelRegister, steps)
	c.Jcc(amd64.Negative, c.putOff(c.stop(), func() { c.Add(fuelRegister, steps) }))
	c.enter(args)
	c.Call(c.prologues[function])
}

// callFound does the same for a value in memory, and stops if that is no function.
func (c *jitCompiler) callFound(function amd64.Operand, args []int32) {
	var r jitRoutine
	field := func(offset uintptr) amd64.Operand { return amd64.Indexed(routinesRegister, rdx, 1, int32(offset)) }
	c.Cmp(function, immediate(tagFunction))
	c.Jcc(amd64.NotEqual, c.stop())
	c.Mov(rdx, function.Plus(second))
	c.Shl(rdx, 5) // a jitRoutine has 32 bytes
	c.Cmp(field(unsafe.Offsetof(r.params)), immediate(len(args)))
	c.Jcc(amd64.NotEqual, c.stop())
	c.Lea(rcx, cell(int32(c.routine.size)))
	c.Add(rcx, field(unsafe.Offsetof(r.bytes)))
	c.Cmp(rcx, stackEndRegister)
	c.Jcc(amd64.Above, c.stop())
	c.Lea(rcx, amd64.At(fuelRegister, -c.owed))
	c.Sub(rcx, field(unsafe.Offsetof(r.cost)))
	c.Jcc(amd64.Less, c.stop())
	c.Mov(fuelRegister, rcx)
	c.enter(args)
	c.CallIndirect(field(unsafe.Offsetof(r.address)))
}

// enter passes the arguments, and moves on to the cells of the call.
func (c *jitCompiler) enter(args []int32) {
	c.pass(args)
	if len(args) > 0 {
		c.load(args[len(args)-1])
	}
	c.Add(cellsRegister, immediate(c.routine.size*valueBytes))
}

// needCells stops unless the stack has so many cells above the call's own.
func (c *jitCompiler) needCells(n int) {
	c.Lea(rcx, cell(int32(c.routine.size+n)))
	c.Cmp(rcx, stackEndRegister)
	c.Jcc(amd64.Above, c.stop())
}

// pass copies registers to the cells above the call's own.
func (c *jitCompiler) pass(args []int32) {
	for i, register := range args {
		c.store(cell(int32(c.routine.size+i)), register)
	}
}

// firstClosures returns, by the number of parameters, the first function of which a program
// makes a closure. It returns none if a closure's function might be overwritten by another type.
func firstClosures(p *ir.Program) map[int]int32 {
	first := map[int]int32{}
	for _, f := range slices.Backward(p.Functions) {
		for _, in := range slices.Backward(f.Code) {
			switch args := f.Args(&in); {
			case in.Quoted == ir.SetField || in.Op == ir.SetField && args[1].N == 0:
				return nil
			case in.Op == ir.Closure && args[0].Kind == ir.FunctionOperand:
				first[p.Functions[args[0].N].Params] = int32(args[0].N)
			}
		}
	}
	return first
}
