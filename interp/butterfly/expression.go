package butterfly

import (
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
)

// An expression is a piece of pseudo-code, and how tightly it binds.
type expression struct {
	text    string
	binding int
}

const (
	prefixBinding = 4
	tightest      = 5
)

var infixes = [ir.Mnemonics]expression{
	ir.And: {"&", 0}, ir.Or: {"|", 0}, ir.Xor: {"xor", 0},
	ir.Gt: {">", 1}, ir.Gte: {">=", 1}, ir.Lt: {"<", 1}, ir.Lte: {"<=", 1}, ir.Eq: {"==", 1}, ir.Neq: {"!=", 1},
	ir.Add: {"+", 2}, ir.Sub: {"-", 2}, ir.Mul: {"*", 3}, ir.Div: {"/", 3},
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
func applied(op ir.Mnemonic, args ...expression) expression {
	switch infix := infixes[op]; {
	case op == ir.Neg:
		return expression{"-" + args[0].within(tightest), prefixBinding}
	case infix.text != "":
		return expression{args[0].within(max(infix.binding, 2)) + " " + infix.text + " " + args[1].within(max(infix.binding+1, 2)), infix.binding}
	default:
		return call(strings.ToLower(op.String()), args...)
	}
}
