package worlds

import (
	_ "embed" // for the trail
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/interp"
)

// DefaultTrail is the text of the trail that ships with the ant.
//
//go:embed trail.txt
var DefaultTrail string

// longestSide is the most rows and columns of a trail.
const longestSide = 256

// A Trail is a grid with food on it. Its edges wrap round.
type Trail struct {
	Width, Height int
	// Food has the cells, row by row.
	Food []bool
	// Start is the cell where the ant begins, facing right.
	Start int
}

// A trail is written with these.
const (
	emptyCell = '.'
	foodCell  = '#'
	startCell = 'S'
)

// ParseTrail reads a trail: a line for each row, and a character for each cell. Without a
// start, that is the top left cell. Space around the grid is passed over.
func ParseTrail(text string) (*Trail, *interp.SyntaxError) {
	t := &Trail{Start: -1}
	lastRow := 0 // its line
	for i, line := range strings.Split(text, "\n") {
		row := strings.TrimSpace(line)
		if row == "" {
			continue
		}
		fault := func(at int, format string, args ...any) *interp.SyntaxError {
			indent := utf8.RuneCountInString(strings.TrimRightFunc(line, unicode.IsSpace)) - utf8.RuneCountInString(row)
			return &interp.SyntaxError{Line: i + 1, Column: indent + at + 1, Cause: fmt.Sprintf(format, args...)}
		}
		for at, c := range row {
			switch {
			case c != emptyCell && c != foodCell && c != startCell:
				return nil, fault(at, "%q is no cell of a trail; want # for food, . for none, or S for the start", c)
			case c == startCell && t.Start >= 0:
				return nil, fault(at, "this is a second start; a trail has one")
			case c == startCell:
				t.Start = len(t.Food)
			case at >= longestSide || t.Height == longestSide:
				return nil, fault(at, "a trail has at most %d rows and columns", longestSide)
			}
			t.Food = append(t.Food, c == foodCell)
		}
		switch {
		case t.Height > 0 && lastRow != i:
			return nil, fault(0, "an empty line comes before this row; write a row without food as dots")
		case t.Height > 0 && len(row) != t.Width:
			return nil, fault(min(len(row), t.Width), "this row has %d cells, and the first has %d", len(row), t.Width)
		}
		t.Width = len(row)
		t.Height++
		lastRow = i + 1
	}
	t.Start = max(t.Start, 0)
	if t.Pellets() == 0 {
		return nil, &interp.SyntaxError{Line: 1, Column: 1, Cause: "the trail has no food to walk to; write # for food and . for none, a line for each row"}
	}
	return t, nil
}

// Pellets counts the food, but for any under the ant at the start.
func (t *Trail) Pellets() (n int) {
	for cell, food := range t.Food {
		if food && cell != t.Start {
			n++
		}
	}
	return n
}

// String returns the trail as [ParseTrail] reads it.
func (t *Trail) String() string {
	var text strings.Builder
	for cell, food := range t.Food {
		switch {
		case cell == t.Start:
			text.WriteByte(startCell)
		case food:
			text.WriteByte(foodCell)
		default:
			text.WriteByte(emptyCell)
		}
		if (cell+1)%t.Width == 0 {
			text.WriteByte('\n')
		}
	}
	return text.String()
}
