package formula

import (
	"bytes"
	"math"
	"strconv"
)

// mostPis is the largest multiple of π that is written as one.
const mostPis = 8

// Pis returns how many times π the size of x is, if that is a small whole number, and else 0.
func Pis(x float64) int {
	k := math.Round(math.Abs(x) / math.Pi)
	if k > mostPis || k*math.Pi != math.Abs(x) {
		return 0
	}
	return int(k)
}

// IsPlain reports whether x is a whole number that is written without a point. A larger one is more
// likely a rounded measurement than a count.
func IsPlain(x float64) bool { return IsWhole(x) && math.Abs(x) <= 20 }

// Digits counts the significant digits of x. A small multiple of π has two.
func Digits(x float64) int {
	if Pis(x) > 0 {
		return 2
	}
	var buffer [32]byte
	text := strconv.AppendFloat(buffer[:0], math.Abs(x), 'e', -1, 64)
	return max(bytes.IndexByte(text, 'e')-1, 1)
}

// Divisor returns the number to divide by in place of multiplying by a weight, if
// that is much shorter to write, as 3 is than 0.3333333333333333. Otherwise it returns 0.
func Divisor(weight float64) float64 {
	const long = 15
	weight = math.Abs(weight)
	if !(weight > 1e-300 && weight < 1e300) || Digits(weight) < long {
		return 0
	}
	inverse := 1 / weight
	for _, d := range [...]float64{inverse, math.Nextafter(inverse, 0), math.Nextafter(inverse, math.Inf(1))} {
		if 1/d == weight && Digits(d) < long-4 {
			return d
		}
	}
	return 0
}

// Shortest returns the number with the fewest digits that is within slack of x.
func Shortest(x, slack float64) float64 {
	if math.Abs(x) <= slack {
		return 0
	}
	for digits := range 16 {
		var buffer [32]byte
		rounded, err := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'e', digits, 64)), 64)
		if err == nil && math.Abs(rounded-x) <= slack {
			return rounded
		}
	}
	return x
}
