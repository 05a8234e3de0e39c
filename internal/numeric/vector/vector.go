// Package vector does arithmetic on columns of floats. On amd64 with AVX2 it
// takes sixteen or four rows at a time, and elsewhere one. Both ways give the
// same bits, but for the payload of a NaN: only [MulAdd] fuses a multiplication with an
// addition, and a sum is always taken in the same order.
//
// Every column must be at least as long as the first, and may be the first itself.
package vector

import "math"

// lanes is the number of partial sums in a dot product.
const lanes = 16

// whole returns how many of n rows the processor's vectors take.
func whole(n int) int {
	if !accelerated {
		return 0
	}
	return n &^ 3
}

// Add sets dst to a + b.
func Add(dst, a, b []float64) {
	a, b, i := a[:len(dst)], b[:len(dst)], whole(len(dst))
	for add(dst[:i], a, b); i < len(dst); i++ {
		dst[i] = a[i] + b[i]
	}
}

// Sub sets dst to a - b.
func Sub(dst, a, b []float64) {
	a, b, i := a[:len(dst)], b[:len(dst)], whole(len(dst))
	for sub(dst[:i], a, b); i < len(dst); i++ {
		dst[i] = a[i] - b[i]
	}
}

// Mul sets dst to a * b.
func Mul(dst, a, b []float64) {
	a, b, i := a[:len(dst)], b[:len(dst)], whole(len(dst))
	for mul(dst[:i], a, b); i < len(dst); i++ {
		dst[i] = a[i] * b[i]
	}
}

// Div sets dst to a / b.
func Div(dst, a, b []float64) {
	a, b, i := a[:len(dst)], b[:len(dst)], whole(len(dst))
	for div(dst[:i], a, b); i < len(dst); i++ {
		dst[i] = a[i] / b[i]
	}
}

// Sqrt sets dst to the square root of a.
func Sqrt(dst, a []float64) {
	a, i := a[:len(dst)], whole(len(dst))
	for sqrt(dst[:i], a); i < len(dst); i++ {
		dst[i] = math.Sqrt(a[i])
	}
}

// AddScaled adds k * a to dst.
func AddScaled(dst, a []float64, k float64) {
	a, i := a[:len(dst)], whole(len(dst))
	for addScaled(dst[:i], a, k); i < len(dst); i++ {
		dst[i] += float64(k * a[i])
	}
}

// Dot returns the sum of a * b.
func Dot(a, b []float64) (sum float64) {
	b, n := b[:len(a)], len(a)&^(lanes-1)
	if accelerated {
		sum = dot(a[:n], b)
	} else {
		var s [lanes]float64
		for i, x := range a[:n] {
			s[i%lanes] += float64(x * b[i])
		}
		sum = fold(&s)
	}
	for i := n; i < len(a); i++ {
		sum += float64(a[i] * b[i])
	}
	return sum
}

// fold adds the upper half of some partial sums to the lower, until one is left.
func fold(s *[lanes]float64) float64 {
	for half := lanes / 2; half > 0; half /= 2 {
		for i := range half {
			s[i] += s[i+half]
		}
	}
	return s[0]
}

// Fill sets every row of dst to x.
func Fill(dst []float64, x float64) {
	i := whole(len(dst))
	for fill(dst[:i], x); i < len(dst); i++ {
		dst[i] = x
	}
}
