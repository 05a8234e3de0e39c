package hvm

import (
	"math"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
)

// interact uses the rule for a term whose awaited part has become the value v.
// In the comments, a₀ and a₁ are the sides of a new dup of a.
func (m *vm) interact(t, v term) term {
	var result term
	switch {
	case t.isVariable():
		result = m.duplicate(t, v)
	case v.tag() == code.ERA:
		result = eraser
	case v.tag() == code.SUP:
		result = m.distribute(t, v)
	case t.tag() == code.APP:
		return m.fail(haltApply, v)
	case t.tag() == code.OPX || t.tag() == code.OPY:
		return m.fail(haltOperand, v)
	default:
		result = m.match(t, v)
		if m.halt != haltNormal {
			return result
		}
	}
	m.fuel--
	return result
}

// duplicate fires a dup on anything but a sup with its own label. The given side's
// copy of v is returned, and the other's is left in the dup's cell.
func (m *vm) duplicate(side, v term) term {
	heap, at, label := m.heap, v.value(), side.label()
	first, second := v, v
	if v.tag() == code.LAM { // λz b gives λp b₀ and λq b₁, with z := &L{p q}
		p := m.alloc(5)
		cells := heap[p:][:5]
		cells[0], cells[1], cells[2] = makeTerm(code.DP0, label, p+2), makeTerm(code.DP1, label, p+2), heap[at]
		cells[3], cells[4] = cellAt(p), cellAt(p+1)
		heap[at] = makeTerm(code.SUP, label, p+3) | sub
		first, second = v.with(p), v.with(p+1)
	} else if n := v.width(m.book.Tree); n > 0 { // K{a b} gives K{a₀ b₀} and K{a₁ b₁}
		first, second = m.copies(v, n, label)
	}
	if side.tag() == code.DP1 {
		first, second = second, first
	}
	heap[side.value()] = second | sub
	return first
}

// copies returns two nodes like t, whose n cells are the sides of dups of its own.
func (m *vm) copies(t term, n uint32, label uint16) (first, second term) {
	heap, at, p := m.heap, t.value(), m.alloc(3*n)
	for i := range n {
		dup := p + 2*n + i
		heap[p+i], heap[p+n+i], heap[dup] = makeTerm(code.DP0, label, dup), makeTerm(code.DP1, label, dup), heap[at+i]
	}
	return t.with(p), t.with(p + n)
}

// distribute turns T(&L{u v}, a) into &L{T(u, a₀) T(v, a₁)}.
func (m *vm) distribute(t, sup term) term {
	heap, at, label, n := m.heap, t.value(), sup.label(), t.width(m.book.Tree)
	left, right := heap[sup.value()], heap[sup.value()+1]
	p := m.alloc(2 + 2*n)
	first, second := p+2, p+2+n
	heap[p], heap[p+1] = t.with(first), t.with(second)
	if t.tag() == code.OPY { // the number on the left needs no dup
		heap[first], heap[first+1], heap[second], heap[second+1] = heap[at], left, heap[at], right
		return sup.with(p)
	}
	heap[first], heap[second] = left, right
	for i := uint32(1); i < n; i++ {
		dup := m.alloc(1)
		heap[first+i], heap[second+i], heap[dup] = makeTerm(code.DP0, label, dup), makeTerm(code.DP1, label, dup), heap[at+i]
	}
	return sup.with(p)
}

// match returns the arm of a match or switch that v takes, applied to v's parts.
func (m *vm) match(t, v term) term {
	arms, constructors := t.value()+1, m.book.Constructors
	if t.tag() == code.SWI && v.isNumber() {
		last := uint32(t.label()) - 1
		if v.value() < last {
			return m.heap[arms+v.value()]
		}
		return m.apply(m.heap[arms+last], number(v.value()-last))
	}
	if t.tag() == code.SWI || v.tag() != code.CTR || constructors[v.label()].First != constructors[t.label()].First {
		return m.fail(haltSubject, v)
	}
	if t.tag() == code.IFL && v.label() != t.label() {
		return m.apply(m.heap[arms+1], v)
	}
	arm := m.heap[arms+uint32(v.label()-t.label())]
	for i := range constructors[v.label()].Arity {
		arm = m.apply(arm, m.heap[v.value()+i])
	}
	return arm
}

func (m *vm) apply(f, argument term) term { return m.pair(code.APP, 0, f, argument) }

func (m *vm) pair(kind code.Tag, label uint16, a, b term) term {
	p := m.alloc(2)
	m.heap[p], m.heap[p+1] = a, b
	return makeTerm(kind, label, p)
}

// builtin calls @LOG, or else @SUP or @DUP, whose label is in head form.
func (m *vm) builtin(call term) term {
	at := call.value()
	first := m.heap[at]
	if call.label() == code.FunctionLog {
		m.fuel--
		if m.log != nil && m.fuel >= 0 {
			m.log(first)
		}
		return number(0)
	}
	if first.tag() != code.W32 || first.value() > math.MaxUint16 {
		return m.fail(haltLabel, first)
	}
	m.fuel--
	label := uint16(first.value())
	if call.label() == code.FunctionSup {
		return m.pair(code.SUP, label, m.heap[at+1], m.heap[at+2])
	}
	dup := m.alloc(1)
	m.heap[dup] = m.heap[at+1]
	return m.apply(m.apply(m.heap[at+2], makeTerm(code.DP0, label, dup)), makeTerm(code.DP1, label, dup))
}
