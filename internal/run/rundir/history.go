package rundir

import (
	"bufio"
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/input/fault"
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
	dir    *Dir
	file   *os.File
	out    *bufio.Writer
	length int64
	width  Column // the number of columns in the file's header
}

// OpenHistory opens the history to go on after its first length bytes, and
// discards the rest: those generations will be run again. If the file has lost
// rows, the warning says so. A file with fewer columns goes on with those.
func (d *Dir) OpenHistory(length int64) (h *History, warning string, err error) {
	kept, _ := os.ReadFile(d.File(HistoryFile)) // a missing file has lost every row
	if int64(len(kept)) < length {
		warning = d.File(HistoryFile) + " has lost rows; the curves will have a gap, but the search is not affected"
	}
	kept = kept[:min(int64(len(kept)), length)]
	h = &History{dir: d, length: int64(bytes.LastIndexByte(kept, '\n') + 1), width: columns}
	if header, _, whole := bytes.Cut(kept, []byte("\n")); whole && !bytes.Contains(header, []byte(columnNames[Distinct])) {
		h.width = Distinct
	}
	if h.file, err = os.OpenFile(d.File(HistoryFile), os.O_WRONLY|os.O_CREATE, 0o644); err != nil {
		return nil, "", d.failed(HistoryFile, err)
	}
	if err = h.file.Truncate(h.length); err == nil {
		_, err = h.file.Seek(h.length, io.SeekStart)
	}
	if err != nil {
		return nil, "", errors.Join(d.failed(HistoryFile, err), h.file.Close())
	}
	if h.out = bufio.NewWriter(h.file); h.length == 0 {
		h.write(func(line []byte, c Column) []byte { return append(line, columnNames[c]...) })
	}
	return h, warning, nil
}

// Append adds a row. A failure to write it is reported by Sync.
func (h *History) Append(row Row) {
	h.write(func(line []byte, c Column) []byte {
		switch x := row[c]; {
		case math.IsNaN(x):
			return line
		case x == math.Trunc(x) && x < 1e18:
			return strconv.AppendInt(line, int64(x), 10)
		case c == BestError || c == BestSteps: // as in the result
			return strconv.AppendFloat(line, x, 'g', -1, 64)
		default:
			return strconv.AppendFloat(line, x, 'g', 6, 64)
		}
	})
}

func (h *History) write(cell func(line []byte, c Column) []byte) {
	line := h.out.AvailableBuffer()
	for c := range h.width {
		line = append(cell(line, c), ',')
	}
	line[len(line)-1] = '\n'
	n, _ := h.out.Write(line) // the writer keeps its first error for Flush
	h.length += int64(n)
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

// ReadHistory returns the whole rows of the history, even while a run adds more.
func (d *Dir) ReadHistory() ([]Row, error) {
	path := d.File(HistoryFile)
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, fault.At(path, "%s", fault.Reason(err))
	}
	return parseHistory(path, data)
}

func parseHistory(path string, data []byte) ([]Row, error) {
	r := csv.NewReader(bytes.NewReader(data[:bytes.LastIndexByte(data, '\n')+1]))
	r.ReuseRecord = true
	header, err := r.Read()
	var at [columns]int
	for c, name := range columnNames {
		if at[c] = slices.Index(header, name); at[c] < 0 && Column(c) < Distinct || err != nil {
			return nil, fault.At(path+":1", "the header lacks the column %s", name)
		}
	}
	var rows []Row
	for {
		cells, err := r.Read()
		if errors.Is(err, io.EOF) {
			return rows, nil
		} else if err != nil {
			return nil, fault.At(path, "%v", err)
		}
		var row Row
		for c, i := range at {
			if i < 0 || cells[i] == "" && Column(c) >= LowerError {
				row[c] = math.NaN()
			} else if row[c], err = strconv.ParseFloat(cells[i], 64); err != nil || !(math.Abs(row[c]) < 1e100) {
				line, _ := r.FieldPos(i)
				return nil, fault.At(fmt.Sprintf("%s:%d", path, line), "%s: %.40q is not a number", columnNames[c], cells[i])
			}
		}
		rows = append(rows, row)
	}
}
