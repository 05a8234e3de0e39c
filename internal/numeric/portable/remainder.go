package portable

import "math"

// Remainder is math.Mod, fifty bits of the quotient at a time instead of one.
// A fused product makes each step exact.
func Remainder(a, b float64) float64 {
	x, y := math.Abs(a), math.Abs(b)
	if !(x <= math.MaxFloat64 && y > 0) {
		return math.NaN()
	}
	for x >= y {
		divisor := y
		if x/y >= 1<<52 {
			_, high := math.Frexp(x)
			_, low := math.Frexp(y)
			divisor = math.Ldexp(y, high-low-50)
		}
		x = math.FMA(-math.Trunc(x/divisor), divisor, x)
		if x < 0 { // the quotient was rounded up
			x += divisor
		}
	}
	return math.Copysign(x, a)
}
