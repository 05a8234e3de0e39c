package butterfly

import (
	"fmt"
	"math"
	"strings"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/formula"
)

// textOf returns straight-line code as an expression that Python reads with the same
// operations in the same order.
func textOf(f *ir.Function, names []string, functions ownFunctions) string {
	values := make([]expression, f.Slots)
	for _, in := range f.Code {
		op, args := in.Op, f.Args(&in)
		if called := functions[args[0]]; called != nil {
			var texts []string
			for _, o := range args[1:] {
				texts = append(texts, values[o.N].text)
			}
			values[in.Slot] = atom(called.Name + "(" + strings.Join(texts, ", ") + ")")
			continue
		}
		if op == ir.Call {
			op, args = ir.Mnemonic(args[0].N), args[1:]
		}
		switch {
		case op == ir.Ret:
			return values[args[0].N].text
		case op == ir.Float:
			values[in.Slot] = constantText(args[0].Float())
		case args[0].Kind == ir.LocalOperand: // an input times 1.0
			values[in.Slot] = atom(names[args[0].N])
		case op == ir.Neg:
			values[in.Slot] = expression{"-" + values[args[0].N].within(powerBinding), productBinding}
		case op == ir.Pow:
			values[in.Slot] = expression{values[args[0].N].within(atomBinding) + "**" + values[args[1].N].within(atomBinding), powerBinding}
		default:
			values[in.Slot] = applied(op, values[args[0].N], values[args[len(args)-1].N])
		}
	}
	return ""
}

func constantText(x float64) expression {
	size := math.Abs(x)
	e := atom(ir.FloatText(size))
	switch pis := formula.Pis(size); {
	case pis == 1:
		e.text = "pi"
	case pis > 1:
		e = expression{fmt.Sprint(pis, " * pi"), productBinding}
	case formula.IsPlain(size):
		e.text = strings.TrimSuffix(e.text, ".0")
	}
	if third := math.Round(3 * size); !formula.IsWhole(size) && size < 2 && size == third/3 {
		e = expression{fmt.Sprint(third, " / 3"), productBinding}
	}
	if x < 0 {
		return expression{"-" + e.text, productBinding}
	}
	return e
}
