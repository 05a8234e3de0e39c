package lanes

import (
	"unsafe"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// Width is the number of lanes.
const Width = 16

// A Vector has a number for each lane.
type Vector [Width]int64

// A Mask has a bit for each lane.
type Mask uint32

// Has reports whether the bit of a lane is set.
func (m Mask) Has(lane int) bool { return m>>(lane%Width)&1 != 0 }

// A Machine is what a program needs to know of the machine that it came from.
type Machine struct {
	// Compute is its arithmetic. It returns a value, or else a halt, which may be [Leave].
	Compute func(op Op, a, b int64) (int64, *interp.Outcome)
	// End and Limit are how a run ends at its last instruction, and for want of steps.
	End, Limit interp.Outcome
	// Reserved counts the steps of a limit that a run may not take.
	Reserved int
	// Variables is the most that a program may have, counting the elements of its lists.
	Variables int
}

// Leave is the halt that leaves a case to the interpreter.
var Leave = new(interp.Outcome)

// An Op says what an instruction does with its operands a and b.
type Op uint32

// The operations. Their order is that of the table in run_amd64.s.
const (
	Move Op = iota // a
	Add
	Sub
	Mul
	Add32 // these three wrap to 32 bits with a sign
	Sub32
	Mul32
	Quotient // rounds toward zero
	Remainder
	FloorQuotient // rounds down
	FloorRemainder
	And
	Or
	Xor
	AtLeast // a; a case in which that is below b is left to the interpreter
	Fetch   // the variable numbered a
	put     // the variable numbered a becomes b

	// These are the tests of branches.
	less
	equal
	alike     // both are 0, or neither is
	countDown // a goes down by 1, and is then 0

	label
	end
)

// A Test is the condition of a branch.
type Test struct {
	op     Op
	a, b   Cell
	invert Mask
}

// Less returns the test a < b.
func Less(a, b Cell) Test { return Test{op: less, a: a, b: b} }

// Equal returns the test a == b.
func Equal(a, b Cell) Test { return Test{op: equal, a: a, b: b} }

// Alike returns the test that a and b are both 0, or that neither is.
func Alike(a, b Cell) Test { return Test{op: alike, a: a, b: b} }

// CountDown returns a test that takes 1 from a counter, and holds unless that leaves 0.
func CountDown(counter Cell) Test { return Test{op: countDown, a: counter}.Not() }

// Always is the test that holds in every lane.
var Always = Equal(Zero, Zero)

// Not returns the opposite test.
func (t Test) Not() Test {
	t.invert ^= 1<<Width - 1
	return t
}

// A Cell is the place of a vector, as an offset in bytes. A program's memory has the small
// constants, its other constants, the temporaries, a spare cell, and then the variables.
type Cell int32

const (
	cellSize = Cell(unsafe.Sizeof(Vector{}))

	leastSmall     = -1
	smallConstants = 64
	otherConstants = 64
	temporaries    = 32

	firstOther     = smallConstants * cellSize
	firstTemporary = firstOther + otherConstants*cellSize
	firstVariable  = firstTemporary + (temporaries+1)*cellSize

	// Zero holds the constant 0.
	Zero = -leastSmall * cellSize
)

// IsConstant reports whether c holds a constant.
func (c Cell) IsConstant() bool { return c < firstTemporary }

// Bit returns a word with one bit, which few other cells share. A constant has none.
func (c Cell) Bit() uint64 {
	if c.IsConstant() {
		return 0
	}
	return 1 << (uint32(c) / uint32(cellSize) % 64)
}

type instruction struct {
	op Op
	// to is the cell that is assigned. A branch has the distance to its label there, in bytes.
	to, a, b Cell
	// steps counts those since the last label or branch, up to and with this instruction.
	steps  int32
	invert Mask
	// next is the distance to the following label, in bytes.
	next int32
	// waiting has the lanes that go on from this label, once no lane is behind them.
	waiting Mask
}

const instructionSize = int32(unsafe.Sizeof(instruction{}))

// A Place is where an input or an output is kept.
type Place struct {
	// Value holds a number, or the length of a list.
	Value Cell
	// Elements holds the first element of a list, and the others follow. It is 0 for a number.
	Elements Cell
}

// A Program is some translated code, and the memory that it runs in. It is written and
// run again and again, and allocates nothing once it has met its largest code.
//
// A method that meets a bound of this package refuses the program. The translation may go
// on regardless, since [Program.Finish] reports that.
type Program struct {
	Inputs, Outputs []Place
	// Watched lists the cells whose last values are of interest.
	Watched []Cell

	machine   *Machine
	memory    []Vector
	code      []instruction
	labels    []int32 // the position of each, or 0 until it is placed
	constants []int64 // those that are not small
	cleared   int     // the variables that begin as 0
	steps     int32   // since the last label or branch
	refused   bool

	run
}

// Begin empties the program. So many of its first variables are 0 when a run begins,
// and it must assign any other before reading it.
func (p *Program) Begin(m *Machine, cleared, labels int) {
	if p.machine != m {
		p.machine, p.memory = m, make([]Vector, int(firstVariable/cellSize)+m.Variables)
		for i := range smallConstants {
			p.memory[i].fill(int64(leastSmall + i))
		}
	}
	p.Inputs, p.Outputs, p.Watched = p.Inputs[:0], p.Outputs[:0], p.Watched[:0]
	p.code = append(p.code[:0], instruction{op: label})
	p.labels = lists.Resize(p.labels, labels)
	clear(p.labels)
	p.constants, p.cleared, p.steps = p.constants[:0], cleared, 0
	p.refused = cleared > m.Variables
}

func (v *Vector) fill(n int64) { *v = Vector{n, n, n, n, n, n, n, n, n, n, n, n, n, n, n, n} }

// At returns the vector in a cell.
func (p *Program) At(c Cell) *Vector { return &p.memory[uint32(c)/uint32(cellSize)] }

// Refuse notes that the code cannot be translated.
func (p *Program) Refuse() { p.refused = true }

// Refused reports whether the program has been refused.
func (p *Program) Refused() bool { return p.refused }

// Variable returns the cell of a variable.
func (p *Program) Variable(i int) Cell {
	if uint(i) >= uint(p.machine.Variables) {
		p.refused = true
	}
	return firstVariable + Cell(i)*cellSize
}

// List returns the place of a list, given the variables of its length and its first element.
func (p *Program) List(length, first int) Place {
	p.Variable(first + longestList)
	return Place{p.Variable(length), p.Variable(first)}
}

// Temporary returns a cell that is no variable.
func (p *Program) Temporary(i int) Cell {
	if uint(i) >= temporaries {
		p.refused = true
	}
	return firstTemporary + Cell(i)*cellSize
}

// Constant returns a cell that holds n.
func (p *Program) Constant(n int64) Cell {
	if uint64(n-leastSmall) < smallConstants {
		return Zero + Cell(n)*cellSize
	}
	return p.otherConstant(n)
}

func (p *Program) otherConstant(n int64) Cell {
	c := firstOther
	for _, known := range p.constants {
		if known == n {
			return c
		}
		c += cellSize
	}
	if len(p.constants) == otherConstants {
		p.refused = true
		return Zero
	}
	p.constants = append(p.constants, n)
	if v := p.At(c); v[0] != n {
		v.fill(n)
	}
	return c
}

// Step counts some steps of the machine. A halt reports those that were counted before
// its instruction was added.
func (p *Program) Step(steps int) { p.steps += int32(steps) }

// Assign adds the instruction to = a op b.
func (p *Program) Assign(to Cell, op Op, a, b Cell) {
	p.code = append(p.code, instruction{})
	in := &p.code[len(p.code)-1]
	in.op, in.to, in.a, in.b, in.steps = op, to, a, b, p.steps
}

// Put adds an instruction that assigns the variable whose number is in a cell.
func (p *Program) Put(number, value Cell) { p.Assign(0, put, number, value) }

// NewLabel adds a label to those that the program began with.
func (p *Program) NewLabel() int {
	p.labels = append(p.labels, 0)
	return len(p.labels) - 1
}

// Label places a label before the next instruction.
func (p *Program) Label(l int) {
	if last := len(p.code) - 1; last == 0 || p.code[last].op != label || p.steps != 0 {
		p.Assign(0, label, 0, 0)
		p.steps = 0
	}
	p.labels[l] = int32(len(p.code) - 1)
}

// Branch adds a jump to a label, for the lanes in which a test holds. It reports whether
// the jump leads back. Every turn of such a loop must count a step.
func (p *Program) Branch(t Test, l int) (back bool) {
	p.Assign(Cell(l), t.op, t.a, t.b)
	p.code[len(p.code)-1].invert = t.invert
	p.steps = 0
	if p.labels[l] != 0 { // the lanes that leave a loop wait here
		p.Assign(0, label, 0, 0)
	}
	return p.labels[l] != 0
}

// longestCode bounds a program, so that no distance or count of steps can overflow.
const longestCode = 1 << 16

// Finish ends the code, and reports whether it can be run.
func (p *Program) Finish() bool {
	p.Assign(0, end, 0, 0)
	code, next := p.code, len(p.code)-1
	for i := len(code) - 1; i >= 0; i-- {
		in := &code[i]
		in.next = int32(next-i) * instructionSize
		if in.op == label {
			next = i
		}
		if in.op >= less && in.op < label {
			target := p.labels[in.to]
			p.refused = p.refused || target == 0
			in.to = Cell((target - int32(i)) * instructionSize)
		}
	}
	return !p.refused && len(code) <= longestCode
}
