package butterfly

import (
	"unsafe"

	"github.com/iris-gp/irisgp/internal/code/native/amd64"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// What the processor's registers hold. RAX, RCX and RDX are for anything.
const (
	stateRegister    = amd64.RDI
	fuelRegister     = amd64.RSI
	cellsRegister    = amd64.RBX // the address of the call's first cell
	stackEndRegister = amd64.R8
	callsRegister    = amd64.R9 // the address of jitState.calls, down to which RSP may go
	heapRegister     = amd64.R10
	routinesRegister = amd64.R11
	boxRegister      = amd64.R12 // see jitEntry.box
	// These hold the value that was last loaded or worked out, which the next operation
	// most often needs. It is in its cell as well.
	heldTag, heldBits = amd64.R14, amd64.R15

	rax, rcx, rdx = amd64.RAX, amd64.RCX, amd64.RDX
)

const (
	valueBytes = int(unsafe.Sizeof(value{}))
	valueShift = 4 // its logarithm
	frameBytes = int(unsafe.Sizeof(frame{}))
	// second is where a value has its n, and a slice its length.
	second = 8
)

// stateField returns the field of the jitState at an offset.
func stateField(offset uintptr) amd64.Operand { return amd64.At(stateRegister, int32(offset)) }

var stackField, callsField = stateField(unsafe.Offsetof(jitState{}.stack)), stateField(unsafe.Offsetof(jitState{}.calls))

func immediate[T ~int | ~int32 | ~uint64](n T) amd64.Operand { return amd64.Imm(int32(n)) }

// A jitCompiler turns images into machine code, one operation after another. The likely
// case of each is written in line, and the others after the last operation.
type jitCompiler struct {
	amd64.Assembler
	*image
	places    []jitPlace    // by operation
	prologues []amd64.Label // by function
	unlikely  []func()      // each writes some code that was put off
	finish    int           // the offset to which a call from Go returns
	closures  map[int]int32 // see firstClosures
	evals     bool

	jitCursor
}

// A jitCursor is where the compiler stands.
type jitCursor struct {
	routine  *routine
	locals   int32
	types    []typeSet // by register
	pc       int32
	jitEntry // as the code so far leaves things
}

// A jitPlace is what the compiler knows of an operation.
type jitPlace struct {
	jitEntry
	start, stop amd64.Label // its code; code that stops before it

	owedKnown, stops bool
	joins            bool // a jump leads to it
}

// compile returns the code of a vm's image. It starts at its first byte.
func (c *jitCompiler) compile(vm *vm) []byte {
	c.Reset()
	c.image, c.evals = &vm.image, vm.program.Evals
	c.places, c.prologues = lists.Resize(c.places, len(c.code)), lists.Resize(c.prologues, len(c.routines))
	for pc := range c.places {
		c.places[pc] = jitPlace{start: c.NewLabel(), stop: c.NewLabel()}
	}
	for i := range c.prologues {
		c.prologues[i] = c.NewLabel()
	}
	c.closures = firstClosures(vm.program)
	stop := c.startAndStop()
	for i := range c.routines {
		end := len(c.code)
		if i+1 < len(c.routines) {
			end = int(c.routines[i+1].start)
		}
		c.routine, c.locals = &c.routines[i], int32(len(vm.program.Functions[i].Locals))
		c.types = inferTypes(c.routine, c.code[c.routine.start:end], int(c.locals), c.evals)
		c.prologue(i)
		c.function(int32(end))
	}
	for len(c.unlikely) > 0 { // the list grows
		write := c.unlikely[0]
		c.unlikely = c.unlikely[1:]
		write()
	}
	for pc, place := range c.places {
		if place.stops {
			c.Bind(place.stop)
			c.Mov32(rax, immediate(pc))
			c.Jmp(stop)
		}
	}
	return c.Finish()
}

// startAndStop writes the code that loads the registers, and the code that stores them
// and returns RAX. It returns the label of the latter.
func (c *jitCompiler) startAndStop() amd64.Label {
	var s jitState
	fuel, goStack := stateField(unsafe.Offsetof(s.fuel)), stateField(unsafe.Offsetof(s.goStack))
	base, depth := stateField(unsafe.Offsetof(s.base)), stateField(unsafe.Offsetof(s.depth))
	findCell := func(register, first, index amd64.Operand) {
		c.Mov(register, index)
		c.Shl(register, valueShift)
		c.Add(register, first)
	}
	findCell(cellsRegister, stackField, base)
	findCell(stackEndRegister, stackField, stackField.Plus(second))
	c.Mov(fuelRegister, fuel)
	c.Mov(heapRegister, stateField(unsafe.Offsetof(s.heap)))
	c.Mov(routinesRegister, stateField(unsafe.Offsetof(s.routines)))
	c.Mov(callsRegister, callsField)
	c.Mov(rax, callsField.Plus(second))
	c.Sub(rax, depth)
	c.Mov(goStack, amd64.RSP)
	c.Lea(amd64.RSP, amd64.Indexed(callsRegister, rax, 8, 0))
	findCell(rcx, cellsRegister, stateField(unsafe.Offsetof(s.heldAt)))
	c.loadFrom(amd64.At(rcx, 0))
	findCell(rcx, cellsRegister, stateField(unsafe.Offsetof(s.boxAt)))
	findCell(boxRegister, heapRegister, amd64.At(rcx, second))
	c.JmpIndirect(stateField(unsafe.Offsetof(s.start)))

	c.finish = c.Len()
	c.storeHeld(stateField(unsafe.Offsetof(s.result)))
	c.Mov(rax, amd64.Imm(returned))

	stop := c.NewLabel()
	c.Bind(stop)
	c.findFrame()
	c.Mov(depth, rcx)
	c.Mov(base, rdx)
	c.Mov(fuel, fuelRegister)
	c.Mov(amd64.RSP, goStack)
	c.Ret()
	return stop
}

// function writes the routine in hand, whose operations reach up to end.
func (c *jitCompiler) function(end int32) {
	start, branches := c.routine.start, false
	for pc := start; pc < end; pc++ {
		if o := &c.code[pc]; o.jumps() {
			branches = true
			for _, to := range [...]int32{o.yes.pc, o.no.pc} {
				c.places[to].joins = true
				c.places[to].owedKnown = c.places[to].owedKnown || to <= pc // nothing is owed at the top of a loop
			}
		}
	}
	c.jitEntry = jitEntry{held: int32(c.routine.params - 1), box: none, size: int32(c.routine.size)}
	for c.pc = start; c.pc < end; c.pc++ {
		place := &c.places[c.pc]
		if c.pc > start && !c.code[c.pc-1].jumps() && c.code[c.pc-1].code != opRet {
			c.settle(target{pc: c.pc})
		}
		if place.joins {
			c.held, c.box = none, none
		}
		c.owed, c.offset = place.owed, int32(c.Len())
		place.jitEntry = c.jitEntry
		c.Bind(place.start)
		if branches && c.code[c.pc].code == opRet {
			c.Cmp(fuelRegister, immediate(c.owed))
			c.Jcc(amd64.Less, c.stop())
		}
		c.operation(&c.code[c.pc])
	}
}

// stop returns a label that stops before the operation in hand, which must have changed nothing.
func (c *jitCompiler) stop() amd64.Label {
	c.places[c.pc].stops = true
	return c.places[c.pc].stop
}

// leaveToGo always stops. Go then goes on at the next operation.
func (c *jitCompiler) leaveToGo() {
	c.Jmp(c.stop())
	c.held = none
}

// putOff returns the label of code that write will write later, and that then goes on at back.
func (c *jitCompiler) putOff(back amd64.Label, write func()) amd64.Label {
	label, cursor := c.NewLabel(), c.jitCursor
	c.unlikely = append(c.unlikely, func() {
		c.jitCursor = cursor
		c.Bind(label)
		write()
		c.Jmp(back)
	})
	return label
}

// settle makes the fuel right for going to a target. The first way there decides
// how much is owed at it. The processor's flags stay as they are.
func (c *jitCompiler) settle(to target) {
	place := &c.places[to.pc]
	if !place.owedKnown {
		place.owed, place.owedKnown = c.owed+to.cost, true
	}
	c.pay(c.owed + to.cost - place.owed)
}

func (c *jitCompiler) pay(steps int32) {
	if steps != 0 {
		c.Lea(fuelRegister, amd64.At(fuelRegister, -steps))
		c.owed -= steps
	}
}

// jump looks at the fuel only if it leads back. Any other soon comes to one that does, to a call, or to a return.
func (c *jitCompiler) jump(to target) {
	place := &c.places[to.pc]
	if to.pc <= c.pc {
		place.stops = true
		c.Sub(fuelRegister, immediate(c.owed+to.cost))
		c.Jcc(amd64.NotNegative, place.start)
		c.Jmp(place.stop)
		return
	}
	c.settle(to)
	if to.pc != c.pc+1 {
		c.Jmp(place.start)
	}
}

func (c *jitCompiler) branch(condition amd64.Condition, yes, no target) {
	if yes.pc <= c.pc+1 {
		condition, yes, no = condition.Not(), no, yes
	}
	if yes.pc <= c.pc {
		c.Jcc(condition, c.putOff(c.stop(), func() { c.jump(yes) }))
	} else {
		c.settle(yes)
		c.Jcc(condition, c.places[yes.pc].start)
	}
	c.jump(no)
}

func (c *jitCompiler) operation(o *operation) {
	switch o.code {
	case opMove:
		c.move(o.a, o.b)
	case opAdd, opSub, opMul, opOperate:
		c.operate(o)
	case opCheck:
		c.Cmp(cell(o.b), immediate(tagUndefined))
		c.Jcc(amd64.Equal, c.stop())
	case opCheckQuoted:
		c.expect(o.b, tagQuote, c.stop())
	case opGetGlobal:
		c.assignFrom(o.a, c.global(o.b))
	case opSetGlobal:
		c.store(c.global(o.a), o.b)
	case opUnbox:
		c.assignFrom(o.a, c.content(o.b))
	case opSetbox:
		c.store(c.content(o.b), o.c)
	case opGetField:
		c.assignFrom(o.a, c.field(o.b, o.c))
	case opApply:
		c.apply(o)
	case opJump:
		c.jump(o.yes)
	case opIf:
		c.branch(c.truth(o.b), o.yes, o.no)
	case opIfLess, opIfAtMost, opIfEqual:
		c.branch(c.compare(o.code, o.b, o.c), o.yes, o.no)
	case opCall:
		c.call(o)
	case opRet:
		c.ret(o.b)
	default:
		c.leaveToGo()
	}
}
