package portable

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPowIsExactWhereItCanBe(t *testing.T) {
	for base := 2.0; base < 300; base++ {
		for n, want := 1.0, base; want < 1<<53; n, want = n+1, want*base {
			if got := RoundedPow(base, n); got != want {
				t.Fatalf("RoundedPow(%v, %v) = %v, want %v", base, n, got, want)
			}
		}
		if got := RoundedPow(base*base, 0.5); got != base {
			t.Fatalf("RoundedPow(%v, 0.5) = %v", base*base, got)
		}
	}
}

func TestPowAgreesWithPackageMath(t *testing.T) {
	numbers := []float64{0, math.Copysign(0, -1), 1, -1, 0.5, -0.5, 2, -3, 1.37, 5e-324, 1e-310, math.MaxFloat64, math.Inf(1), math.Inf(-1), math.NaN()}
	r := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		numbers = append(numbers, r.NormFloat64()*math.Pow10(r.IntN(5)-2))
	}
	for _, x := range numbers {
		for _, y := range numbers {
			got, want := Pow(x, y), math.Pow(x, y)
			if x > 0 && x < 0x1p-1022 && y != math.Trunc(y) && !math.IsNaN(y) { // on amd64, math.Log is wrong for such an x
				want = math.Exp(y * (math.Log(x*0x1p54) - 54*math.Ln2))
			}
			near := math.Abs(got-want) <= float64(1e-12*math.Abs(want))+1e-322
			if math.Float64bits(got) != math.Float64bits(want) && !near && !(math.IsNaN(got) && math.IsNaN(want)) {
				t.Fatalf("Pow(%v, %v) = %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestPowersOfColumnsHaveTheSameBits(t *testing.T) {
	r := rand.New(rand.NewPCG(5, 6))
	odd := []float64{0, 1, -1, 2, 3, 4, 0.5, -0.5, 1.5, 1 - 0x1p-53, 1 + 1.0/256, 2 - 1.0/256, 5e-324, math.MaxFloat64, math.Inf(1), math.NaN()}
	draw := func(usual float64) float64 {
		switch r.IntN(12) {
		case 0:
			return odd[r.IntN(len(odd))]
		case 1:
			return math.Float64frombits(r.Uint64())
		default:
			return usual
		}
	}
	for rows := range 600 {
		x, y, want := make([]float64, rows), make([]float64, rows), make([]float64, rows)
		for i := range want {
			x[i], y[i] = draw(math.Exp(r.NormFloat64()*float64(rows%40+1)/8)), draw(r.NormFloat64()*float64(rows%7*rows%90+1))
			want[i] = Pow(x[i], y[i])
		}
		got := slices.Clone(x)
		PowColumns(got, got, y)
		for i := range want {
			if math.Float64bits(got[i]) != math.Float64bits(want[i]) && !(math.IsNaN(got[i]) && math.IsNaN(want[i])) {
				t.Fatalf("%v to the power %v is %v in a column, want %v", x[i], y[i], got[i], want[i])
			}
		}
	}
}
