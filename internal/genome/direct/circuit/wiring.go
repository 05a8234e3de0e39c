package circuit

import (
	"fmt"
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
	"github.com/iris-gp/irisgp/internal/code/reversible"
	"github.com/iris-gp/irisgp/interp"
)

// Genes see a value as wires: the parts of its nested pairs, from left to right.
const (
	maxWires     = reversible.MaxLines // of a task
	maxBlockNest = 4
)

// A wire is one part of the value.
type wire struct {
	typ         *code.Type
	nat         bool
	left, right int // the variants on each side, if it is a sum
	moves       [Control][]move
}

func wireOf(t *code.Type) wire {
	w := wire{typ: t.Find(), nat: t.Find().Kind == code.NatType, moves: movesOf(t, 0)}
	t = w.typ
	if t.Kind == code.SumType {
		w.left, w.right = t.A.Variants(), t.B.Variants()
	}
	return w
}

// controls reports whether operations can depend on the wire: on the side of a
// sum, or on whether a nat is 0.
func (w *wire) controls() bool { return w.nat || w.left > 0 }

// A wiring is a task's type, as genes see it.
type wiring struct {
	typ   *code.Type
	wires []wire
	// before regroups the input as a right-nested tuple of the wires, and after
	// makes the output of such a tuple.
	before, after []code.Word
}

func wiringOf(t *code.Type) (*wiring, error) {
	refuse := func(format string, args ...any) (*wiring, error) {
		return nil, &interp.OptionError{Option: "type", Cause: fmt.Sprintf(format, args...)}
	}
	if t.Has(code.FoldType) {
		return refuse("the genome gates takes no recursive type, and %s has one", t)
	}
	ins, outs := code.Parts(t.A), code.Parts(t.B)
	if len(ins) > maxWires {
		return refuse("under the genome gates a tuple has at most %d parts, and this one has %d", maxWires, len(ins))
	}
	w := &wiring{typ: t}
	for _, part := range ins {
		w.wires = append(w.wires, wireOf(part))
	}
	var e emitter
	e.regroup(t.A, code.AssRP)
	w.before, e.Words = e.Words, nil
	for i, part := range outs {
		at := slices.IndexFunc(ins[min(i, len(ins)):], func(other *code.Type) bool { return code.SameType(other, part) })
		if at < 0 || len(ins) != len(outs) {
			return refuse("the genome gates keeps the parts of its tuple, in some order, but %s and %s have different parts", t.A, t.B)
		}
		e.below(i, func() { e.lift(at, len(ins)-i, true) }, at == 0)
		ins = slices.Insert(slices.Delete(ins, i+at, i+at+1), i, part)
	}
	e.regroup(t.B, code.AssLP)
	w.after = e.Words
	return w, nil
}
