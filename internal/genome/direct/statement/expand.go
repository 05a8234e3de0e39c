package statement

import "slices"

// This file spells a compound gene out in plain statements, so that a machine
// needs to know only [Load], [Append] and [Prepend] to have loops over lists.

const (
	maxLoops     = 2   // over lists and ranges, one inside the other
	maxRegisters = 256 // that an operand can name
)

// A purpose is what an added register is for.
type purpose struct {
	kind            itemKind // element, mirror or position; or lookup, for a temporary
	level, variable uint8
}

// The temporaries, which hold a value within one gene.
const (
	forA = iota
	forB
	forC
	forValue
	forScratch
)

// A loop walks a list or a range.
type loop struct {
	counter, bound Operand // the loop ends when the one reaches the other
	step           Operator
	stepsLast      bool // the counter moves after each turn, not before
	depth          uint8
	top            int // where in the body each turn's elements are loaded
	loaded         [2]uint32
}

// compound reports whether s may need more than one plain statement.
func (s *Statement) compound() bool {
	return s.Floors || s.Computed || s.Updates || s.Target.isItem() || s.A.isItem() || s.B.isItem() || s.C.isItem()
}

// register returns the added register for a purpose, and whether it is new.
func (o *Outline) register(p purpose) (_ Operand, fresh bool) {
	i := slices.Index(o.hidden, p)
	fresh = i < 0
	if fresh {
		i, o.hidden = len(o.hidden), append(o.hidden, p)
	}
	return Register(min(o.Genes.Registers()+i, maxRegisters-1)), fresh
}

func (o *Outline) temporary(use uint8) Operand {
	r, _ := o.register(purpose{lookup, 0, use})
	return r
}

func (o *Outline) expand(s *Statement) {
	computed := s.Computed && (s.Form == If || s.Form == When)
	reads := [...]*Operand{&s.A, &s.B, &s.C}
	count := s.reads()
	if s.Form == Repeat && s.A.isItem() && s.A.item().looped() && s.A.item().level >= len(o.loops) {
		o.openLoops(s.A) // the head of a loop, and no more
		return
	}
	assigns := s.Form.assigns()
	for _, operand := range reads[:count] {
		o.openLoops(*operand)
	}
	if assigns {
		o.openLoops(s.Target)
	}
	for i, operand := range reads[:count] {
		*operand = o.value(*operand, uint8(i))
	}
	if computed {
		left := o.temporary(forValue)
		o.binary(left, s.A, s.Op, s.B, s.Floors)
		s.A, s.B = left, Constant(0)
		if s.Form == If {
			s.B = s.C
		}
	}
	if assigns {
		o.assignment(s)
	} else {
		o.add(*s)
	}
}

// operands counts, for each form, how many of A, B and C it reads.
var operands = [forms]int{Copy: 1, Start: 1, Binary: 2, ChainLeft: 3, ChainRight: 3, When: 3, If: 2, While: 2, Repeat: 1, Count: 1}

// reads returns how many of A, B and C the gene reads.
func (s *Statement) reads() int {
	if s.Computed && s.Form == If {
		return 3
	}
	return operands[s.Form]
}

// assignment adds a statement whose operands are plain, and whose target may not be.
func (o *Outline) assignment(s *Statement) {
	target := s.Target.item()
	grows := (target.kind == appended || target.kind == prefixed) && o.Genes.isList(target.variable) && target.variable >= o.Genes.Inputs
	leaves := target.kind == final && len(o.loops) > 0
	if !s.Target.isItem() || s.Form == Count || !grows && !leaves {
		if s.Target.isItem() && target.kind == lookup {
			s.Target = Register(target.register)
		}
		s.Target = o.value(s.Target, forValue)
		if s.Form != When || !s.Updates {
			o.compute(s)
			return
		}
		o.add(Statement{Form: If, A: s.A, Test: s.Test, B: s.B})
		o.binary(s.Target, s.Target, s.Op2, s.C, s.Floors)
		o.open--
		return
	}
	if s.Form == When {
		o.add(Statement{Form: If, A: s.A, Test: s.Test, B: s.B})
		defer func() { o.open-- }()
		s.Form, s.A = Copy, s.C
	}
	if leaves {
		s.Target = Register(target.register)
		o.compute(s)
		l := &o.loops[len(o.loops)-1]
		o.add(Statement{Form: Copy, Target: l.counter, A: l.bound})
		return
	}
	if s.Form != Copy {
		s.Target = o.temporary(forValue)
		o.compute(s)
		s.A = s.Target
	}
	grow := Statement{Form: Append, List: uint8(target.variable), A: s.A, Target: o.temporary(forScratch)}
	if target.kind == prefixed {
		grow.Form, grow.B = Prepend, o.temporary(forScratch+1)
	}
	length := Register(target.variable)
	o.add(grow)
	o.binary(length, length, Add, Constant(1), false)
}

