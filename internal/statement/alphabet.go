package statement

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/lists"
	"github.com/iris-gp/irisgp/interp"
)

// An alphabet draws statements, likely code more often than unlikely code. Its
// lists repeat an entry to give it weight.
type alphabet struct {
	inputs, registers int
	forms             []Form
	operators         []Operator
	indirect          bool
	literals          int // how many operands in a hundred are literals
}

// percentOfAlphabets says how many alphabets in a hundred have each bit of a
// Set. A task needs few of them, and each that it does not need
// dilutes every draw.
var percentOfAlphabets = [...]int{95, 80, 60, 15, 10, 35, 35, 35, 85, 6, 8}

// drawSet draws a subset of the allowed instructions. The shorter the list that
// a user allows, the more of it every alphabet has.
func (e Genes) drawSet(r *rand.Rand) (set Set) {
	floor := 100 - 100*bits.OnesCount16(uint16(e.Allowed))/len(percentOfAlphabets)
	for i, percent := range percentOfAlphabets {
		if r.IntN(100) < max(percent, floor) {
			set |= 1 << i
		}
	}
	if set &= e.Allowed; set&useArithmetic == 0 {
		set |= e.Allowed & useArithmetic
	}
	return set
}

// Alphabet implements [interp.Encoding].
func (e Genes) Alphabet(r *rand.Rand) interp.Alphabet {
	set := e.drawSet(r)
	a := &alphabet{
		inputs:    e.Inputs,
		registers: e.Inputs + e.Outputs + lists.Pick(r, []int{1, 2, 2, maxScratch, maxScratch, maxScratch}),
		indirect:  set&useIndirect != 0,
		literals:  lists.Pick(r, []int{10, 15, 20, 30}),
	}
	for op := range Operator(arithmeticOperators) {
		if set&(1<<op) != 0 {
			a.operators = append(a.operators, op)
		}
	}
	weigh := func(f Form, allowed bool, weight int) {
		if allowed {
			a.forms = append(a.forms, slices.Repeat([]Form{f}, weight)...)
		}
	}
	arithmetic, chains := len(a.operators) > 0, lists.Pick(r, []int{0, 0, 1, 2})
	weigh(Copy, true, 3)
	weigh(Start, true, 4)
	weigh(Binary, arithmetic, 12)
	weigh(ChainLeft, arithmetic, chains)
	weigh(ChainRight, arithmetic, chains)
	weigh(If, set&useIf != 0, 2)
	weigh(When, set&useIf != 0, lists.Pick(r, []int{2, 6, 12}))
	weigh(While, set&useWhile != 0, 2)
	weigh(Repeat, set&useRepeat != 0, 4)
	weigh(Count, set&useRepeat != 0 && set&(1<<Add) != 0, lists.Pick(r, []int{0, 1, 3}))
	weigh(Go, set&useGo != 0, 1)
	if !arithmetic {
		a.operators = []Operator{Add} // fills the field that no form reads
	}
	return a
}

var (
	depths = []uint8{0, 1, 1, 1, 1, 2, 2, 3}
	tests  = []Operator{Less, Less, Less, Less, Greater, Greater, Greater, Greater, Equal, Equal, Unequal, Unequal, AtMost, AtLeast, And, Or, Xor}
	smalls = []int{0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, -1}
)

// Draw fills every field freely, and then often ties some together as programs
// do: a target that is also an operand, a count that is an input.
func (a *alphabet) Draw(r *rand.Rand) interp.Gene {
	s := Statement{
		Form: lists.Pick(r, a.forms), Depth: lists.Pick(r, depths), Test: lists.Pick(r, tests),
		Op: lists.Pick(r, a.operators), Op2: lists.Pick(r, a.operators),
		Target: a.place(r), A: a.operand(r), B: a.operand(r), C: a.operand(r),
	}
	switch s.Form {
	case Start:
		s.A = drawLiteral(r)
	case Binary, ChainLeft, ChainRight:
		if r.IntN(2) == 0 {
			s.A = s.Target
		}
	case If, While:
		if s.A = a.place(r); r.IntN(3) == 0 {
			s.Test, s.B = Unequal, Constant(0)
		}
	case When:
		if s.A = a.place(r); r.IntN(2) == 0 {
			s.Target, s.C = s.A, s.B
		}
	case Repeat, Count:
		if a.inputs > 0 && r.IntN(10) < 7 {
			s.A = Register(r.IntN(a.inputs))
		}
	case Go:
		s.Offset, s.Calls = drawOffset(r), drawCalls(r)
	}
	return s.Pack()
}

