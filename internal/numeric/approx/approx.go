// Package approx holds quick approximations that give the same bits on every
// processor, which package math does not promise. A search's course depends on them.
package approx

import "math"

// Log2 returns the base-2 logarithm of x >= 1. It is exact at powers of two and
// runs straight between them, so it never decreases and is low by under 0.09.
func Log2(x float64) float64 {
	return float64(float64(int64(math.Float64bits(x))-1023<<52) / (1 << 52))
}
