package irisgp

import (
	"bytes"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run/predict"
	"github.com/iris-gp/irisgp/internal/run/rundir"
)

// A Column is part of a table. It has either numbers or texts.
type Column struct {
	Name string
	// Numbers has NaN where a cell is missing.
	Numbers []float64
	// Texts are read as the cells of a data file are. So words are categories in an input and
	// classes in the target, "" is missing, and "7" is a number.
	Texts []string
}

func (c Column) rows() int { return len(c.Numbers) + len(c.Texts) }

// FromTable makes an experiment of a table, as problem.data does of a file. The target is
// the last column, unless problem.target is [Set]. A run keeps the table, as table.csv.
func FromTable(table []Column, options ...Option) (*Experiment, error) {
	text, err := tableText(table)
	if err != nil {
		return nil, err
	}
	supply := func(c *config) { c.supplied.Table = text }
	return parse("table", []byte("problem: {data: "+rundir.TableFile+", header: true}"), append(slices.Clip(options), supply))
}

// Predict applies the program to a table, whose columns it finds by name. It returns the
// columns that [Program.PredictFile] would add, "predicted" first. Classes, strings, bools
// and lists are Texts, and the rest Numbers. A row without an answer has NaN or "".
func (p *Program) Predict(table []Column) ([]Column, error) {
	text, err := tableText(table)
	if err != nil {
		return nil, err
	}
	model := p.model.Predictor()
	model.Header = new(true)
	text, notes, err := predict.Table(model, rundir.TableFile, text)
	if err != nil {
		return nil, err
	}
	p.config.note(notes...)
	rows, err := csv.NewReader(bytes.NewReader(text)).ReadAll()
	if err != nil {
		return nil, err
	}
	var answers []Column
	output := 0
	for i := len(table); i < len(rows[0]); i++ {
		name, isText := rows[0][i], false
		if strings.HasPrefix(name, "predicted") {
			isText = model.Schema.Classes != nil || !model.OutputTypes[output].IsNumber()
			output++
		}
		answers = append(answers, columnOf(rows, i, isText))
	}
	return answers, nil
}

// columnOf returns a column of some rows, of which the first has the names.
func columnOf(rows [][]string, i int, isText bool) Column {
	c := Column{Name: rows[0][i]}
	for _, row := range rows[1:] {
		if isText {
			c.Texts = append(c.Texts, row[i])
			continue
		}
		x, err := strconv.ParseFloat(row[i], 64)
		if err != nil {
			x = math.NaN()
		}
		c.Numbers = append(c.Numbers, x)
	}
	return c
}

// tableText writes a table as CSV. Every text is in quotes, so that it is not taken for a separator.
func tableText(table []Column) ([]byte, error) {
	if err := checkTable(table); err != nil {
		return nil, err
	}
	var text []byte
	for _, c := range table {
		text = append(appendQuoted(text, c.Name), ',')
	}
	text[len(text)-1] = '\n'
	for row := range table[0].rows() {
		for _, c := range table {
			switch {
			case len(c.Numbers) > 0:
				text = strconv.AppendFloat(text, c.Numbers[row], 'g', -1, 64)
			case c.Texts[row] == "" && !slices.ContainsFunc(table, func(c Column) bool { return len(c.Numbers) > 0 || c.Texts[row] != "" }):
				text = append(text, "NA"...) // an empty row would be passed over
			default:
				text = appendQuoted(text, c.Texts[row])
			}
			text = append(text, ',')
		}
		text[len(text)-1] = '\n'
	}
	return text, nil
}

func appendQuoted(text []byte, cell string) []byte {
	return append(text, `"`+strings.ReplaceAll(cell, `"`, `""`)+`"`...)
}

func checkTable(table []Column) error {
	if len(table) == 0 || table[0].rows() == 0 {
		return fault.At("", "the table is empty")
	}
	for i, c := range table {
		switch {
		case strings.TrimSpace(c.Name) == "":
			return fault.At("", "column %d of the table has no name", i+1)
		case len(c.Numbers) > 0 && len(c.Texts) > 0:
			return fault.At("", "the column %.40q has both numbers and texts", c.Name)
		case c.rows() != table[0].rows():
			return fault.At("", "the column %.40q has %d rows, and %.40q has %d", c.Name, c.rows(), table[0].Name, table[0].rows())
		}
	}
	return nil
}
