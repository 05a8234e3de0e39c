package run

import (
	"fmt"
	"io"
	"slices"

	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/input/dataset"
	"github.com/iris-gp/irisgp/internal/input/table"
	"github.com/iris-gp/irisgp/internal/input/textfile"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/run/predict"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// largestPredicted is the size in bytes of the largest table that is predicted.
const largestPredicted = 1 << 30

// Predict returns the table at path, or on stdin if that is "-", as CSV with the
// program's answers, and notes on them.
func (m *Model) Predict(path string, stdin io.Reader) (csv []byte, notes []string, err error) {
	var raw []byte
	if path == "-" {
		path = machines.StdinName
		raw, err = textfile.ReadFromUpTo(path, stdin, largestPredicted)
	} else {
		raw, err = textfile.ReadUpTo(path, largestPredicted)
	}
	if err != nil {
		return nil, nil, err
	}
	text, err := textfile.Decode(path, raw)
	if err != nil {
		return nil, nil, err
	}
	return predict.Table(m.Predictor(), path, text)
}

// Predictor returns the program, ready to be called on rows.
func (m *Model) Predictor() *predict.Model {
	r, cases := m.run, &m.run.Cases
	p := &predict.Model{Schema: r.Spec.Problem.Schema(), Header: r.Spec.Problem.Header}
	inputs, outputs, _ := r.searches()[0].Cases.Arity() // a task that runs has one
	if regression.IsMetric(r.Spec.Metric) {
		outputs, p.Known = len(r.searches()), slices.Concat(cases.Training, cases.Validation)
		for i, s := range r.searches() {
			p.Used = append(p.Used, s.usedInputs(m.champions[i])...)
		}
	}
	if p.Schema.Classes != nil {
		outputs = 1
	}
	typeAt := func(names []string, lists []bool, i int) program.Type {
		t := program.TypeAt(names, lists, i)
		switch {
		case r.Spec.Genome == genome.Name:
			return t
		case t.IsList(): // any other genome takes whatever numbers its machine holds
			return program.FloatList
		default:
			return program.Float
		}
	}
	for i := range inputs {
		p.Types = append(p.Types, typeAt(cases.Types, cases.Lists, i))
	}
	for i := range outputs {
		p.OutputTypes = append(p.OutputTypes, typeAt(cases.OutputTypes, cases.OutputLists, i))
	}
	if p.Schema.Inputs == nil {
		p.Schema.Inputs, p.Schema.Outputs = r.columns(inputs, outputs)
	}
	run, takes := m.runner(), r.Takes()
	p.Run = func(in []interp.Number) ([]interp.Number, string) {
		if refusal := takes(in); refusal != "" {
			return nil, refusal
		}
		out, outcome := run(in)
		if outcome.Kind != interp.Done {
			return nil, fmt.Sprintf("the program ends in %q", outcome.Halt)
		}
		return out, ""
	}
	r.hideSpareLines(p)
	return p
}

// columns returns the names of the inputs and outputs of a run that stored no table's, or nil.
func (r *Run) columns(inputs, outputs int) (in, out []string) {
	switch p := &r.Spec.Problem; {
	case p.IsEpisode():
		sensed, given := p.Signature()
		out = given.Names()
		for i := len(out) - len(p.Memory); i < len(out); i++ {
			out[i] = "next_" + out[i] // the memory is an input too, which is no target
		}
		return sensed.Names(), out
	case len(p.Lines.Inputs) == inputs && len(p.Lines.Outputs) == outputs:
		return p.Lines.Inputs, p.Lines.Outputs
	case r.original != nil && r.original.Source != "":
		return r.original.Names, predict.Numbered("output", outputs)
	default:
		return r.dataColumns(inputs, outputs)
	}
}

// dataColumns returns the names in the data file of a run that took its columns as
// they came, and stored none. They are nil unless that file is still there.
func (r *Run) dataColumns(inputs, outputs int) (in, out []string) {
	path := r.Spec.Problem.Data
	text, err := textfile.Read(path)
	if err != nil {
		return nil, nil
	}
	t, err := table.Open(path, text, table.Options{Header: r.Spec.Problem.Header})
	if err != nil || t.MadeUp || dataset.IsNumbered(t) || len(t.Columns) != inputs+outputs {
		return nil, nil
	}
	return t.Columns[:inputs], t.Columns[inputs:]
}
