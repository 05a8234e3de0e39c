package experiment

import (
	"bytes"
	"errors"
	"path/filepath"
	"regexp"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// A dataFile is what the file of problem.data has shown.
type dataFile struct {
	*dataset.Data
	columns  []string // all of them
	decimals bool     // some number is written with decimals, if only as 6.0
}

var withDecimals = regexp.MustCompile(`\n.*\d\.\d`)

// checkColumns finds keys about columns in an experiment that has no file.
func (e *Experiment) checkColumns() error {
	p := &e.Spec.Problem
	for _, key := range []string{"problem.target", "problem.inputs", "problem.exclude", "problem.weights", "problem.categories", "problem.classes"} {
		if e.given(key) && p.Data == "" {
			return e.fault(key, "this key goes only with problem.data")
		}
	}
	if e.given("problem.target") && len(p.Target) == 0 {
		return e.fault("problem.target", "the list is empty; leave the key out to predict the last column")
	}
	if p.Header != nil && p.Data+p.Test+p.Edge == "" {
		return e.fault("problem.header", "this key goes only with problem.data")
	}
	return nil
}

// Schema returns how a row of the data becomes a case. It has no inputs if the
// experiment does not name its columns; [Experiment.Task] fills those in.
func (p *Problem) Schema() dataset.Schema {
	return dataset.Schema{Inputs: p.Inputs, Outputs: p.Target, Categories: p.Categories, Classes: p.Classes}
}

// openTable opens the file that a key names, which may be expected to have some columns.
func (g *gatherer) openTable(key, path string, columns []string) (*table.Table, []byte, error) {
	text, err := g.readTable(key, path)
	if err != nil {
		return nil, nil, g.fault(key, "%v", err)
	}
	t, err := table.Open(path, text, table.Options{Header: g.Spec.Problem.Header, Names: columns})
	if err != nil {
		return nil, nil, err
	}
	if len(t.Head) == 0 && key != "problem.edge" {
		return nil, nil, fault.At(t.Header, "there is no row below the header")
	}
	if cell := shortenedIn(text); cell != nil {
		g.note("%s: %s looks like a long integer that a spreadsheet has rounded; if so, format its column as text and enter it again", filepath.Base(path), cell)
	}
	return t, text, nil
}

func (e *Experiment) readTable(key, path string) ([]byte, error) {
	if key == "problem.data" && e.Supplied.Table != nil {
		return textfile.Decode(path, e.Supplied.Table)
	}
	return textfile.Read(path)
}

// readData reads the file of problem.data.
func (g *gatherer) readData() ([]fitness.Case, error) {
	p := &g.Spec.Problem
	t, text, err := g.openTable("problem.data", p.Data, slices.Concat(p.Inputs, p.Exclude, p.Target))
	if err != nil {
		return nil, err
	}
	data, err := dataset.Read(t, dataset.Choice{
		Target: p.Target, Inputs: p.Inputs, Exclude: p.Exclude, Categories: p.Categories, CheckInputs: g.checkInputs, Weights: p.Weights,
		Classes: p.Classes, Labels: g.labels(),
		Types: p.declaredTypes(), FindTexts: !regression.IsMetric(g.Spec.Metric) && !g.Spec.IsFormula(),
	})
	if bad, ok := errors.AsType[*dataset.KeyError](err); ok {
		return nil, g.fault(bad.Key, "%s", bad.Cause)
	}
	if err != nil {
		return nil, err
	}
	if data.Classes != nil {
		p.Classes, g.Spec.Metric = data.Classes, regression.LogLoss
	}
	g.data = &dataFile{Data: data, columns: t.Columns, decimals: withDecimals.Match(text)}
	if !slices.ContainsFunc(data.OutputTypes, program.Type.IsSequence) {
		g.targetsInOrder = make([]float64, 0, len(data.Cases))
		for _, c := range data.Cases {
			g.targetsInOrder = append(g.targetsInOrder, c.Out[0].Float64())
		}
	}
	g.notes, g.layout = append(g.notes, data.Notes...), layout{data.Types, data.OutputTypes}
	return data.Cases, nil
}

// checkInputs refuses more inputs than any genome takes that the task could get.
func (g *gatherer) checkInputs(n int) error {
	s := &g.Spec
	mayRegress := s.Metric == "" || regression.IsMetric(s.Metric)
	if mayRegress && !g.given("genome") && g.hasFormulas() {
		return g.takesInputs(formulaGenome, n)
	}
	return g.takesInputs(s.Genome, n)
}

// takesInputs returns the machine's refusal of so many inputs under a genome, if any.
func (g *gatherer) takesInputs(name string, n int) error {
	if name == genome.Name {
		name = "" // it takes as many as the machine's first genome
	}
	_, err := g.Machine.Encoding(interp.Options{Inputs: n, Outputs: 1, Genome: name})
	if option, ok := errors.AsType[*interp.OptionError](err); ok && option.Option == "inputs" {
		return err
	}
	return nil
}

// readLike reads a file of test or edge cases. Its columns are found by the names of
// the training data's, unless one of the two has numbered columns.
func (g *gatherer) readLike(key, path string) ([]fitness.Case, error) {
	var columns []string
	if g.data != nil {
		columns = g.data.columns
	}
	t, _, err := g.openTable(key, path, columns)
	if err != nil {
		return nil, err
	}
	if t.MadeUp && len(t.Columns) == len(columns) {
		t.Columns, t.Note = columns, "the file has no header, so its columns are taken to be those of the training data"
	}
	var data *dataset.Data
	if g.data != nil && (g.choosesColumns() || !g.data.Numbered && !dataset.IsNumbered(t)) {
		data, err = g.data.Read(t)
	} else {
		data, err = g.readByPlace(t)
	}
	if err != nil {
		return nil, err
	}
	g.notes = append(g.notes, data.Notes...)
	if l := (layout{data.Types, data.OutputTypes}); len(data.Cases) > 0 && (l.hasLists() || g.layout.hasLists()) && !l.equal(g.layout) {
		return nil, g.fault(key, "the file's cases are %v, but the training cases are %v", l, g.layout)
	}
	return data.Cases, nil
}

// readByPlace reads a table by itself, and refuses text where the training cases have none.
func (g *gatherer) readByPlace(t *table.Table) (*dataset.Data, error) {
	texts := map[string]program.Type{}
	for i, typ := range slices.Concat(g.layout.in, g.layout.out) {
		if typ.IsText() {
			texts[valueName(i, len(g.layout.in))] = typ
		}
	}
	data, err := dataset.Read(t, dataset.Choice{Types: texts})
	if bad, ok := errors.AsType[*dataset.KeyError](err); ok {
		return nil, fault.At(t.Header, "%s", bad.Cause)
	}
	if err != nil || data.Categories == nil {
		return data, err
	}
	return dataset.Schema{Inputs: data.Inputs, Outputs: data.Outputs, Texts: data.Texts}.Read(t)
}

// choosesColumns reports whether the data's columns count by their names.
func (g *gatherer) choosesColumns() bool {
	p := &g.Spec.Problem
	return p.Target != nil || p.Classes != nil || p.Inputs != nil || p.Weights != "" || p.Exclude != nil || g.data.Categories != nil
}

// settleColumns writes the data's schema into the experiment, for the run to keep.
// Where the file's own order says it all, only a formula and a typed program need the names.
func (g *gatherer) settleColumns() {
	if g.data == nil {
		return
	}
	p := &g.Spec.Problem
	named := !g.data.Numbered && (regression.IsMetric(g.Spec.Metric) || g.Spec.Genome == genome.Name || g.data.LeftOut != nil)
	encoded := p.Exclude != nil || p.Classes != nil || g.data.Categories != nil
	if named || encoded {
		p.Inputs, p.Target = g.data.Inputs, g.data.Outputs
	}
	p.Categories = g.data.Categories
}

// shortened matches what spreadsheets save of an integer of 12 to 20 digits.
var shortened = regexp.MustCompile(`\b\d[.,]\d{5}E\+1[1-9]\b`)

func shortenedIn(text []byte) []byte {
	if !bytes.Contains(text, []byte("E+1")) { // which is much the quicker search
		return nil
	}
	return shortened.Find(text)
}
