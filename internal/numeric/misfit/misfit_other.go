//go:build !amd64 || purego

package misfit

// There are no kernels here, so they are never called.
var accelerated = false

func compare([]float64, []uint64, []int64, []int64)                          {}
func logDistances(_, _, _ []float64, _ []uint64) float64                     { return 0 }
func logRatios(_, _, _ []float64) float64                                    { return 0 }
func spread(_ []float64, _, _ []uint64, _, _, _ float64) float64             { return 0 }
func bound(_, _ []float64) float64                                           { return 0 }
func moments(_, _, _ []float64, _ []uint64, _ float64) (xx, xy, xz float64)  { return 0, 0, 0 }
func residuals(_, _, _, _ []float64, _ []uint64, _ *Line, _ float64) float64 { return 0 }
