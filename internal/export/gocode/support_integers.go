package gocode

import (
	"errors"
	"math"
)

// addInts returns a + b, unless that overflows.
func addInts(a, b int64) int64 {
	if (a+b < a) != (b < 0) {
		panic(errOverflow)
	}
	return a + b
}

// subInts returns a - b, unless that overflows.
func subInts(a, b int64) int64 {
	if (a-b > a) != (b < 0) {
		panic(errOverflow)
	}
	return a - b
}

// mulInts returns a * b, unless that overflows.
func mulInts(a, b int64) int64 {
	if a != 0 && (a*b/a != b || a == -1 && b == math.MinInt64) {
		panic(errOverflow)
	}
	return a * b
}

// divInts returns a / b, rounded towards 0, unless that overflows.
func divInts(a, b int64) int64 {
	if a == math.MinInt64 && b == -1 {
		panic(errOverflow)
	}
	return a / b
}

// powInts returns a to the power b, rounded towards 0, unless that overflows.
func powInts(a, b int64) int64 {
	switch {
	case b < 0 && a == 0:
		panic(errors.New("0 to a negative power"))
	case b < 0 && a != 1 && a != -1:
		return 0
	case b < 0:
		b &= 1
	}
	power := int64(1)
	for ; b > 0; b >>= 1 {
		if b&1 == 1 {
			power = mulInts(power, a)
		}
		if b > 1 {
			a = mulInts(a, a)
		}
	}
	return power
}
