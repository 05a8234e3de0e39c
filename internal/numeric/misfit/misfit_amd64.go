//go:build !purego

package misfit

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2

//go:noescape
func compare(values []float64, misses []uint64, got, want []int64)

//go:noescape
func logDistances(errors, got, want []float64, misses []uint64) float64

//go:noescape
func logRatios(ratios, got, wantedLogs []float64) float64

//go:noescape
func spread(x []float64, counted, misses []uint64, mean, share, price float64) float64

//go:noescape
func bound(x, got []float64) float64

//go:noescape
func moments(x, y, z []float64, counted []uint64, mean float64) (xx, xy, xz float64)

//go:noescape
func residuals(errors, x, y, z []float64, counted []uint64, line *Line, share float64) float64
