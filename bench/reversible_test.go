package bench

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func permutation(list []int) string {
	return "problem.permutation=" + strings.ReplaceAll(fmt.Sprint(list), " ", ",")
}

// BenchmarkRandomPermutations runs the default search on a random permutation, another for each
// seed. It times the first exact circuit, and counts the gates of the last.
func BenchmarkRandomPermutations(b *testing.B) {
	for bits := 5; bits <= 6; bits++ {
		b.Run(fmt.Sprint(bits, "-bits"), func(b *testing.B) {
			var seconds, firstGates, gates []float64
			for i := range max(*seeds/2, 1) {
				seed := *firstSeed + i
				task := permutation(rand.New(rand.NewPCG(uint64(seed), 0)).Perm(1 << bits))
				first, elapsed := solve(b, "hwb4", seed, task, "search.shrink=0")
				if !first.Search.Hall()[0].Fits() {
					b.Fatalf("seed %d is not solved", seed)
				}
				last, _ := solve(b, "hwb4", seed, task, fmt.Sprint("stop.evaluations=", shrinkingEvaluations))
				seconds, firstGates = append(seconds, elapsed.Seconds()), append(firstGates, float64(first.Search.Hall()[0].Score.Size))
				gates = append(gates, float64(last.Search.Hall()[0].Score.Size))
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(float64(len(seconds)), "solved")
			b.ReportMetric(median(seconds), "median-s")
			b.ReportMetric(slices.Max(seconds), "slowest-s")
			b.ReportMetric(median(firstGates), "median-first-gates")
			b.ReportMetric(median(gates), "median-gates")
		})
	}
}

const shrinkingEvaluations = 300_000

// BenchmarkGrayCode evolves a function on lists under the genome raw.
func BenchmarkGrayCode(b *testing.B) { solveSeeds(b, "gray-code", max(*seeds/2, 1)) }

// BenchmarkGateCounts shrinks circuits for the usual benchmark functions, on half
// of the seeds.
func BenchmarkGateCounts(b *testing.B) {
	for _, f := range []struct {
		name string
		list []int
	}{
		{"peres", []int{0, 1, 2, 3, 6, 7, 5, 4}},
		{"fredkin", []int{0, 1, 2, 3, 4, 6, 5, 7}},
		{"ham3", []int{0, 7, 4, 3, 2, 5, 1, 6}},
		{"miller", []int{0, 1, 2, 4, 3, 5, 6, 7}},
		{"3_17", []int{7, 1, 4, 3, 0, 2, 6, 5}},
		{"hwb4", []int{0, 2, 4, 12, 8, 5, 9, 11, 1, 6, 10, 13, 3, 14, 7, 15}},
		{"4_49", []int{15, 1, 12, 3, 5, 6, 8, 7, 0, 10, 13, 9, 2, 4, 14, 11}},
	} {
		b.Run(f.name, func(b *testing.B) {
			var gates, seconds []float64
			for i := range max(*seeds/2, 1) {
				w, elapsed := solve(b, "hwb4", *firstSeed+i, permutation(f.list))
				if !w.Search.Hall()[0].Fits() {
					b.Fatalf("seed %d is not solved", *firstSeed+i)
				}
				gates, seconds = append(gates, float64(w.Search.Hall()[0].Score.Size)), append(seconds, elapsed.Seconds())
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(slices.Min(gates), "fewest-gates")
			b.ReportMetric(median(gates), "median-gates")
			b.ReportMetric(slices.Max(gates), "most-gates")
			b.ReportMetric(median(seconds), "median-s")
		})
	}
}
