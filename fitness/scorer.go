package fitness

import (
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

// A measurement is all that is reported of the column that holds an output.
type measurement struct {
	reported  float64 // the sum of the errors under that measure
	behaviour uint64
	errors    []float32            // under the guide
	room      [cachedCases]float32 // for them
}

// The sizes of a scorer's memos.
const rememberedSums, rememberedMeasurements = 1 << 10, 1 << 7

// A scorer scores genomes for one worker.
type scorer struct {
	caseRunner
	redirector interp.Redirector // the runner, if it is one
	brancher   interp.Brancher   // likewise
	places     int               // that it has

	got        []column // one for each output or place
	comparison comparison
	errors     []float64

	// Most columns have been met before, as a mutation leaves most variables alone.
	sums         memo[float64] // of the guiding errors
	measurements memo[measurement]
	spare        measurement // for a column that is too long to remember
}

func newScorer(p *Problem) *scorer {
	s := &scorer{caseRunner: newCaseRunner(p)}
	s.redirector, _ = s.runner.(interp.Redirector)
	s.brancher, _ = s.runner.(interp.Brancher)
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

// measure works out the errors of the last run, and reports whether it then
// rewrote the genome.
func (s *scorer) measure(t *trial, places bool) (rewritten bool) {
	t.Behaviour = 0
	for output := range s.outputs {
		g, own := s.sample.goal(s.Problem, output), s.own(output, places)
		salt := fingerprint.Fold(s.sample.key, uint64(output)<<8|uint64(s.measures[t.Measure]))
		chosen, key := own, s.got[own].key(salt)
		if places {
			least := s.guidingError(t, own, key, g)
			for i := 0; least > 0 && i < len(s.got); i++ {
				if i == own {
					continue
				}
				itsKey := s.got[i].key(salt)
				if sum := s.guidingError(t, i, itsKey, g); sum < least {
					chosen, key, least = i, itsKey, sum
				}
			}
		}
		if chosen != own && t.Leniency == evolve.Mend {
			t.Genome = s.redirector.Redirect(t.Genome, chosen, output)
			return true
		}
		m := s.measurementOf(t, chosen, key, g)
		if output == 0 {
			copy(t.Errors, m.errors)
		} else {
			for row, e := range m.errors {
				t.Errors[row] += e
			}
		}
		t.Score.Error += m.reported / float64(len(t.Cases))
		t.Behaviour = fingerprint.Fold(t.Behaviour, m.behaviour)
	}
	return false
}

// guidingError returns the sum of a column's errors under the guide.
func (s *scorer) guidingError(t *trial, column int, key uint64, g *goal) float64 {
	sum, known := s.sums.find(key, rememberedSums)
	if !known || s.cache.off {
		*sum = s.errorsOf(s.measures[t.Measure], &s.got[column], g)
	}
	return *sum
}

func (s *scorer) measurementOf(t *trial, column int, key uint64, g *goal) *measurement {
	rows, m := len(t.Cases), &s.spare
	if rows > cachedCases || t.Thorough || s.cache.off { // a hash has no say in what is judged
		m.errors = lists.Resize(m.errors, rows)
	} else {
		var known bool
		m, known = s.measurements.find(key, rememberedMeasurements)
		if known {
			return m
		}
		m.errors = m.room[:rows]
	}
	reported, guide := s.measures[0], s.measures[t.Measure]
	m.reported, m.behaviour = s.errorsOf(guide, &s.got[column], g), s.got[column].hash()
	for row := range m.errors {
		m.errors[row] = float32(s.errors[row])
	}
	if guide != reported {
		m.reported = reported.column(s.errors, &s.comparison)
	}
	if s.grading { // in the order of the cases, so that a stored result keeps its last digit
		m.reported = 0
		for _, e := range s.errors[:rows] {
			m.reported += e
		}
	}
	return m
}
