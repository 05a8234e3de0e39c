package circuit

import (
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
)

// A move is a primitive at one place inside a wire, as words on the whole wire.
type move struct {
	words []code.Word
	text  string // pseudo-code, with "@" for the wire's name
}

// maxPlaceDepth is how far into a wire's sums and pairs the primitives reach.
const maxPlaceDepth = 8

// movesOf returns the moves on a type, for each kind of primitive that acts on
// one wire. Each keeps the type. Their order is part of what genes mean.
func movesOf(t *code.Type, depth int) (moves [Control][]move) {
	add := func(k Kind, text string, write func(e *emitter)) {
		var e emitter
		write(&e)
		moves[k] = append(moves[k], move{e.Words, text})
	}
	t = t.Find()
	switch t.Kind {
	case code.NatType:
		add(Increment, "@ += 1", func(e *emitter) { e.Put(code.ZeroI, code.Fold) })
		add(Decrement, "@ -= 1", func(e *emitter) { e.Put(code.Ufold, code.ZeroE) })
	case code.SumType, code.ProductType:
		addExchanges(t, add)
	}
	if t.B == nil || depth == maxPlaceDepth {
		return moves
	}
	for side, part := range []*code.Type{t.A, t.B} {
		for k, inner := range movesOf(part, depth+1) {
			for _, m := range inner {
				name := map[code.Kind][2]string{code.SumType: {"@.left", "@.right"}, code.ProductType: {"@.first", "@.second"}}[t.Kind][side]
				add(Kind(k), strings.Replace(m.text, "@", name, 1), func(e *emitter) { e.inside(t, side, m.words) })
			}
		}
	}
	return moves
}

// addExchanges adds the moves that trade two neighbouring parts of one type.
func addExchanges(t *code.Type, add func(Kind, string, func(*emitter))) {
	swaps := func(a *code.Type) []code.Word { return []code.Word{code.SWord(code.SwapS, a.Variants(), a.Variants())} }
	switch a, b := t.A.Find(), t.B.Find(); {
	case code.SameType(a, b) && t.Kind == code.ProductType:
		add(Flip, "flip @", func(e *emitter) { e.Put(code.SwapP) })
	case code.SameType(a, b):
		add(Flip, "flip @", func(e *emitter) { e.Words = swaps(a) })
	case t.Kind == code.SumType && b.Kind == code.SumType && code.SameType(a, b.A):
		add(Flip, "flip the first two cases of @", func(e *emitter) {
			e.Put(code.AssLS)
			e.inside(code.Sum(code.Sum(a, b.A), b.B), 0, swaps(a))
			e.Put(code.AssRS)
		})
	case t.Kind == code.SumType && a.Kind == code.SumType && code.SameType(a.B, b):
		add(Flip, "flip the last two cases of @", func(e *emitter) {
			e.Put(code.AssRS)
			e.inside(code.Sum(a.A, code.Sum(a.B, b)), 1, swaps(b))
			e.Put(code.AssLS)
		})
	}
}

// inside writes words on one side of a sum or a pair, whose type they keep.
func (e *emitter) inside(t *code.Type, side int, words []code.Word) {
	inner, left := func() { e.Write(words...) }, t.A.Variants()
	switch {
	case t.Kind == code.ProductType && side == 0:
		e.First(words...)
	case t.Kind == code.ProductType:
		e.Second(inner)
	case side == 0:
		e.Either(left, left, inner, e.ID)
	default:
		e.Either(left, left, e.ID, inner)
	}
}

// move returns what a primitive on one wire does to it.
func (w *wire) move(o Operation) *move {
	return &w.moves[o.Kind][int(o.Other)%len(w.moves[o.Kind])]
}
