package irisbc

import (
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
)

// A move is a primitive at one place inside a wire, as words on the whole wire.
type move struct {
	words []word
	text  string // pseudo-code, with "@" for the wire's name
}

// maxPlaceDepth is how far into a wire's sums and pairs the primitives reach.
const maxPlaceDepth = 8

// movesOf returns the moves on a type, for each kind of primitive that acts on
// one wire. Each keeps the type. Their order is part of what genes mean.
func movesOf(t *typ, depth int) (moves [circuit.Control][]move) {
	add := func(k circuit.Kind, text string, write func(e *emitter)) {
		var e emitter
		write(&e)
		moves[k] = append(moves[k], move{e.words, text})
	}
	t = t.find()
	switch t.kind {
	case natType:
		add(circuit.Increment, "@ += 1", func(e *emitter) { e.put(opZeroI, opFold) })
		add(circuit.Decrement, "@ -= 1", func(e *emitter) { e.put(opUfold, opZeroE) })
	case sumType, productType:
		addExchanges(t, add)
	}
	if t.b == nil || depth == maxPlaceDepth {
		return moves
	}
	for side, part := range []*typ{t.a, t.b} {
		for k, inner := range movesOf(part, depth+1) {
			for _, m := range inner {
				name := map[typeKind][2]string{sumType: {"@.left", "@.right"}, productType: {"@.first", "@.second"}}[t.kind][side]
				add(circuit.Kind(k), strings.Replace(m.text, "@", name, 1), func(e *emitter) { e.inside(t, side, m.words) })
			}
		}
	}
	return moves
}

// addExchanges adds the moves that trade two neighbouring parts of one type.
func addExchanges(t *typ, add func(circuit.Kind, string, func(*emitter))) {
	swaps := func(a *typ) []word { return []word{sWord(opSwapS, a.variants(), a.variants())} }
	switch a, b := t.a.find(), t.b.find(); {
	case sameType(a, b) && t.kind == productType:
		add(circuit.Flip, "flip @", func(e *emitter) { e.put(opSwapP) })
	case sameType(a, b):
		add(circuit.Flip, "flip @", func(e *emitter) { e.words = swaps(a) })
	case t.kind == sumType && b.kind == sumType && sameType(a, b.a):
		add(circuit.Flip, "flip the first two cases of @", func(e *emitter) {
			e.put(opAssLS)
			e.inside(sum(sum(a, b.a), b.b), 0, swaps(a))
			e.put(opAssRS)
		})
	case t.kind == sumType && a.kind == sumType && sameType(a.b, b):
		add(circuit.Flip, "flip the last two cases of @", func(e *emitter) {
			e.put(opAssRS)
			e.inside(sum(a.a, sum(a.b, b)), 1, swaps(b))
			e.put(opAssLS)
		})
	}
}

// inside writes words on one side of a sum or a pair, whose type they keep.
func (e *emitter) inside(t *typ, side int, words []word) {
	inner, left := func() { e.words = append(e.words, words...) }, t.a.variants()
	switch {
	case t.kind == productType && side == 0:
		e.head(words...)
	case t.kind == productType:
		e.second(inner)
	case side == 0:
		e.either(left, left, inner, e.id)
	default:
		e.either(left, left, e.id, inner)
	}
}

// move returns what a primitive on one wire does to it.
func (w *wire) move(o circuit.Operation) *move {
	return &w.moves[o.Kind][int(o.Other)%len(w.moves[o.Kind])]
}
