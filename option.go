package irisgp

import (
	"fmt"
	"io"

	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/run"
)

// ErrInput matches, under [errors.Is], an error in what the caller gave: an experiment,
// its data, an option or an argument. Any other error is a failure to do the work.
var ErrInput = fault.ErrInput

// An Option changes an experiment, or how it is run. Later options win.
type Option func(*config)

// A config is what the options add up to.
type config struct {
	settings []experiment.Setting
	supplied experiment.Supplied
	workers  int
	log      io.Writer
	cluster  *Cluster
	err      error // the fault of some option
}

func configure(options []Option) (*config, error) {
	c := &config{log: io.Discard}
	for _, option := range options {
		if option != nil {
			option(c)
		}
	}
	return c, c.err
}

func (c *config) note(notes ...string) {
	for _, note := range notes {
		fmt.Fprintln(c.log, "note:", note)
	}
}

// Set replaces keys of the experiment. Each assignment is "key.path=value", as in
// "stop.time=10s". The value is YAML, and an empty one removes the key.
func Set(assignments ...string) Option {
	return func(c *config) { c.settings = append(c.settings, experiment.Settings(assignments...)...) }
}

// Seed sets the seed, which decides the whole course of a run. Without one here
// or in the experiment, it is drawn when the experiment is loaded.
func Seed(seed uint64) Option {
	return func(c *config) {
		c.settings = append(c.settings, experiment.Setting{Flag: "--seed", Assignment: fmt.Sprint("seed=", seed)})
	}
}

// Workers sets the number of cores to use. The default, 0, is all of them. It has
// no effect on the result.
func Workers(n int) Option {
	return func(c *config) {
		c.workers = n
		if n != 0 {
			c.refuse(run.CheckWorkers(n))
		}
	}
}

// refuse records the first error among the options. It passes over nil.
func (c *config) refuse(err error) {
	if c.err == nil {
		c.err = err
	}
}

// Log writes to w what the command writes to stderr: a run's progress, and notes
// such as those on rows that were left out. Without it, nothing is printed.
func Log(w io.Writer) Option {
	return func(c *config) {
		if w != nil {
			c.log = w
		}
	}
}
