package vector

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestASweepHasTheSameBitsEitherWayAndUndoesItself(t *testing.T) {
	r, fast := rand.New(rand.NewPCG(1, 2)), accelerated
	defer func() { accelerated = fast }()
	for size := 1; size < 20; size++ {
		for at := range size {
			stride := Stride(size)
			matrix := make([]float64, size*stride)
			for i := range matrix {
				matrix[i] = 0.5 + r.Float64()
			}
			got, want := slices.Clone(matrix), slices.Clone(matrix)
			accelerated = false
			Sweep(want, stride, at)
			accelerated = fast
			Sweep(got, stride, at)
			if !slices.Equal(got, want) {
				t.Fatalf("size %d at %d gives %v, want %v", size, at, got, want)
			}
			Sweep(got, stride, at)
			if !slices.EqualFunc(got, matrix, func(a, b float64) bool { return math.Abs(a-b) < 1e-12 }) {
				t.Fatalf("size %d at %d comes back as %v, want %v", size, at, got, matrix)
			}
		}
	}
}
