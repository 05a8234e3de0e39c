package iris

import (
	"cmp"
	"math/bits"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/numeric/portable"
	"github.com/iris-gp/irisgp/interp"
)

// An operator is one of an assignment's six, or one of a condition's nine.
type operator uint8

const (
	add operator = iota
	subtract
	multiply
	divide
	power
	remainder

	equal
	less
	greater
	unequal
	atMost
	atLeast
	and
	or
	xor

	arithmeticOperators = 6
)

var symbols = [...]string{"+", "-", "*", "/", "**", "%", "==", "<", ">", "!=", "<=", ">=", "and", "or", "xor"}

// truths says when each of a condition's operators gives a true value. For a
// comparison, bit 0 is "less", bit 1 "equal" and bit 2 "greater". For the others,
// bit 4 is "only the left is true", bit 5 "only the right" and bit 6 "both".
var truths = [xor + 1]uint8{equal: 2, less: 1, greater: 4, unequal: 5, atMost: 3, atLeast: 6, and: 0x40, or: 0x70, xor: 0x30}

// apply returns "a op b" as Perl evaluates that text. Both operands have
// already been checked to print without an exponent.
func apply(op operator, a, b number) (number, halt) {
	a, b = asPrinted(a), asPrinted(b)
	integers := !a.IsFloat() && !b.IsFloat()
	switch op {
	case add, subtract:
		if integers {
			return addIntegers(a, b, op == subtract)
		}
		if op == subtract {
			return fromFloat(a.Float64() - b.Float64())
		}
		return fromFloat(a.Float64() + b.Float64())
	case multiply:
		if integers {
			return multiplyIntegers(a, b)
		}
		return fromFloat(a.Float64() * b.Float64())
	case divide:
		return quotient(a, b, integers)
	case power:
		return raise(a, b)
	case remainder:
		return modulo(a, b)
	case and, or:
		if isTrue(a) == (op == or) {
			return a, running
		}
		return b, running
	case xor:
		return fromBool(isTrue(a) != isTrue(b)), running
	default:
		return fromBool(truths[op]>>(order(a, b)+1)&1 != 0), running
	}
}

func isTrue(n number) bool { return n != number{} }

func fromBool(b bool) number {
	if b {
		return interp.Int(1)
	}
	return number{}
}

// order returns -1, 0 or 1 as a is less than, equal to or greater than b.
func order(a, b number) int {
	if a.IsFloat() || b.IsFloat() {
		return cmp.Compare(a.Float64(), b.Float64())
	}
	aNegative, x := code.Split(a)
	bNegative, y := code.Split(b)
	switch {
	case aNegative && bNegative:
		return cmp.Compare(y, x)
	case aNegative:
		return -1
	case bNegative:
		return 1
	default:
		return cmp.Compare(x, y)
	}
}

func addIntegers(a, b number, negateB bool) (number, halt) {
	aNegative, x := code.Split(a)
	bNegative, y := code.Split(b)
	bNegative = bNegative != negateB
	switch {
	case aNegative == bNegative:
		sum, carry := bits.Add64(x, y, 0)
		if carry != 0 {
			return number{}, haltOverflow
		}
		return join(aNegative, sum)
	case x >= y:
		return join(aNegative, x-y)
	default:
		return join(bNegative, y-x)
	}
}

func multiplyIntegers(a, b number) (number, halt) {
	aNegative, x := code.Split(a)
	bNegative, y := code.Split(b)
	high, low := bits.Mul64(x, y)
	if high != 0 {
		return number{}, haltOverflow
	}
	return join(aNegative != bNegative, low)
}

// quotient divides in integers only where a float could not hold the dividend.
// So 2e15 / 1 is a float, and overflows, while 2e16 / 1 is exact.
func quotient(a, b number, integers bool) (number, halt) {
	if !isTrue(b) {
		return number{}, haltDivZero
	}
	if integers {
		aNegative, x := code.Split(a)
		bNegative, y := code.Split(b)
		if x > two53 && x%y == 0 {
			return join(aNegative != bNegative, x/y)
		}
	}
	return fromFloat(a.Float64() / b.Float64())
}

// modulo truncates both operands; its result has the sign of the right one.
func modulo(a, b number) (number, halt) {
	aNegative, x := code.Split(a)
	bNegative, y := code.Split(b)
	if y == 0 {
		return number{}, haltDivZero
	}
	rest := x % y
	if aNegative != bNegative && rest != 0 {
		rest = y - rest
	}
	if bNegative && rest == two63 {
		return number{}, haltOverflow // Perl leaves this one a float
	}
	return join(bNegative, rest)
}

// raise returns a ** b. In text the minus sign binds less tightly than the
// power, so a negative base gives -(|a| ** b).
func raise(a, b number) (number, halt) {
	negative, base := code.Split(a)
	exponent, natural := b.Uint64()
	// Perl works in integers where the bit lengths promise that the result fits,
	// but never on a power of two. Its test wraps round, and then so does the result.
	if natural && !a.IsFloat() && base&(base-1) != 0 && exponent*uint64(bits.Len64(base)) <= 64 {
		result := uint64(1)
		for ; exponent != 0; exponent >>= 1 {
			if exponent&1 != 0 {
				result *= base
			}
			base *= base
		}
		return join(negative, result)
	}
	if negative {
		return fromFloat(-portable.RoundedPow(-a.Float64(), b.Float64()))
	}
	return fromFloat(portable.RoundedPow(a.Float64(), b.Float64()))
}
