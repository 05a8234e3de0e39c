package iris

import (
	"math"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/interp"
)

// This file holds the ways in which Perl turns a number into a choice, an
// index or a count.

type number = interp.Number

const (
	two53 = 1 << 53
	two63 = 1 << 63
	two64 = 1 << 64
)

// join undoes [code.Split]. A negative integer below -2^63 is an overflow.
func join(negative bool, magnitude uint64) (number, halt) {
	switch {
	case !negative:
		return interp.Uint(magnitude), running
	case magnitude > two63:
		return number{}, haltOverflow
	default:
		return interp.Int(int64(-magnitude)), running
	}
}

func isNegative(n number) bool {
	if i, ok := n.Int64(); ok {
		return i < 0
	}
	return n.Float64() < 0
}

// choose returns n modulo the number of choices.
func choose(n number, choices uint64) uint8 {
	if i, ok := n.Int64(); ok && uint64(i) < choices {
		return uint8(i)
	}
	return uint8(residue(n, choices))
}

// residue is choose for any number of choices up to 2^53.
func residue(n number, choices uint64) uint64 {
	negative, magnitude := code.Split(n)
	rest := magnitude % choices
	if f := math.Abs(n.Float64()); n.IsFloat() && f >= two64 {
		rest = uint64(math.Mod(f, float64(choices)))
	}
	if negative && rest != 0 {
		rest = choices - rest
	}
	return rest
}

// whole returns n truncated, or the int64 nearest to that. It reports whether
// Perl can count up to n, which it cannot where n rounds to -2^63 as a float.
func whole(n number) (int64, bool) {
	if i, ok := n.Int64(); ok {
		return i, float64(i) > -two63
	}
	switch f := n.Float64(); {
	case f >= two63:
		return math.MaxInt64, false
	case f <= -two63:
		return math.MinInt64, false
	default:
		return int64(f), true
	}
}

// vast reports whether n is too large to be a pointer, an index or a count of
// operators.
func vast(n number) bool { return math.Abs(n.Float64()) > two53 }

// referent returns the index of R that the negative number n stands for. Perl
// takes the magnitude as a signed word, so a huge one counts from the end.
func referent(n number) int64 {
	_, magnitude := code.Split(n)
	return int64(magnitude)
}

// truncate drops the fraction of n.
func truncate(n number) number {
	if i, ok := whole(n); ok {
		return interp.Int(i)
	}
	return n
}
