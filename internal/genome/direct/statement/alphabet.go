package statement

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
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
	items             items
	// plain is for numbers that grow steeply. They come of registers that feed one
	// another in a counted loop, where a read may come before any write. So a plain
	// alphabet has no compound genes, and leaves its operands as they are drawn.
	plain bool
}

// percentOfAlphabets says how many alphabets in a hundred have each bit of a
// Set. A task needs few of them, and each that it does not need
// dilutes every draw.
var percentOfAlphabets = [...]int{95, 80, 60, 15, 10, 35, 35, 35, 85, 6, 8, 50, 35}

// drawSet draws a subset of the allowed instructions. The shorter the list that
// a user allows, the more of it every alphabet has.
func (e Genes) drawSet(r *rand.Rand) (set Set) {
	percents := percentOfAlphabets[:]
	if !e.Loops {
		percents = percents[:len(Names())]
	}
	floor := 100 - 100*bits.OnesCount16(uint16(e.Allowed)&(1<<len(percents)-1))/len(percents)
	for i, percent := range percents {
		if r.IntN(100) < max(percent, floor) {
			set |= 1 << i
		}
	}
	if set&useFloor != 0 && r.IntN(4) > 0 { // quotients seldom come without remainders
		set |= 1 << Remainder
	}
	if set&(1<<Remainder) != 0 && r.IntN(2) == 0 { // nor those without tests
		set |= useIf
	} else if set&(1<<Remainder) != 0 && e.Allowed&useWhile != 0 && r.IntN(3) > 0 { // or without loops that wear a number down
		set = set&^(useRepeat|useFor) | useWhile
	}
	set &= e.Allowed
	if set&(useArithmetic|useFloor) == 0 {
		set |= e.Allowed & useArithmetic
	}
	return set
}

