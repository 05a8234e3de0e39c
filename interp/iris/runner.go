package iris

import (
	"slices"

	code "github.com/iris-gp/irisgp/internal/code/iris"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
)

// A convention is how programs are called: the inputs arrive from R[0] on, and the
// outputs follow them, or else are in O.
type convention struct {
	shape   interp.Options
	dialect dialect
}

// writesList reports whether an output list is taken from O.
func (c *convention) writesList() bool {
	return c.dialect.Has(code.WithOutput) && slices.Contains(c.shape.OutputLists, true)
}

// A runner calls one program after another, under a convention.
type runner struct {
	convention
	vm   *vm
	list []number
	text []number // the program as a run has rewritten it
	out  []number
	halt halt // of the last run
}

func newRunner(c convention) runner {
	r := runner{convention: c, vm: newVM()}
	r.vm.r.lists, r.vm.dialect = c.shape.Lists, c.dialect
	return r
}

// load makes list the program to run, and returns its size.
func (r *runner) load(list []number) int {
	r.list = list
	r.vm.load(list)
	return len(list)
}

// Run gives each output as the original would print it.
func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	h, events := r.vm.run(in, limits.Steps)
	r.halt = h
	outcome := h.outcome(events)
	if r.dialect.Has(code.WithOutput) {
		r.out = r.vm.writtenOutputs(r.out[:0], r.shape.Outputs, r.writesList())
		return r.out, outcome
	}
	var sound bool
	r.out, sound = r.vm.r.outputs(r.out[:0], r.shape.Inputs, r.shape.Outputs, r.shape.OutputLists)
	if !sound && outcome.Kind == interp.Done {
		outcome = haltLength.outcome(events)
	}
	return r.out, outcome
}

// Fingerprint implements [interp.Fingerprinter]. A program that changes itself
// changes its copy in R, so the list is still the one that was loaded.
func (r *runner) Fingerprint() uint64 {
	// Two hashes take turns, so that one need not wait for the other.
	this, other := uint64(len(r.list)), uint64(r.dialect)
	for _, n := range r.list {
		this, other = other, fingerprint.Fold(this, n.Hash())
	}
	return fingerprint.Fold(fingerprint.Fold(0, this), other)
}
