package interp

import (
	"math"
	"testing"
)

func TestNumbersAreEqualByValue(t *testing.T) {
	if Int(6) != Uint(6) || Int(6) != Float(6) || Float(math.Copysign(0, -1)) != (Number{}) {
		t.Error("one value has two forms")
	}
	if Int(-1) == Uint(math.MaxUint64) || Int(-1).Hash() == Uint(math.MaxUint64).Hash() || Int(1e15) == Float(1e15) {
		t.Error("two values have one form")
	}
}

func TestNumberConversions(t *testing.T) {
	for _, c := range []struct {
		n                Number
		text             string
		signed, unsigned bool
	}{
		{Int(math.MinInt64), "-9223372036854775808", true, false},
		{Int(7), "7", true, true},
		{Uint(math.MaxUint64), "18446744073709551615", false, true},
		{Float(-0.25), "-0.25", false, false},
	} {
		_, signed := c.n.Int64()
		_, unsigned := c.n.Uint64()
		if c.n.String() != c.text || signed != c.signed || unsigned != c.unsigned || c.n.IsFloat() == (signed || unsigned) {
			t.Errorf("%s: got %s, signed %v, unsigned %v, float %v", c.text, c.n, signed, unsigned, c.n.IsFloat())
		}
	}
}
