package circuit

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// An emitter writes a plan as words. Inside a pair, every count of variants is known.
type emitter struct{ code.Writer }

// A row lists the wires of the value at hand, which is a right-nested tuple.
type row struct {
	wire [MaxWires]uint8
	n    int
}

func (r row) tail() row {
	copy(r.wire[:], r.wire[1:])
	r.n--
	return r
}

// lifted returns the row with its wire number at moved to the front.
func (r row) lifted(at int) row {
	w := r.wire[at]
	copy(r.wire[1:at+1], r.wire[:at])
	r.wire[0] = w
	return r
}

// first returns where the first of some wires stands.
func (r row) first(wires uint16) int {
	return slices.IndexFunc(r.wire[:r.n], func(w uint8) bool { return wires>>w&1 != 0 })
}

// below writes inner so many wires down the tuple, unless it is to be skipped.
func (e *emitter) below(levels int, inner func(), skip bool) {
	if levels == 0 && !skip {
		inner()
	} else if !skip {
		e.Second(func() { e.below(levels-1, inner, false) })
	}
}

// exchange swaps the first two of n wires.
func (e *emitter) exchange(n int) {
	if n == 2 {
		e.Put(code.SwapP)
		return
	}
	e.Put(code.AssLP)
	e.First(code.Word(code.SwapP))
	e.Put(code.AssRP)
}

// lift moves the wire number at of n to the front or, if not up, back there.
func (e *emitter) lift(at, n int, up bool) {
	if at == 0 {
		return
	}
	if !up {
		e.exchange(n)
	}
	if at > 1 {
		e.Second(func() { e.lift(at-1, n-1, up) })
	}
	if up {
		e.exchange(n)
	}
}

// regroup nests the pairs of t to the right with ASSRP, or undoes that with ASSLP.
func (e *emitter) regroup(t *code.Type, op code.Opcode) {
	t = t.Find()
	if t.Kind != code.ProductType {
		return
	}
	if a := t.A.Find(); a.Kind == code.ProductType {
		if op == code.AssRP {
			e.Put(op)
		}
		e.regroup(code.Product(a.A, code.Product(a.B, t.B)), op)
		if op == code.AssLP {
			e.Put(op)
		}
		return
	}
	var inner emitter
	inner.regroup(t.B, op)
	if len(inner.Words) > 0 {
		e.Second(func() { e.Write(inner.Words...) })
	}
}

// when writes inner on the second side of a pair, if the first, w, is on or off.
func (e *emitter) when(w *wire, on bool, inner func()) {
	left, right := w.left, w.right
	if w.nat {
		left, right = 1, 1
		e.First(code.IWord(code.Ufold, code.FoldNat))
	}
	e.Write(code.SWord(code.Dist, left, right))
	if act := func() { e.Second(inner) }; on {
		e.Either(1, 1, e.ID, act)
	} else {
		e.Either(1, 1, act, e.ID)
	}
	e.Write(code.SWord(code.Fact, left, right))
	if w.nat {
		e.First(code.IWord(code.Fold, code.FoldNat))
	}
}

// repeat writes inner on x, n times, for the value (n, x). It is the additive
// trace of a step on (done, (to do, x)), which moves 1 from to do to done.
func (e *emitter) repeat(inner func()) {
	swaps, turn := code.SWord(code.SwapS, 1, 1), func(op code.Opcode) func() { return func() { e.Write(code.IWord(op, 1)) } }
	step := func() {
		e.Either(1, 1, e.ID, func() { e.Put(code.UnitI) })
		e.Write(swaps, code.SWord(code.Fact, 1, 1))
		e.First(code.IWord(code.Fold, code.FoldNat))
		e.exchange(3)
		e.First(code.IWord(code.Ufold, code.FoldNat))
		e.Write(code.SWord(code.Dist, 1, 1))
		e.Either(1, 1, func() { e.Put(code.UnitE) }, func() { e.exchange(3) })
		e.Write(swaps)
		e.Either(1, 1, func() { e.Second(func() { e.Second(inner) }) }, e.ID)
	}
	e.Put(code.ZeroI)
	e.Either(1, 2, turn(code.ExpN), e.ID)
	e.Put(code.AssRS)
	e.Either(1, 1, e.ID, step)
	e.Put(code.AssLS)
	e.Either(2, 1, turn(code.ColN), e.ID)
	e.Put(code.ZeroE)
}

// borrow writes inner on (c, x), for the value x and the constant c.
func (e *emitter) borrow(constant int, inner func()) {
	e.Put(code.UnitI)
	e.First(code.IWord(code.ExpF, constant))
	e.Put(code.AssRP)
	e.Second(inner)
	e.Put(code.AssLP)
	e.First(code.IWord(code.ColF, constant))
	e.Put(code.UnitE)
}
