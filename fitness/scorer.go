package fitness

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A scorer scores genomes for one worker.
type scorer struct {
	caseRunner
	redirector interp.Redirector // the runner, if it is one
	places     int               // that it has

	got        []column // one for each output or place
	comparison comparison
	// For one output: the errors of the best place, and of another.
	best, errors []float64
}

func newScorer(p *Problem) *scorer {
	s := &scorer{caseRunner: newCaseRunner(p)}
	s.redirector, _ = s.runner.(interp.Redirector)
	if s.redirector != nil {
		s.places = len(s.redirector.Places())
	}
	return s
}

// Score scores the genome on its outputs or, where the trial is lenient, on
// whichever place holds the best answer for each.
func (s *scorer) Score(t *trial) {
	s.settle(t)
	for rewrites := 0; ; rewrites++ {
		leniency := t.Leniency
		if s.redirector == nil || len(t.Genome) >= t.Room || rewrites >= len(s.outputs) {
			leniency = evolve.Strict
		}
		if s.load(t, leniency) {
			return
		}
		places := leniency != evolve.Strict
		if !s.run(t, places) || !s.measure(t, places) {
			s.cache.keep(t)
			return
		}
	}
}

// makeRoom readies so many columns for the cases of a trial.
func (s *scorer) makeRoom(t *trial, columns int) {
	s.got = lists.Resize(s.got, columns)
	for i := range s.got {
		s.got[i].resize(len(t.Cases))
	}
}

// run runs the loaded program. It fills got with the outputs, or with all places.
// It reports whether it ran every case; if not, the trial is answered.
func (s *scorer) run(t *trial, places bool) bool {
	if places {
		s.makeRoom(t, s.places)
	} else {
		s.makeRoom(t, len(s.outputs))
	}
	for first := 0; first < len(t.Cases); first += lanes.Width {
		rows, ended := min(len(t.Cases)-first, lanes.Width), s.runBatch(t, first)
		if ended != 0 {
			s.takeBatch(first, places)
		}
		if ended == 1<<rows-1 && !t.FitOnly {
			s.tallyBatch(t, first, rows)
			rows = 0
		}
		for row := first; row < first+rows && !t.Dropped; row++ {
			if ended.Has(row) {
				s.tally(t, row, int(s.code.Steps[row-first]))
			} else {
				s.takeRow(row, s.runRow(t, row), places)
			}
			if t.FitOnly && !t.Dropped && s.misses(t, row, places) {
				return false
			}
		}
		if t.Dropped {
			return false
		}
	}
	t.Score.Steps = float64(s.steps) / float64(len(t.Cases))
	return true
}

// takeBatch fills the rows from first on with what the lanes hold.
func (s *scorer) takeBatch(first int, places bool) {
	for i := range s.got {
		if places {
			s.got[i].setBatch(first, s.code.At(s.code.Watched[i]))
		} else {
			s.got[i].setBatch(first, s.code.At(s.code.Outputs[i].Value))
		}
	}
}

// takeRow fills a row from the outputs of the interpreter, which may be nil.
func (s *scorer) takeRow(row int, out []interp.Number, places bool) {
	if out != nil && places {
		out = s.redirector.Places()
	}
	for i := range s.got {
		if out == nil {
			s.got[i].set(row, missing)
		} else {
			s.got[i].set(row, out[i])
		}
	}
}

// own returns the column that an output is read from.
func (s *scorer) own(output int, places bool) int {
	if places {
		return s.redirector.Place(output)
	}
	return output
}

// misses reports whether an output is wrong in a row, and no other place has it right
// either. If so, it answers the trial.
func (s *scorer) misses(t *trial, row int, places bool) bool {
	for output := range s.outputs {
		want, own := &s.cases[t.Cases[row]].want[output], s.got[s.own(output, places)].at(row)
		right := want.accepts(own)
		for i := 0; places && !right && i < len(s.got); i++ {
			right = want.accepts(s.got[i].at(row))
		}
		if !right {
			missAll(t, s.measures[0].wrong(own.Float64(), want), float64(s.steps)/float64(row+1))
			return true
		}
	}
	return false
}

// missAll answers a trial that has stopped at its first miss.
func missAll(t *trial, e, steps float64) {
	for i := range t.Errors {
		t.Errors[i] = float32(e)
	}
	t.Score.Error, t.Score.Steps, t.Behaviour = e, steps, math.Float64bits(e)
}

// errorsOf measures a column against a goal. It fills errors, and returns their sum.
func (s *scorer) errorsOf(m measure, got *column, g *goal) float64 {
	s.errors = lists.Resize(s.errors, len(g.values))
	s.comparison.compare(got, g)
	return m.column(s.errors, &s.comparison)
}

// repeats reports whether a column is the same as the output's own, or as an earlier one.
func (s *scorer) repeats(i, own int) bool {
	for k := range i {
		if slices.Equal(s.got[k].words, s.got[i].words) {
			return true
		}
	}
	return own > i && slices.Equal(s.got[own].words, s.got[i].words)
}

// measure works out the errors of the last run, and reports whether it then
// rewrote the genome.
func (s *scorer) measure(t *trial, places bool) (rewritten bool) {
	reported, guide := s.measures[0], s.measures[t.Measure]
	clear(t.Errors)
	t.Behaviour = 0
	for output := range s.outputs {
		g, own := s.sample.goal(s.Problem, output), s.own(output, places)
		chosen, least := own, s.errorsOf(guide, &s.got[own], g)
		s.best, s.errors = s.errors, s.best
		for i := 0; places && least > 0 && i < len(s.got); i++ {
			if i == own || s.repeats(i, own) {
				continue
			}
			if sum := s.errorsOf(guide, &s.got[i], g); sum < least {
				chosen, least, s.best, s.errors = i, sum, s.errors, s.best
			}
		}
		if chosen != own && t.Leniency == evolve.Mend {
			t.Genome = s.redirector.Redirect(t.Genome, chosen, output)
			return true
		}
		for row, e := range s.best[:len(t.Errors)] {
			t.Errors[row] += float32(e)
		}
		if guide != reported {
			least = s.errorsOf(reported, &s.got[chosen], g)
		}
		t.Score.Error += least / float64(len(t.Cases))
		t.Behaviour = fingerprint.Fold(t.Behaviour, s.got[chosen].hash())
	}
	return false
}
