package everyday

import (
	"math/rand/v2"
	"slices"
)

// nested is the tasks on integers and their lists whose plain program has a loop
// within a loop, or one loop after another.
var nested = []Task{
	// Arithmetic.
	unary("nth-prime", between(1, 100), func(n int) int {
		p := 0
		for range n {
			p = nextPrime(p)
		}
		return p
	}),
	unary("next-prime", between(0, 500), nextPrime),
	unary("count-primes-up-to", between(0, 200), func(n int) int { return count(span(1, n), isPrime) }),
	unary("primes-up-to", between(0, 120), func(n int) []int { return filter(span(1, n), isPrime) }),
	unary("prime-factors", between(1, 1000), primeFactors),
	unary("count-distinct-prime-factors", between(1, 1000), func(n int) int { return len(distinct(primeFactors(n))) }),
	unary("totient", between(1, 200), func(n int) int {
		return count(span(1, n), func(k int) bool { return gcd(n, k) == 1 })
	}),
	binary("sum-of-powers", between(0, 25), between(0, 5), func(n, exponent int) int {
		return sum(mapped(span(1, n), func(k int) int { return power(k, exponent) }))
	}),
	unary("is-sum-of-two-squares", between(0, 600), func(n int) bool {
		return slices.ContainsFunc(span(0, 25), func(a int) bool {
			return slices.ContainsFunc(span(0, a), func(b int) bool { return a*a+b*b == n })
		})
	}),
	binary("multiplication-table", between(1, 12), between(1, 10), func(rows, columns int) []int {
		return tabulate(rows*columns, func(i int) int { return (i/columns + 1) * (i%columns + 1) })
	}),

	// Digits.
	unary("digit-persistence", ofDigits(6), func(n int) int {
		steps := 0
		for n > 9 {
			n = product(digits(n))
			steps++
		}
		return steps
	}),
	unary("sort-digits-descending", ofDigits(7), func(n int) int { return fromDigits(reversed(sorted(digits(n)))) }),
	unary("count-distinct-digits", natural, func(n int) int { return len(distinct(digits(n))) }),
	unary("digits-written-up-to", between(0, 300), func(n int) int {
		return sum(mapped(span(1, n), func(k int) int { return len(digits(k)) }))
	}),
	binary("same-digit-sum", ofDigits(4), ofDigits(4), func(a, b int) bool { return digitSum(a) == digitSum(b) }),
	binary("share-a-digit", positive, positive, func(a, b int) bool {
		return slices.ContainsFunc(digits(a), func(d int) bool { return slices.Contains(digits(b), d) })
	}),
	unary("digit-sum-of-each", listOf(0, 8, ofDigits(4)), func(xs []int) []int { return mapped(xs, digitSum) }),
	unary("join-numbers", listOf(1, 4, between(1, 99)), func(xs []int) int {
		return fromDigits(slices.Concat(mapped(xs, digits)...))
	}),

	// Lists, in nested loops.
	unary("sort", list, sorted),
	unary("median-of-list", oneOf(integers(1, 1), integers(3, 3), integers(5, 5), integers(7, 7), integers(9, 9)), func(xs []int) int {
		return sorted(xs)[len(xs)/2]
	}),
	related("kth-smallest", nonEmpty, position, func(xs []int, k int) int { return sorted(xs)[k] }),
	unary("remove-duplicates", repetitive, distinct[int]),
	unary("count-distinct", oneOf(list, repetitive), func(xs []int) int { return len(distinct(xs)) }),
	unary("has-duplicates", list, func(xs []int) bool { return len(distinct(xs)) < len(xs) }),
	unary("keep-unrepeated", repetitive, func(xs []int) []int {
		return filter(xs, func(x int) bool { return occurrences(xs, x) == 1 })
	}),
	unary("highest-frequency", repetitive, func(xs []int) int {
		return slices.Max(append(mapped(xs, func(x int) int { return occurrences(xs, x) }), 0))
	}),
	unary("histogram", listOf(1, 12, between(0, 8)), func(xs []int) []int {
		return mapped(span(0, slices.Max(xs)), func(x int) int { return occurrences(xs, x) })
	}),
	unary("ranks", list, func(xs []int) []int {
		return mapped(xs, func(x int) int { return slices.Index(sorted(xs), x) })
	}),
	unary("count-inversions", list, func(xs []int) int {
		return occurrences(pairs(xs, func(a, b int) bool { return a > b }), true)
	}),
	binary("count-pairs-with-sum", listOf(0, 12, between(-5, 10)), between(-5, 15), func(xs []int, target int) int {
		return occurrences(pairs(xs, func(a, b int) int { return a + b }), target)
	}),
	unary("smallest-gap", integers(2, 10), func(xs []int) int {
		return slices.Min(pairs(xs, func(a, b int) int { return abs(a - b) }))
	}),
	unary("smallest-missing", oneOf(listOf(0, 12, between(0, 6)), nearly(permutations, between(0, 12))), func(xs []int) int {
		return slices.IndexFunc(span(0, len(xs)), func(n int) bool { return !slices.Contains(xs, n) })
	}),
	related("common-elements", list, overlapping, func(xs, ys []int) []int {
		return filter(xs, func(x int) bool { return slices.Contains(ys, x) })
	}),
	related("contains-all", list, overlapping, func(xs, ys []int) bool {
		return !slices.ContainsFunc(ys, func(y int) bool { return !slices.Contains(xs, y) })
	}),
	related("is-rearrangement", list, func(xs []int) generator[[]int] { return nearly(shuffled(xs), sought(xs)) }, func(xs, ys []int) bool {
		return slices.Equal(sorted(xs), sorted(ys))
	}),
	unary("keep-primes", listOf(0, 8, between(0, 60)), func(xs []int) []int { return filter(xs, isPrime) }),
	unary("gcd-of-list", multiples, func(xs []int) int {
		divisor := 0
		for _, x := range xs {
			divisor = gcd(divisor, x)
		}
		return divisor
	}),
	binary("repeat-each", integers(0, 6), between(0, 4), func(xs []int, times int) []int {
		return tabulate(len(xs)*times, func(i int) int { return xs[i/times] })
	}),
	related("window-maxima", nonEmpty, func(xs []int) generator[int] { return between(1, len(xs)) }, func(xs []int, width int) []int {
		return tabulate(len(xs)-width+1, func(i int) int { return slices.Max(xs[i : i+width]) })
	}),
	unary("days-until-warmer", listOf(0, 10, between(-5, 30)), func(xs []int) []int {
		return tabulate(len(xs), func(i int) int {
			return max(0, slices.IndexFunc(xs[i:], func(x int) bool { return x > xs[i] }))
		})
	}),

	// Lists, in two passes.
	unary("subtract-minimum", nonEmpty, func(xs []int) []int {
		return mapped(xs, func(x int) int { return x - slices.Min(xs) })
	}),
	unary("count-above-mean", nonEmpty, func(xs []int) int {
		return count(xs, func(x int) bool { return x*len(xs) > sum(xs) })
	}),
	unary("remove-maximum", oneOf(list, repetitive), func(xs []int) []int {
		return filter(xs, func(x int) bool { return x < slices.Max(xs) })
	}),
	unary("sum-of-the-others", list, func(xs []int) []int { return mapped(xs, func(x int) int { return sum(xs) - x }) }),
	unary("percent-of-total", listOf(1, 8, between(1, 60)), func(xs []int) []int {
		return mapped(xs, func(x int) int { return 100 * x / sum(xs) })
	}),
	unary("evens-then-odds", list, func(xs []int) []int {
		return slices.Concat(filter(xs, even), filter(xs, func(x int) bool { return !even(x) }))
	}),
	unary("zeros-to-end", oneOf(listOf(0, 12, oneOf(among(0), integer)), repetitive), func(xs []int) []int {
		return slices.Concat(filter(xs, func(x int) bool { return x != 0 }), make([]int, occurrences(xs, 0)))
	}),
	unary("splits-evenly", listOf(1, 10, oneOf(between(1, 4), between(1, 12))), func(xs []int) bool {
		return slices.ContainsFunc(prefixes(xs, sum), func(left int) bool { return 2*left == sum(xs) })
	}),
	unary("trapped-water", listOf(0, 12, between(0, 9)), func(heights []int) int {
		return sum(tabulate(len(heights), func(i int) int {
			return min(slices.Max(heights[:i+1]), slices.Max(heights[i:])) - heights[i]
		}))
	}),
	unary("positions-of-maximum", oneOf(list, repetitive), func(xs []int) []int {
		return filter(span(0, len(xs)-1), func(i int) bool { return xs[i] == slices.Max(xs) })
	}),
}

// permutations draws the numbers from 0 up to some bound, in a random order.
func permutations(r *rand.Rand) []int { return r.Perm(r.IntN(12)) }

// multiples draws a list of numbers with a common factor.
func multiples(r *rand.Rand) []int {
	factor := between(1, 20)(r)
	return listOf(1, 6, through(among(1, 2, 3, 4, 5, 6, 7, 9, 10, 12, 15, 18, 30), func(n int) int { return n * factor }))(r)
}
