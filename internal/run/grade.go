package run

import (
	"strings"

	"github.com/iris-gp/irisgp/internal/run/rundir"
	"github.com/iris-gp/irisgp/internal/scoring/classification"
	"github.com/iris-gp/irisgp/interp"
)

// text returns the program in its machine's own format.
func (m *Model) text() (string, error) {
	code, err := m.Code()
	if err != nil {
		return "", err
	}
	text, err := code.Export(m.run.Machine.Info().Formats[0])
	return strings.TrimSuffix(string(text), "\n"), err
}

// describe gives a program with what the search knows of it.
func (r *Run) describe(c champion) (*rundir.Program, error) {
	text, err := (&Model{r, []champion{c}}).text()
	if err != nil {
		return nil, err
	}
	p := &rundir.Program{Text: text, TrainError: c.Score.Error, Size: c.Score.Size, Steps: c.Score.Steps}
	p.Provisional = r.checkpoint.Provisional != nil
	if c.Score.Error == 0 && !p.Provisional {
		p.ValidationMissed = &c.Missed
	}
	return p, nil
}

// grade runs a program on the test cases. Only what is reported comes here.
func (r *Run) grade(c champion) (*rundir.Program, error) {
	p, err := r.describe(c)
	if err != nil {
		return nil, err
	}
	if r.LacksWorld() {
		p.Untested = true
		return p, nil
	}
	test := r.Problem.Grade(c.Genome, r.Cases.Test, r.Spec.Limits.TestSteps)
	if test.Err != nil {
		return nil, test.Err
	}
	p.TestCases, p.TestMissed = test.Cases, test.Missed
	if test.Cases > 0 {
		p.TestError = &test.Score.Error
	}
	p.Report, err = r.Regression(c.Genome)
	if p.Report != nil {
		p.Formula = p.Report.Formula
	}
	return p, err
}

// Grade returns the program with its scores on the test cases.
func (m *Model) Grade() (*rundir.Program, error) {
	var graded []*rundir.Program
	for i, s := range m.run.searches() {
		p, err := s.grade(m.champions[i])
		if err != nil || m.run.Parts == nil {
			return p, err
		}
		graded = append(graded, p)
	}
	return m.whole(graded)
}

// whole returns the program of a run with parts, given those of the parts.
func (m *Model) whole(parts []*rundir.Program) (*rundir.Program, error) {
	text, err := m.text()
	if err != nil {
		return nil, err
	}
	p, share := &rundir.Program{Text: text, ValidationMissed: new(0)}, 1/float64(len(parts))
	classes, testError := m.run.Spec.Problem.Classes, 0.0
	for i, part := range parts {
		formula := rundir.Formula{Target: m.run.Parts[i].Spec.Problem.Target[0], Program: part}
		if classes != nil {
			formula.Target, formula.Class = m.run.Spec.Problem.Target[0], classes[len(classes)-len(parts)+i]
		}
		p.Formulas = append(p.Formulas, formula)
		p.Size += part.Size
		p.Steps += part.Steps
		p.TrainError += float64(share * part.TrainError)
		if part.TestError != nil {
			testError += float64(share * *part.TestError)
		}
		p.TestMissed = max(p.TestMissed, part.TestMissed)
		p.Untested, p.Provisional = p.Untested || part.Untested, p.Provisional || part.Provisional
		if part.ValidationMissed == nil || p.ValidationMissed == nil {
			p.ValidationMissed = nil
		} else {
			p.ValidationMissed = new(max(*p.ValidationMissed, *part.ValidationMissed))
		}
	}
	if len(parts) == 1 {
		p.Formula = parts[0].Formula
	}
	if !p.Untested && len(m.run.Cases.Test) > 0 {
		p.TestCases, p.TestError = len(m.run.Cases.Test), &testError
	}
	if classes != nil && !p.Untested {
		m.gradeClasses(p)
	}
	return p, nil
}

// gradeClasses gives a classifier its scores. Its error is the log loss, and a row is
// missed if it gets the wrong class.
func (m *Model) gradeClasses(p *rundir.Program) {
	run, classes, cases := m.runner(), m.run.Spec.Problem.Classes, &m.run.Cases
	classifier := func(in []interp.Number) (int, []float64) {
		out, _ := run(in)
		if out == nil {
			return -1, nil
		}
		return classification.Decide(floats(out))
	}
	training := classification.Count(classifier, len(classes), cases.Training)
	p.Scores = &classification.Scores{Classes: classes, TrainAccuracy: training.Accuracy()}
	p.TrainError, p.ValidationMissed = training.LogLoss, nil
	if training.Wrong == 0 {
		p.ValidationMissed = new(classification.Count(classifier, len(classes), cases.Validation).Wrong)
	}
	if len(cases.Test) == 0 {
		return
	}
	test, baseline := classification.Count(classifier, len(classes), cases.Test), classification.Count(m.run.baseline(), len(classes), cases.Test)
	p.TestError, p.TestMissed = &test.LogLoss, test.Wrong
	p.TestAccuracy, p.Confusion = new(test.Accuracy()), test.Confusion
	p.LogisticTestAccuracy, p.LogisticConfusion = new(baseline.Accuracy()), baseline.Confusion
}

func floats(numbers []interp.Number) []float64 {
	list := make([]float64, len(numbers))
	for i, n := range numbers {
		list[i] = n.Float64()
	}
	return list
}
