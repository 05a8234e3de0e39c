package lower

import (
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/program"
)

// A string that surely has one character is lowered to its code, and not to a list. So
// a loop over a text costs no more than one over numbers.

// isCharacter reports whether an expression is surely a string of one character.
func (l *Lowerer) isCharacter(e ref) bool {
	switch n := l.frame.At(e); {
	case n.Type != program.String:
		return false
	case n.Kind == program.Read:
		return l.binding(n.Var).character
	case n.Kind == program.Literal:
		return utf8.RuneCountInString(l.frame.Texts[n.Value]) == 1
	default:
		return n.Is(program.Chr) || n.Is(program.Index) && n.Generic == program.String && l.isInside(n)
	}
}

// The code points that are no characters: those above the last, and UTF-16's surrogates.
const (
	firstSurrogate = 0xD800
	lastSurrogate  = 0xDFFF
)

// code returns the code of such a string.
func (l *Lowerer) code(e ref) ref {
	n := l.frame.At(e)
	switch {
	case n.Kind == program.Read:
		return l.binding(n.Var).value
	case n.Kind == program.Literal:
		c, _ := utf8.DecodeRuneInString(l.frame.Texts[n.Value])
		return l.out.Int(int64(c))
	case n.Is(program.Index):
		return l.item(l.list(n.Args[0]), l.number(n.Args[1]))
	case l.frame.At(n.Args[0]).Is(program.Ord):
		return l.number(n.Args[0])
	}
	v := l.temporary(program.Int)
	l.into(v, n.Args[0])
	is := func(op program.Op, i int64) ref { return l.ints(op, l.read(v), l.out.Int(i)) }
	replace := func() { l.assign(v, l.out.Int(utf8.RuneError)) }
	if l.target.Arithmetic.Least < 0 {
		l.branch(is(program.Lt, 0), replace, nil)
	}
	l.branch(is(program.Ge, firstSurrogate), func() {
		l.branch(is(program.Le, lastSurrogate), replace, nil)
		l.branch(is(program.Gt, utf8.MaxRune), replace, nil)
	}, nil)
	return l.read(v)
}

// comparisons gives, for each comparison of strings, that of numbers which is written the same.
var comparisons = func() (same [256]program.Op) {
	for op, row := range program.Primitives() {
		for comparison := program.Eq; comparison.Compares(); comparison++ {
			if op.Signature(program.String) != nil && row.Written == comparison.Primitive().Written {
				same[op] = comparison
			}
		}
	}
	return same
}()

// comparesCharacters reports whether n compares two strings of one character each.
func (l *Lowerer) comparesCharacters(n *program.Node) bool {
	return n.Kind == program.Apply && comparisons[n.Op] != program.NoOp && l.isCharacter(n.Args[0]) && l.isCharacter(n.Args[1])
}
