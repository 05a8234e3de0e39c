package vector

// Stride returns how far apart the rows of a matrix of so many columns must lie.
func Stride(columns int) int { return (columns + 3) &^ 3 }

// Sweep pivots a matrix on one element of its diagonal. A second sweep undoes the
// first. The stride is one that [Stride] gave.
func Sweep(matrix []float64, stride, at int) {
	pivot := matrix[at*stride:][:stride]
	inverse := 1 / pivot[at]
	if accelerated {
		sweep(matrix, stride, at, inverse, &oneLane[15-at&15])
		return
	}
	pivot[at] = 1
	for j := range pivot {
		pivot[j] *= inverse
	}
	for i := range len(matrix) / stride {
		if row := matrix[i*stride:][:stride]; i != at {
			factor := row[at]
			row[at] = 0
			for j, x := range pivot {
				row[j] -= float64(factor * x)
			}
		}
	}
}

// Any sixteen neighbours in oneLane are the mask of one lane.
var oneLane = [31]int64{15: -1}
