package predict

import (
	"fmt"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/interp"
)

// findings are what the rows show of how far the answers can be trusted.
type findings struct {
	inputs, outputs []string
	rows            int
	failures        []occurrence

	// low and high bound each input of the rows that a formula was fitted to.
	low, high []float64
	used      []int
	outside   occurrence

	fits            []fit // by output
	labelled, right int
}

// An occurrence counts the rows in which something happens, and has the first one's line.
type occurrence struct {
	what       string
	rows, line int
}

func newFindings(m *Model, schema dataset.Schema) *findings {
	f := &findings{inputs: schema.Names(), outputs: schema.Outputs, used: m.Used, fits: make([]fit, len(schema.Outputs))}
	for i, row := range m.Known {
		for k, n := range row.In {
			if i == 0 {
				f.low, f.high = append(f.low, n.Float64()), append(f.high, n.Float64())
			}
			f.low[k], f.high[k] = min(f.low[k], n.Float64()), max(f.high[k], n.Float64())
		}
	}
	return f
}

func (f *findings) fail(row table.Row, why string) {
	i := slices.IndexFunc(f.failures, func(o occurrence) bool { return o.what == why })
	if i < 0 {
		i, f.failures = len(f.failures), append(f.failures, occurrence{what: why, line: row.Line})
	}
	f.failures[i].rows++
}

// margin is the share of its range by which an input may lie outside that unremarked.
const margin = 0.1

func (f *findings) watchRanges(row table.Row, in []interp.Number) {
	for _, k := range f.used {
		x, low, high := in[k].Float64(), f.low[k], f.high[k]
		if slack := margin * (high - low); x >= low-slack && x <= high+slack {
			continue
		}
		if f.outside.rows == 0 {
			f.outside = occurrence{what: fmt.Sprintf("%.40q is %.6g, and was from %.6g to %.6g", f.inputs[k], x, low, high), line: row.Line}
		}
		f.outside.rows++
		return
	}
}

func (f *findings) countClass(right bool) {
	f.labelled++
	if right {
		f.right++
	}
}

// A fit sums up an output against its target.
type fit struct {
	rows int
	// squares is that of the residuals, and spread that of the targets about their mean.
	mean, spread, squares float64
}

func (f *fit) add(actual, predicted float64) {
	f.rows++
	step := actual - f.mean
	f.mean += step / float64(f.rows)
	f.spread += step * (actual - f.mean)
	f.squares += (actual - predicted) * (actual - predicted)
}

func (f *findings) notes() (notes []string) {
	for _, o := range f.failures {
		notes = append(notes, fmt.Sprintf("%d of %d rows have no prediction, because %s; the first is on line %d", o.rows, f.rows, o.what, o.line))
	}
	if o := f.outside; o.rows > 0 {
		notes = append(notes, fmt.Sprintf("%d of %d rows lie well outside the data that was fitted, where a formula may not hold; on line %d, %s", o.rows, f.rows, o.line, o.what))
	}
	for i, fit := range f.fits {
		if fit.spread > 0 && f.low != nil {
			notes = append(notes, fmt.Sprintf("on the %d rows that have %.40q, R² is %.6g and RMSE %.4g", fit.rows, f.outputs[i], 1-fit.squares/fit.spread, math.Sqrt(fit.squares/float64(fit.rows))))
		}
	}
	if f.labelled > 0 {
		notes = append(notes, fmt.Sprintf("on the %d rows that have %.40q, the accuracy is %.1f%%", f.labelled, f.outputs[0], 100*float64(f.right)/float64(f.labelled)))
	}
	return notes
}
