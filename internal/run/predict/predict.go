// Package predict applies a program to the rows of a table, and writes them out again
// with its answers.
//
// The table is read as the training data was, and its columns are found by name. A
// fault in a cell ends the work, and nothing is written. A row that lacks an input, or
// on which the program halts, stays, with an empty answer; a note counts such rows.
package predict

import (
	"bytes"
	"encoding/csv"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
	"github.com/iris-gp/irisgp/interp"
)

// A Model is a program with what is needed to call it on a row.
type Model struct {
	// Schema has no inputs if the run does not name its columns.
	Schema dataset.Schema
	// Header is problem.header.
	Header *bool
	// Types and OutputTypes are those of a case. A float stands for any number.
	Types, OutputTypes []program.Type
	// Run returns the outputs, which are good until the next call, or else why there are none.
	// A classifier's are the values of its formulas.
	Run func(in []interp.Number) (out []interp.Number, failure string)
	// Known has the rows that a formula was fitted to. It is nil for an exact program.
	Known []fitness.Case
	// Used lists the inputs that the formula reads.
	Used []int
}

// Table returns the rows of the named file's text as CSV, with the model's answers in
// more columns, and notes on them.
func Table(m *Model, file string, text []byte) (_ []byte, notes []string, _ error) {
	t, schema, notes, err := m.open(file, text)
	if err != nil {
		return nil, nil, err
	}
	p := &predictor{Model: m, columns: len(t.Columns), findings: newFindings(m, schema)}
	p.scanner, err = schema.Scan(t, m.Types)
	if err != nil {
		return nil, nil, err
	}
	out := bytes.NewBuffer(make([]byte, 0, len(text)+len(text)/2))
	w := csv.NewWriter(out)
	header, renamed := p.header(t.Columns, schema)
	_ = w.Write(header) // a Buffer takes every write
	err = p.scanner.Each(func(row table.Row, in []interp.Number) error {
		if err := p.check(row, in); err != nil {
			return err
		}
		cells := p.answer(row, in)
		return w.Write(append(cells, make([]string, len(header)-len(cells))...))
	})
	if err != nil {
		return nil, nil, err
	}
	w.Flush()
	return out.Bytes(), slices.Concat(p.scanner.Notes(), notes, renamed, p.notes()), nil
}

type predictor struct {
	*Model
	*findings
	scanner *dataset.Scanner
	columns int // of the table
	cells   []string
	logOdds []float64
}

// hasResidual reports whether an output is a number whose target is in the table.
func (p *predictor) hasResidual(output int) bool {
	return p.Schema.Classes == nil && p.OutputTypes[output].IsNumber() && p.scanner.Targets[output] >= 0
}

// header returns the table's columns and then the new ones. A note tells of an old one
// that gives up its name.
func (p *predictor) header(columns []string, schema dataset.Schema) (header, notes []string) {
	var added []string
	for i, name := range schema.Outputs {
		suffix := "_" + name
		if len(schema.Outputs) == 1 {
			suffix = ""
		}
		added = append(added, "predicted"+suffix)
		if p.hasResidual(i) {
			added = append(added, "residual"+suffix)
		}
	}
	for _, class := range schema.Classes {
		added = append(added, "probability_"+class)
	}
	header = slices.Concat(columns, added)
	for i, name := range columns {
		if !slices.Contains(added, name) {
			continue
		}
		free := name + "_before"
		for slices.Contains(header, free) {
			free += "_"
		}
		header[i] = free
		notes = append(notes, "the file has a column "+strconv.Quote(name)+" already, which is written as "+strconv.Quote(free))
	}
	return header, notes
}

// check refuses a number that is not of its input's type.
func (p *predictor) check(row table.Row, in []interp.Number) error {
	for i := 0; len(in) > 0; i++ {
		var value []interp.Number
		t := p.Types[i]
		value, in, _ = t.Next(in)
		for _, n := range value {
			if cause := misfit(t, n); cause != "" {
				return p.scanner.Fault(row, i, cause)
			}
		}
	}
	return nil
}