// The parts of a statement that Change may draw afresh.
type part uint8

const (
	partForm part = iota
	partDepth
	partTarget
	partA
	partB
	partC
	partOp
	partOp2
	partTest
	partOrder
	partOffset
	partCalls
)

// parts lists, for each form, the parts that it reads.
var parts = [forms][]part{
	Copy:       {partForm, partDepth, partTarget, partTarget, partA, partA},
	Start:      {partTarget, partA, partA, partA},
	Binary:     {partForm, partDepth, partTarget, partTarget, partA, partA, partB, partB, partOp, partOp, partOrder},
	ChainLeft:  {partForm, partDepth, partTarget, partA, partB, partC, partOp, partOp2, partOrder},
	ChainRight: {partForm, partDepth, partTarget, partA, partB, partC, partOp, partOp2, partOrder},
	If:         {partForm, partDepth, partA, partA, partB, partB, partTest, partTest},
	While:      {partForm, partDepth, partA, partA, partB, partB, partTest, partTest},
	When:       {partForm, partDepth, partA, partB, partTest, partTest, partTarget, partC},
	Count:      {partForm, partDepth, partA, partTarget, partTarget},
	Repeat:     {partForm, partDepth, partA, partA},
	Go:         {partForm, partDepth, partOffset, partOffset, partCalls},
}

func (a *alphabet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s Statement
	s.Unpack(g)
	for tries := 0; tries < 4 && s.Pack() == g; tries++ {
		switch lists.Pick(r, parts[s.Form]) {
		case partForm:
			if s.Form = lists.Pick(r, a.forms); s.Form == Go {
				s.Offset = drawOffset(r)
			}
		case partDepth:
			s.Depth = lists.Pick(r, depths)
		case partTarget:
			s.Target = a.place(r)
		case partA:
			s.A = a.changeOperand(r, s.A)
		case partB:
			s.B = a.changeOperand(r, s.B)
		case partC:
			s.C = a.changeOperand(r, s.C)
		case partOp:
			s.Op = lists.Pick(r, a.operators)
		case partOp2:
			s.Op2 = lists.Pick(r, a.operators)
		case partTest:
			s.Test = lists.Pick(r, tests)
		case partOrder:
			s.A, s.B = s.B, s.A
		case partOffset:
			s.Offset = drawOffset(r)
		case partCalls:
			s.Calls = drawCalls(r)
		}
	}
	return s.Pack()
}

// place draws a register.
func (a *alphabet) place(r *rand.Rand) Operand {
	if a.indirect && r.IntN(8) == 0 {
		return Indirect(r.IntN(a.registers))
	}
	return Register(r.IntN(a.registers))
}

func (a *alphabet) operand(r *rand.Rand) Operand {
	if r.IntN(100) < a.literals {
		return drawLiteral(r)
	}
	return a.place(r)
}

// changeOperand draws an operand, or nudges a literal by a step in proportion
// to it, so that a large constant can be found by degrees.
func (a *alphabet) changeOperand(r *rand.Rand, o Operand) Operand {
	if o.Mode() != ModeLiteral || r.IntN(2) == 0 {
		return a.operand(r)
	}
	const largest = 1<<(operandBits-3) - 1
	value := o.Value()
	step := 1 + r.IntN(1+max(value, -value)>>r.IntN(6))
	if r.IntN(2) == 0 {
		step = -step
	}
	return Constant(min(max(value+step, -largest), largest))
}

func drawLiteral(r *rand.Rand) Operand {
	switch roll := r.IntN(100); {
	case roll < 80:
		return Constant(lists.Pick(r, smalls))
	case roll < 97:
		return Constant(2 + r.IntN(9))
	default:
		return Constant(r.IntN(101))
	}
}

func drawOffset(r *rand.Rand) int8 { return lists.Pick(r, []int8{-4, -3, -2, -1, 2, 3, 4}) }

func drawCalls(r *rand.Rand) uint8 { return lists.Pick(r, []uint8{0, 0, 1, 2}) }
