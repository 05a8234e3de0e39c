package experiment

import (
	"errors"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment/builtin"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/interp"
)

// Wired is an experiment joined to its cases, ready to run.
type Wired struct {
	*Experiment
	Cases    fitness.Task
	Encoding interp.Encoding
	Problem  Scoring
	Search   *evolve.Search[interp.Gene]
}

// Wire builds the search for a task. Zero workers means one for each processor.
func (e *Experiment) Wire(task fitness.Task, workers int) (*Wired, error) {
	s := &e.Spec
	if s.Problem.Builtin != "" { // older runs did not store which inputs are lists
		b := builtin.Named(s.Problem.Builtin)
		task = layout{b.In, b.Out}.on(task)
	}
	inputs, outputs, err := task.Arity()
	if err != nil {
		return nil, e.fault("problem", "%v", err)
	}
	if s.Genome == genome.Name {
		types, err := e.types(task, inputs, outputs)
		if err != nil {
			return nil, err
		}
		task = layout{types[:inputs], types[inputs:]}.on(task)
	}
	w := &Wired{Experiment: e, Cases: task}
	w.Encoding, err = e.encoding(task, inputs, outputs)
	if option, ok := errors.AsType[*interp.OptionError](err); ok {
		if !e.given(option.Option) {
			option.Option = "problem"
		}
		return nil, e.fault(option.Option, "%v", err)
	} else if err != nil {
		return nil, err
	}
	if err := e.checkStream(task, inputs); err != nil {
		return nil, err
	}
	if s.Problem.IsEpisode() {
		return w, w.wireEpisode(workers)
	}
	w.Problem, err = w.scoring()
	if err != nil {
		return nil, err
	}
	if err := w.checkCosted(); err != nil {
		return nil, err
	}
	w.Search, err = e.search(w.Problem, workers)
	return w, err
}
