package vector

// This file has the operations on many columns at once, which read each row only once.

// Dots fills out with the sum of a times each column. It sums in another order than [Dot].
func Dots(out, a []float64, columns [][]float64) {
	out = out[:len(columns)]
	for _, column := range columns {
		_ = column[:len(a)]
	}
	if accelerated {
		dots(out, a, columns, &firstLanes[4-len(a)%4])
		return
	}
	for j, column := range columns {
		var s [4]float64
		for i, x := range a {
			s[i%4] += float64(x * column[i])
		}
		out[j] = (s[0] + s[1]) + (s[2] + s[3])
	}
}

// The four neighbours in firstLanes from 4-n on are the mask of the first n lanes.
var firstLanes = [8]int64{-1, -1, -1, -1}

// WeightedSum sets dst to the sum of each column times its weight. It adds them to 0 in turn.
func WeightedSum(dst []float64, columns [][]float64, weights []float64) {
	weights = weights[:len(columns)]
	for _, column := range columns {
		_ = column[:len(dst)]
	}
	i := whole(len(dst))
	for weightedSum(dst[:i], columns, weights); i < len(dst); i++ {
		sum := 0.0
		for j, column := range columns {
			sum += float64(weights[j] * column[i])
		}
		dst[i] = sum
	}
}