// compute adds s, whose operands and target are plain.
func (o *Outline) compute(s *Statement) {
	switch chain := s.Form == ChainLeft || s.Form == ChainRight; {
	case s.Floors && s.Form == Binary && s.Op == Divide:
		o.binary(s.Target, s.A, Divide, s.B, true)
	case s.Floors && chain && (s.Op == Divide || s.Op2 == Divide):
		first := o.temporary(forValue)
		o.binary(first, s.A, s.Op, s.B, true)
		if s.Form == ChainLeft {
			o.binary(s.Target, first, s.Op2, s.C, true)
		} else {
			o.binary(s.Target, s.C, s.Op2, first, true)
		}
	default:
		o.add(*s)
	}
}

// binary adds target = a op b. A floored quotient is (a - a%b) / b.
func (o *Outline) binary(target, a Operand, op Operator, b Operand, floors bool) {
	if floors && op == Divide {
		multiple := o.temporary(forScratch)
		o.add(Statement{Form: ChainRight, Target: multiple, C: a, Op2: Subtract, A: a, Op: Remainder, B: b})
		a = multiple
	}
	o.add(Statement{Form: Binary, Target: target, A: a, Op: op, B: b})
}

// value returns a plain operand for any other, whose loops are open.
func (o *Outline) value(operand Operand, temporary uint8) Operand {
	if !operand.isItem() {
		return operand
	}
	switch it := operand.item(); {
	case it.looped():
		return o.current(it)
	case it.kind == lookup && o.Genes.isList(it.variable):
		r := o.temporary(temporary)
		o.add(Statement{Form: Load, Target: r, List: uint8(it.variable), A: Register(it.register)})
		return r
	default:
		return Register(it.register)
	}
}

// current returns the register that holds an item in each turn of its loop.
func (o *Outline) current(it item) Operand {
	l, variable := &o.loops[it.level], o.walked(it)
	list := o.Genes.isList(variable)
	if it.kind == position || it.kind == element && !list {
		return l.counter
	}
	r, _ := o.register(purpose{it.kind, uint8(it.level), uint8(variable)})
	if l.loaded[it.kind]&(1<<variable) != 0 {
		return r
	}
	l.loaded[it.kind] |= 1 << variable
	load := Statement{Form: Load, Target: r, List: uint8(variable), A: l.counter}
	if it.kind == mirror {
		distance := Statement{Form: Binary, Target: r, A: Register(variable), Op: Subtract, B: l.counter}
		load.A = r
		if list {
			distance.Form, distance.Op2, distance.C = ChainLeft, Subtract, Constant(1)
		}
		o.beginTurnWith(it.level, distance)
	}
	if list {
		o.beginTurnWith(it.level, load)
	}
	return r
}

// walked returns the variable whose length or value an item's loop runs up to.
func (o *Outline) walked(it item) int {
	if it.variable < o.Genes.Registers() {
		return it.variable
	}
	return 0
}

func (o *Outline) beginTurnWith(level int, s Statement) {
	s.Depth = o.loops[level].depth
	o.Body = slices.Insert(o.Body, o.loops[level].top, s)
	for i := level; i < len(o.loops); i++ {
		o.loops[i].top++
	}
}

// openLoops opens the loops that an operand needs. A list's positions run from 0,
// and a range from 1.
func (o *Outline) openLoops(operand Operand) {
	if !operand.isItem() {
		return
	}
	for it := operand.item(); it.looped() && len(o.loops) <= it.level; {
		variable := o.walked(it)
		counter, fresh := o.register(purpose{position, uint8(len(o.loops)), 0})
		list := o.Genes.isList(variable)
		start, top := Statement{Form: Copy, Target: counter, A: Constant(0)}, Register(variable)
		if it.tied && len(o.loops) > 0 {
			if outer := o.loops[0].counter; list && !it.backward {
				start = Statement{Form: Binary, Target: counter, A: outer, Op: Add, B: Constant(1)}
			} else {
				top = outer
			}
		}
		l, test := loop{counter: counter, bound: top, step: Add, stepsLast: list != it.backward}, Less
		if it.backward {
			start.A, l.bound, l.step, test = top, Constant(0), Subtract, Greater
		}
		if !fresh || o.open > 0 || start.A != Constant(0) {
			o.add(start)
		}
		o.add(Statement{Form: While, A: counter, Test: test, B: l.bound})
		if !l.stepsLast {
			o.binary(counter, counter, l.step, Constant(1), false)
		}
		l.depth, l.top = o.open, len(o.Body)
		o.loops = append(o.loops, l)
	}
}

func (o *Outline) endLoop() {
	l := o.loops[len(o.loops)-1]
	o.loops, o.open = o.loops[:len(o.loops)-1], l.depth
	if l.stepsLast {
		o.binary(l.counter, l.counter, l.step, Constant(1), false)
	}
}
