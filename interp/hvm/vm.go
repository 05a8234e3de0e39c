package hvm

import code "github.com/iris-gp/irisgp/internal/code/hvm"

// A vm reduces the terms of one book. Cell 0 of its heap holds the root.
type vm struct {
	book  *book
	heap  []term
	top   uint32 // the first free cell
	high  uint32 // up to here, any one interaction finds room
	stack []frame

	limit, fuel int // interactions allowed, and left
	halt        halt
	culprit     term
	numbers     []uint32 // scratch space

	// log is what @LOG does with its argument.
	log func(term)
	collector
	stuckDups
}

// A frame is a term that waits for the head form of one of its cells.
type frame struct {
	t     term
	cell  uint32
	stage uint32 // of a call: how many arguments have been forced, with this one
}

const (
	// ampleFrames is the depth up to which the stack grows freely.
	ampleFrames = 1 << 19
	// maxFrames bounds the stack.
	maxFrames = 1 << 24
)

// reset empties the heap but for the root, and leaves room for so many cells.
func (m *vm) reset(b *book, limit, room int) {
	m.book, m.limit, m.fuel, m.halt, m.top = b, limit, limit, haltNormal, 1
	m.stack, m.holder, m.blocker = m.stack[:0], nil, 0
	clear(m.stuck)
	m.fit(room + 1)
	m.heap[0] = eraser
}

func (m *vm) alloc(n uint32) uint32 {
	m.top += n
	return m.top - n
}

// force brings a cell to head form, and returns that.
func (m *vm) force(cell uint32) term {
	t := m.heap[cell]
	if t.isValue() {
		return t &^ sub
	}
	m.forced, m.heap[cell] = cellAt(cell), busy
	v := m.head(t &^ sub)
	m.heap[m.forced.value()], m.forced = v|t&sub, cellAt(0)
	if m.fuel < 0 {
		m.fail(haltLimit, busy)
	}
	return v
}

// head returns the head form of t. It goes down to the part that t waits for,
// leaving frames, and comes back up with a value, using a rule at each frame.
// The commonest rules are here, and the others in [vm.interact].
func (m *vm) head(t term) term {
	heap, stack := m.heap, m.stack[:0]
	var stage uint32
down:
	if m.top > m.high || m.fuel < 0 || len(stack) > ampleFrames && (len(stack) > maxFrames || cap(stack) <= maxFrames) {
		t = m.pause(t, stack)
		if m.halt != haltNormal {
			return t
		}
		heap, stack = m.heap, m.stack
	}
	switch at := t.value(); t.tag() {
	case code.VAR, code.DP0, code.DP1:
		v := heap[at]
		for hops := 0; v&sub != 0; hops++ {
			t = v &^ sub
			if !t.isVariable() {
				goto down
			}
			if hops > len(heap) {
				return m.fail(haltCycle, busy)
			}
			at = t.value()
			v = heap[at]
		}
		if t.tag() == code.VAR {
			m.blocker = at
			break
		}
		if v.isNumber() { // DUP-NUM
			m.fuel--
			heap[at], t = v|sub, v
			break
		}
		if len(m.stuck) > 0 && m.stillStuck(at) {
			break
		}
		stack = append(stack, frame{t: t, cell: at})
		heap[at], t = busy, v
		goto down
	case code.OPX:
		if !heap[at].isNumber() {
			stack, t = append(stack, frame{t: t, cell: at}), heap[at]
			goto down
		}
		m.fuel-- // OPX-NUM
		t += term(code.OPY - code.OPX)
		fallthrough
	case code.OPY:
		stack, t = append(stack, frame{t: t, cell: at + 1}), heap[at+1]
		if !t.isValue() {
			goto down
		}
	case code.LET:
		if t.label() == 0 {
			m.fuel--
			heap[at] |= sub
			t = heap[at+1]
			goto down
		}
		fallthrough
	case code.APP, code.MAT, code.IFL, code.SWI:
		stack, t = append(stack, frame{t: t, cell: at}), heap[at]
		goto down
	case code.REF:
		stage = 0
		goto call
	case code.FWD:
		return m.fail(haltCycle, busy)
	}

up:
	for len(stack) > 0 {
		f := &stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		waiting, cell := f.t, f.cell
		switch waiting.tag() {
		case code.OPY:
			if t.isNumber() { // OPY-NUM
				left, n := heap[cell-1].value(), t.value()
				switch op := waiting.label(); op {
				case code.OpAdd: // a call would spill the loop's registers
					n += left
				case code.OpMul:
					n *= left
				default:
					var ok bool
					n, ok = code.Operate(op, left, n)
					if !ok {
						return m.fail(haltDivZero, busy)
					}
				}
				m.fuel--
				t = t.with(n)
				continue
			}
		case code.OPX:
			if t.isNumber() { // OPX-NUM
				m.fuel--
				stack = stack[:len(stack)+1]
				f.t, f.cell = waiting+term(code.OPY-code.OPX), cell+1
				heap[cell], t = t, heap[cell+1]
				if t.isValue() {
					continue
				}
				goto down
			}
		case code.DP0, code.DP1:
			if t.isNumber() { // DUP-NUM
				m.fuel--
				heap[cell] = t | sub
				continue
			}
			if t.tag() == code.SUP && t.label() == waiting.label() { // DUP-SUP, with one label
				m.fuel--
				side := uint32(waiting.tag())
				heap[cell], t = heap[t.value()+1-side]|sub, heap[t.value()+side]
				goto down
			}
		case code.APP:
			if t.tag() == code.LAM { // APP-LAM
				m.fuel--
				heap[t.value()], t = heap[cell+1]|sub, heap[t.value()]
				goto down
			}
		case code.LET:
			m.fuel--
			heap[cell], t = t|sub, heap[cell+1]
			goto down
		case code.REF:
			heap[cell], t, stage = t, waiting, f.stage
			goto call
		}
		if !t.isValue() { // stuck, and so is what waits for it
			heap[cell], t = t, waiting
			if t.isVariable() && len(stack) >= stuckDepth && !m.book.plain {
				m.noteStuck(cell)
			}
			continue
		}
		t = m.interact(waiting, t)
		if m.halt != haltNormal {
			return t
		}
		goto down
	}
	m.stack = stack
	return t

call:
	at := t.value()
	if t.label() >= code.FunctionLog {
		if t.label() != code.FunctionLog && stage == 0 {
			stack, t = append(stack, frame{t, at, 1}), heap[at]
			goto down
		}
		t = m.builtin(t)
		if m.halt != haltNormal {
			return t
		}
		goto down
	}
	f := &m.book.functions[t.label()]
	for ; int(stage) < len(f.force); stage++ {
		if stage == f.strict {
			m.fuel-- // CALL, which comes before the subject's interactions
		}
		if cell := at + f.force[stage]; !heap[cell].isValue() {
			stack, t = append(stack, frame{t, cell, stage + 1}), heap[cell]
			goto down
		}
	}
	if f.arms == nil {
		m.fuel-- // CALL
		t = m.expand(&f.body, at, 0)
		goto down
	}
	if f.mayLoop {
		m.takeTurns(f, t.label(), heap[at:][:len(f.force)])
	}
	subject := heap[at+f.force[f.strict]]
	body, fields := m.choose(f, subject)
	m.fuel -= body.cost
	t = m.expand(body, at, fields)
	if subject.isValue() {
		goto down
	}
	if m.top > m.high { // t is stuck on its subject, so there is no need to go down
		t = m.pause(t, stack)
		if m.halt != haltNormal {
			return t
		}
		heap, stack = m.heap, m.stack
	}
	goto up
}

