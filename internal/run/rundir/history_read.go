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
	width Column      // the number of columns that the file has
	rows  []storedRow // by generation, each once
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
	stored := parseHistory(data)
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

func parseHistory(data []byte) storedHistory {
	lines := wholeLines(data)
	s := storedHistory{width: columns}
	var layout historyLayout
	for i, line := range lines {
		cells := cellsOf(line)
		if i == 0 {
			var isHeader bool
			layout, isHeader = layoutOf(cells)
			s.width = Column(len(layout.places))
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
	places []int // by column
	cells  int   // in a line
}

// layoutOf returns the layout that a header gives or, if it is none, the usual one.
func layoutOf(header []string) (l historyLayout, isHeader bool) {
	for _, name := range columnNames {
		place := slices.Index(header, name)
		if place < 0 {
			break
		}
		l.places = append(l.places, place)
	}
	if Column(len(l.places)) < Distinct {
		l, _ = layoutOf(columnNames[:])
		return l, false
	}
	l.cells = len(header)
	return l, true
}

func (l historyLayout) parse(cells []string) (row storedRow, ok bool) {
	if len(cells) != l.cells {
		return row, false
	}
	row.Row[Distinct] = math.NaN()
	ordered := make([]string, len(l.places))
	for c, place := range l.places {
		ordered[c] = cells[place]
		x, err := strconv.ParseFloat(cells[place], 64)
		if cells[place] == "" && Column(c) >= LowerError {
			x = math.NaN()
		} else if err != nil || !(math.Abs(x) < 1e100) {
			return row, false
		}
		row.Row[c] = x
	}
	row.line = strings.Join(ordered, ",")
	return row, row.Row[Generation] >= 1
}
