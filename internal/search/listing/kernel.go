package listing

import (
	"math"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/internal/program"
)

// A kernel works out a column from the columns of a primitive's operands. It is only a
// short cut: a primitive that has none is run on the machine, row by row.
type kernel func(s *store, out, a, b, c column)

// kernelOf returns the kernel of a primitive, or nil.
func kernelOf(op program.Op, generic program.Type) kernel {
	written := op.Primitive().Written
	switch {
	case op == program.Choose:
		return choose
	case op == program.Eq || op == program.Ne || generic.IsSequence() && (written == "_ == _" || written == "_ != _"):
		return intKernels[written]
	case generic == program.Float:
		return floatKernels[written]
	case generic == program.String && textKernels[written] != nil:
		return textKernels[written]
	case generic == program.FloatList && op.Primitive().Group == "totals":
		return floatKernels[written]
	case generic == program.StringList && written == "sorted(_)", generic == program.String && op.Primitive().Group == "text":
		return nil
	case generic.IsSequence():
		return listKernels[written]
	default:
		return intKernels[written]
	}
}

func unary(f func(s *store, a word) word) kernel {
	return func(s *store, out, a, _, _ column) {
		for i := 0; i < len(out) && !s.failed; i++ {
			out[i] = f(s, a[i])
		}
	}
}

func binary(f func(s *store, a, b word) word) kernel {
	return func(s *store, out, a, b, _ column) {
		for i := 0; i < len(out) && !s.failed; i++ {
			out[i] = f(s, a[i], b[i])
		}
	}
}

func ternary(f func(s *store, a, b, c word) word) kernel {
	return func(s *store, out, a, b, c column) {
		for i := 0; i < len(out) && !s.failed; i++ {
			out[i] = f(s, a[i], b[i], c[i])
		}
	}
}

// rowwise fills out with a function that cannot fail. The compiler writes both out in place.
func rowwise(out, a, b column, f func(a, b word) word) {
	a, b = a[:len(out)], b[:len(out)]
	for i := range out {
		out[i] = f(a[i], b[i])
	}
}

func choose(_ *store, out, a, test, b column) {
	for i := range out {
		out[i] = b[i] + test[i]*(a[i]-b[i])
	}
}

// intKernels are for ints and bools. No int in a column is beyond ±[largest], so a sum cannot wrap.
var intKernels = map[string]kernel{
	"_ + _":      func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return a + b }) },
	"_ - _":      func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return a - b }) },
	"_ == _":     func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return truth(a == b) }) },
	"_ != _":     func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return truth(a != b) }) },
	"_ < _":      func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return truth(a < b) }) },
	"_ <= _":     func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return truth(a <= b) }) },
	"min(_, _)":  func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return min(a, b) }) },
	"max(_, _)":  func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return max(a, b) }) },
	"_ and _":    func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return a & b }) },
	"_ or _":     func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return a | b }) },
	"nand(_, _)": func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return 1 - a&b }) },
	"nor(_, _)":  func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return 1 - (a | b) }) },
	"xor(_, _)":  func(_ *store, out, a, b, _ column) { rowwise(out, a, b, func(a, b word) word { return a ^ b }) },
	"_ * _":      binary((*store).times),
	"_ // _":     binary((*store).quotient),
	"_ % _":      binary((*store).remainder),
	"_ ** _":     binary((*store).power),
	"_ & _":      binary(func(_ *store, a, b word) word { return a & b }),
	"_ | _":      binary(func(_ *store, a, b word) word { return a | b }),
	"_ ^ _":      binary(func(_ *store, a, b word) word { return a ^ b }),
	"_ << _":     binary(func(s *store, a, b word) word { return s.times(a, s.power(2, b)) }),
	"_ >> _":     binary(func(_ *store, a, b word) word { return a >> max(b, 0) }),
	"not _":      unary(func(_ *store, a word) word { return 1 - a }),
	"int(_)":     unary(func(_ *store, a word) word { return a }),
	"-_":         unary(func(_ *store, a word) word { return -a }),
	"abs(_)":     unary(func(_ *store, a word) word { return max(a, -a) }),
	"float(_)":   unary(func(_ *store, a word) word { return wordOf(float64(a)) }),
	"str(_)":     unary((*store).numeral),
	"chr(_)": unary(func(s *store, a word) word {
		if a != word(rune(a)) || !utf8.ValidRune(rune(a)) {
			return s.fail()
		}
		return s.single(a)
	}),
}

