package listing

import (
	"math"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file derives smaller goals by undoing the last step that a program might take.

// undo derives the goals that follow from a goal alone.
func (a *attempt) undo(g *goal) {
	s := g.scope
	unary := func(t program.Type, written string, inverse func(want word) word) {
		if want := a.rewrite(g, func(_ int, want word) word { return inverse(want) }); want != nil && a.primitive(written, t) != nil {
			a.derive(g, goal{scope: s, typ: t, want: want, care: g.care}, func(found *term) *term { return a.write(s, written, t, found) })
		}
	}
	if g.typ == program.Int && !g.transformed {
		unary(program.Bool, "int(_)", a.fromBit)
	}
	if g.typ == program.String {
		unary(program.Int, "str(_)", a.fromNumeral)
		unary(program.Int, "chr(_)", a.fromCharacter)
	}
	if g.typ == program.String && s == a.top {
		for _, separator := range a.separators {
			a.unjoin(g, separator)
		}
	}
	if g.typ.IsSequence() && s == a.top && a.reverses && (g.depth == 0 || g.typ == program.StringList && g.depth == 1) {
		unary(g.typ, "_[::-1]", a.reversed)
	}
	for _, body := range s.inner {
		switch {
		case !g.typ.IsSequence() || body.form == formSearch || g.care != nil:
		case a.hasLengths(g, body.starts):
			a.eachElement(g, body, nil)
		case len(body.leaves) > 0:
			a.someElements(g, &body.leaves[0])
			if len(body.leaves) > 1 {
				a.someElements(g, &body.leaves[1])
			}
		}
	}
	if g.typ.IsNumber() && !g.transformed && a.transforms {
		a.transform(g)
	}
}

// rewrite returns a goal's column after a change to each row that matters, or nil if that fails.
func (a *attempt) rewrite(g *goal, change func(row int, want word) word) column {
	values := a.passed[:len(g.want)]
	a.failed = false
	for row := 0; row < len(values) && !a.failed; row++ {
		values[row] = 0
		if g.cares(row) {
			values[row] = change(row, g.want[row])
		}
	}
	if a.failed {
		return nil
	}
	return a.clone(values)
}

func (s *store) fromBit(n word) word {
	if n != 0 && n != 1 {
		return s.fail()
	}
	return n
}

func (s *store) fromNumeral(text word) word {
	n := s.parse(text)
	if s.failed || s.numeral(n) != text {
		return s.fail()
	}
	return n
}

func (s *store) fromCharacter(text word) word {
	if len(s.at(text)) != 1 {
		return s.fail()
	}
	return s.at(text)[0]
}

// unjoin derives the list of the pieces between a separator, if many of the texts have it.
func (a *attempt) unjoin(g *goal, separator *term) {
	with := 0
	pieces := a.rewrite(g, func(_ int, text word) word {
		if text == 0 {
			return 0
		}
		with += int(truth(find(a.at(text), a.at(separator.number)) >= 0))
		return a.split(text, separator.number)
	})
	if pieces != nil && 4*with >= len(pieces) && a.primitive("_.join(_)", program.String) != nil {
		a.derive(g, goal{scope: a.top, typ: program.StringList, want: pieces}, func(t *term) *term {
			return a.write(a.top, "_.join(_)", program.String, separator, t)
		})
	}
}

// eachElement derives the goal that a loop's body gives the elements of a wanted sequence,
// one in each turn or, if there is a guard, in each turn that passes it.
func (a *attempt) eachElement(g *goal, body *scope, guard *term) {
	element := goal{scope: body, typ: g.typ.Element(), want: a.words.take(body.rows)}
	clear(element.want)
	if guard != nil {
		element.care = a.clone(guard.values)
	}
	for row, list := range g.want {
		a.spread(a.passed[:], g.typ, list)
		next := 0
		for turn := int(body.starts[row]); turn < int(body.starts[row+1]); turn++ {
			if element.cares(turn) {
				element.want[turn] = a.passed[next]
				next++
			}
		}
	}
	a.derive(g, element, func(t *term) *term {
		if guard == nil {
			return a.compose(body, a.collecting[g.typ][0], t)
		}
		return a.compose(body, a.collecting[g.typ][1], t, guard)
	})
}

// someElements derives the condition under which a loop keeps a leaf, if a wanted sequence
// is some of that leaf's values, in their order.
func (a *attempt) someElements(g *goal, leaf *term) {
	if leaf.typ != g.typ.Element() {
		return
	}
	body := leaf.scope
	kept := a.words.take(body.rows)
	for row, list := range g.want {
		a.spread(a.passed[:], g.typ, list)
		left := a.passed[:len(a.at(list))]
		for turn := body.starts[row]; turn < body.starts[row+1]; turn++ {
			kept[turn] = truth(len(left) > 0 && leaf.values[turn] == left[0])
			left = left[kept[turn]:]
		}
		if len(left) > 0 {
			return
		}
	}
	value := a.node(*leaf)
	a.derive(g, goal{scope: body, typ: program.Bool, want: kept}, func(guard *term) *term {
		return a.compose(body, a.collecting[g.typ][1], value, guard)
	})
}

// guarded derives the elements of a wanted sequence if a condition in a loop holds once for each.
func (a *attempt) guarded(g *goal, guard *term) {
	if !g.typ.IsSequence() || g.care != nil || g.guards >= mostGuards {
		return
	}
	body := guard.scope
	for row, list := range g.want {
		if intSum(&a.store, guard.values[body.starts[row]:body.starts[row+1]]) != word(len(a.at(list))) {
			return
		}
	}
	if !a.hasLengths(g, body.starts) {
		g.guards++
		a.eachElement(g, body, guard)
	}
}

// peel derives the rest of a wanted sequence, if a term begins or ends it in every row,
// and is longer than any that did so far.
func (a *attempt) peel(g *goal, t *term) {
	for side, has := range [...]func(a, b []word) bool{hasPrefix, hasSuffix} {
		taken, rows, fits := 0, 0, true
		for row := 0; fits && row < len(t.values); row++ {
			if part := a.at(t.values[row]); g.cares(row) {
				fits = has(a.at(g.want[row]), part)
				taken += len(part)
				rows++
			}
		}
		if !fits || taken <= g.peeled[side]+g.peeled[side]/4 || 2*taken < rows {
			continue
		}
		g.peeled[side] = taken
		rest := a.rewrite(g, func(row int, want word) word {
			part := word(len(a.at(t.values[row])))
			if side == 0 {
				return a.slice(want, part, largest)
			}
			return a.slice(want, 0, word(len(a.at(want)))-part)
		})
		if rest == nil {
			continue
		}
		a.derive(g, goal{scope: g.scope, typ: g.typ, want: rest, care: g.care}, func(found *term) *term {
			parts := [2]*term{t, found}
			return a.write(g.scope, "_ + _", g.typ, parts[side], parts[1-side])
		})
	}
}

// transform derives, at random, a wanted number times a small term, over one, squared or
// inverted. A weighted sum for that is a fraction or a root for the goal.
func (a *attempt) transform(g *goal) {
	s := g.scope
	other := a.pick(s, func(t program.Type) bool { return t == g.typ })
	if g.typ == program.Int {
		other = a.plus(other, word(a.r.IntN(3)))
		if other == nil {
			return
		}
		if want := a.rewrite(g, func(row int, want word) word { return a.times(want, other.values[row]) }); want != nil {
			a.derive(g, goal{scope: s, typ: g.typ, want: want, care: g.care, transformed: true}, func(t *term) *term {
				return a.write(s, "_ // _", g.typ, t, other)
			})
		}
		return
	}
	change, redo := func(_ int, x float64) float64 { return x * x }, func(t *term) *term { return a.write(s, "sqrt(_)", g.typ, t) }
	switch roll := a.r.IntN(6); {
	case roll == 0:
	case roll == 1 || other == nil:
		change = func(_ int, x float64) float64 { return 1 / x }
		redo = func(t *term) *term { return a.write(s, "_ / _", g.typ, a.literal(g.typ, wordOf(1)), t) }
	case roll < 4:
		change = func(row int, x float64) float64 { return x * floatOf(other.values[row]) }
		redo = func(t *term) *term { return a.write(s, "_ / _", g.typ, t, other) }
	default:
		change = func(row int, x float64) float64 { return x / floatOf(other.values[row]) }
		redo = func(t *term) *term { return a.write(s, "_ * _", g.typ, other, t) }
	}
	slack := make([]float64, s.rows)
	want := a.rewrite(g, func(row int, want word) word {
		x := change(row, floatOf(want))
		slack[row] = math.Abs(float64(change(row, floatOf(want)+g.slack[row])) - x)
		if !(slack[row] > 0 && slack[row] < math.MaxFloat64) {
			return a.fail()
		}
		return wordOf(x)
	})
	if want != nil {
		a.derive(g, goal{scope: s, typ: g.typ, want: want, care: g.care, slack: slack, transformed: true}, redo)
	}
}
