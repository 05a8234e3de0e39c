package breed

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/formula"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// This file brings the user's functions into formulas.

// listOwnFunctions lists them on some inputs: as those are, or placed by their own values.
func (l *lister) listOwnFunctions(inputs []int) {
	for _, f := range l.Functions {
		for i := range min(24*len(inputs)*len(inputs), 400) {
			l.add(f.Of(func() *node {
				k := lists.Pick(l.r, inputs)
				x := formula.NewTerm(1, input(k))
				if i%2 == 0 {
					return x
				}
				return placed(x, l.columns[k], lists.Pick(l.r, l.Rows.In[k]), l.r.IntN(placings))
			}))
		}
	}
}

// drawCall returns one on terms that are drawn for its parameters.
func (b *Breeder) drawCall(draw func() []*node) *node {
	return lists.Pick(b.Random, b.Functions).Of(func() *node {
		x := formula.NewTerm(1, formula.NewFactor(formula.Group, draw()...))
		values := b.valuesOf(x)
		if c := describe(values); c.varies() && b.chance(0.7) {
			return placed(x, c, lists.Pick(b.Random, values), b.Random.IntN(placings))
		}
		return x
	})
}

// placings counts the ways of placed.
const placings = 12

// placed returns an argument made of a term, given its values and one of them. Nothing is known of
// where a function does its work, so the term is scaled or shifted, or a constant takes its place.
func placed(x *node, c column, sample float64, way int) *node {
	centred := formula.NewFactor(formula.Group, x, formula.NewTerm(-sample))
	switch {
	case way < 4:
		x.Value = [...]float64{0.5, 1, 3, -1}[way] / c.typical
		return x
	case way < 8:
		return formula.NewTerm([...]float64{0.5, 1, 3, -1}[way-4]/c.deviation, centred)
	case way < 10:
		return formula.NewTerm(float64(17-2*way), centred) // 1 or -1
	case way == 10:
		return formula.NewTerm(sample)
	default:
		return formula.NewTerm(1)
	}
}

// openArguments puts each argument of a call in brackets, where the moves find it as they do any sum.
func openArguments(root *node) {
	root.Walk(func(call, _ *node) {
		for i := 0; call.Op == formula.Call && !call.Given && i < len(call.Args); i++ {
			if t := call.Args[i]; len(t.Args) != 1 || t.Args[0].Op != formula.Group || t.Args[0].Value != 1 {
				call.Args[i] = formula.NewTerm(1, formula.NewFactor(formula.Group, t))
			}
		}
	})
}

// shiftArguments adds a constant to each open argument that has none, for a fit to find and
// for pruning to take away. It reports whether there was such an argument.
func shiftArguments(root *node) (shifted bool) {
	root.Walk(func(call, _ *node) {
		for i := 0; call.Op == formula.Call && !call.Given && i < len(call.Args); i++ {
			t := call.Args[i]
			if len(t.Args) != 1 || t.Args[0].Op != formula.Group || slices.ContainsFunc(t.Args[0].Args, func(term *node) bool { return len(term.Args) == 0 }) {
				continue
			}
			shift := formula.NewTerm(0)
			shift.Free, shifted = true, true
			t.Args[0].Args = append(t.Args[0].Args, shift)
		}
	})
	return shifted
}
