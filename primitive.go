package irisgp

import (
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/program/gofunc"
)

// Primitive lets evolved programs and formulas call a Go function, by a name. Its
// parameters and its result are ints, float64s, bools, strings, or slices of
// one of those. It may return an error as a second result.
//
// The function must give the same result for the same arguments, must end, and must be
// safe to call from several goroutines. If it panics or returns an error, the program
// that called it fails on that case.
//
// It runs on the machines stack and butterfly. A run's folder records only its name and
// types, so [Open] and [Resume] need the same option again.
func Primitive(name string, function any) Option {
	return func(c *config) {
		native, err := gofunc.New(name, function)
		if err != nil {
			c.refuse(fault.At("irisgp.Primitive", "%v", err))
			return
		}
		c.supplied.Natives = append(c.supplied.Natives, native)
	}
}
