package rundir

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/textfile"
)

// A storedHistory is what can be read of a history file. Users open that file, and
// save it again with other line ends, quotes or columns, so reading takes whatever
// still is a row and passes over the rest.
type storedHistory struct {
	width     Column      // the number of a row's columns that the file has
	operators []string    // those that it has columns for
	rows      []storedRow // by generation, each once
	// unreadable counts the lines that are no row, and firstUnreadable is the number of the first.
	unreadable, firstUnreadable int
}

// A storedRow is a row with its line, as a [History] would have written that.
type storedRow struct {
	Row
	line string
}

// ReadHistory returns the whole rows of the history, even while a run adds more.
// If some lines are damaged, the warning says so.
func (d *Dir) ReadHistory() (rows []Row, warning string, err error) {
	path := d.File(HistoryFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, "", fault.At(path, "%s", fault.Reason(err))
	}
	stored := parseHistory(data, nil)
	for _, row := range stored.rows {
		rows = append(rows, row.Row)
	}
	return rows, stored.damage(path), nil
}

// damage describes the unreadable lines, if there are any.
func (s *storedHistory) damage(path string) string {
	if s.unreadable == 0 {
		return ""
	}
	return fmt.Sprintf("%s:%d: this line is damaged, and is left out (%d in all)", path, s.firstUnreadable, s.unreadable)
}

// parseHistory takes a file without a header to have columns for the given operators.
func parseHistory(data []byte, operators []string) storedHistory {
	lines := wholeLines(data)
	s := storedHistory{width: columns, operators: operators}
	var layout historyLayout
	for i, line := range lines {
		cells := cellsOf(line)
		if i == 0 {
			var isHeader bool
			layout, isHeader = layoutOf(cells, operators)
			s.width, s.operators = layout.width, layout.operators
			if isHeader {
				continue
			}
		}
		row, ok := layout.parse(cells)
		if ok {
			s.rows = append(s.rows, row)
		} else if line != "" {
			s.unreadable++
			s.firstUnreadable = cmp.Or(s.firstUnreadable, i+1)
		}
	}
	slices.SortStableFunc(s.rows, func(a, b storedRow) int { return cmp.Compare(a.Row[Generation], b.Row[Generation]) })
	s.rows = slices.CompactFunc(s.rows, func(a, b storedRow) bool { return a.Row[Generation] == b.Row[Generation] })
	return s
}

var lineEnds = strings.NewReplacer("\r\n", "\n", "\r", "\n")

// wholeLines leaves out a last line without an end, which a kill may have cut short.
func wholeLines(data []byte) []string {
	var text bytes.Buffer
	_, _ = text.ReadFrom(textfile.Stream(bytes.NewReader(data))) // what comes before an error is of use
	lines := strings.Split(lineEnds.Replace(text.String()), "\n")
	return lines[:len(lines)-1]
}

func cellsOf(line string) []string {
	cells := strings.Split(line, ",")
	for i, cell := range cells {
		cells[i] = strings.Trim(cell, `" `)
	}
	return cells
}

// A historyLayout says where a file has its columns.
type historyLayout struct {
	width     Column
	operators []string
	places    []int // of a row's columns, and then of the operators'
	cells     int   // in a line, or 0 if there is no header to say
}

// layoutOf returns the layout that a header gives or, if it is none, the usual one.
func layoutOf(header, operators []string) (l historyLayout, isHeader bool) {
	for _, name := range columnNames {
		place := slices.Index(header, name)
		if place < 0 {
			break
		}
		l.places = append(l.places, place)
	}
	l.width = Column(len(l.places))
	if l.width < Distinct {
		l, _ = layoutOf(slices.Concat(columnNames[:], operatorColumns(operators)), operators)
		l.cells = 0
		return l, false
	}
	l.operators, l.cells = operatorsIn(header, operators), len(header)
	for _, name := range operatorColumns(l.operators) {
		l.places = append(l.places, slices.Index(header, name))
	}
	return l, true
}

func (l historyLayout) parse(cells []string) (row storedRow, ok bool) {
	switch surplus := len(cells) - int(l.width); {
	case l.cells == 0 && len(cells) == len(l.places):
	case l.cells == 0 && surplus >= 0 && surplus%2 == 0: // it has other operators, or none
		cells = slices.Concat(cells[:l.width], make([]string, 2*len(l.operators)))
	case len(cells) != l.cells:
		return row, false
	}
	ordered := make([]string, len(l.places))
	for c, place := range l.places {
		ordered[c] = cells[place]
	}
	row.Row[Distinct] = math.NaN()
	for c, cell := range ordered[:l.width] {
		x, err := strconv.ParseFloat(cell, 64)
		if cell == "" && Column(c) >= LowerError {
			x = math.NaN()
		} else if err != nil || !(math.Abs(x) < 1e100) {
			return row, false
		}
		row.Row[c] = x
	}
	row.line = strings.Join(ordered, ",")
	return row, row.Row[Generation] >= 1 && !slices.ContainsFunc(ordered[l.width:], isNoCount)
}

func isNoCount(cell string) bool {
	return len(cell) > 9 || strings.ContainsFunc(cell, func(c rune) bool { return c < '0' || c > '9' })
}