// Alphabet implements [interp.Encoding].
func (e Genes) Alphabet(r *rand.Rand) interp.Alphabet {
	plain := e.Steep && e.Allowed&useRepeat != 0 && r.IntN(4) > 0
	if plain {
		e.Loops, e.Allowed = false, e.Allowed&^(useFor|useFloor)
	}
	set := e.drawSet(r)
	a := &alphabet{
		plain:     plain,
		inputs:    e.Inputs,
		registers: e.Inputs + e.Outputs + lists.Pick(r, []int{1, 2, 2, maxScratch, maxScratch, maxScratch}),
		indirect:  set&useIndirect != 0,
		literals:  lists.Pick(r, []int{10, 15, 20, 30}),
	}
	for op := range Operator(arithmeticOperators) {
		if set&(1<<op) != 0 || op == Divide && set&useFloor != 0 {
			a.operators = append(a.operators, op)
		}
	}
	if e.Loops {
		a.items = e.drawItems(r, set, a.registers)
	}
	repeats := 4
	if len(a.items.walks) > 0 {
		repeats = 2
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
	weigh(If, set&useIf != 0, 2+a.items.inner/10)
	weigh(When, set&useIf != 0, lists.Pick(r, []int{2, 6, 12}))
	whiles := 2
	if set&(useRepeat|useFor) == 0 && !a.items.lists { // the only loop
		whiles = 5
	}
	weigh(While, set&useWhile != 0 && (!a.items.lists || e.Allowed != useEverything || r.IntN(4) == 0), whiles)
	weigh(Repeat, set&useRepeat != 0 || len(a.items.walks) > 0, repeats)
	weigh(Count, set&useRepeat != 0 && set&(1<<Add) != 0 && len(a.items.walks) == 0, lists.Pick(r, []int{0, 1, 3}))
	weigh(Go, set&useGo != 0, 1)
	if !arithmetic {
		a.operators, a.items.computed, a.items.updates = []Operator{Add}, 0, 0 // fills the field that no form reads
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
		Target: a.target(r), A: a.operand(r), B: a.operand(r), C: a.operand(r),
		Floors: chance(r, a.items.floors),
	}
	switch s.Form {
	case Start:
		s.A = drawLiteral(r)
		if s.Target.isItem() {
			s.Target = Register(lists.Pick(r, a.items.writable))
		}
	case Binary, ChainLeft, ChainRight:
		if r.IntN(2) == 0 && s.Target.readable() {
			s.A = s.Target
		}
		if s.Form == ChainRight && r.IntN(2) == 0 {
			s.A, s.C = s.C, s.A
		}
		a.pair(r, &s.A, s.Op, &s.B)
		if s.Form != Binary {
			s.C = a.second(r, s.Op2, s.C)
		}
	case If, While:
		s.A = a.place(r)
		if r.IntN(3) == 0 {
			s.Test, s.B = Unequal, Constant(0)
		}
		a.compute(r, &s)
	case When:
		s.A = a.place(r)
		if r.IntN(2) == 0 && a.writable(s.A) && !chance(r, a.items.updates) {
			a.pair(r, &s.A, s.Test, &s.B)
			s.Target, s.C = s.A, s.B
		} else {
			a.compute(r, &s)
			a.update(r, &s)
		}
	case Repeat, Count:
		if len(a.items.walks) > 0 && r.IntN(10) < 8 {
			s.A = a.items.element(r).operand()
		} else if a.inputs > 0 && r.IntN(10) < 7 {
			s.A = Register(r.IntN(a.inputs))
		}
	case Go:
		s.Offset, s.Calls = drawOffset(r), drawCalls(r)
	}
	return s.Pack()
}

// compute now and then puts arithmetic in a condition.
func (a *alphabet) compute(r *rand.Rand, s *Statement) {
	s.Computed = s.Form != While && chance(r, a.items.computed)
	if !s.Computed {
		a.pair(r, &s.A, s.Test, &s.B)
		return
	}
	if slices.Contains(a.operators, Remainder) && r.IntN(2) == 0 {
		s.Op = Remainder
	}
	s.B = a.operand(r)
	if r.IntN(2) == 0 {
		s.Test = lists.Pick(r, []Operator{Equal, Equal, Unequal})
	}
	a.pair(r, &s.A, s.Op, &s.B)
	if s.Form == If && (s.Op == Remainder || r.IntN(4) == 0) {
		s.C = Constant(0)
	}
}

// update now and then makes a When count or sum, instead of copy.
func (a *alphabet) update(r *rand.Rand, s *Statement) {
	s.Updates = chance(r, a.items.updates)
	if !s.Updates {
		return
	}
	s.C = a.second(r, s.Op2, s.C)
	if slices.Contains(a.operators, Add) && r.IntN(2) == 0 {
		s.Op2 = Add
	}
	if s.Op2 == Add && r.IntN(3) == 0 {
		s.C = Constant(1)
	}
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
	partUpdates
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

// computedParts lists what a condition with arithmetic reads besides.
var computedParts = []part{partOp, partC, partOrder}

// updateParts lists what decides how a When assigns.
var updateParts = []part{partOp2, partUpdates}

func (a *alphabet) Change(r *rand.Rand, g interp.Gene) interp.Gene {
	var s Statement
	s.Unpack(g)
	for tries := 0; tries < 4 && s.Pack() == g; tries++ {
		part := lists.Pick(r, parts[s.Form])
		if s.Computed && (s.Form == If || s.Form == When) && r.IntN(4) == 0 {
			part = lists.Pick(r, computedParts)
		} else if s.Form == When && a.items.updates > 0 && r.IntN(8) == 0 {
			part = lists.Pick(r, updateParts)
		}
		switch part {
		case partForm:
			s.Form, s.Updates = lists.Pick(r, a.forms), false
			if s.Form == Go {
				s.Offset = drawOffset(r)
			} else if s.Form <= Binary && r.IntN(3) == 0 { // what a When or a chain had last
				s.A, s.C = s.C, s.A
			}
		case partDepth:
			s.Depth = lists.Pick(r, depths)
		case partTarget:
			s.Target = a.changeTarget(r, &s)
		case partA:
			s.A = a.changeOperand(r, s.A)
		case partB:
			s.B = a.changeOperand(r, s.B)
			if s.calculates() {
				s.B = a.second(r, s.Op, s.B)
			}
		case partC:
			s.C = a.changeOperand(r, s.C)
		case partOp:
			s.Op, s.Floors = lists.Pick(r, a.operators), chance(r, a.items.floors)
		case partOp2:
			s.Op2 = lists.Pick(r, a.operators)
		case partTest:
			s.Test = lists.Pick(r, tests)
		case partOrder:
			s.A, s.B = s.B, s.A
		case partOffset:
			s.Offset = drawOffset(r)
		case partUpdates:
			s.Updates = !s.Updates
		case partCalls:
			s.Calls = drawCalls(r)
		}
	}
	return s.Pack()
}

// target draws a place to assign to.
func (a *alphabet) target(r *rand.Rand) Operand {
	if a.items.writable == nil || a.indirect && r.IntN(4) == 0 {
		if o := a.register(r); o.Mode() == ModeIndirect || a.writable(o) {
			return o
		}
	}
	return a.items.target(r)
}

func (a *alphabet) changeTarget(r *rand.Rand, s *Statement) Operand {
	switch {
	case s.Form == Start && a.items.writable != nil:
		return Register(lists.Pick(r, a.items.writable))
	case s.Target.isItem() && a.items.writable != nil && r.IntN(3) == 0:
		return a.items.change(r, s.Target.item())
	case s.Target.Mode() == ModeRegister && !s.Target.isItem() && len(a.items.walks) > 0 && chance(r, a.items.leaves):
		return item{kind: final, register: s.Target.Index()}.operand()
	default:
		return a.target(r)
	}
}

// writable reports whether o, drawn as a place, may also be assigned to.
func (a *alphabet) writable(o Operand) bool {
	if o.isItem() {
		return a.items.lists && o.item().kind == element
	}
	return a.items.writable == nil || slices.Contains(a.items.writable, o.Index())
}

// place draws an operand that is not a literal.
func (a *alphabet) place(r *rand.Rand) Operand {
	if o, ok := a.items.source(r, a.registers); ok {
		return o
	}
	if a.items.lists && r.IntN(3) > 0 { // lengths are seldom wanted
		return Register(lists.Pick(r, a.items.writable))
	}
	return a.register(r)
}

func (a *alphabet) register(r *rand.Rand) Operand {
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
	if o.isItem() && a.items.writable != nil && r.IntN(2) == 0 {
		return a.items.change(r, o.item())
	}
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
