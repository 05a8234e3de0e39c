package rundir

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/evolve"
)

// A Column is a column of the history.
type Column int

// The columns, in the file's order. There is none for time, so that the file
// depends only on the experiment and its seed.
const (
	Generation Column = iota
	Evaluations
	Executions
	BestError
	BestSize
	BestSteps
	LowerError
	MedianError
	UpperError
	MeanSize
	MeanSteps
	Dropped
	Restarts
	Distinct // the first column that a stored history may lack
	columns
)

var columnNames = [columns]string{
	"generation", "evaluations", "executions", "best_error", "best_size", "best_steps",
	"q1_error", "median_error", "q3_error", "mean_size", "mean_steps", "dropped", "restarts", "distinct",
}

// A Row is one generation. A figure that the generation lacks is NaN.
type Row [columns]float64

// RowOf returns the row of the generation that has just run.
func RowOf(p evolve.Progress, c evolve.Census) Row {
	row := Row{
		float64(p.Generations), float64(p.Evaluations), float64(p.Executions), p.Best.Error, float64(p.Best.Size), p.Best.Steps,
		c.Quartiles[0], c.Quartiles[1], c.Quartiles[2], c.Size, c.Steps, float64(c.Dropped), float64(p.Restarts),
		float64(c.Distinct),
	}
	if c.Dropped == c.Children {
		for column := LowerError; column <= MeanSteps; column++ {
			row[column] = math.NaN()
		}
	}
	return row
}

// A History appends rows to the history file.
type History struct {
	dir       *Dir
	file      *os.File
	out       *bufio.Writer
	length    int64
	width     Column   // the number of a row's columns that the file has
	operators []string // those that it has columns for
}

// OpenHistory opens the history to go on after so many generations, and discards
// later rows: those generations will be run again. It writes the file anew if it is
// damaged or was saved in another form. If rows are lost, the warning says so.
// A file with fewer columns goes on with those; a new one has columns for the given operators.
func (d *Dir) OpenHistory(generations int64, operators ...string) (h *History, warning string, err error) {
	data, _ := os.ReadFile(d.File(HistoryFile)) // a missing file has lost every row
	stored := parseHistory(data, operators)
	kept, rows := stored.upTo(generations)
	if rows < generations {
		warning = fmt.Sprintf("%s has lost rows, %d of %d; the curves will have a gap, but the search is not affected",
			d.File(HistoryFile), generations-rows, generations)
	}
	if rows < generations && stored.unreadable > 0 {
		if err := d.Write(damagedHistoryFile, data); err != nil {
			return nil, "", err
		}
		warning += fmt.Sprintf(". The damage begins at line %d, and the file as it was is now %s", stored.firstUnreadable, damagedHistoryFile)
	}
	if !bytes.HasPrefix(data, kept) {
		if err := d.Write(HistoryFile, kept); err != nil {
			return nil, "", err
		}
	}
	h = &History{dir: d, length: int64(len(kept)), width: stored.width, operators: stored.operators}
	h.file, err = os.OpenFile(d.File(HistoryFile), os.O_WRONLY, 0)
	if err != nil {
		return nil, "", d.failed(HistoryFile, err)
	}
	err = h.file.Truncate(h.length)
	if err == nil {
		_, err = h.file.Seek(h.length, io.SeekStart)
	}
	if err != nil {
		return nil, "", errors.Join(d.failed(HistoryFile, err), h.file.Close())
	}
	h.out = bufio.NewWriter(h.file)
	return h, warning, nil
}

// upTo returns the file that holds the rows of the first generations, and counts them.
func (s *storedHistory) upTo(generations int64) (file []byte, rows int64) {
	file = []byte(strings.Join(slices.Concat(columnNames[:s.width], operatorColumns(s.operators)), ",") + "\n")
	for _, row := range s.rows {
		if row.Row[Generation] <= float64(generations) {
			file = append(append(file, row.line...), '\n')
			rows++
		}
	}
	return file, rows
}

// Append adds a row. A failure to write it is reported by Sync.
func (h *History) Append(row Row, counts ...evolve.OperatorCount) {
	line := h.out.AvailableBuffer()
	for c := range h.width {
		line = append(appendCell(line, c, row[c]), ',')
	}
	line = appendCounts(line, h.operators, counts)
	line[len(line)-1] = '\n'
	n, _ := h.out.Write(line) // the writer keeps its first error for Flush
	h.length += int64(n)
}

func appendCell(line []byte, c Column, x float64) []byte {
	switch {
	case math.IsNaN(x):
		return line
	case x == math.Trunc(x) && x < 1e18:
		return strconv.AppendInt(line, int64(x), 10)
	case c == BestError || c == BestSteps: // as in the result
		return strconv.AppendFloat(line, x, 'g', -1, 64)
	default:
		return strconv.AppendFloat(line, x, 'g', 6, 64)
	}
}

// Sync puts every row on the disk, and returns the file's length.
func (h *History) Sync() (int64, error) {
	err := h.out.Flush()
	if err == nil {
		err = h.file.Sync()
	}
	if err != nil {
		return 0, h.dir.failed(HistoryFile, err)
	}
	return h.length, nil
}

// Close closes the file; rows after the last Sync may be lost.
func (h *History) Close() error { return h.file.Close() }
