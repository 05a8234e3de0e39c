//go:build !amd64 || purego

package vector

// There are no kernels here, so they are never given a row.
var accelerated, fuses = false, false

func add(_, _, _ []float64)               {}
func sub(_, _, _ []float64)               {}
func mul(_, _, _ []float64)               {}
func div(_, _, _ []float64)               {}
func sqrt(_, _ []float64)                 {}
func addScaled(_, _ []float64, _ float64) {}
func fill(_ []float64, _ float64)         {}
func dot(_, _ []float64) float64          { return 0 }

func mulAdd(_, _, _, _ []float64)   {}
func exactSum(_, _, _, _ []float64) {}

func weightedSum(_ []float64, _ [][]float64, _ []float64) {}
func dots(_, _ []float64, _ [][]float64, _ *int64)        {}

func sum(_ []float64) float64                        { return 0 }
func centre(_, _ []float64, _ float64) float64       { return 0 }
func groupSquares(_, _ []float64, _ []int, _ *int64) {}

func products(_ []float64, _ int, _ [][]float64, _ []int, _ int, _ *int64) {}

func sweep(_ []float64, _, _ int, _ float64, _ *int64) {}

func expRows(_, _ []float64, _ *[4]float64) int  { return 0 }
func logRows(_, _ []float64, _ *[4]float64) int  { return 0 }
func sineRows(_, _ []float64, _ *[4]float64) int { return 0 }
