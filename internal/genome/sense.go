package genome

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// This file keeps draws from being wasted on code that does nothing: x * 1, x - x, or
// reading a variable that no statement writes.

func divides(op program.Op) bool {
	return op == program.Quotient || op == program.Mod || op == program.Div
}

func commutes(op program.Op) bool { return op == program.Add || op == program.Mul }

// worthwhile returns o, or another literal if o would make op pointless as its second operand.
func (s *primitiveSet) worthwhile(r *rand.Rand, op program.Op, o operand) operand {
	switch scales := op == program.Mul || divides(op) || op == program.Pow; {
	case o.kind != kindLiteral:
		return o
	case (op == program.Add || op == program.Sub) && o.value == 0:
		return literalOperand(1)
	case scales && (o.value == 0 || o.value == 1 || op != program.Mul && o.value == -1):
		return literalOperand(lists.Pick(r, odds.factors))
	default:
		return o
	}
}

// pair makes A and B worth giving to a primitive or a test.
func (s *primitiveSet) pair(r *rand.Rand, g *gene, op program.Op, types [3]program.Type) {
	left, right := &g.operands[0], &g.operands[1]
	if left.kind == kindLiteral && (right.kind == kindLiteral || divides(op)) {
		*left = s.place(r, types[0])
	}
	if left.needsLoop() && chance(r, s.inner) { // what two loops are for
		*right = s.element(r)
		right.level = 1 - left.level
	}
	if len(s.walks) > 0 && !s.onLists && !op.Compares() && types[1] == program.Int {
		if divides(op) && r.IntN(3) == 0 {
			*right = s.element(r)
		}
		if right.needsLoop() && op != program.Mul && r.IntN(2) == 0 { // a counter, and what it counts up to
			*left = variableOperand(right.typ, int(right.number))
		}
	}
	if *left == *right && !commutes(op) {
		*right = s.operand(r, types[1])
	}
	*right = s.worthwhile(r, op, *right)
	if commutes(op) {
		*left = s.worthwhile(r, op, *left)
	}
}

// Fit implements the search's Fitter: it suits a new gene to the genome that it joins.
func (s *primitiveSet) Fit(r *rand.Rand, packed interp.Gene, genome []interp.Gene) interp.Gene {
	var g, other gene
	g.unpack(packed)
	_, reads, _ := s.types(&g)
	for i := range g.operands[:reads] {
		switch o := &g.operands[i]; {
		case o.kind == kindLiteral && g.form != formStart && g.form != formRepeat && chance(r, odds.borrowed):
			other.unpack(lists.Pick(r, genome))
			_, theirs, _ := s.types(&other)
			for _, literal := range other.operands[:theirs] {
				if literal.kind == kindLiteral && literal.value > 2 {
					*o = literal
				}
			}
		case *o != g.target && s.unwritten(*o, genome) && chance(r, odds.rewired):
			other.unpack(lists.Pick(r, genome))
			if other.assigns() && other.target.kind == kindVariable && other.target.typ == o.typ && r.IntN(3) > 0 {
				*o = other.target
			} else if len(s.Inputs) > 0 {
				s.rewireToInput(r, o)
			}
		}
	}
	return g.pack()
}

// rewireToInput makes o an input of its type, or for an int perhaps the length of one.
func (s *primitiveSet) rewireToInput(r *rand.Rand, o *operand) {
	i := r.IntN(len(s.Inputs))
	switch input := variableOperand(s.Inputs[i], int(s.numbers[i])); {
	case input.typ == o.typ:
		*o = input
	case input.typ.IsSequence() && o.typ == program.Int:
		input.kind = kindLength
		*o = input
	}
}

func (g *gene) assigns() bool { return g.form <= formWhen || g.form == formRepeat && g.counts }

// unwritten reports whether o is a variable that is no input, and that no gene assigns.
func (s *primitiveSet) unwritten(o operand, genome []interp.Gene) bool {
	if o.kind != kindVariable {
		return false
	}
	for i, t := range s.Inputs {
		if t == o.typ && s.numbers[i] == o.number {
			return false
		}
	}
	var g gene
	for _, packed := range genome {
		g.form, g.counts = formOf(packed), packed[0]>>atCounts&1 != 0
		g.target.unpack(packed[0] >> atTarget)
		if g.assigns() && g.target.typ == o.typ && g.target.number == o.number {
			return false
		}
	}
	return true
}
