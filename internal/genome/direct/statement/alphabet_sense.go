package statement

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// This file keeps draws from being wasted on code that does nothing: x*1, x-x, or
// reading a register that no statement writes.

// factors are the literals that are drawn for multiplying and dividing.
var factors = []int{2, 2, 2, 2, 2, 2, 2, 2, 3, 3, 3, 4, 4, 5, 10, 10}

// calculates reports whether s applies Op to A and B.
func (s *Statement) calculates() bool {
	return s.Form >= Binary && s.Form <= ChainRight || s.Computed && (s.Form == If || s.Form == When)
}

// second returns o, or another literal if o would make op pointless.
func (a *alphabet) second(r *rand.Rand, op Operator, o Operand) Operand {
	switch {
	case a.plain || o.Mode() != ModeLiteral || op >= Equal:
		return o
	case op <= Subtract && o.Value() == 0:
		return Constant(1)
	case op > Subtract && (o.Value() == 0 || o.Value() == 1 || op != Multiply && o.Value() == -1):
		return Constant(lists.Pick(r, factors))
	default:
		return o
	}
}

// pair makes two operands worth giving to an operator or a test.
func (a *alphabet) pair(r *rand.Rand, left *Operand, op Operator, right *Operand) {
	if a.plain {
		return
	}
	if left.Mode() == ModeLiteral && (right.Mode() == ModeLiteral || op == Divide || op == Remainder) {
		*left = a.place(r)
	}
	if left.isItem() && left.item().looped() && chance(r, a.items.inner) { // what two loops are for
		inner := a.items.element(r)
		inner.level = 1 - left.item().level
		*right = inner.operand()
	}
	if counts := len(a.items.walks) > 0 && !a.items.lists; counts && op < Equal {
		if (op == Divide || op == Remainder) && r.IntN(3) == 0 {
			*right = a.items.element(r).operand()
		}
		if right.isItem() && right.item().looped() && r.IntN(2) == 0 && op != Multiply { // a counter, and what it counts up to
			*left = Register(right.item().variable)
		}
	}
	if *left == *right && op != Add && op != Multiply {
		*right = a.operand(r)
	}
	*right = a.second(r, op, *right)
	if op == Multiply || op == Add {
		*left = a.second(r, op, *left)
	}
}

// Of a hundred operands in a new gene: how many that would read an unwritten
// register get a written one, and how many literals get one that is in use.
const (
	percentRewired  = 70
	percentBorrowed = 40
)

// Fit implements the search's Fitter.
func (a *alphabet) Fit(r *rand.Rand, g interp.Gene, genome []interp.Gene) interp.Gene {
	if a.plain {
		return g
	}
	var s, other Statement
	s.Unpack(g)
	reads := [...]*Operand{&s.A, &s.B, &s.C}
	for _, o := range reads[:s.reads()] {
		switch {
		case o.Mode() == ModeLiteral && s.Form != Start && chance(r, percentBorrowed):
			other.Unpack(lists.Pick(r, genome))
			theirs := [...]Operand{other.A, other.B, other.C}
			for _, literal := range theirs[:other.reads()] {
				if literal.Mode() == ModeLiteral && literal.Value() > 2 {
					*o = literal
				}
			}
		case a.unwritten(*o, s.Target, genome) && chance(r, percentRewired):
			other.Unpack(lists.Pick(r, genome))
			if other.Form.assigns() && !other.Target.isItem() && r.IntN(3) > 0 {
				*o = other.Target
			} else if a.inputs > 0 {
				*o = Register(r.IntN(a.inputs))
			}
		}
	}
	return s.Pack()
}

// unwritten reports whether o is a register that is no input, and that neither
// target nor any target in the genome names.
func (a *alphabet) unwritten(o, target Operand, genome []interp.Gene) bool {
	if !o.isRegister() || o.Index() < a.inputs || o == target {
		return false
	}
	for _, g := range genome {
		if t := targetOf(g); t.Index() == o.Index() && formOf(g).assigns() {
			return false
		}
	}
	return true
}
