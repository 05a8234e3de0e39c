package genome

import (
	"math"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file keeps a decoded program plain: no x * 1, no arithmetic on constants, and a
// comparison has its constant on the right. The machine's code is as plain.

// plainly returns a primitive on its operands, in the plainest words with the same value.
func (d *decoder) plainly(op program.Op, generic program.Type, args [3]ref) ref {
	a, b := d.At(args[0]), d.At(args[1])
	left, right := a.Kind == program.Literal, args[1] != none && b.Kind == program.Literal
	switch {
	case op == program.Not && a.Kind == program.Apply && a.Op.Compares() && a.Generic == program.Int && d.mayRewrite(a.Op.Opposite(), a.Generic):
		return d.Apply(a.Op.Opposite(), a.Generic, a.Args[0], a.Args[1])
	case !generic.IsNumber() || !left && !right:
	case a.Is(program.Count) && right && (op == program.Eq || op == program.Ne) && (b.Value == 0 || b.Value == 1): // int(test) == 1 is the test
		if (op == program.Eq) == (b.Value == 1) {
			return a.Args[0]
		}
		if d.mayRewrite(program.Not, program.Bool) {
			return d.plainly(program.Not, program.Bool, [3]ref{a.Args[0]})
		}
	case op == program.ToFloat && a.Value == int64(int32(a.Value)) && a.Value == d.compiler.Target.Arithmetic.Wrap(a.Value):
		return d.Float(float64(a.Value))
	case op.Compares() && !right && d.mayRewrite(reflected[op-program.Eq], generic):
		return d.Apply(reflected[op-program.Eq], generic, args[1], args[0])
	case left && right:
		if folded := d.folded(op, a, b); folded != none {
			return folded
		}
	case right && (isNumber(b, 0) && (op == program.Add || op == program.Sub) || isNumber(b, 1) && scales(op)):
		return args[0]
	case left && (isNumber(a, 0) && op == program.Add || isNumber(a, 1) && op == program.Mul):
		return args[1]
	case right && generic == program.Int && b.Value < 0 && b.Value >= -maxLiteral && (op == program.Add || op == program.Sub):
		if opposite := program.Add + program.Sub - op; d.mayRewrite(opposite, generic) {
			return d.Apply(opposite, generic, args[0], d.Int(-b.Value))
		}
	}
	return d.Apply(op, generic, args[0], args[1], args[2])
}

// reflected has, for each comparison, the one that holds of its operands the other way round.
var reflected = [...]program.Op{program.Eq, program.Ne, program.Gt, program.Ge, program.Lt, program.Le}

func scales(op program.Op) bool {
	return op == program.Mul || op == program.Quotient || op == program.Div || op == program.Pow || op == program.FloatPow
}

func isNumber(literal *program.Node, value int) bool {
	return literal.Type == program.Int && literal.Value == int64(value) || literal.Type == program.Float && literal.Float() == float64(value)
}

// folded returns arithmetic on two literals as a literal, where every machine gives the same, or None.
func (d *decoder) folded(op program.Op, a, b *program.Node) ref {
	arithmetic := &d.compiler.Target.Arithmetic
	x, y := float64(a.Value), float64(b.Value)
	if a.Type == program.Float {
		x, y = a.Float(), b.Float()
	}
	z := math.NaN()
	switch natural := x >= 0 && y > 0; {
	case op == program.Add:
		z = x + y
	case op == program.Sub:
		z = x - y
	case op == program.Mul:
		z = x * y
	case op == program.Div:
		z = x / y
	case op == program.Quotient && natural:
		z = float64(a.Value / b.Value)
	case op == program.Mod && natural:
		z = float64(a.Value % b.Value)
	}
	switch {
	case !(max(math.Abs(x), math.Abs(y), math.Abs(z)) < math.MaxInt32):
		return none
	case a.Type == program.Int && min(x, y, z) >= float64(arithmetic.Least):
		return d.Int(int64(z))
	case a.Type == program.Float && !arithmetic.Decimal && z != 0:
		return d.Float(z)
	default:
		return none
	}
}
