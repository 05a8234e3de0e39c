package bench

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// untilFit ends a run when a program fits, or after so many evaluations.
func untilFit(evaluations int, settings ...string) []string {
	return append(settings, "search.shrink=0", "stop.time=1h", fmt.Sprint("stop.evaluations=", evaluations))
}

// streamCases returns the setting of a task whose answer to each element follows from that
// and the earlier elements.
func streamCases(answer func(seen []int) int) string {
	r := rand.New(rand.NewPCG(1, 2))
	var cases []string
	for i := range 36 {
		var seen, answers []int
		for range 2 + i%5 {
			seen = append(seen, r.IntN(100))
			answers = append(answers, answer(seen))
		}
		list := func(numbers []int) string { return strings.ReplaceAll(fmt.Sprint(numbers), " ", ", ") }
		cases = append(cases, fmt.Sprintf("{in: [%s], out: [%s]}", list(seen), list(answers)))
	}
	return "problem.cases=[" + strings.Join(cases, ", ") + "]"
}

// folded returns the answer of a stream task that keeps one number, at first 0.
func folded(next func(kept, element int) int) func([]int) int {
	return func(seen []int) (kept int) {
		for _, element := range seen {
			kept = next(kept, element)
		}
		return kept
	}
}

// evalCases returns the setting of a task whose answer is n steps on x, from 1.
func evalCases(step func(answer, x, k int) int) string {
	var cases []string
	for n := range 8 {
		for _, x := range []int{-2, 0, 2, 3, 5} {
			answer := 1
			for k := 1; k <= n; k++ {
				answer = step(answer, x, k)
			}
			cases = append(cases, fmt.Sprintf("{in: [%d, %d], out: [%d]}", n, x, answer))
		}
	}
	return "problem.cases=[" + strings.Join(cases, ", ") + "]"
}

// BenchmarkHarness solves the ready experiments that have a harness, and other tasks of their kinds.
func BenchmarkHarness(b *testing.B) {
	for _, config := range []string{"stack-closure", "butterfly-eval", "iris-rewrite"} {
		b.Run("ready/"+config, func(b *testing.B) { solveSeeds(b, config, *seeds, untilFit(1_000_000)...) })
	}
	type task struct{ name, cases string }
	for _, t := range []task{
		{"total", streamCases(folded(func(kept, x int) int { return kept + x }))},
		{"change", streamCases(func(seen []int) int {
			padded := append([]int{0}, seen...)
			return padded[len(seen)] - padded[len(seen)-1]
		})},
		{"record", streamCases(folded(func(kept, x int) int { return max(kept, x) }))},
	} {
		for _, on := range [][2]string{{"stack", "stack-closure"}, {"butterfly", "stack-closure"}, {"iris", "iris-rewrite"}} {
			b.Run("other/"+t.name+"/"+on[0], func(b *testing.B) {
				solveSeeds(b, on[1], *seeds, untilFit(300_000, t.cases, "machine="+on[0])...)
			})
		}
	}
	for _, t := range []task{
		{"triangle", evalCases(func(answer, x, k int) int { return answer + k*x })},
		{"geometric", evalCases(func(answer, x, _ int) int { return answer*x + 1 })},
		{"rising", evalCases(func(answer, x, k int) int { return answer * (x + k) })},
	} {
		b.Run("other/"+t.name, func(b *testing.B) { solveSeeds(b, "butterfly-eval", *seeds, untilFit(300_000, t.cases)...) })
	}
}

// BenchmarkRaw solves ready experiments from random genomes of the machines' own instructions.
func BenchmarkRaw(b *testing.B) {
	for _, machine := range []string{"stack", "butterfly"} {
		for _, config := range []string{"sum-of-squares", "factorial", "fib"} {
			b.Run(machine+"/"+config, func(b *testing.B) {
				solveSeeds(b, config, *seeds, untilFit(300_000, "machine="+machine, "genome=raw")...)
			})
		}
	}
}
