package run

import (
	"fmt"

	"github.com/iris-gp/irisgp/internal/export/symbolic"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/input/fault"
)

// The formats in which a program is mathematics.
const (
	LaTeX = "latex"
	SymPy = "sympy"
)

// symbolic writes the program in [LaTeX] or for [SymPy]. A classifier is the probability of each class.
func (m *Model) symbolic(format string) ([]byte, error) {
	var equations []symbolic.Equation
	for i, s := range m.run.searches() {
		more, err := s.equations(m.champions[i])
		if err != nil {
			return nil, fault.At("--format "+format, "the program of %s cannot be written so: %v", m.run.Dir.Path, err)
		}
		equations = append(equations, more...)
	}
	classes := m.run.Spec.Problem.Classes
	var logOdds []*symbolic.Term
	switch {
	case classes == nil && format == LaTeX:
		return symbolic.LaTeX(equations), nil
	case classes == nil:
		return symbolic.SymPy(equations), nil
	case format == LaTeX:
		for _, e := range equations {
			logOdds = append(logOdds, symbolic.Symbol(e.Name))
		}
		for i, p := range symbolic.Probabilities(logOdds) {
			equations = append(equations, symbolic.Equation{Name: "P(" + classes[i] + ")", Value: p})
		}
		return symbolic.LaTeX(equations), nil
	}
	var probabilities []symbolic.Equation
	for _, e := range equations {
		logOdds = append(logOdds, e.Value)
	}
	for i, p := range symbolic.Probabilities(logOdds) {
		probabilities = append(probabilities, symbolic.Equation{Name: classes[i], Value: p})
	}
	return symbolic.SymPyByName(probabilities), nil
}

// equations returns one for each output of a champion, in the columns' own names.
func (r *Run) equations(c champion) ([]symbolic.Equation, error) {
	p, arithmetic, err := r.Source(c.Genome)
	if err != nil {
		return nil, err
	}
	f, inputs, outputs := p.Main(), r.Spec.Problem.Schema().Names(), []string(r.Spec.Problem.Target)
	if len(inputs) != f.Params {
		inputs = nil
		for _, v := range f.Variables[:f.Params] {
			inputs = append(inputs, v.Name)
		}
	}
	if len(outputs) != len(f.Results) {
		outputs = translate.Numbered("y", len(f.Results))
	}
	terms, err := symbolic.Read(p, arithmetic, inputs, r.FunctionNames()...)
	if err != nil {
		return nil, fmt.Errorf("%w; python, c and go take it", err)
	}
	equations := make([]symbolic.Equation, len(terms))
	for i, t := range terms {
		equations[i] = symbolic.Equation{Name: outputs[i], Value: t}
	}
	return equations, nil
}
