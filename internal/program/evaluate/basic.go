package evaluate

import (
	"math"
	"math/big"
	"strconv"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/internal/program"
)

// basic applies a primitive that needs no definition, and reports whether n is one.
func (e *Evaluator) basic(n *program.Node, a, b Value) (Value, bool) {
	switch op := n.Op; {
	case op.Compares() && n.Generic == program.Float:
		return Bool(holds(op, a.Float, b.Float)), true
	case op.Compares():
		return Bool(holds(op, a.Int.Cmp(b.Int), 0)), true
	case floatOps[op] != nil && n.Generic == program.Float:
		return e.float(op, a.Float, b.Float), true
	case op == program.Quotient || op == program.Mod:
		return e.divide(op, a.Int, b.Int), true
	case integerOps[op] != nil:
		return e.integer(integerOps[op](new(big.Int), a.Int, b.Int)), true
	}
	switch n.Op {
	case program.Not:
		return Bool(!a.isTrue()), true
	case program.Count:
		return a, true
	case program.ToFloat:
		f, _ := a.Int.Float64()
		return Value{Float: e.decimal(f)}, true
	case program.ToInt:
		if math.IsNaN(a.Float) || math.IsInf(a.Float, 0) {
			panic(Overflow)
		}
		i, _ := big.NewFloat(a.Float).Int(nil)
		return e.integer(i), true
	case program.Len:
		return Int(int64(len(a.Items))), true
	case program.Index:
		if i, inside := a.place(b); inside {
			return a.element(i, n.Generic), true
		}
		return zero(n.Type), true
	case program.Concat:
		return e.concat(a.Items, b.Items), true
	case program.Ord:
		if len(a.Items) == 0 {
			return Int(0), true
		}
		return a.Items[0], true
	case program.Chr:
		if i := a.Int.Int64(); !a.Int.IsInt64() || i != int64(rune(i)) || !utf8.ValidRune(rune(i)) {
			a = Int(utf8.RuneError)
		}
		return Value{Items: []Value{a}}, true
	default:
		return Value{}, false
	}
}

func holds[T int | float64](op program.Op, a, b T) bool {
	return [...]bool{a == b, a != b, a < b, a <= b, a > b, a >= b}[op-program.Eq]
}

var integerOps = map[program.Op]func(z, a, b *big.Int) *big.Int{
	program.Add: (*big.Int).Add, program.Sub: (*big.Int).Sub, program.Mul: (*big.Int).Mul,
	program.BitAnd: (*big.Int).And, program.BitOr: (*big.Int).Or, program.BitXor: (*big.Int).Xor,
}

// integer returns i as the machine holds it.
func (e *Evaluator) integer(i *big.Int) Value {
	switch {
	case e.Wraps:
		i = big.NewInt(e.Wrap(new(big.Int).And(i, big.NewInt(math.MaxUint32)).Int64()))
	case e.Roomy && i.BitLen() <= 126:
	case i.Cmp(big.NewInt(e.Least)) < 0 || i.Cmp(new(big.Int).SetUint64(e.Most)) > 0:
		panic(Overflow)
	}
	e.Peak = max(e.Peak, new(big.Int).Abs(i).Uint64())
	return Value{Int: i}
}

func (e *Evaluator) divide(op program.Op, a, b *big.Int) Value {
	quotient, remainder := new(big.Int), new(big.Int).Set(a)
	if b.Sign() != 0 {
		quotient.QuoRem(a, b, remainder)
	} else if !e.DividesByZero {
		panic(DivZero)
	}
	if e.Floors && remainder.Sign()*b.Sign() < 0 {
		quotient.Sub(quotient, big.NewInt(1))
		remainder.Add(remainder, b)
	}
	if op == program.Mod {
		return e.integer(remainder)
	}
	return e.integer(quotient)
}

var floatOps = map[program.Op]func(a, b float64) float64{
	program.Add:      func(a, b float64) float64 { return a + b },
	program.Sub:      func(a, b float64) float64 { return a - b },
	program.Mul:      func(a, b float64) float64 { return a * b },
	program.Div:      func(a, b float64) float64 { return a / b },
	program.FloatPow: portable.Pow,
	program.Sqrt:     func(a, _ float64) float64 { return math.Sqrt(a) },
	program.Exp:      func(a, _ float64) float64 { return vector.Exp.Of(a) },
	program.Log:      func(a, _ float64) float64 { return vector.Log.Of(a) },
	program.Sin:      func(a, _ float64) float64 { return vector.Sin.Of(a) },
	program.Cos:      func(a, _ float64) float64 { return vector.Cos.Of(a) },
}

var standardMath = map[program.Op]func(float64) float64{
	program.Exp: math.Exp, program.Log: math.Log, program.Sin: math.Sin, program.Cos: math.Cos,
}

func (e *Evaluator) float(op program.Op, a, b float64) Value {
	if e.Decimal && op == program.Div && b == 0 {
		panic(DivZero)
	}
	e.decimal(a)
	e.decimal(b)
	if e.StandardMath && standardMath[op] != nil {
		return Value{Float: e.decimal(standardMath[op](a))}
	}
	return Value{Float: e.decimal(floatOps[op](a, b))}
}

// round returns f with the digits that the machine keeps.
func (e *Evaluator) round(f float64) float64 {
	if e.Decimal {
		f, _ = strconv.ParseFloat(strconv.FormatFloat(f, 'g', 15, 64), 64)
	}
	return f
}

// decimal is round, but halts where a machine with decimal floats does.
func (e *Evaluator) decimal(f float64) float64 {
	f = e.round(f)
	if size := math.Abs(f); e.Decimal && size != 0 && (size < 1e-4 || size >= 1e15 || math.IsNaN(f)) {
		panic(Overflow)
	}
	return f
}
