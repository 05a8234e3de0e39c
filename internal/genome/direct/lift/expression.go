package lift

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/genome/direct/statement"
)

// written is the text of each operator. To And, Or and Xor, any number but 0 is true.
var written = [...]string{
	statement.Add: "%s + %s", statement.Subtract: "%s - %s", statement.Multiply: "%s * %s",
	statement.Divide: "%s // %s", statement.Power: "%s ** %s", statement.Remainder: "%s %% %s",
	statement.Equal: "%s == %s", statement.Less: "%s < %s", statement.Greater: "%s > %s",
	statement.Unequal: "%s != %s", statement.AtMost: "%s <= %s", statement.AtLeast: "%s >= %s",
	statement.And: "%s != 0 and %s != 0", statement.Or: "%s != 0 or %s != 0", statement.Xor: "(%s != 0) != (%s != 0)",
}

func (w *writer) test(s *statement.Statement) string {
	return w.operate(w.operand(s.A), s.Test, w.operand(s.B))
}

// value returns what a statement assigns.
func (w *writer) value(s *statement.Statement) string {
	if s.Form == statement.Copy || s.Form == statement.Start {
		return w.operand(s.A)
	}
	first := w.operate(w.operand(s.A), s.Op, w.operand(s.B))
	switch s.Form {
	case statement.ChainLeft:
		return w.operate(first, s.Op2, w.operand(s.C))
	case statement.ChainRight:
		return w.operate(w.operand(s.C), s.Op2, first)
	default:
		return first
	}
}

// operate returns a op b, and writes any test of the divisor that must come before it.
func (w *writer) operate(a string, op statement.Operator, b string) string {
	if w.EndsOnZero && op == statement.Divide && !isPositive(b) {
		w.line("if %s == 0: %s", b, w.returnOutputs())
	}
	if w.EndsOnZero && op == statement.Remainder && !isPositive(b) {
		w.line("if int(%s) == 0: %s", b, w.returnOutputs())
	}
	switch {
	case op == statement.Divide && w.Floats:
		return fmt.Sprintf("(%s / %s)", a, b)
	case op == statement.Power && w.Power != "" && (!isPositive(a) || !isPositive(b)):
		return w.call("power", w.Power, a, b)
	case op == statement.Remainder && w.Remainder != "":
		return w.call("mod", w.Remainder, a, b)
	default:
		return "(" + fmt.Sprintf(written[op], a, b) + ")"
	}
}

// isPositive reports whether an expression is a literal above 0.
func isPositive(expression string) bool {
	n, err := strconv.ParseFloat(expression, 64)
	return err == nil && n > 0
}

// call returns a call of a helper function, which it defines the first time.
func (w *writer) call(name, definition, a, b string) string {
	if !strings.Contains(w.helpers, definition) {
		w.helpers += definition + "\n"
	}
	return fmt.Sprintf("%s(%s, %s)", name, a, b)
}

// operand returns the value of an operand. The register of a list is its length.
func (w *writer) operand(o statement.Operand) string {
	if o.Mode() == statement.ModeLiteral {
		return w.literal(o.Value())
	}
	register := w.register(o)
	if w.isList(register) {
		return fmt.Sprintf("%s(len(%s))", w.number(), w.read(register))
	}
	return w.read(register)
}

func (w *writer) literal(n int) string {
	text := strconv.Itoa(n)
	if w.Floats {
		text += ".0"
	}
	if n < 0 {
		return "(" + text + ")"
	}
	return text
}

func (w *writer) register(o statement.Operand) int {
	w.refused = w.refused || w.Indirect && o.Mode() == statement.ModeIndirect
	if w.Indirect || o.Index() < w.Registers {
		return o.Index()
	}
	return o.Index() % w.Genes.Registers()
}

// read returns the variable of a register, and notes whether it must start at 0.
func (w *writer) read(register int) string {
	w.zeroed[register] = w.zeroed[register] || !w.assigned[register]
	return w.name(register)
}

// name calls the inputs x, the outputs y and the other registers of genes t. Of those
// that the outline adds, the counters of loops are i and the rest are v.
func (w *writer) name(register int) string {
	counts := func(s statement.Statement) bool {
		return s.Form == statement.While && s.A == statement.Register(register)
	}
	switch genes := w.Genes; {
	case register < genes.Inputs:
		return numbered("x", register, genes.Inputs)
	case register < genes.Inputs+genes.Outputs:
		return numbered("y", register-genes.Inputs, genes.Outputs)
	case register < genes.Registers():
		return fmt.Sprint("t", register-genes.Inputs-genes.Outputs+1)
	case slices.ContainsFunc(w.Body, counts):
		return fmt.Sprint("i", register-genes.Registers()+1)
	default:
		return fmt.Sprint("v", register-genes.Registers()+1)
	}
}

// numbered names the variable at an index among so many. A lone one has no number.
func numbered(prefix string, index, count int) string {
	if count == 1 {
		return prefix
	}
	return fmt.Sprint(prefix, index+1)
}

func (w *writer) isList(register int) bool { return w.Genes.Lists>>register&1 != 0 }

// number returns the type of all numbers.
func (w *writer) number() string {
	if w.Floats {
		return "float"
	}
	return "int"
}

func (w *writer) typeOf(register int) string {
	if w.isList(register) {
		return "list[" + w.number() + "]"
	}
	return w.number()
}
