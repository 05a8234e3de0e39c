package gocode

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/iris-gp/irisgp/internal/export/gocode/tree"
)

// operators gives each operation's symbol, how tightly that binds, and the short
// name of the function that may stand for it.
var operators = map[tree.Op]struct {
	symbol  string
	binding int
	alias   string
}{
	tree.Add: {"+", 4, "add"}, tree.Subtract: {"-", 4, "sub"}, tree.Toggle: {"^", 4, ""},
	tree.Multiply: {"*", 5, "mul"}, tree.Divide: {"/", 5, "div"}, tree.Remainder: {"%", 5, "mod"}, tree.Power: {"", 0, "pow"},
	tree.Equal: {"==", 3, ""}, tree.Less: {"<", 3, ""}, tree.Greater: {">", 3, ""},
	tree.Unequal: {"!=", 3, ""}, tree.AtMost: {"<=", 3, ""}, tree.AtLeast: {">=", 3, ""},
	tree.And: {"&&", 2, ""}, tree.Or: {"||", 1, ""}, tree.Xor: {"!=", 3, ""},
	tree.Element: {"", 0, "at"}, tree.LateElement: {"", 0, "at"},
}

// isNative reports whether e is arithmetic that an operator of Go does as the machine does.
func (p *printer) isNative(e tree.Expr) bool {
	if e.Op > tree.Remainder && e.Op != tree.Toggle {
		return false
	}
	a, b := e.Args[0], e.Args[1]
	switch {
	case a.Op == tree.Literal && b.Op == tree.Literal, (e.Op == tree.Divide || e.Op == tree.Remainder) && b.Is(0):
		return false
	case p.Numbers == tree.Checked && e.Op == tree.Divide:
		return b.Op == tree.Literal && !b.Is(-1)
	case p.Numbers == tree.Checked || p.Numbers == tree.IrisIntegers:
		if e.Op <= tree.Subtract {
			return isSmall(a, p.small) && isSmall(b, p.small)
		}
	}
	return slices.Contains(p.native, e.Op)
}

// rounds reports whether e is a product that must be rounded before it is used.
func (p *printer) rounds(e tree.Expr) bool { return p.Numbers == tree.Floats && e.Op == tree.Multiply }

func (p *printer) text(e tree.Expr) string { return p.within(e, 0) }

// within returns e as an operand of an operator that binds so tightly.
func (p *printer) within(e tree.Expr, binding int) string {
	compares := e.Op >= tree.Equal && e.Op <= tree.Xor
	if !compares && !p.isNative(e) {
		return p.primary(e)
	}
	op := operators[e.Op]
	side := func(i, binding int) string {
		// Rounding to 15 digits makes no other number 0.
		if arg := e.Args[i]; compares && p.Numbers == tree.IrisDecimals && (arg.Op == tree.Read || arg.Op == tree.Cell) && !e.Args[1-i].Is(0) {
			return fmt.Sprintf("%s(%s)", p.alias("round", "asPrinted"), p.text(arg))
		}
		return p.within(e.Args[i], binding)
	}
	left := op.binding
	if e.Op == tree.Xor {
		left++
	}
	switch text := side(0, left) + " " + op.symbol + " " + side(1, op.binding+1); {
	case p.rounds(e) && binding != op.binding: // the first factor of another product needs none
		return "float64(" + text + ")"
	case op.binding < binding:
		return "(" + text + ")"
	default:
		return text
	}
}

// primary returns an expression that needs no parentheses.
func (p *printer) primary(e tree.Expr) string {
	var args []string
	var function string
	switch e.Op {
	case tree.Literal:
		if e.Number == 0 && math.Signbit(e.Number) {
			return "math.Copysign(0, -1)"
		}
		return floatLiteral(e.Number)
	case tree.Read:
		return p.variables[e.Index]
	case tree.Length:
		return fmt.Sprintf("%s(len(%s))", p.number, p.variables[e.Index])
	case tree.Cell:
		function, args = p.alias("load", "loadRegister"), []string{p.registers}
	case tree.Call:
		function = p.closures[e.Index]
	case tree.Recurse:
		function = p.private("run")
	case tree.Element, tree.LateElement:
		args = append(args, p.variables[e.Index])
		fallthrough
	default:
		if function = p.functions[e.Op]; !strings.HasPrefix(function, "math.") {
			function = p.alias(operators[e.Op].alias, function)
		}
	}
	for _, arg := range e.Args {
		args = append(args, p.text(arg))
	}
	return function + "(" + strings.Join(args, ", ") + ")"
}

// alias returns the short name by which the program calls a support function.
func (p *printer) alias(short, function string) string {
	full := p.use(function)
	if texts, _ := support(); strings.Contains(texts[function], "func "+function+"[") {
		full += "[" + string(p.number) + "]"
	}
	i := slices.Index(p.aliased, full)
	if i < 0 {
		i, p.aliases, p.aliased = len(p.aliases), append(p.aliases, p.names.declare(short)), append(p.aliased, full)
	}
	return p.aliases[i]
}
