package irisbc

import "slices"

// An emitter writes a plan as words. They are the words that the assembler would
// make of the same text, without the cost of inferring types: inside a pair,
// every count of variants is known.
type emitter struct {
	words []word
	// long holds the functions made of halves that were too long for their words.
	long  []word
	spans []span // in long
}

// A row lists the wires of the value at hand, which is a right-nested tuple.
type row struct {
	wire [maxAllWires]uint8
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

func (e *emitter) put(ops ...opcode) {
	for _, op := range ops {
		e.words = append(e.words, word(op))
	}
}

// second writes *{ id * inner }*.
func (e *emitter) second(inner func()) {
	e.words = append(e.words, iWord(opProdS, 2), word(opID))
	start := len(e.words)
	inner()
	e.words = append(e.words, iWord(opProdE, len(e.words)-start+1))
}

// head writes *{ ops * id }*.
func (e *emitter) head(words ...word) {
	e.words = append(append(append(e.words, iWord(opProdS, len(words)+1)), words...), word(opID), iWord(opProdE, 2))
}

// below writes inner so many wires down the tuple, unless it is to be skipped.
func (e *emitter) below(levels int, inner func(), skip bool) {
	if levels == 0 && !skip {
		inner()
	} else if !skip {
		e.second(func() { e.below(levels-1, inner, false) })
	}
}

// either writes +{ left + right }+, for a sum with so many variants on the left
// before and after.
func (e *emitter) either(before, after int, left, right func()) {
	opener := len(e.words)
	e.put(opSumS)
	l, r := e.half(left), e.half(right)
	e.words[opener] = cWord(opSumS, before, l, r)
	e.words = append(e.words, cWord(opSumE, after, l, r))
}

func (e *emitter) half(inner func()) int {
	start := len(e.words)
	inner()
	if len(e.words)-start > maxHalf {
		e.spans = append(e.spans, span{len(e.long), len(e.long) + len(e.words) - start + 1})
		e.long = append(append(append(e.long, word(opStart)), e.words[start:]...), word(opEnd))
		e.words = append(e.words[:start], iWord(opCall, len(e.spans)))
	}
	return len(e.words) - start
}

func (e *emitter) id() { e.put(opID) }

// exchange swaps the first two of n wires.
func (e *emitter) exchange(n int) {
	if n == 2 {
		e.put(opSwapP)
		return
	}
	e.put(opAssLP)
	e.head(word(opSwapP))
	e.put(opAssRP)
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
		e.second(func() { e.lift(at-1, n-1, up) })
	}
	if up {
		e.exchange(n)
	}
}

// regroup nests the pairs of t to the right with ASSRP, or undoes that with ASSLP.
func (e *emitter) regroup(t *typ, op opcode) {
	t = t.find()
	if t.kind != productType {
		return
	}
	if a := t.a.find(); a.kind == productType {
		if op == opAssRP {
			e.put(op)
		}
		e.regroup(product(a.a, product(a.b, t.b)), op)
		if op == opAssLP {
			e.put(op)
		}
		return
	}
	var inner emitter
	inner.regroup(t.b, op)
	if len(inner.words) > 0 {
		e.second(func() { e.words = append(e.words, inner.words...) })
	}
}

// when writes inner on the second side of a pair, if the first, w, is on or off.
func (e *emitter) when(w *wire, on bool, inner func()) {
	left, right := w.left, w.right
	if w.nat {
		left, right = 1, 1
		e.head(iWord(opUfold, foldNat))
	}
	e.words = append(e.words, sWord(opDist, left, right))
	if act := func() { e.second(inner) }; on {
		e.either(1, 1, e.id, act)
	} else {
		e.either(1, 1, act, e.id)
	}
	e.words = append(e.words, sWord(opFact, left, right))
	if w.nat {
		e.head(iWord(opFold, foldNat))
	}
}

// repeat writes inner on x, n times, for the value (n, x). It is the additive
// trace of a step on (done, (to do, x)), which moves 1 from to do to done.
func (e *emitter) repeat(inner func()) {
	swaps, turn := sWord(opSwapS, 1, 1), func(op opcode) func() { return func() { e.words = append(e.words, iWord(op, 1)) } }
	step := func() {
		e.either(1, 1, e.id, func() { e.put(opUnitI) })
		e.words = append(e.words, swaps, sWord(opFact, 1, 1))
		e.head(iWord(opFold, foldNat))
		e.exchange(3)
		e.head(iWord(opUfold, foldNat))
		e.words = append(e.words, sWord(opDist, 1, 1))
		e.either(1, 1, func() { e.put(opUnitE) }, func() { e.exchange(3) })
		e.words = append(e.words, swaps)
		e.either(1, 1, func() { e.second(func() { e.second(inner) }) }, e.id)
	}
	e.put(opZeroI)
	e.either(1, 2, turn(opExpN), e.id)
	e.put(opAssRS)
	e.either(1, 1, e.id, step)
	e.put(opAssLS)
	e.either(2, 1, turn(opColN), e.id)
	e.put(opZeroE)
}

// borrow writes inner on (c, x), for the value x and the constant c.
func (e *emitter) borrow(constant int, inner func()) {
	e.put(opUnitI)
	e.head(iWord(opExpF, constant))
	e.put(opAssRP)
	e.second(inner)
	e.put(opAssLP)
	e.head(iWord(opColF, constant))
	e.put(opUnitE)
}
