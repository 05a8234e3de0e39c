package butterfly

import "strings"

// An expression is a piece of pseudo-code, and how tightly it binds.
type expression struct {
	text    string
	binding int
}

const (
	prefixBinding = 4
	tightest      = 5
)

var infixes = [mnemonics]expression{
	irAnd: {"&", 0}, irOr: {"|", 0}, irXor: {"xor", 0},
	irGt: {">", 1}, irGte: {">=", 1}, irLt: {"<", 1}, irLte: {"<=", 1}, irEq: {"==", 1}, irNeq: {"!=", 1},
	irAdd: {"+", 2}, irSub: {"-", 2}, irMul: {"*", 3}, irDiv: {"/", 3},
}

func atom(text string) expression { return expression{text, tightest} }

// within returns the text, in brackets if it binds less tightly than given.
func (e expression) within(binding int) string {
	if e.binding < binding {
		return "(" + e.text + ")"
	}
	return e.text
}

func call(name string, args ...expression) expression {
	texts := make([]string, len(args))
	for i, a := range args {
		texts[i] = a.text
	}
	return atom(name + "(" + strings.Join(texts, ", ") + ")")
}

// applied returns an operator or a function with its operands.
func applied(op mnemonic, args ...expression) expression {
	switch infix := infixes[op]; {
	case op == irNeg:
		return expression{"-" + args[0].within(tightest), prefixBinding}
	case infix.text != "":
		return expression{args[0].within(max(infix.binding, 2)) + " " + infix.text + " " + args[1].within(max(infix.binding+1, 2)), infix.binding}
	default:
		return call(strings.ToLower(op.String()), args...)
	}
}
