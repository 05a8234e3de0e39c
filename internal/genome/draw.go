package genome

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// Draw implements [interp.Alphabet]. It fills every field freely, and then often ties
// some together as programs do: a target that is also an operand, a count that is an input.
func (s *primitiveSet) Draw(r *rand.Rand) interp.Gene {
	g := gene{
		depth: lists.Pick(r, odds.depths), generic: lists.Pick(r, s.values), test: lists.Pick(r, odds.tests),
		guarded: chance(r, s.guards), backward: chance(r, s.backward), returns: chance(r, odds.returns),
	}
	s.shape(r, &g, lists.Pick(r, s.sketches))
	types, _, result := s.types(&g)
	for i, t := range types {
		g.operands[i] = s.operand(r, t)
	}
	g.target = s.target(r, result)
	g.breaks = len(s.walks) > 0 && g.target.kind == kindVariable && chance(r, s.breaks)
	switch a := &g.operands[0]; g.form {
	case formStart:
		g.target, *a = s.variable(r, result), s.literal(r, result)
	case formAssign:
		s.tieAssignment(r, &g, types, result)
	case formIf, formWhile, formWhen:
		*a = s.place(r, types[0])
		s.tieCondition(r, &g, types)
	case formRepeat:
		s.drawCount(r, &g)
	}
	s.confine(r, &g)
	return g.pack()
}

// shape gives a gene a form, and the primitives that go with it. It keeps those that it has.
func (s *primitiveSet) shape(r *rand.Rand, g *gene, k sketch) {
	g.form, g.counts = k.form, k.counter
	k.op = k.op || (k.form == formIf || k.form == formWhen) && chance(r, s.computed)
	k.outer = k.outer || k.form == formWhen && chance(r, s.updates)
	switch {
	case !k.op:
		g.op = noPrimitive
	case g.op == noPrimitive:
		s.drawOp(r, g)
	}
	switch {
	case !k.outer:
		g.outer = noPrimitive
	case g.outer == noPrimitive:
		g.outer, g.swapped = pickInstance(r, s.operations).primitive, r.IntN(2) == 0
	}
}

func pickInstance(r *rand.Rand, groups [][]instance) instance {
	return lists.Pick(r, lists.Pick(r, groups))
}

func (g *gene) isCondition() bool { return g.form >= formWhen && g.form <= formWhile }

// drawOp draws the primitive of a gene. That of a condition is often a remainder, or a predicate.
func (s *primitiveSet) drawOp(r *rand.Rand, g *gene) {
	in := pickInstance(r, s.operations)
	switch {
	case !g.isCondition() || r.IntN(2) == 0:
	case len(s.predicates) > 0 && (!s.has["mod"] || r.IntN(2) == 0):
		in = pickInstance(r, s.predicates)
	case s.has["mod"]:
		in = instance{primitive(program.Mod), program.Int}
	}
	g.op, g.generic = in.primitive, in.generic
}

// types returns the types that a gene is likely to need of its operands, how many of
// them it reads, and the type of what it assigns. The decoder copes with any others.
func (s *primitiveSet) types(g *gene) (types [3]program.Type, reads int, result program.Type) {
	result, reads = g.generic, 1
	if g.form == formRepeat || g.form == formRange {
		result = program.Int
	}
	types = [3]program.Type{result, result, result}
	if _, signature := s.instance(g.op, g.generic); signature != nil && g.form != formStart && g.form != formRepeat {
		result = signature.Result
		types = [3]program.Type{result, result, result}
		reads = copy(types[:], signature.Params)
	}
	switch {
	case g.form == formWhen && (result.IsSequence() || s.counts[result] == 0):
		types[2], reads, result = program.Int, 3, program.Int
	case g.form == formWhen || g.form == formRange || g.outer != noPrimitive && g.form != formStart:
		reads = 3
	case g.isCondition():
		reads++
	}
	return types, min(reads, 3), result
}

func (s *primitiveSet) tieAssignment(r *rand.Rand, g *gene, types [3]program.Type, result program.Type) {
	if g.op == noPrimitive {
		return
	}
	a, c := &g.operands[0], &g.operands[2]
	if types[0] == result && g.target.kind < kindAppend && chance(r, odds.inPlace) {
		*a = g.target
	}
	if g.outer != noPrimitive && g.swapped && types[0] == types[2] && r.IntN(2) == 0 {
		*a, *c = *c, *a
	}
	s.pair(r, g, program.Op(g.op), types)
	*c = s.worthwhile(r, program.Op(g.outer), *c)
}

