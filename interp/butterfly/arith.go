package butterfly

import (
	"math"
	"math/bits"

	ir "github.com/iris-gp/irisgp/internal/code/butterfly"
	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
)

// operate applies an operator or a built-in function. One of a single operand
// is given it twice.
func (vm *vm) operate(op ir.Mnemonic, a, b value) (value, halt) {
	switch {
	case op == ir.Not:
		return boolValue(!a.truth()), haltEnd
	case a.tag|b.tag == tagInt && op < ir.Sqrt:
		n, h := operateOnInts(op, a.n, b.n)
		return intValue(n), h
	case (op == ir.Eq || op == ir.Neq) && (!a.isNumber() || !b.isNumber()):
		return boolValue((a == b) == (op == ir.Eq)), haltEnd
	case !a.isNumber() || a.tag == tagFloat && op >= ir.And && op <= ir.Xor:
		return a, vm.raise(haltType, op, a, 0)
	case !b.isNumber() || op >= ir.And && op <= ir.Xor:
		return a, vm.raise(haltType, op, b, 0)
	case op == ir.Trunc:
		return truncate(a)
	case op.Compares():
		return boolValue(compare(op, a.float(), b.float())), haltEnd
	default:
		return floatValue(operateOnFloats(op, a.float(), b.float())), haltEnd
	}
}

// truncate rounds a number toward zero. NaN overflows.
func truncate(v value) (value, halt) {
	switch f := v.bits(); {
	case v.tag == tagInt:
		return v, haltEnd
	case f >= -1<<63 && f < 1<<63:
		return intValue(int64(f)), haltEnd
	default:
		return v, haltOverflow
	}
}

func compare[T int64 | float64](op ir.Mnemonic, a, b T) bool {
	switch op {
	case ir.Gt:
		return a > b
	case ir.Gte:
		return a >= b
	case ir.Lt:
		return a < b
	case ir.Lte:
		return a <= b
	case ir.Eq:
		return a == b
	default:
		return a != b
	}
}

func unlessOverflow(n int64, overflow bool) (int64, halt) {
	if overflow {
		return 0, haltOverflow
	}
	return n, haltEnd
}

func operateOnInts(op ir.Mnemonic, a, b int64) (int64, halt) {
	if b == 0 && (op == ir.Div || op == ir.Mod) {
		return 0, haltDivZero
	}
	switch op {
	case ir.Add:
		return unlessOverflow(a+b, ((a+b)^a)&((a+b)^b) < 0)
	case ir.Sub:
		return unlessOverflow(a-b, (a^b)&((a-b)^a) < 0)
	case ir.Mul:
		return unlessOverflow(multiply(a, b))
	case ir.Div:
		return unlessOverflow(a/b, a == math.MinInt64 && b == -1)
	case ir.Mod:
		return a % b, haltEnd
	case ir.Pow:
		return power(a, b)
	case ir.Neg:
		return unlessOverflow(-a, a == math.MinInt64)
	case ir.And:
		return a & b, haltEnd
	case ir.Or:
		return a | b, haltEnd
	case ir.Xor:
		return a ^ b, haltEnd
	default:
		return boolValue(compare(op, a, b)).n, haltEnd
	}
}

func multiply(a, b int64) (product int64, overflow bool) {
	high, low := bits.Mul64(uint64(a), uint64(b))
	return int64(low), int64(high)-a>>63&b-b>>63&a != int64(low)>>63
}

// power truncates, as Div does, where the exponent is negative.
func power(base, exponent int64) (int64, halt) {
	if exponent < 0 {
		switch base {
		case 0:
			return 0, haltDivZero
		case 1, -1:
			exponent &= 1
		default:
			return 0, haltEnd
		}
	}
	result, overflow := int64(1), false
	for ; exponent > 0 && !overflow; exponent >>= 1 {
		if exponent&1 == 1 {
			result, overflow = multiply(result, base)
		}
		if exponent > 1 && !overflow {
			base, overflow = multiply(base, base)
		}
	}
	return unlessOverflow(result, overflow)
}

func operateOnFloats(op ir.Mnemonic, a, b float64) float64 {
	switch op {
	case ir.Add:
		return a + b
	case ir.Sub:
		return a - b
	case ir.Mul:
		return a * b
	case ir.Div:
		return a / b
	case ir.Neg:
		return -a
	case ir.Mod:
		return portable.Remainder(a, b)
	case ir.Pow:
		return portable.Pow(a, b)
	case ir.Sqrt:
		return math.Sqrt(a)
	case ir.Min:
		return vector.Lesser(a, b)
	case ir.Max:
		return vector.Greater(a, b)
	default:
		return functions[op].Of(a)
	}
}

// functions has those built-in functions that give the same bits on columns.
var functions = [...]vector.Function{
	ir.Exp: vector.Exp, ir.Log: vector.Log, ir.Sin: vector.Sin, ir.Cos: vector.Cos, ir.Tan: vector.Tan,
	ir.Tanh: vector.Tanh, ir.Asin: vector.Asin, ir.Acos: vector.Acos, ir.Atan: vector.Atan, ir.Abs: vector.Abs,
}
