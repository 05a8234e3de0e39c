package bench

import (
	"flag"
	"fmt"
	"testing"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/testenv"
	"github.com/iris-gp/irisgp/internal/testenv/evolved"
	"github.com/iris-gp/irisgp/interp"
)

var episodeStop = flag.String("episode-stop", "", "the stop conditions of BenchmarkEpisodes, in the place of its time limits")

// BenchmarkEpisodes runs each built-in world on ten seeds.
func BenchmarkEpisodes(b *testing.B) {
	stop := func(limit string) string {
		if *episodeStop != "" {
			return "stop=" + *episodeStop
		}
		return "stop.time=" + limit
	}
	b.Run("santa-fe", func(b *testing.B) {
		solveSeeds(b, "ant", 10, stop("30s"), "problem.trail="+testenv.Shared(b, "problems/classic/santafe.txt"))
	})
	b.Run("cart-pole", func(b *testing.B) { solveSeeds(b, "cart-pole", 10, stop("30s")) })
	b.Run("sudoku", func(b *testing.B) { solveSudokus(b, stop("60s")) })
}

// onlyCandidate is written by hand, to show how many grids that rule can fill.
const onlyCandidate = `
def f(row: list[int], column: list[int], box: list[int]) -> int:
    digit = 0
    for d in range(len(row)):
        if row[d] + column[d] + box[d] == 0:
            if digit > 0:
                return 0
            digit = d
    return digit
`

// solveSudokus evolves programs on small grids, and then tries them on 100 large ones.
func solveSudokus(b *testing.B, stop string) {
	b.Helper()
	large := evolved.Wire(b, "sudoku-episode", "problem.world=sudoku-9x9")
	filled := func(w *experiment.Wired, genes []interp.Gene) (grids int, blanksLeft float64) {
		grade := w.Problem.Grade(genes, w.Cases.Test, w.Spec.Limits.TestSteps)
		return grade.Cases - grade.Missed, grade.Score.Error
	}
	solved := 0.0
	for seed := *firstSeed; seed < *firstSeed+10; seed++ {
		w, elapsed := solve(b, "sudoku-episode", seed, stop)
		best := w.Search.Hall()[0]
		small, _ := filled(w, best.Genome)
		if best.Fits() && small == len(w.Cases.Test) {
			solved++
		}
		grids, blanks := filled(large, best.Genome)
		fmt.Printf("seed %d: fits after %d evaluations, ends after %.0f s; fills %d of 72 small grids, and %d of 100 large ones, leaving %.3g blanks\n%v",
			seed, w.Search.Progress().FitAt, elapsed.Seconds(), small, grids, blanks, w.Encoding.(*genome.Encoding).Source(best.Genome))
	}
	rule, err := program.Parse(onlyCandidate)
	if err != nil {
		b.Fatal(err)
	}
	genes, err := large.Encoding.(*genome.Encoding).Transcribe(rule)
	if err != nil {
		b.Fatal(err)
	}
	grids, _ := filled(large, genes)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(solved, "solved")
	b.ReportMetric(float64(grids), "large-grids-by-the-rule")
}