// takeTurns does all but the last turn of a loop on numbers at once, by changing the arguments of its call.
func (m *vm) takeTurns(f *function, id uint16, arguments []term) {
	m.numbers = m.numbers[:0]
	for _, argument := range arguments {
		if argument.tag() != code.W32 {
			return
		}
		m.numbers = append(m.numbers, argument.value())
	}
	if m.numbers[0] == 0 || !m.book.loopOf(f, id) {
		return
	}
	m.fuel = m.book.loops[id].Run(m.numbers, m.fuel)
	for i, n := range m.numbers {
		arguments[i] = number(n)
	}
}

// choose returns the arm that a subject takes and the address of its fields, or
// the whole body for a subject that takes none.
func (m *vm) choose(f *function, subject term) (*template, uint32) {
	if f.test.tag() == code.MAT {
		if arm := int(subject.label() - f.test.label()); subject.tag() == code.CTR && arm < len(f.arms) {
			return &f.arms[arm], subject.value()
		}
	} else if n, last := subject.value(), uint32(len(f.arms)-1); subject.isNumber() {
		if n < last {
			return &f.arms[n], 0
		}
		m.heap[m.top] = number(n - last)
		return &f.arms[last], m.alloc(1)
	}
	return &f.body, 0
}

// expand copies a template to the heap, and returns its root.
func (m *vm) expand(t *template, arguments, fields uint32) term {
	heap := m.heap
	block, offset := heap[m.top:][:len(t.cells)], term(m.top)<<valueShift
	m.top += uint32(len(block))
	for i, c := range t.cells {
		block[i] = c.word + offset&c.mask
	}
	for _, h := range t.holes {
		from := arguments
		if h.field {
			from = fields
		}
		block[h.cell] = heap[from+h.index]
	}
	return block[0]
}

// pause ends a reduction that is beyond a limit, or else makes room for it.
func (m *vm) pause(t term, stack []frame) term {
	m.stack = stack
	switch {
	case m.fuel < 0:
		return m.fail(haltLimit, busy)
	case len(stack) > maxFrames:
		return m.fail(haltDepth, busy)
	case len(stack) > ampleFrames:
		m.stack = reserve(stack, maxFrames+1)
	}
	if m.top > m.high {
		return m.collect(t)
	}
	return t
}
