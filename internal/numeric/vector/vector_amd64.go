//go:build !purego

package vector

import "golang.org/x/sys/cpu"

var accelerated, fuses = cpu.X86.HasAVX2, cpu.X86.HasFMA

// The kernels take as many rows as their first column has: a multiple of four,
// or of sixteen for dot, sum and centre. Given none, all but those three use no vector instruction.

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
func fill(dst []float64, x float64)

//go:noescape
func dot(a, b []float64) float64

//go:noescape
func weightedSum(dst []float64, columns [][]float64, weights []float64)

//go:noescape
func mulAdd(dst, a, b, c []float64)

//go:noescape
func exactSum(hi, lo, a, b []float64)

//go:noescape
func sum(a []float64) float64

//go:noescape
func centre(dst, a []float64, mean float64) float64

// groupSquares takes one group or more, of any sizes.
//
//go:noescape
func groupSquares(out, a []float64, sizes []int, noLane *int64)

// dots takes any number of rows, and the mask of those after the last four.
//
//go:noescape
func dots(out, a []float64, columns [][]float64, lanes *int64)

// products takes columns of which some but not all are known, and a mask as dots does.
//
//go:noescape
func products(matrix []float64, stride int, columns [][]float64, places []int, known int, lanes *int64)

// sweep takes a whole matrix, and the mask of the pivot's lane among sixteen.
//
//go:noescape
func sweep(matrix []float64, stride, at int, inverse float64, lane *int64)

// These need at least four rows, and return how many they did.

//go:noescape
func expRows(dst, a []float64, table *[4]float64) int

//go:noescape
func logRows(dst, a []float64, table *[4]float64) int

//go:noescape
func sineRows(dst, a []float64, table *[4]float64) int
