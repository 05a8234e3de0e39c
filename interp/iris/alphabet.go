package iris

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/interp"
)

// maxScratch is the most registers that genes use beside inputs and outputs.
const maxScratch = 3

// An alphabet draws statements, likely code more often than unlikely code. Its
// lists repeat an entry to give it weight.
type alphabet struct {
	registers int
	forms     []form
	operators []operator
	indirect  bool
	literals  int // how many operands in a hundred are literals
}

// percentOfAlphabets says how many alphabets in a hundred have each bit of an
// instructionSet. A task needs few of them, and each that it does not need
// dilutes every draw.
var percentOfAlphabets = [...]int{90, 70, 60, 20, 12, 35, 45, 40, 75, 10, 12}

func (e statementEncoding) Alphabet(r *rand.Rand) interp.Alphabet {
	var set instructionSet
	for i, percent := range percentOfAlphabets {
		if r.IntN(100) < percent {
			set |= 1 << i
		}
	}
	if set &= e.allowed; set&useArithmetic == 0 {
		set |= e.allowed & useArithmetic
	}
	a := &alphabet{
		registers: e.inputs + e.outputs + [...]int{1, 1, 2, 2, 2, maxScratch}[r.IntN(6)],
		indirect:  set&useIndirect != 0,
		literals:  [...]int{10, 20, 20, 30}[r.IntN(4)],
	}
	for op := range operator(arithmeticOperators) {
		if set&(1<<op) != 0 {
			a.operators = append(a.operators, op)
		}
	}
	weigh := func(f form, needs instructionSet, weight int) {
		if set&needs != 0 {
			for range weight {
				a.forms = append(a.forms, f)
			}
		}
	}
	a.forms = append(a.forms, formCopy, formCopy, formCopy, formCopy)
	chains := r.IntN(3)
	weigh(formBinary, useArithmetic, 12)
	weigh(formChainLeft, useArithmetic, chains)
	weigh(formChainRight, useArithmetic, chains)
	weigh(formIf, useIf, 2+2*r.IntN(3))
	weigh(formWhile, useWhile, 2)
	weigh(formRepeat, useRepeat, 3)
	weigh(formGo, useGo, 1)
	if len(a.operators) == 0 {
		a.operators = []operator{add} // fills the field that no form reads
	}
	return a
}

func pick[T any](r *rand.Rand, list []T) T { return list[r.IntN(len(list))] }

var (
	depths = []uint8{0, 0, 0, 1, 1, 1, 1, 2, 2, 3}
	tests  = []operator{less, less, less, less, greater, greater, greater, greater, equal, equal, unequal, unequal, atMost, atLeast, and, or, xor}
	smalls = []int{0, 0, 1, 1, 1, 1, 1, 1, 2, 2, 2, 3, -1}
)

func (a *alphabet) Draw(r *rand.Rand) interp.Gene {
	s := statement{
		form: pick(r, a.forms), depth: pick(r, depths), test: pick(r, tests),
		op: pick(r, a.operators), op2: pick(r, a.operators),
		target: a.place(r), a: a.operand(r), b: a.operand(r), c: a.operand(r),
	}
	switch s.form {
	case formCopy:
		if r.IntN(4) == 0 {
			s.a = drawLiteral(r)
		}
	case formBinary, formChainLeft, formChainRight:
		if r.IntN(2) == 0 {
			s.a = s.target
		}
	case formIf, formWhile:
		s.a = a.place(r)
	case formGo:
		s.offset, s.calls = drawOffset(r), drawCalls(r)
	}
	return s.pack()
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
	formCopy:       {partForm, partDepth, partTarget, partTarget, partA, partA},
	formBinary:     {partForm, partDepth, partTarget, partTarget, partA, partA, partB, partB, partOp, partOp, partOrder},
	formChainLeft:  {partForm, partDepth, partTarget, partA, partB, partC, partOp, partOp2, partOrder},
	formChainRight: {partForm, partDepth, partTarget, partA, partB, partC, partOp, partOp2, partOrder},
	formIf:         {partForm, partDepth, partA, partA, partB, partB, partTest, partTest},
	formWhile:      {partForm, partDepth, partA, partA, partB, partB, partTest, partTest},
	formRepeat:     {partForm, partDepth, partA, partA},
	formGo:         {partForm, partDepth, partOffset, partOffset, partCalls},
}

func (a *alphabet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s statement
	s.unpack(g)
	for tries := 0; tries < 4 && s.pack() == g; tries++ {
		switch pick(r, parts[s.form]) {
		case partForm:
			if s.form = pick(r, a.forms); s.form == formGo {
				s.offset = drawOffset(r)
			}
		case partDepth:
			s.depth = pick(r, depths)
		case partTarget:
			s.target = a.place(r)
		case partA:
			s.a = a.changeOperand(r, s.a)
		case partB:
			s.b = a.changeOperand(r, s.b)
		case partC:
			s.c = a.changeOperand(r, s.c)
		case partOp:
			s.op = pick(r, a.operators)
		case partOp2:
			s.op2 = pick(r, a.operators)
		case partTest:
			s.test = pick(r, tests)
		case partOrder:
			s.a, s.b = s.b, s.a
		case partOffset:
			s.offset = drawOffset(r)
		case partCalls:
			s.calls = drawCalls(r)
		}
	}
	return s.pack()
}

// place draws a cell of R.
func (a *alphabet) place(r *rand.Rand) operand {
	if a.indirect && r.IntN(8) == 0 {
		return makeOperand(modeIndirect, r.IntN(a.registers))
	}
	return makeOperand(modeRegister, r.IntN(a.registers))
}

func (a *alphabet) operand(r *rand.Rand) operand {
	if r.IntN(100) < a.literals {
		return drawLiteral(r)
	}
	return a.place(r)
}

// changeOperand draws an operand, or nudges a literal by a step in proportion
// to it, so that a large constant can be found by degrees.
func (a *alphabet) changeOperand(r *rand.Rand, o operand) operand {
	if o.mode() != modeLiteral || r.IntN(2) == 0 {
		return a.operand(r)
	}
	const largest = 1<<(operandBits-3) - 1
	value := o.value()
	step := 1 + r.IntN(1+max(value, -value)>>r.IntN(6))
	if r.IntN(2) == 0 {
		step = -step
	}
	return makeOperand(modeLiteral, min(max(value+step, -largest), largest))
}

func drawLiteral(r *rand.Rand) operand {
	switch roll := r.IntN(100); {
	case roll < 80:
		return makeOperand(modeLiteral, pick(r, smalls))
	case roll < 97:
		return makeOperand(modeLiteral, 2+r.IntN(9))
	default:
		return makeOperand(modeLiteral, r.IntN(101))
	}
}

func drawOffset(r *rand.Rand) int8 { return pick(r, []int8{-4, -3, -2, -1, 2, 3, 4}) }

func drawCalls(r *rand.Rand) uint8 { return pick(r, []uint8{0, 0, 1, 2}) }
