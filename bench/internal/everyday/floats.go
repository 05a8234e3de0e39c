package everyday

import (
	"math"
	"slices"
)

// floatTasks is the tasks with a float among their inputs or as their output.
var floatTasks = []Task{
	// Formulas.
	unary("celsius-to-fahrenheit", float, func(c float64) float64 { return c*1.8 + 32 }),
	unary("circle-area", hundredths(0, 10), func(radius float64) float64 { return math.Pi * radius * radius }),
	binary("hypotenuse", magnitude, magnitude, math.Hypot),
	binary("body-mass-index", hundredths(30, 150), hundredths(1.2, 2.2), func(kg, m float64) float64 { return kg / (m * m) }),
	binary("discounted-price", magnitude, between(0, 100), func(price float64, percent int) float64 {
		return price * float64(100-percent) / 100
	}),
	binary("parallel-resistance", magnitude, magnitude, func(a, b float64) float64 { return a * b / (a + b) }),
	ternary("interpolate", float, float, hundredths(0, 1), func(a, b, t float64) float64 { return a + (b-a)*t }),
	ternary("compound-interest", magnitude, hundredths(0, 0.25), between(0, 12), func(amount, rate float64, years int) float64 {
		return amount * math.Pow(1+rate, float64(years))
	}),
	unary("tax-above-allowance", hundredths(0, 250), func(income float64) float64 { return 0.2 * max(0, income-100) }),
	unary("fractional-part", magnitude, func(x float64) float64 { return x - math.Floor(x) }),
	binary("is-in-unit-circle", hundredths(-1.5, 1.5), hundredths(-1.5, 1.5), func(x, y float64) bool { return x*x+y*y <= 1 }),

	// Loops.
	unary("harmonic-number", between(0, 150), func(n int) float64 {
		return sum(mapped(span(1, n), func(k int) float64 { return 1 / float64(k) }))
	}),
	unary("halvings-to-below-one", oneOf(magnitude, hundredths(0, 5000)), func(x float64) int {
		halvings := 0
		for x >= 1 {
			x /= 2
			halvings++
		}
		return halvings
	}),
	unary("mean", floats, mean),
	unary("variance", listOf(1, 10, hundredths(-10, 10)), func(xs []float64) float64 {
		return mean(mapped(xs, func(x float64) float64 { return (x - mean(xs)) * (x - mean(xs)) }))
	}),
	unary("vector-length", floats, func(xs []float64) float64 {
		return math.Sqrt(sum(mapped(xs, func(x float64) float64 { return x * x })))
	}),
	related("total-bill", listOf(0, 8, magnitude), func(prices []float64) generator[[]int] {
		return listOf(len(prices), len(prices), between(0, 9))
	}, func(prices []float64, quantities []int) float64 {
		return sum(tabulate(len(prices), func(i int) float64 { return prices[i] * float64(quantities[i]) }))
	}),
	unary("largest-jump", listOf(2, 10, float), func(xs []float64) float64 {
		return slices.Max(neighbours(xs, func(a, b float64) float64 { return math.Abs(b - a) }))
	}),
	unary("share-below-zero", listOf(1, 12, float), func(xs []float64) float64 {
		return float64(count(xs, func(x float64) bool { return x < 0 })) / float64(len(xs))
	}),
	unary("running-mean", floats, func(xs []float64) []float64 { return prefixes(xs, mean) }),
	unary("normalize-to-sum-one", listOf(1, 8, magnitude), func(xs []float64) []float64 {
		return mapped(xs, func(x float64) float64 { return x / sum(xs) })
	}),
	unary("round-each-down", floats, func(xs []float64) []int {
		return mapped(xs, func(x float64) int { return int(math.Floor(x)) })
	}),
}
