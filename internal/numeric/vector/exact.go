package vector

import "math"

// This file has the operations that arithmetic in twice the precision is made of.

// MulAdd sets dst to a*b + c, rounded once.
func MulAdd(dst, a, b, c []float64) {
	a, b, c = a[:len(dst)], b[:len(dst)], c[:len(dst)]
	i := 0
	if fuses {
		i = whole(len(dst))
	}
	for mulAdd(dst[:i], a, b, c); i < len(dst); i++ {
		dst[i] = math.FMA(a[i], b[i], c[i])
	}
}

// ExactSum sets hi to a + b, and lo to what rounding took from that.
func ExactSum(hi, lo, a, b []float64) {
	lo, a, b = lo[:len(hi)], a[:len(hi)], b[:len(hi)]
	i := whole(len(hi))
	for exactSum(hi[:i], lo, a, b); i < len(hi); i++ {
		sum := a[i] + b[i]
		part := sum - a[i]
		hi[i], lo[i] = sum, (a[i]-(sum-part))+(b[i]-part)
	}
}
