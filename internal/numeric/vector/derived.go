package vector

import (
	"math"
	"slices"
)

// The functions from Tan on are derived from the others, in the very steps of their
// definitions in the program language. So a formula and its typed program agree to the bit.

func (f Function) derived(x float64) float64 {
	switch f {
	case Tan:
		return Sin.Of(x) / Cos.Of(x)
	case Tanh:
		return 1 - 2/(exp(2*x)+1)
	case Asin:
		return float64(2 * arctangent(x/(1+math.Sqrt(1-float64(x*x)))))
	case Acos:
		return math.Pi/2 - Asin.derived(x)
	case Atan:
		return arctangent(x)
	default:
		if x < 0 {
			return -x
		}
		return x
	}
}

// chunk is how many rows mapDerived takes at a time, in scratch space on the stack.
const chunk = 128

var ones, twos = slices.Repeat([]float64{1}, chunk), slices.Repeat([]float64{2}, chunk)

func (f Function) mapDerived(dst, a []float64) {
	var scratch [chunk]float64
	for len(dst) > 0 {
		n := min(len(dst), chunk)
		switch out, other := dst[:n], scratch[:n]; f {
		case Tan:
			Cos.Map(other, a)
			Sin.Map(out, a)
			Div(out, out, other)
		case Tanh:
			Add(out, a, a)
			Exp.Map(out, out)
			Add(out, out, ones)
			Div(out, twos, out)
			Sub(out, ones, out)
		case Asin, Acos:
			Mul(other, a, a)
			Sub(other, ones, other)
			Sqrt(other, other)
			Add(other, ones, other)
			Div(other, a, other)
			mapArctangent(out, other)
			Add(out, out, out)
			for i := 0; f == Acos && i < n; i++ {
				out[i] = math.Pi/2 - out[i]
			}
		case Atan:
			mapArctangent(out, a)
		default:
			for i := range out {
				out[i] = f.derived(a[i])
			}
		}
		dst, a = dst[n:], a[n:]
	}
}

var arctangentSeries = series(8, func(k int) float64 { return 1 / float64(2*k+1) })

// arctangent halves the angle three times, and sums a series.
func arctangent(a float64) float64 {
	x := a
	if math.Abs(a) > 1 {
		x = 1 / a
	}
	for range 3 {
		x /= 1 + math.Sqrt(1+float64(x*x))
	}
	sum := 0.0
	for _, c := range arctangentSeries {
		sum = c - float64(x*x*sum)
	}
	angle := float64(8 * x * sum)
	if math.Abs(a) > 1 {
		return math.Copysign(math.Pi/2, a) - angle
	}
	return angle
}

// mapArctangent is arctangent on at most a chunk of rows.
func mapArctangent(dst, a []float64) {
	var scratch [3][chunk]float64
	x, square, sum := scratch[0][:len(dst)], scratch[1][:len(dst)], scratch[2][:len(dst)]
	Div(x, ones, a)
	for i, a := range a[:len(dst)] {
		if !(math.Abs(a) > 1) {
			x[i] = a
		}
	}
	for range 3 {
		Mul(square, x, x)
		Add(square, ones, square)
		Sqrt(square, square)
		Add(square, ones, square)
		Div(x, x, square)
	}
	Mul(square, x, x)
	for _, c := range arctangentSeries {
		Mul(sum, square, sum)
		WeightedSum(sum, [][]float64{ones, sum}, []float64{c, -1})
	}
	for i, a := range a[:len(dst)] {
		dst[i] = float64(8 * x[i] * sum[i])
		if math.Abs(a) > 1 {
			dst[i] = math.Copysign(math.Pi/2, a) - dst[i]
		}
	}
}

// Lesser is Python's min: it returns a unless b is less.
func Lesser(a, b float64) float64 {
	if b < a {
		return b
	}
	return a
}

// Greater is Python's max: it returns a unless b is greater.
func Greater(a, b float64) float64 {
	if b > a {
		return b
	}
	return a
}
