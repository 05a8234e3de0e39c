package iris

import (
	"math"

	"github.com/iris-gp/irisgp/interp"
)

// The original pastes each operand into text, which keeps 15 significant
// digits, and halts on a value whose text has an exponent.

// powersOfTen holds every power that round15 needs; all are exact as floats.
var powersOfTen = [...]float64{
	1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10,
	1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
}

// round15 returns the float that f reads back as after it is printed with 15
// significant digits, for 1e-5 <= |f| < 1e15.
func round15(f float64) float64 {
	x := math.Abs(f)
	// 1233/4096 is log10(2) from below, so the scale is right or one too large.
	exponent := int(math.Float64bits(x)>>52) - 1023
	places := min(14-exponent*1233>>12, len(powersOfTen)-1)
	if places > 0 && x*powersOfTen[places] > 1e15 {
		places--
	}
	scale := powersOfTen[places]
	scaled := float64(x * scale)
	digits := math.RoundToEven(scaled)
	if off := scaled - digits; math.Abs(off) == 0.5 {
		// The product was rounded onto a tie; what it lost says which side is true.
		if lost := math.FMA(x, scale, -scaled); lost*off > 0 {
			digits += 2 * off
		}
	}
	return math.Copysign(digits/scale, f)
}

// printsPlainly reports whether the text of f has no exponent.
func printsPlainly(f float64) bool {
	switch x := math.Abs(f); {
	case x >= 1e-4:
		return x < 999999999999999.5
	case x >= 1e-5:
		return round15(x) >= 1e-4
	default:
		return x == 0
	}
}

// unprintable reports whether n halts any expression that has an operator.
func unprintable(n number) bool { return n.IsFloat() && !printsPlainly(n.Float64()) }

// asPrinted returns the number that the text of n stands for. A number that
// prints with an exponent comes back unchanged.
func asPrinted(n number) number {
	if n.IsFloat() {
		return floatAsPrinted(n.Float64())
	}
	return n
}

func floatAsPrinted(f float64) number {
	if printsPlainly(f) {
		f = round15(f)
	}
	return interp.Float(f)
}

// fromFloat checks the result of a float operation.
func fromFloat(f float64) (number, halt) {
	switch {
	case printsPlainly(f):
		return interp.Float(f), running
	case math.IsInf(f, 0):
		return number{}, haltInfinite
	default:
		return number{}, haltOverflow
	}
}
