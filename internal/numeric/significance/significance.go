// Package significance has the tests by which two sets of runs are compared. All are
// two-sided, and give what SciPy's functions do with their defaults.
package significance

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"
)

// Fisher returns the p-value of Fisher's exact test, for a successes in m runs against b in n.
func Fisher(a, m, b, n int) float64 {
	choose := func(n, k int) float64 { return combin.LogGeneralizedBinomial(float64(n), float64(k)) }
	chance := func(k int) float64 { return math.Exp(choose(m, k) + choose(n, a+b-k) - choose(m+n, a+b)) }
	limit, p := chance(a)*(1+1e-7), 0.0 // the margin keeps rounding from parting equal chances
	for k := max(0, a+b-n); k <= min(m, a+b); k++ {
		if c := chance(k); c <= limit {
			p += c
		}
	}
	return min(p, 1)
}

// OddsRatio returns the odds of a success in the first set over those in the second.
// Half a run is added to each count, so that it is finite.
func OddsRatio(a, m, b, n int) float64 {
	odds := func(k, n int) float64 { return float64(2*k+1) / float64(2*(n-k)+1) }
	return odds(a, m) / odds(b, n)
}

// mostExact is the size of the smaller sample up to which a test without ties is exact.
const mostExact = 8

// MannWhitney returns Vargha and Delaney's A12, which is the chance that a value of x is
// less than one of y, with a tie as half; and the p-value of the Mann-Whitney U test.
// Neither sample may be empty.
func MannWhitney(x, y []float64) (a12, p float64) {
	m, n := float64(len(x)), float64(len(y))
	u, ties := rankSum(x, y)
	a12, u = u/(m*n), min(u, m*n-u)
	if ties == 0 && min(len(x), len(y)) <= mostExact {
		return a12, min(2*exactTail(int(u), min(len(x), len(y)), max(len(x), len(y))), 1)
	}
	deviation := math.Sqrt(m * n / 12 * (m + n + 1 - ties/((m+n)*(m+n-1))))
	if !(deviation > 0) { // all values are equal
		return a12, 1
	}
	const continuity = 0.5
	return a12, min(2*distuv.UnitNormal.CDF((u+continuity-m*n/2)/deviation), 1)
}

// rankSum counts the pairs in which x is less than y, with a tie as half. It also sums t³-t over the groups of t equal values.
func rankSum(x, y []float64) (u, ties float64) {
	x, y = slices.Sorted(slices.Values(x)), slices.Sorted(slices.Values(y))
	for len(x)+len(y) > 0 {
		least := slices.Min(slices.Concat(x[:min(len(x), 1)], y[:min(len(y), 1)]))
		i, j := leading(x, least), leading(y, least)
		x, y = x[i:], y[j:]
		u += float64(i*(2*len(y)+j)) / 2
		ties += float64((i+j)*(i+j)*(i+j) - (i + j))
	}
	return u, ties
}

// leading counts the values at the front of a list that equal v.
func leading(list []float64, v float64) (n int) {
	for n < len(list) && cmp.Compare(list[n], v) == 0 {
		n++
	}
	return n
}

// exactTail returns the chance that U is at most u, for samples of m and n without ties. The
// numbers of orders with each U are the coefficients of the Gaussian binomial (m+n over m).
func exactTail(u, m, n int) float64 {
	orders := make([]float64, u+1)
	orders[0] = 1
	for i := 1; i <= m; i++ {
		for k := u; k >= n+i; k-- { // times 1 - q^(n+i)
			orders[k] -= orders[k-n-i]
		}
		for k := i; k <= u; k++ { // over 1 - q^i
			orders[k] += orders[k-i]
		}
	}
	return floats.Sum(orders) / combin.GeneralizedBinomial(float64(m+n), float64(m))
}

// Holm returns some p-values corrected for their number, by Holm's step-down method.
func Holm(p []float64) []float64 {
	sorted, places := slices.Clone(p), make([]int, len(p))
	floats.Argsort(sorted, places)
	corrected, highest := make([]float64, len(p)), 0.0
	for rank, place := range places {
		highest = max(highest, min(float64(len(p)-rank)*sorted[rank], 1))
		corrected[place] = highest
	}
	return corrected
}
