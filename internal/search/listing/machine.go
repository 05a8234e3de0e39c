package listing

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/program/lower"
	"github.com/iris-gp/irisgp/interp"
)

// A machine is what an enumeration runs code on: its proposals, and primitives without a kernel.
type machine struct {
	runner  interp.Runner
	lowerer *lower.Lowerer
	backend capability.Backend
	in      []interp.Number
	checks  map[uint64]check
}

// The work of the machine.
const (
	workOfProgram = 40_000
	workOfRun     = 150
	workOfStep    = 3
)

// load readies a genome for run.
func (e *enumeration) load(genome []interp.Gene) {
	e.runner.Load(genome)
	e.answer.Evaluations++
	e.spent += workOfProgram / 4
}

// run returns the outputs of the loaded genome or nil, and whether it ran out of steps.
func (e *enumeration) run(in []interp.Number, steps int) (_ []interp.Number, exhausted bool) {
	out, outcome := e.runner.Run(in, interp.Limits{Steps: steps})
	e.answer.Executions++
	e.spent += workOfRun + workOfStep*outcome.Steps
	if outcome.Kind != interp.Done || outcome.Early {
		return nil, outcome.Kind == interp.Exhausted
	}
	return out, false
}

// mostTimed bounds the training cases on which a genome's mean steps are taken.
const mostTimed = 128

// tooSlow reports whether a genome is not under the request's limit on mean steps.
func (e *enumeration) tooSlow(genome []interp.Gene) bool {
	if e.MeanSteps == 0 {
		return false
	}
	e.load(genome)
	timed := min(len(e.training), mostTimed)
	left := int(e.MeanSteps * float64(timed))
	for i := 0; i < timed && left > 0; i++ {
		_, outcome := e.runner.Run(e.training[i*len(e.training)/timed].In, interp.Limits{Steps: min(left, e.steps)})
		e.answer.Executions++
		e.spent += workOfRun + workOfStep*outcome.Steps
		left -= outcome.Steps
	}
	return left <= 0
}

// A check is what running a genome on the cases showed, and what that took.
type check struct {
	missed           []int
	slow             bool
	work, executions int
}

// mostChecks bounds those that a machine remembers.
const mostChecks = 1 << 10

// misses loads a genome, and returns the first few cases, the smallest first, in which it has
// an output wrong. It stops at one in which the genome runs out of steps, and then says so.
//
// Enumerations often find the same program. A remembered check counts as it first did, so that
// it changes only the time.
func (e *enumeration) misses(genome []interp.Gene, output, most int) (missed []int, slow bool) {
	e.load(genome)
	key := fingerprint.Fold(uint64(output), uint64(most)<<32)
	for _, g := range genome {
		key = fingerprint.Fold(fingerprint.Fold(key, g[0]), g[1])
	}
	c, known := e.checks[key]
	if known {
		e.spent += c.work
		e.answer.Executions += c.executions
		return c.missed, c.slow
	}
	work, executions := e.spent, e.answer.Executions
	c.missed, c.slow = e.check(output, most)
	c.work, c.executions = e.spent-work, e.answer.Executions-executions
	if len(e.checks) == mostChecks {
		clear(e.checks)
	}
	if e.Context.Err() == nil {
		e.checks[key] = c
	}
	return c.missed, c.slow
}

func (e *enumeration) check(output, most int) (missed []int, slow bool) {
	t := e.Outputs[output]
	same := func(got, want interp.Number) bool {
		return got == want || t.Element() == program.Float && math.Abs(got.Float64()-want.Float64()) <= e.tolerance
	}
	for i := 0; i < len(e.cases) && len(missed) < most; i++ {
		out, exhausted := e.run(e.cases[i].In, e.steps)
		if exhausted || e.Context.Err() != nil {
			return append(missed, i), true
		}
		if out == nil || !slices.EqualFunc(part(out, e.Outputs, output), part(e.cases[i].Out, e.Outputs, output), same) {
			missed = append(missed, i)
		}
	}
	return missed, false
}

// part returns one of the values in some numbers.
func part(numbers []interp.Number, types []program.Type, i int) (value []interp.Number) {
	for _, t := range types[:i+1] {
		value, numbers, _ = t.Next(numbers)
	}
	return value
}

// onMachine is the kernel of any rule that is no fold.
func (a *attempt) onMachine(r *rule, out column, operands [3]column) {
	lowered, err := a.lowerer.Lower(a.example(r))
	if err == nil {
		_, err = a.backend.Load(lowered, nil)
	}
	a.spend(workOfProgram / 8)
	a.failed = err != nil
	for row := 0; row < len(out) && !a.failed; row++ {
		a.in = a.in[:0]
		for i, t := range r.params {
			a.in = a.store.write(a.in, t, operands[i][row])
		}
		for _, input := range r.given {
			a.in = a.store.write(a.in, input.typ, input.values[row])
		}
		results, outcome := a.backend.Run(a.in, interp.Limits{Steps: a.usualSteps})
		a.spend(workOfRun + workOfStep*outcome.Steps)
		if outcome.Kind != interp.Done || outcome.Early {
			a.fail()
			return
		}
		value, _, _ := r.result.Next(results)
		out[row] = a.read(r.result, value)
	}
}