func (s *primitiveSet) tieCondition(r *rand.Rand, g *gene, types [3]program.Type) {
	a, b, c := &g.operands[0], &g.operands[1], &g.operands[2]
	switch writable := a.kind == kindVariable || a.kind == kindElement && s.onLists; {
	case g.op != noPrimitive:
		if r.IntN(2) == 0 {
			g.test = lists.Pick(r, []program.Op{program.Eq, program.Eq, program.Ne})
		}
		s.pair(r, g, program.Op(g.op), types)
		if g.form == formIf && (g.op == primitive(program.Mod) || r.IntN(4) == 0) {
			*c = literalOperand(0)
		}
	case g.form != formWhen && chance(r, odds.nonzero):
		g.test, *b = program.Ne, literalOperand(0)
	case g.form == formWhen && g.outer == noPrimitive && writable && chance(r, odds.extreme):
		s.pair(r, g, g.test, types)
		g.target, *c = *a, *b
	default:
		s.pair(r, g, g.test, types)
	}
	if g.form == formWhen && g.outer != noPrimitive { // it mostly counts or sums
		if s.has["add"] && r.IntN(2) == 0 {
			g.outer = primitive(program.Add)
		}
		*c = s.worthwhile(r, program.Op(g.outer), *c)
		if g.outer == primitive(program.Add) && r.IntN(3) == 0 {
			*c = literalOperand(1)
		}
	}
}

func (s *primitiveSet) drawCount(r *rand.Rand, g *gene) {
	switch input := r.IntN(max(len(s.Inputs), 1)); {
	case len(s.walks) > 0 && chance(r, odds.headWalks):
		g.operands[0] = s.element(r)
	case len(s.Inputs) > 0 && s.Inputs[input] == program.Int && chance(r, odds.headInput):
		g.operands[0] = variableOperand(program.Int, int(s.numbers[input]))
	}
	g.limitTurns()
}

// limitTurns keeps a literal count of turns from 2 to 4. A larger one would be tuned to
// the cases at hand, in place of a while loop of the same size.
func (g *gene) limitTurns() {
	if a := &g.operands[0]; g.form == formRepeat && a.kind == kindLiteral {
		a.value = min(max(a.value, 2), 4)
	}
}

func (s *primitiveSet) operand(r *rand.Rand, t program.Type) operand {
	if !t.IsList() && chance(r, s.literals) {
		return s.literal(r, t)
	}
	return s.place(r, t)
}

func (s *primitiveSet) literal(r *rand.Rand, t program.Type) operand {
	if len(s.Constants) > 0 && chance(r, odds.constant) {
		if i := r.IntN(len(s.Constants)); s.Constants[i].Type == t {
			return operand{kind: kindConstant, value: int32(i)}
		}
	}
	switch {
	case t == program.String && r.IntN(2) == 0:
		return literalOperand(0)
	case t == program.String:
		return literalOperand(' ' + r.IntN('~'-' '+1))
	case chance(r, odds.small):
		value := lists.Pick(r, odds.smallLiterals)
		return literalOperand(int(max(int64(value), s.compiler.Target.Arithmetic.Least)))
	case chance(r, odds.digit):
		return literalOperand(2 + r.IntN(9))
	default:
		return literalOperand(r.IntN(101))
	}
}

// suits reports whether the elements of a variable, or the counts up to it, can be of a type.
func suits(v operand, t program.Type) bool {
	element := v.typ.Element()
	return element == t || t == program.Int && v.typ == program.String || t == program.Float && element == program.Int
}

// place draws an operand that is no literal.
func (s *primitiveSet) place(r *rand.Rand, t program.Type) operand {
	if len(s.sequences) > 0 && chance(r, s.lookups) {
		if o := s.lookup(r, s.sequences); suits(o, t) {
			return o
		}
	}
	if len(s.walks) > 0 && chance(r, s.elements) {
		switch o := s.element(r); {
		case t == program.Int && s.onLists && (!suits(o, t) || chance(r, odds.position)):
			o.kind = kindPosition
			return o
		case suits(o, t):
			return o
		}
	}
	if t.IsNumber() && len(s.sequences) > 0 && chance(r, odds.length) {
		o := lists.Pick(r, s.sequences)
		o.kind = kindLength
		return o
	}
	return s.variable(r, t)
}

func (s *primitiveSet) variable(r *rand.Rand, t program.Type) operand {
	return variableOperand(t, r.IntN(max(s.counts[t], 1)))
}

func (s *primitiveSet) element(r *rand.Rand) operand {
	o := lists.Pick(r, s.walks)
	o.kind = kindElement
	if chance(r, s.inner) {
		o.level = 1
	}
	return o
}

func (s *primitiveSet) lookup(r *rand.Rand, among []operand) operand {
	o := lists.Pick(r, among)
	o.kind, o.index = kindLookup, s.variable(r, program.Int).number
	return o
}

// target draws a place for a value of a type.
func (s *primitiveSet) target(r *rand.Rand, t program.Type) operand {
	var o operand
	switch {
	case len(s.grown) > 0 && chance(r, odds.grows):
		o = lists.Pick(r, s.grown)
		o.kind = kindAppend
		if chance(r, s.prepends) {
			o.kind = kindPrepend
		}
	case s.onLists && chance(r, odds.rewrites):
		o = s.element(r)
	case s.has["tables"] && chance(r, odds.stores):
		o = s.lookup(r, s.grown)
	}
	if o.kind != kindVariable && suits(o, t) {
		return o
	}
	return s.variable(r, t)
}
