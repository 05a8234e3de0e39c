package fitness

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

type trial = evolve.Trial[interp.Gene]

// missing stands for an output that a program did not give.
var missing = interp.Float(math.NaN())

// A scorer scores genomes for one worker.
type scorer struct {
	*Problem
	runner     interp.Runner
	redirector interp.Redirector // the runner, if it is one
	cache      cache

	// got has a column for each output or place, with a row for each case.
	got    []interp.Number
	hashes []uint64 // of the columns

	// For one output: what is wanted, and the errors of the best place and another.
	want         []*target
	best, errors []float64
}

func newScorer(p *Problem) *scorer {
	s := &scorer{Problem: p, runner: p.encoding.NewRunner()}
	s.redirector, _ = s.runner.(interp.Redirector)
	return s
}

// Score scores the genome on its outputs or, where the trial is lenient, on
// whichever place holds the best answer for each.
func (s *scorer) Score(t *trial) {
	s.settle(t)
	for rewrites := 0; ; rewrites++ {
		leniency := t.Leniency
		if s.redirector == nil || len(t.Genome) >= t.Room || rewrites >= len(s.cases[0].want) {
			leniency = evolve.Strict
		}
		if s.cache.begin(t, s.runner, leniency) {
			return
		}
		places := leniency != evolve.Strict
		if !s.run(t, places) || !s.measure(t, places) {
			s.cache.keep(t)
			return
		}
	}
}

// run runs the loaded program. It fills got with the outputs, or with all places.
// It reports whether it ran every case; if not, the trial is answered.
func (s *scorer) run(t *trial, places bool) bool {
	rows, columns := len(t.Cases), len(s.cases[0].want)
	if places {
		columns = len(s.redirector.Places())
	}
	s.got, s.hashes = lists.Resize(s.got, rows*columns), lists.Resize(s.hashes, columns)
	clear(s.hashes)
	steps, limits := 0, interp.Limits{Steps: t.Steps}
	for row, number := range t.Cases {
		out, outcome := s.runner.Run(s.cases[number].in, limits)
		switch {
		case !tally(t, row, &steps, outcome):
			return false
		case !s.counts(outcome):
			out = nil
		case places:
			out = s.redirector.Places()
		}
		if t.FitOnly {
			if e := s.hopeless(out, s.cases[number].want, places); e > 0 {
				missAll(t, e, float64(steps)/float64(row+1))
				return false
			}
		}
		for column := range columns {
			n := missing
			if out != nil {
				n = out[column]
			}
			s.got[column*rows+row] = n
			s.hashes[column] = fingerprint.Fold(s.hashes[column], n.Hash())
		}
	}
	t.Score.Steps = float64(steps) / float64(rows)
	return true
}

// hopeless returns the reported error of an output that is wrong in one case, and that no
// other place has right either; or 0 if there is none. Got is the outputs, or all places.
func (s *scorer) hopeless(got []interp.Number, want []target, places bool) float64 {
	for output := range want {
		own := missing
		switch {
		case got == nil:
		case places && slices.ContainsFunc(got, want[output].accepts):
			continue
		case places:
			own = got[s.redirector.Place(output)]
		default:
			own = got[output]
		}
		if !want[output].accepts(own) {
			return s.measures[0].wrong(own.Float64(), &want[output])
		}
	}
	return 0
}

// missAll answers a trial that has stopped at its first miss.
func missAll(t *trial, e, steps float64) {
	for i := range t.Errors {
		t.Errors[i] = float32(e)
	}
	t.Score.Error, t.Score.Steps, t.Behaviour = e, steps, math.Float64bits(e)
}

// watchedSteps is about how many steps are run between looks at a trial's context.
const watchedSteps = 1 << 16

// tally counts the run of a case, adds to the steps of the earlier ones, and
// reports whether the trial goes on.
func tally(t *trial, row int, steps *int, o interp.Outcome) bool {
	before := *steps
	*steps += o.Steps
	t.Executions++
	t.Varies = row > 0 && (t.Varies || o.Steps*row != before)
	t.Dropped = o.Kind == interp.Exhausted && !t.Thorough ||
		*steps/watchedSteps != before/watchedSteps && t.Context != nil && t.Context.Err() != nil
	return !t.Dropped
}

// measure works out the errors of the last run, and reports whether it then
// rewrote the genome.
func (s *scorer) measure(t *trial, places bool) (rewritten bool) {
	reported, guide := s.measures[0], s.measures[t.Measure]
	rows := len(t.Cases)
	s.want, s.errors, s.best = lists.Resize(s.want, rows), lists.Resize(s.errors, rows), lists.Resize(s.best, rows)
	clear(t.Errors)
	t.Behaviour = 0
	for output := range s.cases[0].want {
		for row, number := range t.Cases {
			s.want[row] = &s.cases[number].want[output]
		}
		own := output
		if places {
			own = s.redirector.Place(output)
		}
		chosen, least := own, guide.column(s.best, s.got[own*rows:][:rows], s.want)
		for column, hash := range s.hashes {
			if !places || least == 0 || hash == s.hashes[own] || slices.Contains(s.hashes[:column], hash) {
				continue
			}
			if sum := guide.column(s.errors, s.got[column*rows:][:rows], s.want); sum < least {
				chosen, least, s.best, s.errors = column, sum, s.errors, s.best
			}
		}
		if chosen != own && t.Leniency == evolve.Mend {
			t.Genome = s.redirector.Redirect(t.Genome, chosen, output)
			return true
		}
		for row, e := range s.best {
			t.Errors[row] += float32(e)
		}
		if guide != reported {
			least = reported.column(s.errors, s.got[chosen*rows:][:rows], s.want)
		}
		t.Score.Error += least / float64(rows)
		t.Behaviour = fingerprint.Fold(t.Behaviour, s.hashes[chosen])
	}
	return false
}
