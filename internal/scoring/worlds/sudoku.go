package worlds

import (
	"sync"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
)

// A SudokuWorld takes a program round the blanks of a puzzle, row by row and over again.
// At each it shows the cell's row, column and box as tallies: element d counts the cells that hold
// d, and element 0 the blanks. An action that is a digit is written; any other passes.
//
// The episode ends when the grid is full, a digit is wrong, or each blank has been passed
// since the last digit. The loss counts the blanks that have not got their digit.
type SudokuWorld struct {
	// Grid is the puzzle as it stands, and Cell is the one that is being visited.
	Grid Grid
	Cell int

	puzzles        []puzzle
	solution       Grid
	side           int
	blanks, passes int
	units          [][3]int // for each cell, side of them
	sensors        []float64
}

func (s sudokuSize) open(setup Setup) episode.Local {
	puzzles := sync.OnceValue(func() []puzzle { return s.puzzles(setup.Starts) })
	return func() fitness.World {
		w := &SudokuWorld{Grid: make(Grid, s.cells), puzzles: puzzles()}
		w.side = w.Grid.BoxSide() * w.Grid.BoxSide()
		for cell := range s.cells {
			for i := range w.side {
				w.units = append(w.units, w.Grid.units(cell, i))
			}
		}
		w.sensors = make([]float64, 3*(w.side+2))
		return w
	}
}

// Reset implements [fitness.World].
func (w *SudokuWorld) Reset(start int) []float64 {
	p := w.puzzles[start]
	copy(w.Grid, p.given)
	w.solution = p.solution
	w.Cell, w.blanks, w.passes = -1, 0, 0
	for _, digit := range w.Grid {
		if digit == 0 {
			w.blanks++
		}
	}
	return w.visitNext()
}

// Step implements [fitness.World].
func (w *SudokuWorld) Step(actions []float64) (sensors []float64, loss float64, done bool) {
	w.passes++
	if digit := actions[0]; digit >= 1 && digit <= float64(w.side) {
		w.Grid[w.Cell] = byte(digit)
		if w.Grid[w.Cell] != w.solution[w.Cell] {
			return nil, float64(w.blanks), true
		}
		w.blanks--
		w.passes = 0
	}
	if w.passes == w.blanks {
		return nil, float64(w.blanks), true
	}
	return w.visitNext(), float64(w.blanks), false
}

func (w *SudokuWorld) visitNext() []float64 {
	w.Cell = wrap(w.Cell+1, len(w.Grid))
	for w.Grid[w.Cell] != 0 {
		w.Cell = wrap(w.Cell+1, len(w.Grid))
	}
	clear(w.sensors)
	for unit := range 3 {
		list := w.sensors[unit*(w.side+2):]
		list[0] = float64(w.side + 1) // its length
		for _, cells := range w.units[w.Cell*w.side:][:w.side] {
			list[1+w.Grid[cells[unit]]]++
		}
	}
	return w.sensors
}
