package lower

import (
	"math"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file lowers expressions whose values are numbers or bools. What cannot be part
// of a lowered expression is worked out by statements before it.

// number returns an expression of the source as a lowered number.
func (l *Lowerer) number(e ref) ref {
	n := l.frame.At(e)
	switch {
	case n.Kind == program.Read:
		if b := l.binding(n.Var); b.value != none {
			return b.value
		}
	case n.Kind == program.Literal:
		if n.Type == program.Int && n.Value >= 0 && n.Value <= math.MaxInt32 && !l.frame.inlined {
			return e
		}
	case n.Kind == program.Apply && l.native[n.Op]:
		return l.operation(e, n, n.Generic)
	}
	return l.otherNumber(e, n)
}

// operation lowers a native primitive or a comparison.
func (l *Lowerer) operation(e ref, n *program.Node, generic program.Type) ref {
	a, b := l.number(n.Args[0]), none
	if n.Args[1] != none {
		b = l.number(n.Args[1])
	}
	if a == n.Args[0] && b == n.Args[1] && generic == n.Generic && !l.frame.inlined {
		return e
	}
	return l.out.Binary(n.Op, generic, a, b)
}

// otherNumber is number for all but the commonest expressions.
func (l *Lowerer) otherNumber(e ref, n *program.Node) ref {
	switch {
	case n.Kind == program.Read:
		b := l.binding(n.Var)
		b.value = e
		if l.frame.inlined || n.Type == program.Bool {
			b.value = l.read(b.place)
		}
		return b.value
	case n.Kind == program.Literal && n.Type == program.Float:
		return l.out.Literal(l.held(n.Type), n.Value)
	case n.Kind == program.Literal:
		return l.out.Int(l.target.Arithmetic.Wrap(n.Value))
	case n.Is(program.Count):
		return l.number(n.Args[0])
	case n.Is(program.Len):
		return l.length(l.list(n.Args[0]))
	case n.Is(program.Ord) && l.isCharacter(n.Args[0]):
		return l.code(n.Args[0])
	case n.Is(program.Index) && l.isInside(n):
		return l.item(l.list(n.Args[0]), l.number(n.Args[1]))
	}
	if value, ok := l.inlineExpression(n, l.number); ok {
		return value
	}
	v := l.temporary(n.Type)
	l.compute(v, e)
	return l.read(v)
}

// leaf returns a lowered number as a literal or a variable, to be used more than once.
func (l *Lowerer) leaf(value ref) ref {
	n := l.out.At(value)
	if n.IsLeaf() {
		return value
	}
	v := l.temporary(n.Type)
	l.assign(v, value)
	return l.read(v)
}

// into adds the statements that assign an expression of any type to a lowered variable.
func (l *Lowerer) into(v variable, e ref) {
	switch n := l.frame.At(e); {
	case n.Type.IsSequence():
		l.fill(v, e)
	case n.Is(program.Count):
		l.into(v, n.Args[0])
	case n.IsLeaf() || n.Kind == program.Apply && l.native[n.Op] || n.Is(program.Len) ||
		n.Is(program.Ord) && l.isCharacter(n.Args[0]) || n.Is(program.Index) && l.isInside(n):
		l.assign(v, l.number(e))
	default:
		l.compute(v, e)
	}
}

// compute is into, for a number that is no single lowered expression.
func (l *Lowerer) compute(v variable, e ref) {
	n := l.frame.At(e)
	set := func(i int64) func() { return func() { l.assign(v, l.out.Int(i)) } }
	arg := func(i int) func() { return func() { l.into(v, n.Args[i]) } }
	switch free := !l.mentions(e, v); {
	case n.Is(program.And):
		l.either(l.test(n.Args[0]), arg(1), set(0), free)
	case n.Is(program.Or):
		l.either(l.test(n.Args[0]), set(1), arg(1), false)
	case n.Is(program.Choose):
		l.either(l.test(n.Args[1]), arg(0), arg(2), free && l.frame.At(n.Args[2]).IsLeaf())
	case n.Is(program.Not):
		l.either(l.test(n.Args[0]), set(0), set(1), free)
	case n.Kind == program.Apply && n.Op.Compares() || l.comparesCharacters(n):
		l.either(l.test(e), set(1), set(0), free)
	case !free && (n.Is(program.Index) || n.Is(program.Ord)):
		l.assign(v, l.number(e))
	case n.Is(program.Index):
		l.lookUp(v, l.list(n.Args[0]), l.number(n.Args[1]))
	case n.Is(program.Ord):
		if text := l.frame.At(n.Args[0]); text.Is(program.Index) && text.Generic == program.String {
			l.lookUp(v, l.list(text.Args[0]), l.number(text.Args[1]))
		} else {
			l.lookUp(v, l.list(n.Args[0]), l.out.Int(0))
		}
	default:
		l.call(v, n, free)
	}
}

// either adds an If with two arms. If the second may run first, it does, to save the else.
func (l *Lowerer) either(test ref, then, other func(), otherFirst bool) {
	if otherFirst {
		other()
		other = nil
	}
	l.branch(test, then, other)
}

// test returns a bool of the source as a lowered comparison.
func (l *Lowerer) test(e ref) ref {
	n := l.frame.At(e)
	switch {
	case n.Kind == program.Apply && n.Op.Compares():
		return l.operation(e, n, l.held(n.Generic))
	case l.comparesCharacters(n):
		return l.ints(comparisons[n.Op], l.code(n.Args[0]), l.code(n.Args[1]))
	case n.Is(program.Not) && l.frame.At(n.Args[0]).Generic != program.Float: // NaN is neither less nor not less
		if inner := l.test(n.Args[0]); l.out.At(inner).Generic == program.Int {
			return l.opposite(inner)
		}
	default:
		if test, ok := l.inlineExpression(n, l.test); ok {
			return test
		}
	}
	return l.ints(program.Ne, l.number(e), l.out.Int(0))
}
