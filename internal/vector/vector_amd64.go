//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX

// The kernels take as many rows as their first column has: a multiple of four,
// or of sixteen for dot. Given none, all but dot use no vector instruction.

//go:noescape
func add(dst, a, b []float64)

//go:noescape
func sub(dst, a, b []float64)

//go:noescape
func mul(dst, a, b []float64)

//go:noescape
func div(dst, a, b []float64)

//go:noescape
func sqrt(dst, a []float64)

//go:noescape
func addScaled(dst, a []float64, k float64)

//go:noescape
func dot(a, b []float64) float64
