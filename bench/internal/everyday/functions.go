package everyday

import (
	"slices"
	"strings"
)

// This file has the functions that the tasks' answers share. None changes its arguments.

// tabulate returns f(0) to f(n-1).
func tabulate[T any](n int, f func(int) T) []T {
	var list []T
	for i := range n {
		list = append(list, f(i))
	}
	return list
}

// span returns low to high, both included.
func span(low, high int) []int { return tabulate(high-low+1, func(i int) int { return low + i }) }

func mapped[A, B any](xs []A, f func(A) B) []B {
	return tabulate(len(xs), func(i int) B { return f(xs[i]) })
}

func filter[T any](xs []T, keep func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(xs), func(x T) bool { return !keep(x) })
}

func count[T any](xs []T, counts func(T) bool) int { return len(filter(xs, counts)) }

func occurrences[T comparable](xs []T, x T) int { return count(xs, func(y T) bool { return y == x }) }

// distinct keeps the first of each value.
func distinct[T comparable](xs []T) []T {
	var firsts []T
	for _, x := range xs {
		if !slices.Contains(firsts, x) {
			firsts = append(firsts, x)
		}
	}
	return firsts
}

func reversed[T any](xs []T) []T {
	return tabulate(len(xs), func(i int) T { return xs[len(xs)-1-i] })
}

func sorted(xs []int) []int { return slices.Sorted(slices.Values(xs)) }

func sum[T int | float64](xs []T) T {
	var total T
	for _, x := range xs {
		total += x
	}
	return total
}

func product(xs []int) int {
	total := 1
	for _, x := range xs {
		total *= x
	}
	return total
}

func mean(xs []float64) float64 { return sum(xs) / float64(len(xs)) }

// prefixes returns f of the first element, of the first two, and so on.
func prefixes[A, B any](xs []A, f func([]A) B) []B {
	return tabulate(len(xs), func(i int) B { return f(xs[:i+1]) })
}

// neighbours returns f of each element and the next.
func neighbours[A, B any](xs []A, f func(a, b A) B) []B {
	return tabulate(len(xs)-1, func(i int) B { return f(xs[i], xs[i+1]) })
}

// pairs returns f of each element and each later one.
func pairs[T any](xs []int, f func(a, b int) T) []T {
	var results []T
	for i, a := range xs {
		for _, b := range xs[i+1:] {
			results = append(results, f(a, b))
		}
	}
	return results
}

// zip returns f of the elements at each position of two lists of one length.
func zip[T any](xs, ys []T, f func(a, b T) T) []T {
	return tabulate(len(xs), func(i int) T { return f(xs[i], ys[i]) })
}

func abs(n int) int { return max(n, -n) }

func even(n int) bool { return n%2 == 0 }

func clamp(n, low, high int) int { return min(max(n, low), high) }

func power(base, exponent int) int { return product(slices.Repeat([]int{base}, exponent)) }

func gcd(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

func divisors(n int) []int { return filter(span(1, n), func(d int) bool { return n%d == 0 }) }

// primeFactors returns them in ascending order, each as often as it divides n.
func primeFactors(n int) []int {
	var factors []int
	for p := 2; n > 1; p++ {
		for n%p == 0 {
			factors = append(factors, p)
			n /= p
		}
	}
	return factors
}

func isPrime(n int) bool { return len(primeFactors(n)) == 1 }

func nextPrime(n int) int {
	n++
	for !isPrime(n) {
		n++
	}
	return n
}

// digitsIn returns the digits of n in a base, the most significant first. Those of 0 are [0].
func digitsIn(base, n int) []int {
	if n < base {
		return []int{n}
	}
	return append(digitsIn(base, n/base), n%base)
}

func digits(n int) []int { return digitsIn(10, n) }

func digitSum(n int) int { return sum(digits(n)) }

// fromDigitsIn is the inverse of digitsIn.
func fromDigitsIn(base int, digits []int) int {
	n := 0
	for _, d := range digits {
		n = n*base + d
	}
	return n
}

func fromDigits(digits []int) int { return fromDigitsIn(10, digits) }

// only returns the characters of s that are in the alphabet.
func only(s, alphabet string) string {
	return string(filter([]rune(s), func(c rune) bool { return strings.ContainsRune(alphabet, c) }))
}

func reversedText(s string) string { return string(reversed([]byte(s))) }
