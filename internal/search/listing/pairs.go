package listing

import (
	"github.com/iris-gp/irisgp/internal/genome/constants"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file meets a goal with two terms. Given one, the other's column follows, and is
// looked up. So n terms are tried in n² pairs.

// pairing is what an int goal keeps for that.
type pairing struct {
	// weighted has each wanted number times the multiplier of its row.
	weighted []uint64
	// factors counts the terms that the goal was divided by.
	factors int
}

const mostFactors = 3

func (a *attempt) beginPairs(g *goal) {
	for row := 0; g.typ == program.Int && g.care == nil && row < len(g.want); row++ {
		g.weighted = append(g.weighted, uint64(g.want[row])*multipliers[row])
	}
}

// pair looks up the terms that an operator would join with t to meet an int goal.
func (a *attempt) pair(g *goal, t *term) {
	if g.care != nil {
		return
	}
	join := func(hash uint64, written string, otherFirst bool) {
		other := a.lookup(keyOf(g.scope, program.Int, hash))
		if other == nil {
			return
		}
		left, right := t, other
		if otherFirst {
			left, right = other, t
		}
		if joined := a.write(g.scope, written, program.Int, left, right); joined != nil {
			a.try(g.answer(joined), true)
		}
	}
	join(g.hash-t.hash, "_ + _", false)
	join(t.hash-g.hash, "_ - _", false)
	join(g.hash+t.hash, "_ - _", true)
	var product uint64
	zeros := 0
	for row, v := range t.values {
		product += g.weighted[row] * uint64(v)
		zeros += int(truth(v == 0))
	}
	a.spend(4*workOfTerm/2 + len(t.values))
	if zeros == 0 {
		join(product, "_ // _", true)
	}
	if hash, exact := quotientHash(t.values, g.want); exact && zeros == 0 {
		join(hash, "_ // _", false)
	}
	if hash, exact := quotientHash(g.want, t.values); exact && 2*zeros < len(t.values) {
		join(hash, "_ * _", false)
		a.factor(g, t)
	}
}

// quotientHash returns the hash of one column over another, if each row divides. 0 over 0 is 0.
func quotientHash(over, under column) (hash uint64, exact bool) {
	for row, v := range under {
		switch {
		case v == 0 && over[row] == 0:
		case v == 0 || over[row]%v != 0:
			return 0, false
		default:
			hash += uint64(over[row]/v) * multipliers[row]
		}
	}
	return hash, true
}

// factor derives what is left of a goal that a term divides, for the first few that carry weight.
func (a *attempt) factor(g *goal, t *term) {
	large, zeros := 0, 0
	for _, v := range t.values {
		large, zeros = large+int(truth(v > 1 || v < -1)), zeros+int(truth(v == 0))
	}
	if g.transformed || g.factors >= mostFactors || 2*large < len(t.values) {
		return
	}
	g.factors++
	rest := goal{scope: g.scope, typ: program.Int, transformed: true}
	rest.want = a.rewrite(g, func(row int, want word) word {
		return want / max(t.values[row], -t.values[row], 1) * sign(t.values[row])
	})
	if zeros > 0 {
		rest.care = a.clone(t.values)
	}
	a.derive(g, rest, func(found *term) *term { return a.write(g.scope, "_ * _", program.Int, t, found) })
}

func sign(v word) word { return truth(v > 0) - truth(v < 0) }

// threshold meets a bool goal by comparing a number with a constant, if one tells the rows apart.
func (a *attempt) threshold(g *goal, t *term) {
	var low, high [2]float64 // among the rows that want False, and True
	var seen [2]bool
	number := func(v word) float64 {
		if t.typ == program.Float {
			return floatOf(v)
		}
		return float64(v)
	}
	for row, v := range t.values {
		if !g.cares(row) {
			continue
		}
		side, x := g.want[row], number(v)
		if !seen[side] {
			low[side], high[side], seen[side] = x, x, true
		}
		low[side], high[side] = min(low[side], x), max(high[side], x)
		if low[0] < high[0] && low[1] < high[1] && high[0] >= low[1] && high[1] >= low[0] {
			return
		}
	}
	a.spend(workOfRow * len(t.values))
	compare := func(written string, x float64, constantFirst bool) {
		operands := [2]*term{t, a.integer(word(x))}
		if t.typ == program.Float {
			operands[1] = a.literal(t.typ, wordOf(x))
		}
		if constantFirst {
			operands[0], operands[1] = operands[1], operands[0]
		}
		if test := a.write(g.scope, written, t.typ, operands[:]...); test != nil {
			a.try(g.answer(test), true)
		}
	}
	// between returns a round number above one bound, and not above the other.
	between := func(below, from float64) float64 {
		if t.typ == program.Int {
			return constants.Roundest(below+1, from)
		}
		return constants.Roundest(below+(from-below)/1024, from)
	}
	switch {
	case !seen[0] || !seen[1]:
	case high[1] < low[0]:
		compare("_ < _", between(high[1], low[0]), false)
	case high[0] < low[1]:
		compare("_ <= _", between(high[0], low[1]), true)
	case t.typ == program.Int:
		for side, written := range []string{"_ != _", "_ == _"} {
			only := low[side] == high[side]
			for row, v := range t.values {
				only = only && (!g.cares(row) || g.want[row] == word(side) || number(v) != low[side])
			}
			if only {
				compare(written, low[side], false)
			}
		}
	}
}
