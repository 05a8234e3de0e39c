// Package misfit measures how far a column of outputs is from the wanted ones, with a row
// for each case. On amd64 with AVX2 it takes four rows at a time, and elsewhere one. Both
// ways give the same bits: no multiplication is fused with an addition, and a sum is always
// taken as four partial sums.
//
// The length of the first column of a function is a multiple of [Rows], and at least that.
// No other column is shorter. A mask is a column of words, all ones in the rows that count.
package misfit

import (
	"math"

	"github.com/iris-gp/irisgp/internal/numeric/approx"
)

// Rows is the number of rows in a vector.
const Rows = 4

// FarOff is the distance charged for an output that is missing, no number, or farther still.
const FarOff = 0x1p64

// Counted is the word of a mask in a row that counts.
const Counted = math.MaxUint64

// A Line is a multiple of the outputs plus a multiple of a second column, both about their means.
type Line struct{ Mean, Slope, OtherSlope float64 }

// Moments are the sums of the products of a column, about its mean, with itself and two others.
type Moments struct{ XX, XY, XZ float64 }

// Bounded returns x, or FarOff if that is not within FarOff of 0.
func Bounded(x float64) float64 {
	if math.Abs(x) < FarOff {
		return x
	}
	return FarOff
}

// SignedLog returns log(1 + x), mirrored for a negative x.
func SignedLog(x float64) float64 {
	x = Bounded(x)
	return math.Copysign(approx.Log2(1+math.Abs(x)), x)
}

// logOfSize returns log(1 + |x|).
func logOfSize(x float64) float64 { return approx.Log2(1 + Bounded(math.Abs(x))) }

func masked(mask uint64, x float64) float64 { return math.Float64frombits(mask & math.Float64bits(x)) }

type partialSums [Rows]float64

func (s *partialSums) total() float64 { return (s[0] + s[2]) + (s[1] + s[3]) }

// Compare sets values to some integers as floats, and misses to the mask of the rows in which
// they are not the wanted ones.
func Compare(values []float64, misses []uint64, got, want []int64) {
	misses, got, want = misses[:len(values)], got[:len(values)], want[:len(values)]
	if accelerated {
		compare(values, misses, got, want)
		return
	}
	for i := range values {
		values[i], misses[i] = float64(got[i]), 0
		if got[i] != want[i] {
			misses[i] = Counted
		}
	}
}

// LogDistances sets errors to 1 + log(1 + |got - want|) in the rows that miss, and to 0 in
// the others. It returns their sum.
func LogDistances(errors, got, want []float64, misses []uint64) float64 {
	if accelerated {
		return logDistances(errors, got[:len(errors)], want[:len(errors)], misses[:len(errors)])
	}
	var sum partialSums
	for i := range errors {
		errors[i] = masked(misses[i], 1+logOfSize(got[i]-want[i]))
		sum[i%Rows] += errors[i]
	}
	return sum.total()
}

// LogRatios sets ratios to the [SignedLog] of got less that of the wanted numbers, and returns their sum.
func LogRatios(ratios, got, wantedLogs []float64) float64 {
	if accelerated {
		return logRatios(ratios, got[:len(ratios)], wantedLogs[:len(ratios)])
	}
	var sum partialSums
	for i := range ratios {
		ratios[i] = SignedLog(got[i]) - wantedLogs[i]
		sum[i%Rows] += ratios[i]
	}
	return sum.total()
}

// Spread replaces each x that counts with |x - mean| + share * |x|, and adds price in the rows
// that miss. It returns their sum.
func Spread(x []float64, counted, misses []uint64, mean, share, price float64) float64 {
	if accelerated {
		return spread(x, counted[:len(x)], misses[:len(x)], mean, share, price)
	}
	var sum partialSums
	for i := range x {
		x[i] = masked(counted[i], math.Abs(x[i]-mean)+float64(share*math.Abs(x[i]))) + masked(misses[i], price)
		sum[i%Rows] += x[i]
	}
	return sum.total()
}

// Bound sets x to the [Bounded] numbers of got, and returns their sum.
func Bound(x, got []float64) float64 {
	if accelerated {
		return bound(x, got[:len(x)])
	}
	var sum partialSums
	for i := range x {
		x[i] = Bounded(got[i])
		sum[i%Rows] += x[i]
	}
	return sum.total()
}

// MomentsOf returns those of the rows of x that count. The means of y and z are 0.
func MomentsOf(x, y, z []float64, counted []uint64, mean float64) (m Moments) {
	if accelerated {
		m.XX, m.XY, m.XZ = moments(x, y[:len(x)], z[:len(x)], counted[:len(x)], mean)
		return m
	}
	var xx, xy, xz partialSums
	for i := range x {
		dx := masked(counted[i], x[i]-mean)
		xx[i%Rows] += float64(dx * dx)
		xy[i%Rows] += float64(dx * y[i])
		xz[i%Rows] += float64(dx * z[i])
	}
	return Moments{xx.total(), xy.total(), xz.total()}
}

// Residuals scales errors by a share. To those that count it adds 2 log(1 + |r|), where r is
// what a line on x and z leaves of y. It returns their sum.
func Residuals(errors, x, y, z []float64, counted []uint64, line *Line, share float64) float64 {
	if n := len(errors); accelerated {
		return residuals(errors, x[:n], y[:n], z[:n], counted[:n], line, share)
	}
	var sum partialSums
	for i := range errors {
		left := y[i] - float64(line.Slope*(x[i]-line.Mean)) - float64(line.OtherSlope*z[i])
		errors[i] = masked(counted[i], float64(2*logOfSize(left))) + float64(share*errors[i])
		sum[i%Rows] += errors[i]
	}
	return sum.total()
}
