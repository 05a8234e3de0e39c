package irisgp

import (
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/run"
)

// An Experiment is a task, and the settings of the search for its program. It does not
// change once it is made, so it can be run many times, and from several goroutines.
type Experiment struct {
	loaded *experiment.Experiment
	config *config
}

// Load reads an experiment file. It looks in the working directory, then in
// configs/, and then among the ready experiments. The name may leave out ".yaml".
func Load(name string, options ...Option) (*Experiment, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	loaded, err := c.supplied.Load(name, c.settings)
	if err != nil {
		return nil, err
	}
	return &Experiment{loaded, c}, nil
}

// Parse reads an experiment from YAML text. Its paths are relative to the working directory.
func Parse(text string, options ...Option) (*Experiment, error) {
	return parse("experiment", []byte(text), options)
}

// parse calls the text by a name, in errors and in the name of a run's folder.
func parse(name string, text []byte, options []Option) (*Experiment, error) {
	c, err := configure(options)
	if err != nil {
		return nil, err
	}
	loaded, err := c.supplied.Parse(name, text, c.settings)
	if err != nil {
		return nil, err
	}
	return &Experiment{loaded, c}, nil
}

// fresh returns a copy, in which a run may settle the defaults that depend on the cases.
func (e *Experiment) fresh() *experiment.Experiment { return e.loaded.WithSeed(*e.loaded.Spec.Seed) }

// A Plan says what a run of an experiment would do.
type Plan struct {
	// Machine is the one that the experiment names, or else the one that suits it.
	Machine string
	// Cases says in words how many there are for training, validation and the test.
	Cases string
	// YAML is the experiment with its defaults filled in.
	YAML string
	// Notes tell of guesses about the data, and of what was left out.
	Notes []string
}

// Check does all that a run does before it writes: it reads the cases and builds the search.
func (e *Experiment) Check() (*Plan, error) {
	r, err := run.Check(e.fresh(), 1)
	if err != nil {
		return nil, err
	}
	e.config.note(r.Notes...)
	text, err := r.YAML()
	if err != nil {
		return nil, err
	}
	return &Plan{Machine: r.Spec.Machine, Cases: r.Describe(), YAML: string(text), Notes: r.Notes}, nil
}
