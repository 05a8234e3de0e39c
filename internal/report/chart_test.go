package report

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestAxesHoldAnyValues(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		size := rapid.OneOf(rapid.Just(0.0), rapid.Float64Range(0x1p-800, 1e99), rapid.Float64Range(0, 10))
		a, b := size.Draw(t, "a"), size.Draw(t, "b")
		least, most := min(a, b), max(a, b)
		for _, axis := range []axis{errorAxis([]float64{a, b}, curveSpan), linearAxis(least, most, 0, true), linearAxis(-least, most, 0, true)} {
			if low, high := axis.at(least), axis.at(most); math.IsNaN(low+high) || high > low || len(axis.Ticks) < 2 || len(axis.Ticks) > mostTicks+3 {
				t.Fatalf("%v and %v lie at %v and %v on %+v", least, most, low, high, axis)
			}
		}
	})
}

func TestLongTextIsClipped(t *testing.T) {
	if got, want := clip(2, strings.Repeat("é", 1001)+"\nb\nc\nd\n"), strings.Repeat("é", 1000)+"…\nb\n… and 2 more lines"; got != want {
		t.Errorf("got %q", got)
	}
}