// misfit says why a number cannot be part of a value of some type, or returns "".
func misfit(t program.Type, n interp.Number) string {
	switch {
	case t.Element() == program.Int && n.IsFloat() && n != table.TooLarge:
		return "is not whole, and the program takes an integer here"
	case t.Element() == program.Bool && n != interp.Int(0) && n != interp.Int(1):
		return "is neither true nor false, and the program takes a bool here"
	default:
		return ""
	}
}

// answer returns the cells of a row, and then as many of the new ones as it has.
func (p *predictor) answer(row table.Row, in []interp.Number) []string {
	p.cells = p.cells[:0]
	for column := range p.columns {
		p.cells = append(p.cells, row.Text(column))
	}
	p.rows++
	if in == nil {
		p.fail(row, "an input is missing")
		return p.cells
	}
	p.watchRanges(row, in)
	out, failure := p.Run(in)
	switch {
	case failure != "":
		p.fail(row, failure)
	case p.Schema.Classes != nil:
		p.addClass(row, out)
	default:
		p.addOutputs(row, out)
	}
	return p.cells
}

const noNumber = "the answer is no finite number"

func appendFloats(floats []float64, numbers []interp.Number) []float64 {
	for _, n := range numbers {
		floats = append(floats, n.Float64())
	}
	return floats
}

func (p *predictor) addClass(row table.Row, out []interp.Number) {
	p.logOdds = appendFloats(p.logOdds[:0], out)
	class, probabilities := classification.Decide(p.logOdds)
	if class < 0 {
		p.fail(row, noNumber)
		return
	}
	p.cells = append(p.cells, p.Schema.Classes[class])
	for _, probability := range probabilities {
		p.cells = append(p.cells, strconv.FormatFloat(probability, 'g', -1, 64))
	}
	if column := p.scanner.Targets[0]; column >= 0 {
		if actual, given := p.scanner.Class(row, column); given {
			p.countClass(actual == class)
		}
	}
}

func (p *predictor) addOutputs(row table.Row, out []interp.Number) {
	finite := true
	for i, t := range p.OutputTypes {
		var value []interp.Number
		value, out, _ = t.Next(out)
		predicted, residual := "", ""
		if t.IsNumber() && !(math.Abs(value[0].Float64()) <= math.MaxFloat64) {
			finite = false
		} else {
			predicted, residual = p.cell(t, value), p.residual(row, i, value)
		}
		p.cells = append(p.cells, predicted)
		if p.hasResidual(i) {
			p.cells = append(p.cells, residual)
		}
	}
	if !finite {
		p.fail(row, noNumber)
	}
}

// cell writes a value as a table would have it.
func (p *predictor) cell(t program.Type, value []interp.Number) string {
	switch {
	case t.IsNumber():
		return value[0].String()
	case t == program.String && p.scanner.Escapes():
		return strings.ReplaceAll(t.Texts(value)[0], "\n", `\n`)
	case t == program.String:
		return t.Texts(value)[0]
	default:
		return t.Format(value)
	}
}

// residual returns a row's target less the predicted value, or "" if it has no target.
func (p *predictor) residual(row table.Row, output int, predicted []interp.Number) string {
	if !p.hasResidual(output) {
		return ""
	}
	actual, given := p.scanner.Number(row, p.scanner.Targets[output])
	if !given {
		return ""
	}
	p.fits[output].add(actual.Float64(), predicted[0].Float64())
	if actual.IsFloat() || predicted[0].IsFloat() {
		return interp.Float(actual.Float64() - predicted[0].Float64()).String()
	}
	return new(big.Int).Sub(integer(actual), integer(predicted[0])).String()
}

func integer(n interp.Number) *big.Int {
	if u, ok := n.Uint64(); ok {
		return new(big.Int).SetUint64(u)
	}
	i, _ := n.Int64()
	return big.NewInt(i)
}
