package interp

import (
	"math"
	"strconv"
)

// A Number is an input or output of a program: an exact integer from -2^63 to
// 2^64-1, or a float. The zero value is 0, and == compares two of them.
type Number struct {
	bits uint64
	kind numberKind
}

type numberKind uint8

const (
	signed   numberKind = iota // bits is an int64
	unsigned                   // bits is above the largest int64
	floating                   // bits is a float64
)

// Int returns the integer i.
func Int(i int64) Number { return Number{bits: uint64(i)} }

// Uint returns the integer u.
func Uint(u uint64) Number {
	if u > math.MaxInt64 {
		return Number{u, unsigned}
	}
	return Number{bits: u}
}

// Float returns f. A whole f of at most 15 digits becomes that integer, so
// that 6.0 equals 6; a longer one may have been rounded, and stays a float. Every
// NaN becomes the same one, because processors differ in the bits that they give it.
func Float(f float64) Number {
	if math.Abs(f) < 1e15 && f == float64(int64(f)) {
		return Int(int64(f))
	}
	if math.IsNaN(f) {
		f = math.NaN()
	}
	return Number{math.Float64bits(f), floating}
}

// Int64 returns n and true if n is an integer that an int64 holds.
func (n Number) Int64() (int64, bool) { return int64(n.bits), n.kind == signed }

// Uint64 returns n and true if n is an integer that a uint64 holds.
func (n Number) Uint64() (uint64, bool) {
	return n.bits, n.kind == unsigned || n.kind == signed && int64(n.bits) >= 0
}

// IsFloat reports whether n is held as a float.
func (n Number) IsFloat() bool { return n.kind == floating }

// Float64 returns the float nearest to n.
func (n Number) Float64() float64 {
	switch n.kind {
	case signed:
		return float64(int64(n.bits))
	case unsigned:
		return float64(n.bits)
	default:
		return math.Float64frombits(n.bits)
	}
}

// Hash returns a word that equal numbers share. It is the same in every
// release, and is not mixed: a small integer is its own hash.
func (n Number) Hash() uint64 { return n.bits ^ uint64(n.kind)<<61 }

// String returns the shortest decimal text that identifies n.
func (n Number) String() string {
	switch n.kind {
	case signed:
		return strconv.FormatInt(int64(n.bits), 10)
	case unsigned:
		return strconv.FormatUint(n.bits, 10)
	default:
		return strconv.FormatFloat(n.Float64(), 'g', -1, 64)
	}
}
