package butterfly

import (
	"math"
	"testing"
)

func TestDecimalsKeepTheirDigits(t *testing.T) {
	for x, want := range map[float64]float64{0: 0, 1: 1, -0.1: -0.1, 1e-15: 1e-15, 123456789012345: 123456789012000, math.Pi: 3.14159265359, 1e300: 0, 1e-300: 0, math.Inf(1): 0} {
		if got := weightFormat.unpack(weightFormat.pack(x)); got != want {
			t.Errorf("%v came back as %v, want %v", x, got, want)
		}
	}
}
