package misfit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// everything returns the bits of what each function gives on columns drawn from a seed.
func everything(seed uint64) (bits []uint64) {
	r := rand.New(rand.NewPCG(seed, 0))
	rows := Rows * (1 + r.IntN(10))
	floats := func() []float64 { return make([]float64, rows) }
	note := func(column []float64, sums ...float64) {
		for _, x := range slices.Concat(column, sums) {
			bits = append(bits, math.Float64bits(x))
		}
	}
	integers, wanted, counted := make([]int64, rows), make([]int64, rows), make([]uint64, rows)
	want, logs, sizes := floats(), floats(), floats()
	for i := range rows {
		integers[i], wanted[i] = int64(r.Uint64())>>r.IntN(64), r.Int64N(9)-4
		want[i], logs[i], sizes[i] = float64(wanted[i]), SignedLog(float64(wanted[i])), r.NormFloat64()
		counted[i] = Counted * uint64(min(r.IntN(8), 1))
	}
	got, errors, x, misses := floats(), floats(), floats(), make([]uint64, rows)
	Compare(got, misses, integers, wanted)
	note(got)
	bits = append(bits, misses...)
	edges := []float64{math.NaN(), math.Inf(1), math.Inf(-1), FarOff, -FarOff, 1e300, 0.25, -0.25}
	got[r.IntN(rows)] = edges[r.IntN(len(edges))]

	sum := LogRatios(errors, got, logs)
	note(errors, sum)
	sum = Spread(errors, counted, misses, sum/float64(rows), 0.25, 0.5)
	note(errors, sum)
	sum = LogDistances(errors, got, want, misses)
	note(errors, sum)
	line := Line{Bound(x, got) / float64(rows), r.NormFloat64(), r.NormFloat64()}
	m := MomentsOf(x, want, sizes, counted, line.Mean)
	note(x, line.Mean, m.XX, m.XY, m.XZ)
	sum = Residuals(errors, x, want, sizes, counted, &line, 0.1)
	note(errors, sum)
	return bits
}

func TestVectorsAndRowsGiveTheSameBits(t *testing.T) {
	if !accelerated {
		t.Skip("this processor takes one row at a time")
	}
	defer func() { accelerated = true }()
	for seed := range uint64(2000) {
		accelerated = true
		vectors := everything(seed)
		accelerated = false
		if rows := everything(seed); !slices.Equal(vectors, rows) {
			t.Fatalf("seed %d gives\n%x by vectors, and\n%x by rows", seed, vectors, rows)
		}
	}
}

func TestLogDistances(t *testing.T) {
	errors := make([]float64, Rows)
	sum := LogDistances(errors, []float64{5, 0, math.NaN(), -1}, []float64{5, 7, 0, 1}, []uint64{0, Counted, Counted, Counted})
	if want := []float64{0, 4, 65, 2.5}; !slices.Equal(errors, want) || sum != 71.5 {
		t.Errorf("got %v with the sum %v, want %v", errors, sum, want)
	}
}
