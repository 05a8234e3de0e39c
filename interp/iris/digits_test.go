package iris

import (
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

func TestDigitsAgreeWithText(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	check := func(f float64) {
		text := strconv.FormatFloat(f, 'g', 15, 64)
		plain := !strings.Contains(text, "e")
		if printsPlainly(f) != plain {
			t.Fatalf("printsPlainly(%v) is %v, but it prints as %s", f, !plain, text)
		}
		if want, _ := strconv.ParseFloat(text, 64); plain && round15(f) != want {
			t.Fatalf("round15(%v) = %v, want %v", f, round15(f), want)
		}
	}
	around := func(f float64) {
		for range 40 {
			f = math.Nextafter(f, 0)
		}
		for range 80 {
			check(f)
			f = math.Nextafter(f, math.Inf(1))
		}
	}
	for e := -6; e <= 16; e++ {
		around(math.Pow10(e))
	}
	for e := -20; e <= 52; e++ {
		around(math.Ldexp(1, e))
	}
	for range 100_000 {
		check(r.NormFloat64() * math.Pow10(r.IntN(22)-6))
		check((float64(1e14+r.Int64N(9e14)) + 0.5) / math.Pow10(r.IntN(19))) // on or beside a tie
	}
}
