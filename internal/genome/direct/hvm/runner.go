package hvm

import (
	"math"

	code "github.com/iris-gp/irisgp/internal/code/hvm"
	"github.com/iris-gp/irisgp/interp"
)

// unknown stands in a place whose value could not be had, as from [Evaluator.Result].
var unknown = interp.Float(math.NaN())

// placesFactor is how many times the steps of a run its other places may take.
const placesFactor = 2

// A runner runs genomes, and is an [interp.Redirector]. A program holds only what
// its outputs need, so the other places come from a second function, which is
// made and run when they are asked for.
type runner struct {
	decoder
	evaluator Evaluator

	// Of the last run.
	limit int
	out   []interp.Number

	others   set    // the registers, other than outputs, that the genome assigns to
	function uint16 // which gives them, or @main before it is made
	hopeless bool   // it ran out of steps on one case, and is spared the rest
	places   []interp.Number
	ended    bool // the last run ended well, and places has yet to be filled
}

func (e *encoding) NewRunner() interp.Runner {
	r := &runner{
		decoder:   decoder{outline: outline{encoding: e}},
		evaluator: e.machine.NewEvaluator(e.inputTypes, e.outputTypes),
		places:    make([]interp.Number, e.registers),
	}
	if e.outputLists > 0 {
		return struct{ interp.Runner }{r} // no Redirector: a list has no place
	}
	if e.superposed {
		return &brancher{runner: r, results: make([]interp.Number, branches*e.registers)}
	}
	return r
}

func (r *runner) Load(genome []interp.Gene) int {
	r.read(genome, -1)
	r.Reset()
	r.define(r.outputs)
	r.evaluator.Load(&r.Tree)
	r.others, r.function = r.assignedRegisters().without(r.outputs), code.MainFunction
	r.hopeless, r.ended = false, false
	return len(r.Nodes)
}

func (r *runner) assignedRegisters() (s set) {
	for v := range variable(r.registers) {
		if r.assigns.has(v) {
			s.add(v)
		}
	}
	return s
}

func (r *runner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	r.evaluator.Take(in)
	out, outcome := r.evaluator.Run(limits.Steps)
	r.limit, r.out, r.ended = limits.Steps, out, outcome.Kind == interp.Done
	return out, outcome
}

// Places implements [interp.Redirector].
func (r *runner) Places() []interp.Number {
	if !r.ended {
		return r.places
	}
	r.ended = false
	r.untouched(r.places)
	copy(r.places[r.genes.Inputs:], r.out)
	n := r.others.size()
	if n == 0 {
		return r.places
	}
	if r.function == code.MainFunction {
		r.function = r.define(r.others)
		r.evaluator.Extend()
	}
	if !r.hopeless {
		r.evaluator.Start(r.function, placesFactor*r.limit)
	}
	i := 0
	for v := range r.others.all() {
		r.places[v] = unknown
		if !r.hopeless {
			r.places[v] = r.evaluator.Result(i, n, 0)
		}
		i++
	}
	r.hopeless = r.hopeless || r.evaluator.Outcome().Kind == interp.Exhausted
	return r.places
}

// untouched fills places as the last run found them.
func (r *runner) untouched(places []interp.Number) {
	clear(places)
	for i, v := range r.parameters {
		if !r.isList[i] {
			places[v] = r.evaluator.Input(i)
		}
	}
}

// Place implements [interp.Redirector].
func (r *runner) Place(output int) int { return r.genes.Place(output) }

// Redirect implements [interp.Redirector]. It is that of statements, which knows
// nothing of the bits above them.
func (r *runner) Redirect(genome []interp.Gene, place, output int) []interp.Gene {
	if place < r.genes.Inputs+r.genes.Outputs {
		return r.genes.Redirect(genome, place, output)
	}
	for i, g := range genome {
		r.genes.Redirect(genome[i:i+1], place, output)
		genome[i][0] |= g[0] >> shiftKind << shiftKind
	}
	return genome
}
