package everyday

import (
	"math"
	"slices"
)

// oneLoop is the tasks on integers and their lists that need at most one loop.
var oneLoop = []Task{
	// Arithmetic.
	binary("absolute-difference", integer, integer, func(a, b int) int { return abs(a - b) }),
	unary("sign", integer, func(n int) int { return clamp(n, -1, 1) }),
	ternary("clamp", between(-100, 100), between(-60, 10), between(10, 60), clamp),
	ternary("spread-of-three", integer, integer, integer, func(a, b, c int) int { return max(a, b, c) - min(a, b, c) }),
	binary("pages-needed", between(0, 300), between(1, 20), func(items, perPage int) int {
		return (items + perPage - 1) / perPage
	}),
	ternary("seconds-since-midnight", between(0, 23), between(0, 59), between(0, 59), func(h, m, s int) int {
		return 3600*h + 60*m + s
	}),
	binary("pay-with-overtime", between(0, 80), between(5, 60), func(hours, rate int) int {
		return rate * (hours + max(0, hours-40))
	}),
	unary("is-leap-year", oneOf(between(1, 3000), through(between(1, 100), func(n int) int { return 100 * n })), func(year int) bool {
		return year%4 == 0 && (year%100 != 0 || year%400 == 0)
	}),
	ternary("is-triangle", between(1, 20), between(1, 20), between(1, 20), func(a, b, c int) bool {
		return a+b > c && a+c > b && b+c > a
	}),
	binary("sum-of-range", between(-30, 20), between(20, 100), func(low, high int) int { return sum(span(low, high)) }),
	binary("power", between(-10, 10), between(0, 9), power),
	binary("least-common-multiple", between(1, 60), between(1, 60), func(a, b int) int { return a * b / gcd(a, b) }),
	related("binomial", between(0, 25), func(n int) generator[int] { return between(0, n) }, func(n, k int) int {
		ways := 1
		for i := range k {
			ways = ways * (n - i) / (i + 1)
		}
		return ways
	}),
	unary("integer-square-root", ofDigits(4), func(n int) int { return int(math.Sqrt(float64(n))) }),
	unary("is-prime", oneOf(between(0, 30), between(0, 2000), semiprimes), isPrime),
	unary("count-divisors", between(1, 600), func(n int) int { return len(divisors(n)) }),
	unary("next-power-of-two", through(ofDigits(6), func(n int) int { return n + 1 }), func(n int) int {
		p := 1
		for p < n {
			p *= 2
		}
		return p
	}),

	// Digits.
	unary("digit-sum", natural, digitSum),
	unary("count-digits", natural, func(n int) int { return len(digits(n)) }),
	unary("first-digit", natural, func(n int) int { return digits(n)[0] }),
	unary("largest-digit", ofDigits(6), func(n int) int { return slices.Max(digits(n)) }),
	unary("digit-product", ofDigits(6), func(n int) int { return product(digits(n)) }),
	unary("reverse-digits", natural, func(n int) int { return fromDigits(reversed(digits(n))) }),
	unary("count-one-bits", natural, func(n int) int { return sum(digitsIn(2, n)) }),
	unary("binary-digits", positive, func(n int) []int { return digitsIn(2, n) }),
	unary("number-from-bits", listOf(0, 16, between(0, 1)), func(bits []int) int { return fromDigitsIn(2, bits) }),
	binary("has-digit", natural, between(0, 9), func(n, d int) bool { return slices.Contains(digits(n), d) }),

	// Lists.
	unary("list-product", listOf(0, 9, between(-9, 9)), product),
	unary("sum-of-evens", list, func(xs []int) int { return sum(filter(xs, even)) }),
	unary("alternating-sum", list, func(xs []int) int {
		return sum(tabulate(len(xs), func(i int) int { return xs[i] * power(-1, i) }))
	}),
	unary("largest-magnitude", nonEmpty, func(xs []int) int { return slices.Max(mapped(xs, abs)) }),
	unary("max-minus-min", nonEmpty, func(xs []int) int { return slices.Max(xs) - slices.Min(xs) }),
	unary("index-of-minimum", nonEmpty, func(xs []int) int { return slices.Index(xs, slices.Min(xs)) }),
	related("count-above", list, sought, func(xs []int, limit int) int {
		return count(xs, func(x int) bool { return x > limit })
	}),
	related("index-of", list, sought, slices.Index[[]int]),
	unary("count-rises", list, func(xs []int) int {
		return occurrences(neighbours(xs, func(a, b int) bool { return b > a }), true)
	}),
	unary("best-trade", listOf(1, 12, between(1, 100)), func(prices []int) int {
		return slices.Max(append(pairs(prices, func(buy, sell int) int { return sell - buy }), 0))
	}),
	unary("longest-run", repetitive, func(xs []int) int {
		longest, start := 0, 0
		for i, x := range xs {
			if x != xs[start] {
				start = i
			}
			longest = max(longest, i-start+1)
		}
		return longest
	}),
	unary("is-sorted", oneOf(nearly(ascending, integer), list), slices.IsSorted[[]int]),
	unary("is-palindrome-list", nearly(palindromes(integers(0, 6)), integer), func(xs []int) bool {
		return slices.Equal(xs, reversed(xs))
	}),
	unary("all-positive", nearly(listOf(0, 12, between(1, 100)), oneOf(among(0), integer)), func(xs []int) bool {
		return !slices.ContainsFunc(xs, func(x int) bool { return x <= 0 })
	}),
	related("dot-product", list, sameLength, func(xs, ys []int) int {
		return sum(zip(xs, ys, func(x, y int) int { return x * y }))
	}),
	related("larger-of-each", list, sameLength, func(xs, ys []int) []int {
		return zip(xs, ys, func(x, y int) int { return max(x, y) })
	}),
	binary("evaluate-polynomial", listOf(0, 7, between(-9, 9)), between(-6, 6), func(coefficients []int, x int) int {
		return fromDigitsIn(x, coefficients)
	}),
	unary("running-maximum", list, func(xs []int) []int { return prefixes(xs, slices.Max) }),
	unary("differences", list, func(xs []int) []int { return neighbours(xs, func(a, b int) int { return b - a }) }),
	unary("keep-positives", list, func(xs []int) []int { return filter(xs, func(x int) bool { return x > 0 }) }),
	unary("collapse-repeats", repetitive, func(xs []int) []int { return slices.Compact(slices.Clone(xs)) }),
	related("rotate-left", nonEmpty, position, func(xs []int, k int) []int { return slices.Concat(xs[k:], xs[:k]) }),
}

// semiprimes are products of two primes, which a test of a few small divisors takes for primes.
var semiprimes = through(listOf(2, 2, through(between(1, 42), nextPrime)), product)
