package gocode

import (
	"errors"
	"fmt"
	"math"
)

// The files support_*.go are compiled here, for checking a program, and their
// declarations are copied into the exports that name them. A comment in them
// names no other declaration, since that would be copied too.

// errOverflow is a number that the function cannot hold.
var errOverflow = errors.New("overflow")

// catchFault turns a fault of the program into an error.
func catchFault(err *error) {
	switch fault := recover().(type) {
	case nil:
	case error:
		*err = fault
	default:
		panic(fault)
	}
}

// anyNumber is the types that numbers have.
type anyNumber interface {
	int32 | int64 | uint64 | float64
}

// exactNumber converts a number that both types hold exactly.
func exactNumber[To, From anyNumber](n From) To {
	to, floats := To(n), To(1)/2 != 0 || From(1)/2 != 0
	if From(to) != n || (to < 0) != (n < 0) || floats && math.Abs(float64(n)) >= 1e15 {
		panic(fmt.Errorf("%v is out of the range of %T", n, to))
	}
	return to
}

// eachElement returns a list with f applied to its elements.
func eachElement[To, From anyNumber](list []From, f func(From) To) []To {
	to := make([]To, len(list))
	for i, n := range list {
		to[i] = f(n)
	}
	return to
}

// elementAt returns list[i], or 0 outside the list.
func elementAt[T anyNumber](list []T, i T) T {
	if i < 0 || i >= T(len(list)) {
		return 0
	}
	return list[int(i)]
}
