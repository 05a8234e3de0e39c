package lanes

// This file lets a lane leap over the turns of a loop that only adds fixed amounts to its
// variables. That takes a multiplication for each, and ends at once a run that would loop for ever.

// longestLeap is the most instructions in such a loop.
const longestLeap = 4

// A stride is what a turn does to a cell: it applies op to the cell and a fixed amount.
type stride struct {
	op           Op
	cell, amount Cell
}

// A steadyLoop is one whose turns all do the same.
type steadyLoop struct {
	strides [longestLeap]stride
	count   int
	steps   int32 // of a turn
}

// read reports whether some instructions are the body of a steady loop, and notes their strides.
func (l *steadyLoop) read(body []instruction) bool {
	if len(body) > longestLeap {
		return false
	}
	for i := range body {
		in := &body[i]
		s := stride{in.op, in.to, in.b}
		switch adds := in.op == Add || in.op == Add32; {
		case in.op == label:
			l.steps += in.steps
			continue
		case in.op == Move, adds && in.to == in.b:
			s.amount = in.a
		case in.to != in.a || !adds && in.op != Sub && in.op != Sub32:
			return false
		}
		if l.strideOf(s.cell) != nil {
			return false
		}
		l.strides[l.count] = s
		l.count++
	}
	for _, s := range l.strides[:l.count] {
		if l.strideOf(s.amount) != nil {
			return false
		}
	}
	return true
}

func (l *steadyLoop) strideOf(c Cell) *stride {
	for i := range l.count {
		if l.strides[i].cell == c {
			return &l.strides[i]
		}
	}
	return nil
}

// goesBy reports whether s adds 1 in each turn, or with the other operators takes 1.
func (s *stride) goesBy(op, wrapping Op) bool {
	return (s.op == op || s.op == wrapping) && s.amount == one
}

// sureTurns returns how many more times a test that has just held is sure to hold, as
// high - low - fewer, without a sign. It reports whether it can tell.
func (l *steadyLoop) sureTurns(t Test) (high, low Cell, fewer Mask, ok bool) {
	if t.op == countDown {
		return t.a, Zero, 1, true
	}
	high, low, fewer = t.b, t.a, 1
	if t.invert != 0 {
		high, low, fewer = t.a, t.b, 0
	}
	switch falls, rises := l.strideOf(high), l.strideOf(low); {
	case falls == nil && rises == nil: // for ever
		return Zero, Zero, 1, true
	case t.op != less:
		return 0, 0, 0, false
	default:
		return high, low, fewer, falls == nil && rises.goesBy(Add, Add32) || rises == nil && falls.goesBy(Sub, Sub32)
	}
}

// leap ends a loop as Branch does, if the loop is steady, and reports whether it was. A
// lane that overflows on the way is left to the interpreter, which finds the turn.
func (p *Program) leap(t Test, top int32) bool {
	l := steadyLoop{steps: p.steps}
	if !l.read(p.code[top+1:]) {
		return false
	}
	high, low, fewer, ok := l.sureTurns(t)
	if !ok {
		return false
	}
	out := p.NewLabel()
	p.Branch(t.Not(), out)
	in := p.add(turns, leapCount, high, low)
	in.invert, in.steps = fewer, l.steps
	if t.op == countDown {
		p.add(Sub, t.a, t.a, leapCount).leaves = true
	}
	for _, s := range l.strides[:l.count] {
		switch {
		case s.op == Move:
		case s.amount == one:
			p.add(s.op, s.cell, s.cell, leapCount).leaves = true
		default:
			p.add(Mul, leapTotal, leapCount, s.amount).leaves = true
			p.add(s.op, s.cell, s.cell, leapTotal).leaves = true
		}
	}
	p.jumpBack(Always, top)
	p.Label(out)
	return true
}
