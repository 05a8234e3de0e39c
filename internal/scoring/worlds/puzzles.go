package worlds

import (
	"iter"
	"math/rand/v2"
	"slices"
)

// A Grid is a sudoku, row by row, with 0 for a blank. It has 16 or 81 cells.
type Grid []byte

// BoxSide returns the side of a box: 2 or 3.
func (g Grid) BoxSide() int {
	if len(g) == 16 {
		return 2
	}
	return 3
}

// units returns the ith cell of the row, of the column and of the box that a cell is in.
func (g Grid) units(cell, i int) [3]int {
	box := g.BoxSide()
	side := box * box
	row, column := cell/side, cell%side
	return [3]int{row*side + i, i*side + column, (row-row%box+i/box)*side + column - column%box + i%box}
}

// Solutions yields each way to fill the blanks. With r, they come in a random order.
func (g Grid) Solutions(r *rand.Rand) iter.Seq[Grid] {
	return func(yield func(Grid) bool) { slices.Clone(g).fill(r, yield) }
}

// fill is a search by backtracking, and reports whether it is to go on.
func (g Grid) fill(r *rand.Rand, yield func(Grid) bool) bool {
	cell := slices.Index(g, 0)
	if cell < 0 {
		return yield(slices.Clone(g))
	}
	side, first := g.BoxSide()*g.BoxSide(), 0
	var taken [10]bool
	for i := range side {
		for _, other := range g.units(cell, i) {
			taken[g[other]] = true
		}
	}
	if r != nil {
		first = r.IntN(side)
	}
	for i := range side {
		g[cell] = byte(1 + (first+i)%side)
		if !taken[g[cell]] && !g.fill(r, yield) {
			return false
		}
	}
	g[cell] = 0
	return true
}

// HasOneSolution reports whether there is just one way to fill the blanks.
func (g Grid) HasOneSolution() bool {
	count := 0
	for range g.Solutions(nil) {
		count++
		if count > 1 {
			break
		}
	}
	return count == 1
}

// A puzzle has one solution.
type puzzle struct{ given, solution Grid }

// A sudokuSize is a kind of puzzle.
type sudokuSize struct{ cells, blanks int }

var (
	smallSudoku = sudokuSize{cells: 16, blanks: 8}
	largeSudoku = sudokuSize{cells: 81, blanks: 40}
)

// puzzles draws so many, the same ones every time. There are only 288 small full grids, so
// those are dealt like cards, and none comes twice before all have come.
func (s sudokuSize) puzzles(count int) (list []puzzle) {
	r, empty := rand.New(rand.NewPCG(0, 0)), make(Grid, s.cells)
	for len(list) < count {
		var deck []Grid
		for solution := range empty.Solutions(r) {
			deck = append(deck, solution)
			if s != smallSudoku {
				break
			}
		}
		for _, i := range r.Perm(len(deck)) {
			list = append(list, puzzle{s.blank(deck[i], r), deck[i]})
		}
	}
	return list[:count]
}

// blank returns a full grid with random cells blank, such that it has no other solution.
func (s sudokuSize) blank(solution Grid, r *rand.Rand) Grid {
	for {
		given, blanks := slices.Clone(solution), 0
		for _, cell := range r.Perm(s.cells) {
			given[cell] = 0
			if !given.HasOneSolution() {
				given[cell] = solution[cell]
				continue
			}
			blanks++
			if blanks == s.blanks {
				return given
			}
		}
	}
}
