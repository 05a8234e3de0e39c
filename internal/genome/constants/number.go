package constants

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"strconv"
)

// mostThresholds is the most changes that an output may have along an input.
const mostThresholds = 4

// numbers returns those among some values, and in their lists.
func numbers(values []value) (list []float64) {
	for _, v := range values {
		for i := 0; i < len(v.numbers) && v.typ.Element().IsNumber(); i++ {
			list = append(list, v.numbers[i].Float64())
		}
	}
	return list
}

// outputNumbers returns those that recur as an output, or as its difference from an
// input or its ratio to one. Lists are compared by their first elements.
func outputNumbers(examples []example) []float64 {
	counts := map[float64]int{}
	for _, e := range examples {
		seen, in, out := map[float64]bool{}, numbers(e.in), numbers(e.out)
		in = in[:min(len(in), len(e.in))]
		for _, y := range out {
			seen[y] = true
		}
		for _, y := range out[:min(len(out), len(e.out))] {
			for _, x := range in {
				seen[rounded(y-x)], seen[rounded(y/x)] = true, true
			}
		}
		for x := range seen {
			if !math.IsNaN(x) && !math.IsInf(x, 0) && !slices.Contains(in, x) {
				counts[x]++
			}
		}
	}
	maps.DeleteFunc(counts, func(_ float64, count int) bool { return count < 3 || 10*count < len(examples) })
	return best(counts, 6)
}

// rounded drops the last digits of x, which arithmetic has blurred.
func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 9, 64), 64)
	return x
}

// thresholds returns the roundest number in each gap at which the outputs change, for
// each input along which they seldom do.
func thresholds(examples []example) (found []float64) {
	for i, input := range examples[0].in {
		if !input.typ.IsNumber() {
			continue
		}
		at := func(e example) float64 { return e.in[i].numbers[0].Float64() }
		sorted := slices.SortedStableFunc(slices.Values(examples), func(a, b example) int { return cmp.Compare(at(a), at(b)) })
		var changes []float64
		for k, e := range sorted[1:] {
			if !slices.EqualFunc(sorted[k].out, e.out, func(a, b value) bool { return slices.Equal(a.numbers, b.numbers) }) {
				changes = append(changes, Roundest(at(sorted[k]), at(e)))
			}
		}
		if len(changes) <= mostThresholds && 2*len(changes) < len(examples) {
			found = append(found, changes...)
		}
	}
	return found
}

// Roundest returns a number from low to high that has the fewest digits.
func Roundest(low, high float64) float64 {
	if low <= 0 && high >= 0 {
		return 0
	}
	for digits := 1; digits < 17; digits++ {
		x, _ := strconv.ParseFloat(strconv.FormatFloat(float64(low/2)+float64(high/2), 'g', digits, 64), 64)
		if low <= x && x <= high {
			return x
		}
	}
	return high
}