// largest bounds the ints in a column.
const largest = 1 << 61

func (s *store) times(a, b word) word {
	if math.Abs(float64(a)*float64(b)) > largest {
		return s.fail()
	}
	return a * b
}

func (s *store) quotient(a, b word) word {
	if b == 0 {
		return s.fail()
	}
	return a/b - truth(s.Floors && a^b < 0 && a%b != 0)
}

func (s *store) remainder(a, b word) word { return a - b*s.quotient(a, b) }

func (s *store) power(a, b word) word {
	if b > 62 {
		return s.fail()
	}
	power := word(1)
	for range b {
		power = s.times(power, a)
	}
	s.handled += int(max(b, 0))
	return power
}

// onFloat and onFloats make kernels. A result that is not finite is found afterwards.
func onFloat(f func(a float64) float64) kernel {
	return unary(func(_ *store, a word) word { return wordOf(f(floatOf(a))) })
}

func onFloats(f func(a, b float64) float64) kernel {
	return binary(func(_ *store, a, b word) word { return wordOf(f(floatOf(a), floatOf(b))) })
}

func rounding(f func(a float64) float64) kernel {
	return unary(func(s *store, a word) word {
		if math.Abs(floatOf(a)) > largest {
			return s.fail()
		}
		return word(f(floatOf(a)))
	})
}

// slow counts the work of a kernel that takes longer than arithmetic does.
func slow(k kernel) kernel {
	return func(s *store, out, a, b, c column) {
		s.handled += 20 * len(out)
		k(s, out, a, b, c)
	}
}

// floatKernels are for floats, and for the totals of their lists.
var floatKernels = map[string]kernel{
	"_ + _":     onFloats(func(a, b float64) float64 { return a + b }),
	"_ - _":     onFloats(func(a, b float64) float64 { return a - b }),
	"_ * _":     onFloats(func(a, b float64) float64 { return a * b }),
	"_ / _":     onFloats(func(a, b float64) float64 { return a / b }),
	"min(_, _)": onFloats(func(a, b float64) float64 { return min(a, b) }),
	"max(_, _)": onFloats(func(a, b float64) float64 { return max(a, b) }),
	"_ < _":     binary(func(_ *store, a, b word) word { return truth(floatOf(a) < floatOf(b)) }),
	"_ <= _":    binary(func(_ *store, a, b word) word { return truth(floatOf(a) <= floatOf(b)) }),
	"-_":        onFloat(func(a float64) float64 { return -a }),
	"abs(_)":    onFloat(math.Abs),
	"sqrt(_)":   onFloat(math.Sqrt),
	"_ ** _":    slow(onFloats(portable.Pow)),
	"exp(_)":    slow(onFloat(vector.Exp.Of)),
	"log(_)":    slow(onFloat(vector.Log.Of)),
	"sin(_)":    slow(onFloat(vector.Sin.Of)),
	"cos(_)":    slow(onFloat(vector.Cos.Of)),
	"int(_)":    rounding(math.Trunc),
	"floor(_)":  rounding(math.Floor),
	"ceil(_)":   rounding(math.Ceil),
	"round(_)":  rounding(math.RoundToEven),
	"sum(_)":    total(floatSum),
	"min(_)":    total(floatLeast),
	"max(_)":    total(floatMost),
	"sorted(_)": sorting(compareFloats),
}
