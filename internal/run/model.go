package run

import (
	"bytes"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/export/combine"
	"github.com/iris-gp/irisgp/internal/export/translate"
	"github.com/iris-gp/irisgp/internal/machines"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/interp"
)

// A Model is a picked program of a run: a champion of each of its searches.
type Model struct {
	run       *Run
	champions []champion
}

// Readable returns the program as a summary shows it, or each formula in turn.
func (m *Model) Readable() ([]byte, error) {
	var texts [][]byte
	for i, s := range m.run.searches() {
		text, err := s.Readable(m.champions[i].Genome)
		if err != nil {
			return nil, err
		}
		texts = append(texts, text)
	}
	return bytes.Join(texts, nil), nil
}

// Score returns that on the training cases: the mean of the formulas' errors, and the sums of their sizes and steps.
func (m *Model) Score() (score evolve.Score) {
	for _, c := range m.champions {
		score.Error += c.Score.Error / float64(len(m.champions))
		score.Size += c.Score.Size
		score.Steps += c.Score.Steps
	}
	return score
}

// Code returns the program as its machine's own code.
func (m *Model) Code() (interp.Program, error) {
	labelled := m.run.Spec.Problem.Lines.Inputs != nil // a circuit's genes know its lines, and its text does not
	if m.run.isOriginal(m.champions[0]) && !labelled {
		return m.run.Machine.Parse([]byte(m.run.original.Code))
	}
	encoding, genome, err := m.encoded()
	if err != nil {
		return nil, err
	}
	return encoding.Program(genome), nil
}

// encoded returns a genome that is the whole program, and its encoding.
func (m *Model) encoded() (interp.Encoding, []interp.Gene, error) {
	if m.run.Parts == nil {
		return m.run.Encoding, m.champions[0].Genome, nil
	}
	source, err := m.source(false)
	if err != nil {
		return nil, nil, err
	}
	backend, _, err := machines.Load(m.run.Machine, source.Program)
	return compiled{m.run.Parts[0].Encoding, backend}, nil, err
}

// compiled is an encoding under which every genome is one compiled program. Its runners share their state.
type compiled struct {
	interp.Encoding
	backend capability.Backend
}

func (c compiled) Program([]interp.Gene) interp.Program { return c.backend.Program() }

func (c compiled) NewRunner() interp.Runner { return c }

func (c compiled) Load([]interp.Gene) int { return 0 }

func (c compiled) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	return c.backend.Run(in, limits)
}

// steps is the limit on one run of the whole program, which may call each formula twice.
func (m *Model) steps() int { return (1 + 2*len(m.run.Parts)) * m.run.Spec.Limits.TestSteps }

// source returns the typed program. A classifier's gives the class and the probabilities
// or, if they are to be apart, the class, with a companion for the probabilities.
func (m *Model) source(apart bool) (*translate.Source, error) {
	r := m.run
	source := &translate.Source{Machine: r.Machine.Info().Name}
	var formulas []combine.Formula
	for i, s := range r.searches() {
		var err error
		source.Program, source.Arithmetic, err = s.Source(m.champions[i].Genome)
		if err != nil {
			return nil, err
		}
		if r.Parts == nil {
			return source, nil
		}
		formulas = append(formulas, combine.Formula{Name: s.Spec.Problem.Target[0], Program: source.Program})
	}
	if r.Spec.Problem.Classes == nil {
		source.Program = combine.Targets(formulas)
		return source, nil
	}
	classifier := combine.Classes(formulas, r.Spec.Problem.Classes)
	source.Program = classifier.Program
	if apart {
		classifier.Entry, source.Companions = classifier.Class, []int{classifier.Probabilities}
	}
	return source, nil
}

// runner returns a function that runs each search's own program on the same inputs, and gives all
// their outputs, which are good until the next call. It ends at a program that gives none.
func (m *Model) runner() func(in []interp.Number) ([]interp.Number, interp.Outcome) {
	var runners []interp.Runner
	for i, s := range m.run.searches() {
		runners = append(runners, s.Encoding.NewRunner())
		runners[i].Load(m.champions[i].Genome)
	}
	limits := interp.Limits{Steps: m.run.Spec.Limits.TestSteps}
	var all []interp.Number
	return func(in []interp.Number) (_ []interp.Number, outcome interp.Outcome) {
		all = all[:0]
		for _, runner := range runners {
			var out []interp.Number
			out, outcome = runner.Run(in, limits)
			if outcome.Kind != interp.Done {
				return nil, outcome
			}
			all = append(all, out...)
		}
		return slices.Clip(all), outcome
	}
}
