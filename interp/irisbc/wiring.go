package irisbc

import (
	"fmt"
	"slices"

	"github.com/iris-gp/irisgp/internal/genome/direct/circuit"
	"github.com/iris-gp/irisgp/interp"
)

// Genes see a value as wires: the parts of its nested pairs, from left to right.
const (
	maxWires     = 12               // of a task
	maxAllWires  = circuit.MaxWires // with the ancillas that are open
	maxBlockNest = 4
)

// A wire is one part of the value.
type wire struct {
	typ         *typ
	nat         bool
	left, right int // the variants on each side, if it is a sum
	moves       [circuit.Control][]move
}

func wireOf(t *typ) wire {
	w := wire{typ: t.find(), nat: t.find().kind == natType, moves: movesOf(t, 0)}
	t = w.typ
	if t.kind == sumType {
		w.left, w.right = t.a.variants(), t.b.variants()
	}
	return w
}

// controls reports whether operations can depend on the wire: on the side of a
// sum, or on whether a nat is 0.
func (w *wire) controls() bool { return w.nat || w.left > 0 }

// A wiring is a task's type, as genes see it.
type wiring struct {
	typ     *typ
	in, out shape
	wires   []wire
	// before regroups the input as a right-nested tuple of the wires, and after
	// makes the output of such a tuple.
	before, after []word
}

func leaves(t *typ) []*typ {
	t = t.find()
	if t.kind == productType {
		return append(leaves(t.a), leaves(t.b)...)
	}
	return []*typ{t}
}

func wiringOf(t *typ) (*wiring, error) {
	refuse := func(format string, args ...any) (*wiring, error) {
		return nil, &interp.OptionError{Option: "type", Cause: fmt.Sprintf(format, args...)}
	}
	if width(t.a) < 1 || width(t.b) < 1 {
		return refuse("a task's type is built of nat, bool, 1, sums and products, with more than one value; %s is not", t)
	}
	ins, outs := leaves(t.a), leaves(t.b)
	if len(ins) > maxWires {
		return refuse("a task's tuple has at most %d parts, and this one has %d", maxWires, len(ins))
	}
	w := &wiring{typ: t, in: shapeOf(t.a), out: shapeOf(t.b)}
	for _, part := range ins {
		w.wires = append(w.wires, wireOf(part))
	}
	var e emitter
	e.regroup(t.a, opAssRP)
	w.before, e.words = e.words, nil
	for i, part := range outs {
		at := slices.IndexFunc(ins[min(i, len(ins)):], func(other *typ) bool { return sameType(other, part) })
		if at < 0 || len(ins) != len(outs) {
			return refuse("a reversible program keeps the parts of its tuple, in some order, but %s and %s have different parts", t.a, t.b)
		}
		e.below(i, func() { e.lift(at, len(ins)-i, true) }, at == 0)
		ins = slices.Insert(slices.Delete(ins, i+at, i+at+1), i, part)
	}
	e.regroup(t.b, opAssLP)
	w.after = e.words
	return w, nil
}

// allBits reports whether programs of this wiring are circuits of gates.
func (w *wiring) allBits() bool {
	return !slices.ContainsFunc(w.wires, func(w wire) bool { return !w.typ.isBool() })
}
