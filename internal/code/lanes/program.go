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

// The operations.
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
	turns   // a - b - invert, without a sign and within the limit; it counts its steps so many times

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
// constants, its other constants, the temporaries, two cells for leaps, a spare one, and then the variables.
type Cell int32

const (
	cellSize = Cell(unsafe.Sizeof(Vector{}))

	leastSmall     = -1
	smallConstants = 64
	otherConstants = 64
	temporaries    = 32

	firstOther     = smallConstants * cellSize
	firstTemporary = firstOther + otherConstants*cellSize
	leapCount      = firstTemporary + temporaries*cellSize
	leapTotal      = leapCount + cellSize
	firstVariable  = leapTotal + 2*cellSize

	// Zero holds the constant 0.
	Zero = -leastSmall * cellSize
	one  = Zero + cellSize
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
	// leaves keeps the machine from computing for a lane in trouble.
	leaves bool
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

	machine *Machine
	memory  []Vector
	code    []instruction
	// labels has the position of each. Until it is placed, it has that of the latest branch
	// to it with a minus sign, or 0; and each branch has that of the one before.
	labels    []int32
	unaimed   int     // the branches whose labels are not yet placed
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
	p.constants, p.cleared, p.steps, p.unaimed = p.constants[:0], cleared, 0, 0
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
func (p *Program) Assign(to Cell, op Op, a, b Cell) { p.add(op, to, a, b) }

func (p *Program) add(op Op, to, a, b Cell) *instruction {
	n := len(p.code)
	p.code = append(p.code, instruction{})
	in := &p.code[n]
	in.op, in.to, in.a, in.b, in.steps = op, to, a, b, p.steps
	return in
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
	at := int32(len(p.code) - 1)
	if at == 0 || p.code[at].op != label || p.steps != 0 {
		p.add(label, 0, 0, 0)
		p.steps = 0
		at++
	}
	for from := -p.labels[l]; from > 0; p.unaimed-- {
		branch := &p.code[from]
		from, branch.to = -int32(branch.to), Cell((at-from)*instructionSize)
	}
	p.labels[l] = at
}

// Branch adds a jump to a label, for the lanes in which a test holds. It reports whether
// the jump leads back. Every turn of such a loop must count a step.
func (p *Program) Branch(t Test, l int) (back bool) {
	at := p.labels[l]
	if at <= 0 {
		p.labels[l] = -int32(len(p.code))
		p.add(t.op, Cell(at), t.a, t.b).invert = t.invert
		p.steps = 0
		p.unaimed++
	} else if !p.leap(t, at) {
		p.jumpBack(t, at)
	}
	return at > 0
}

func (p *Program) jumpBack(t Test, top int32) {
	p.add(t.op, Cell((top-int32(len(p.code)))*instructionSize), t.a, t.b).invert = t.invert
	p.steps = 0
	p.add(label, 0, 0, 0) // where the lanes wait that leave the loop
}

// longestCode bounds a program, so that no distance can overflow.
const longestCode = 1 << 16

// Finish ends the code, and reports whether it can be run.
func (p *Program) Finish() bool {
	p.add(end, 0, 0, 0)
	return !p.refused && p.unaimed == 0 && len(p.code) <= longestCode
}
