package builtin

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/worlds"
	"github.com/iris-gp/irisgp/interp"
)

// listTasks returns the built-in tasks that take or give a list.
func listTasks() []Task {
	const from = "a list of up to 20 numbers below 100 -> "
	number, list := []program.Type{program.Int}, []program.Type{program.IntList}
	tasks := []Task{
		{
			Name: "list-sum", Summary: from + "their sum",
			Cases: sampled(drawList, listSum), In: list, Out: number,
		},
		{
			Name: "list-length", Summary: from + "its length",
			Cases: sampled(drawList, func(in []int64) int64 { return in[0] }), In: list, Out: number,
		},
		{
			Name: "list-max", Summary: from + "the largest, or 0",
			Cases: sampled(drawList, listMax), In: list, Out: number,
		},
		{
			Name: "fibonacci-list", Summary: "n -> the list of the first n Fibonacci numbers, for n up to 46",
			Ordered: true, Cases: fibonacciLists, In: number, Out: list,
		},
	}
	for _, blanks := range []int{1, 2, 3, 4, 6, 8} {
		tasks = append(tasks, Task{
			Name: fmt.Sprint("sudoku-", blanks), Summary: fmt.Sprintf("a 4x4 sudoku with %d of its 16 cells blank (0), row by row -> the full grid", blanks),
			Cases: func() []fitness.Case { return sudokus(blanks) }, In: list, Out: list,
		})
	}
	return tasks
}

// drawList returns a length, and then so many elements.
func drawList(r *rand.Rand) []int64 {
	in := []int64{r.Int64N(21)}
	for range in[0] {
		in = append(in, r.Int64N(100))
	}
	return in
}

func listSum(in []int64) (sum int64) {
	for _, n := range in[1:] {
		sum += n
	}
	return sum
}

func listMax(in []int64) (largest int64) {
	for _, n := range in[1:] {
		largest = max(largest, n)
	}
	return largest
}

func fibonacciLists() (cases []fitness.Case) {
	terms := []int64{0, 1}
	for n := range int64(47) {
		terms = append(terms, terms[n]+terms[n+1])
		cases = append(cases, fitness.Case{In: numbers([]int64{n}), Out: numbers(append([]int64{n}, terms[:n]...))})
	}
	return cases
}

// sudokus makes one puzzle from each of the 288 full grids, so that a held-out
// puzzle's grid was never seen. Each has only one solution.
func sudokus(blanks int) (cases []fitness.Case) {
	r := rand.New(rand.NewPCG(0, 0))
	list := func(g worlds.Grid) []interp.Number {
		cells := []int64{int64(len(g))}
		for _, digit := range g {
			cells = append(cells, int64(digit))
		}
		return numbers(cells)
	}
	for full := range make(worlds.Grid, 16).Solutions(nil) {
		var puzzle worlds.Grid
		for unique := false; !unique; unique = puzzle.HasOneSolution() {
			puzzle = slices.Clone(full)
			for _, cell := range r.Perm(len(full))[:blanks] {
				puzzle[cell] = 0
			}
		}
		cases = append(cases, fitness.Case{In: list(puzzle), Out: list(full)})
	}
	return cases
}
