package fitness

import (
	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/machines/capability"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
)

type trial = evolve.Trial[interp.Gene]

// A caseRunner runs one worker's programs on the cases of their trials. It takes a batch
// of cases at once where the program runs in lanes, and otherwise one after another. Either
// way a trial's answer is that of running them in order.
type caseRunner struct {
	*Problem
	runner  interp.Runner
	typed   capability.Runner // the runner, if it is one
	inLanes bool
	cache   cache
	sample  sample

	// Of the trial under way:
	code  *lanes.Program // or nil
	steps int
}

func newCaseRunner(p *Problem) caseRunner {
	r := caseRunner{Problem: p, runner: p.encoding.NewRunner()}
	r.typed, _ = r.runner.(capability.Runner)
	r.inLanes = r.typed != nil && lanes.Available() && !p.grading // a grade needs the outputs of a run that ends early
	return r
}

// load loads the trial's genome, and reports whether its evaluation was remembered and
// is therefore done.
func (r *caseRunner) load(t *trial, leniency evolve.Leniency) bool {
	r.sample.choose(t.Cases)
	t.Evaluations++
	if r.cache.recall(t, leniency, r.identify(t), r.sample.key) {
		return true
	}
	if r.typed != nil {
		t.Score.Size = r.typed.Compile()
	}
	r.code, r.steps = nil, 0
	if r.inLanes && t.Steps >= 1 && t.Steps <= lanes.MostSteps {
		r.code = r.typed.InLanes()
	}
	return false
}

// identify decodes the trial's genome, and returns a hash of its program or else of its genes.
func (r *caseRunner) identify(t *trial) (hash uint64) {
	t.Score = evolve.Score{}
	if r.typed != nil {
		return r.typed.Decode(t.Genome)
	}
	t.Score.Size = r.runner.Load(t.Genome)
	if f, ok := r.runner.(interp.Fingerprinter); ok {
		return f.Fingerprint()
	}
	for _, g := range t.Genome {
		hash = fingerprint.Fold(fingerprint.Fold(hash, g[0]), g[1])
	}
	return hash
}

// runBatch runs the rows from first on in lanes, if it can, and returns those that reached
// the end. Their outputs are in the code. The others are for [caseRunner.runRow].
func (r *caseRunner) runBatch(t *trial, first int) (ended lanes.Mask) {
	if r.code == nil {
		return 0
	}
	r.code.Run(r.sample.batch(r.Problem, first), t.Steps, t.Thorough)
	return r.code.Ended
}

// runRow returns the outputs of a row that did not end in a lane, or nil if none count.
// It tallies the run.
func (r *caseRunner) runRow(t *trial, row int) (out []interp.Number) {
	outcome, known := interp.Outcome{}, false
	if r.code != nil {
		outcome, known = r.code.Outcome(row % lanes.Width)
	}
	if !known {
		out, outcome = r.runner.Run(r.cases[t.Cases[row]].in, interp.Limits{Steps: t.Steps})
	}
	r.tally(t, row, outcome.Steps)
	t.Dropped = t.Dropped || outcome.Kind == interp.Exhausted && !t.Thorough
	if !r.counts(outcome) {
		return nil
	}
	return out
}

// watchedSteps is about how many steps are run between looks at a trial's context.
const watchedSteps = 1 << 16

// tally counts the run of a row. It drops a trial whose answer is no longer wanted.
func (r *caseRunner) tally(t *trial, row, steps int) {
	t.Varies = row > 0 && (t.Varies || steps*row != r.steps)
	r.count(t, 1, steps)
}

// tallyBatch is tally for so many rows from first on, which have all ended in their lanes.
func (r *caseRunner) tallyBatch(t *trial, first, rows int) {
	steps := r.code.Steps[:rows]
	var sum, differences int64
	for _, n := range steps {
		sum += n
		differences |= n ^ steps[0]
	}
	t.Varies = differences != 0 || first > 0 && (t.Varies || int(steps[0])*first != r.steps)
	r.count(t, rows, int(sum))
}

func (r *caseRunner) count(t *trial, runs, steps int) {
	before := r.steps
	r.steps += steps
	t.Executions += runs
	t.Dropped = r.steps/watchedSteps != before/watchedSteps && t.Context != nil && t.Context.Err() != nil
}
