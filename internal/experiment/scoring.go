package experiment

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/genome/constants"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/internal/scoring/truthtable"
	"github.com/iris-gp/irisgp/internal/search/listing"
	"github.com/iris-gp/irisgp/internal/search/synthesis"
	"github.com/iris-gp/irisgp/interp"
	"github.com/iris-gp/irisgp/realvec"
)

// This file chooses the problem that scores programs.

// A Scoring is a problem that can also grade a genome on unseen cases.
type Scoring interface {
	evolve.Problem[interp.Gene]
	Grade(genome []interp.Gene, cases []fitness.Case, steps int) fitness.Grade
}

// scoring returns the problem that the experiment's metric calls for.
func (w *Wired) scoring() (Scoring, error) {
	s, p := &w.Spec, &w.Spec.Problem
	if err := w.checkExpression(); err != nil {
		return nil, err
	}
	if s.Search.Tuning != "" && (s.Genome != formulaGenome || !regression.IsMetric(s.Metric)) {
		return nil, w.fault("search.tuning", "only regression with the genome formula has constants to tune")
	}
	if p.Command != nil {
		return w.commandScoring(), nil
	}
	if !regression.IsMetric(s.Metric) {
		o := fitness.Options{Metric: fitness.Metric(s.Metric), Steps: s.Limits.Steps}
		if p.Tolerance != nil {
			o.Tolerance = *p.Tolerance
		}
		return w.exactScoring(o)
	}
	names := p.Schema().Names()
	if namer, ok := w.Encoding.(regression.Namer); ok && len(names) == len(w.Cases.Training[0].In) && p.Target != nil {
		w.Encoding = namer.Named(p.Variables())
	}
	o := regression.Options{Metric: s.Metric, Tolerance: regression.DefaultTolerance(w.Cases), Steps: s.Limits.Steps}
	if s.Search.Tuning != "gauss-newton" {
		o.Tuning = realvec.Method(s.Search.Tuning)
	}
	if p.Tolerance != nil {
		o.Tolerance = *p.Tolerance
	}
	if s.Genome == expressionGenome {
		if err := w.steer(&o); err != nil {
			return nil, err
		}
	}
	problem, err := regression.New(w.Cases, w.Encoding, o)
	if err != nil {
		return nil, w.fault("problem", "%v", err)
	}
	return problem, nil
}

// isExact reports whether a problem asks for the exact outputs of its cases.
func isExact(problem evolve.Problem[interp.Gene]) bool {
	switch problem.(type) {
	case *fitness.Problem, *listing.Problem, *listing.OwnCode, *truthtable.Problem, *synthesis.Problem:
		return true
	default:
		return false
	}
}

// exactScoring returns such a problem. One for the program genome also proposes children. So does
// one for a machine's own file that is the specification, unless its instructions are restricted.
func (w *Wired) exactScoring(o fitness.Options) (Scoring, error) {
	usual := max(usualSteps(w.Machine, w.Cases), o.Steps/roomForProposals)
	if e, typed := w.Encoding.(*genome.Encoding); typed {
		return listing.New(w.Cases, e, o, usual)
	}
	if truthtable.Takes(w.Encoding) {
		return w.circuitScoring(o)
	}
	own, err := fitness.NewProblem(w.Cases, w.Encoding, o)
	transcriber, transcribes := w.Encoding.(interp.Transcriber)
	if err != nil || !transcribes || !w.Spec.IsSpecified() || w.compiler() == nil || len(w.Spec.Instructions) > 0 {
		return own, err
	}
	typed := w.typedTwin(o, usual)
	if typed == nil {
		return own, nil
	}
	return &listing.OwnCode{Problem: own, Typed: typed, Machine: w.Machine, Transcriber: transcriber}, nil
}

// typedTwin returns the task under the program genome, or nil if that cannot take it.
func (w *Wired) typedTwin(o fitness.Options, usual int) *listing.Problem {
	task := w.Cases
	task.Test = nil
	inputs, outputs, _ := task.Arity() // Wire has checked it
	types, err := w.types(task, inputs, outputs)
	if err != nil {
		return nil
	}
	l := layout{types[:inputs], types[inputs:]}
	e, err := genome.New(w.compiler(), genome.Options{Inputs: l.in, Outputs: l.out, Constants: constants.Find(task.Training, l.in, l.out)})
	if err != nil {
		return nil
	}
	typed, err := listing.New(l.on(task), e, o, usual)
	if err != nil {
		return nil
	}
	return typed
}
