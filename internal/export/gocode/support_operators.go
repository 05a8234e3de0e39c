package gocode

import "math"

// Go's own operators are called as functions where both operands are constants or
// the divisor is 0, since the compiler has other rules for those.

func plainSum[T anyNumber](a, b T) T { return a + b }

func plainDifference[T anyNumber](a, b T) T { return a - b }

func plainProduct[T anyNumber](a, b T) T {
	return T(a * b) //nolint:unconvert // it keeps a float product from being fused with a sum
}

func plainQuotient[T anyNumber](a, b T) T { return a / b }

func plainRemainder[T int32 | int64](a, b T) T { return a % b }

// floatTurns returns how often 1 is taken from n before it is no longer positive.
func floatTurns(n float64) int64 {
	if !(n > 0) {
		return 0
	}
	return int64(math.Ceil(min(n, 1<<62)))
}
