package genome

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A part is what one point mutation draws afresh.
type part uint8

const (
	partA part = iota
	partB
	partC
	partForm
	partDepth
	partTarget
	partOp
	partOuter
	partTest
	partOrder
)

// parts returns the parts that a gene reads.
func (g *gene) parts() []part {
	switch {
	case g.form == formStart:
		return odds.ofStart
	case g.form == formRepeat && g.counts:
		return odds.ofCount
	case g.form == formRepeat:
		return odds.ofRepeat
	case g.form == formWhen:
		return odds.ofWhen
	case g.isCondition():
		return odds.ofCondition
	case g.form >= formElse && g.form <= formReturn, g.form == formNumber:
		return odds.ofKeyword
	case g.form == formRange || g.outer != noPrimitive:
		return odds.ofChain
	case g.op != noPrimitive:
		return odds.ofApplication
	default:
		return odds.ofCopy
	}
}

// Change implements [interp.Alphabet]: it is point mutation.
func (s *primitiveSet) Change(r *rand.Rand, packed interp.Gene) interp.Gene {
	var g gene
	g.unpack(packed)
	changed := packed
	for tries := 0; tries < 4 && changed == packed; tries++ {
		switch {
		case g.isCondition() && g.op != noPrimitive && chance(r, odds.arithmeticPart):
			s.change(r, &g, lists.Pick(r, odds.ofArithmetic))
		case g.form == formWhen && s.updates > 0 && chance(r, odds.updatePart):
			s.change(r, &g, partOuter)
		default:
			s.change(r, &g, lists.Pick(r, g.parts()))
		}
		s.confine(r, &g)
		changed = g.pack()
	}
	return changed
}

func (s *primitiveSet) change(r *rand.Rand, g *gene, p part) {
	types, _, result := s.types(g)
	a, b, c := &g.operands[0], &g.operands[1], &g.operands[2]
	switch p {
	case partA, partB, partC:
		s.changeOperand(r, g, &g.operands[p], types[p])
		if p == partB {
			*b = s.worthwhile(r, program.Op(g.op), *b)
		}
		g.limitTurns()
	case partForm:
		s.shape(r, g, lists.Pick(r, s.sketches))
		if g.form == formAssign && g.outer == noPrimitive && r.IntN(3) == 0 { // what a when or a chain had last
			*a, *c = *c, *a
		}
		g.limitTurns()
	case partDepth:
		g.depth = lists.Pick(r, odds.depths)
	case partTarget:
		s.changeTarget(r, g, result)
	case partOp:
		if len(s.operations) > 0 {
			s.drawOp(r, g)
			g.guarded = chance(r, s.guards)
		}
	case partOuter:
		if g.form == formWhen && g.outer != noPrimitive && r.IntN(2) == 0 {
			g.outer = noPrimitive
		} else if len(s.operations) > 0 {
			g.outer = pickInstance(r, s.operations).primitive
		}
	case partTest:
		g.test = lists.Pick(r, odds.tests)
	case partOrder:
		*a, *b = *b, *a
	}
}

func (s *primitiveSet) changeTarget(r *rand.Rand, g *gene, t program.Type) {
	switch {
	case g.form == formStart:
		g.target = s.variable(r, t)
	case (g.target.kind != kindVariable || g.breaks) && r.IntN(3) == 0:
		s.adjust(r, g, &g.target)
		g.breaks = false
	case g.target.kind == kindVariable && len(s.walks) > 0 && chance(r, s.breaks):
		g.breaks = true
	default:
		g.target = s.target(r, t)
	}
}

// changeOperand draws an operand, or nudges a literal by a step in proportion to it, so
// that a large constant can be found by degrees.
func (s *primitiveSet) changeOperand(r *rand.Rand, g *gene, o *operand, t program.Type) {
	switch {
	case o.kind >= kindElement && o.kind != kindLength && r.IntN(2) == 0:
		s.adjust(r, g, o)
	case o.kind == kindLiteral && r.IntN(2) == 0:
		value := int(o.value)
		step := 1 + r.IntN(1+max(value, -value)>>r.IntN(6))
		if r.IntN(2) == 0 {
			step = -step
		}
		least := int(max(s.compiler.Target.Arithmetic.Least, -maxLiteral))
		*o = literalOperand(min(max(value+step, least), maxLiteral))
	default:
		*o = s.operand(r, t)
	}
}

// adjust changes one thing about an operand that has to do with a loop or a list.
func (s *primitiveSet) adjust(r *rand.Rand, g *gene, o *operand) {
	switch roll := r.IntN(5); {
	case o.kind == kindAppend:
		o.kind = kindPrepend
	case o.kind == kindPrepend:
		o.kind = kindAppend
	case o.kind == kindLookup:
		o.index = s.variable(r, program.Int).number
	case !o.needsLoop():
	case roll == 0:
		g.backward = !g.backward
	case roll == 1 && s.inner > 0:
		o.level = 1 - min(o.level, 1)
	case roll == 2 && len(s.walks) > 0:
		walk := lists.Pick(r, s.walks)
		o.typ, o.number = walk.typ, walk.number
	default:
		o.kind = kindElement + kind(r.IntN(2))
	}
}
