package everyday

import (
	"math/rand/v2"
	"slices"
	"strings"
)

// A generator draws a random input.
type generator[T any] func(*rand.Rand) T

// The inputs that many tasks share.
var (
	integer  = oneOf(between(-5, 5), between(-100, 100), between(-1000, 1000))
	natural  = ofDigits(9)
	positive = through(ofDigits(4), func(n int) int { return n + 1 })

	list     = integers(0, 12)
	nonEmpty = integers(1, 12)
	// repetitive lists have many equal elements, and zeros.
	repetitive = oneOf(listOf(0, 12, between(0, 2)), listOf(0, 12, between(-4, 4)), fewValues)
	ascending  = through(list, sorted)

	float     = oneOf(hundredths(-2, 2), hundredths(-100, 100))
	magnitude = oneOf(hundredths(0.1, 2), hundredths(1, 100))
	floats    = oneOf(listOf(1, 10, float), listOf(1, 10, magnitude), listOf(1, 10, hundredths(-100, -1)))

	word     = oneOf(textOf(1, 8, lowercase), textOf(1, 8, "abeo"))
	sentence = through(listOf(1, 5, word), func(words []string) string { return strings.Join(words, " ") })
	line     = oneOf(textOf(0, 16, printable), textOf(0, 16, lowercase+"AEZ0159    "), sentence)
)

const (
	lowercase = "abcdefghijklmnopqrstuvwxyz"
	uppercase = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	numerals  = "0123456789"
	printable = lowercase + uppercase + numerals + " !\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
)

// between draws from low to high, both included. One draw in ten is an edge
// case: a bound, or the nearest to 0 or 1.
func between(low, high int) generator[int] {
	edges := among(low, high, clamp(0, low, high), clamp(1, low, high))
	return func(r *rand.Rand) int {
		if r.IntN(10) == 0 {
			return edges(r)
		}
		return low + r.IntN(high-low+1)
	}
}

// ofDigits draws a number of up to so many digits, short ones as often as long ones.
func ofDigits(most int) generator[int] {
	return func(r *rand.Rand) int { return r.IntN(power(10, 1+r.IntN(most))) }
}

// hundredths draws a float with two decimals.
func hundredths(low, high float64) generator[float64] {
	return through(between(int(low*100), int(high*100)), func(n int) float64 { return float64(n) / 100 })
}

func listOf[T any](shortest, longest int, element generator[T]) generator[[]T] {
	length := between(shortest, longest)
	return func(r *rand.Rand) []T {
		return tabulate(length(r), func(int) T { return element(r) })
	}
}

// integers draws a list whose elements are small, or large, or all of one sign.
func integers(shortest, longest int) generator[[]int] {
	within := func(low, high int) generator[[]int] { return listOf(shortest, longest, between(low, high)) }
	return oneOf(within(-5, 5), within(-100, 100), within(-1000, 1000), within(1, 50), within(-50, -1))
}

// fewValues draws a list that repeats a few values of any size.
func fewValues(r *rand.Rand) []int {
	return listOf(0, 12, among(listOf(1, 5, integer)(r)...))(r)
}

func textOf(shortest, longest int, alphabet string) generator[string] {
	return through(listOf(shortest, longest, among([]byte(alphabet)...)), func(s []byte) string { return string(s) })
}

func among[T any](values ...T) generator[T] {
	return func(r *rand.Rand) T { return values[r.IntN(len(values))] }
}

func oneOf[T any](generators ...generator[T]) generator[T] {
	return func(r *rand.Rand) T { return among(generators...)(r)(r) }
}

// through passes each draw through f.
func through[A, B any](g generator[A], f func(A) B) generator[B] {
	return func(r *rand.Rand) B { return f(g(r)) }
}

// nearly replaces one element in half of the lists. A predicate needs such near misses.
func nearly[T any](lists generator[[]T], element generator[T]) generator[[]T] {
	return func(r *rand.Rand) []T {
		xs := slices.Clone(lists(r))
		if len(xs) > 0 && r.IntN(2) == 0 {
			xs[r.IntN(len(xs))] = element(r)
		}
		return xs
	}
}

// nearlyText is nearly for text.
func nearlyText(texts generator[string], alphabet string) generator[string] {
	letters := through(texts, func(s string) []byte { return []byte(s) })
	return through(nearly(letters, among([]byte(alphabet)...)), func(s []byte) string { return string(s) })
}

// shuffled draws the same elements in a random order.
func shuffled[T any](xs []T) generator[[]T] {
	return func(r *rand.Rand) []T { return mapped(r.Perm(len(xs)), func(i int) T { return xs[i] }) }
}

// palindromes mirrors each list, with or without a middle element.
func palindromes[T any](halves generator[[]T]) generator[[]T] {
	return func(r *rand.Rand) []T {
		half := halves(r)
		return slices.Concat(half, reversed(half)[min(len(half), r.IntN(2)):])
	}
}

// sought draws a value that is often in xs.
func sought(xs []int) generator[int] {
	if len(xs) == 0 {
		return integer
	}
	return oneOf(among(xs...), among(xs...), integer)
}

// overlapping draws a list that shares some values with xs.
func overlapping(xs []int) generator[[]int] { return listOf(0, 8, sought(xs)) }

func sameLength(xs []int) generator[[]int] { return integers(len(xs), len(xs)) }

func position[T any](xs []T) generator[int] { return between(0, len(xs)-1) }

// characterOf draws one character, which is often in s.
func characterOf(s string) generator[string] { return textOf(1, 1, s+s+s+lowercase) }
