package listing

import (
	"math"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file finds the weights of a sum, and writes it.

// solve returns the least-squares weights of some terms, or nil if they do not fit.
func (sp *span) solve(terms []*term) []float64 {
	var axes, parts [][]float64
	for _, t := range terms {
		var own []float64
		var independent bool
		axes, own, independent = extend(axes, sp.vector(t))
		if !independent {
			return nil
		}
		parts = append(parts, own)
	}
	weights, _ := reject(slices.Clone(sp.want), axes)
	for k := len(weights) - 1; k >= 0; k-- {
		weights[k] /= parts[k][k]
		for i := range k {
			weights[i] -= float64(weights[k] * parts[k][i])
		}
	}
	if !(sp.worst(terms, weights) <= 1.5) {
		return nil
	}
	return weights
}

// worst returns how far off a sum is in its worst row.
func (sp *span) worst(terms []*term, weights []float64) (worst float64) {
	rest := slices.Clone(sp.want)
	for k, t := range terms {
		for i, x := range sp.vector(t) {
			rest[i] -= float64(weights[k] * x)
		}
	}
	for _, x := range rest {
		worst = max(worst, math.Abs(x))
	}
	return worst
}

// fit tries the sum of the fewest of some terms, with the roundest weights, that meets a goal.
func (a *attempt) fit(g *goal, terms []*term) {
	sp := g.span
	work := 2000 + 6*len(sp.rows)*len(terms)*len(terms)
	a.spend(work)
	sp.fits++
	if sp.fits > mostFits {
		g.span = nil
		return
	}
	weights := sp.solve(terms)
	if weights == nil {
		return
	}
	for k := len(terms) - 1; k >= 0 && len(terms) > 1; k-- {
		a.spend(work / 2)
		fewer := slices.Delete(slices.Clone(terms), k, k+1)
		if theirs := sp.solve(fewer); theirs != nil {
			terms, weights = fewer, theirs
		}
	}
	var sum *term
	if g.typ == program.Int {
		sum = a.wholeSum(g, terms, weights)
	} else {
		sum = a.roundSum(g, terms, weights)
	}
	if sum != nil {
		a.try(g.answer(sum), true)
	}
}

// wholeSum returns a sum with whole weights, over a small denominator, or nil.
func (a *attempt) wholeSum(g *goal, terms []*term, weights []float64) *term {
	for d := 1.0; d <= mostDenominator; d++ {
		whole, near := make([]float64, len(weights)), true
		for k, w := range weights {
			whole[k] = math.Round(w * d)
			near = near && math.Abs(float64(w*d)-whole[k]) < 1e-4 && math.Abs(whole[k]) < 1e9
		}
		if near && d == 1 {
			return a.sum(g, terms, whole)
		} else if near {
			return a.write(g.scope, "_ // _", program.Int, a.sum(g, terms, whole), a.integer(word(d)))
		}
	}
	return nil
}

// roundSum returns a sum whose weights have the fewest digits that fit about as well, or nil.
func (a *attempt) roundSum(g *goal, terms []*term, weights []float64) *term {
	allowed := max(min(3*g.span.worst(terms, weights), 1.001), 0.02)
	rounded := make([]float64, len(weights))
	for digits := 1; digits < 15; digits++ {
		for k, w := range weights {
			rounded[k], _ = strconv.ParseFloat(strconv.FormatFloat(w, 'g', digits, 64), 64)
		}
		if g.span.worst(terms, rounded) <= allowed {
			return a.sum(g, terms, rounded)
		}
	}
	return nil
}

// sum writes a weighted sum. What is added comes first, and the constant after the terms.
func (a *attempt) sum(g *goal, terms []*term, weights []float64) (total *term) {
	constant := func(x float64) *term {
		if g.typ == program.Float {
			return a.literal(g.typ, wordOf(x))
		}
		return a.integer(word(x))
	}
	for _, operator := range []string{"_ + _", "_ - _"} {
		for i := range terms {
			k := (i + 1) % len(terms)
			part, w := terms[k], weights[k]
			if w == 0 || w < 0 != (operator == "_ - _") {
				continue
			}
			if total != nil {
				w = math.Abs(w)
			}
			if part == nil {
				part = constant(w)
			} else if w != 1 {
				part = a.write(g.scope, "_ * _", g.typ, constant(w), part)
			}
			if total != nil {
				part = a.write(g.scope, operator, g.typ, total, part)
			}
			if part == nil {
				return nil
			}
			total = part
		}
	}
	return total
}
