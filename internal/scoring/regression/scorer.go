package regression

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/vector"
	"github.com/iris-gp/irisgp/interp"
)

type trial = evolve.Trial[interp.Gene]

// A scorer scores genomes for one worker.
type scorer struct {
	*Problem
	newton    newtonBuffers
	runner    interp.Runner
	weigher   weigher      // the runner, if it is one
	formula   termRunner   // likewise
	byColumns columnRunner // likewise

	sample, training sample
	strict           sample // apart, so that judging a champion does not displace an island's rows
	fit              weighing
	genome           []interp.Gene
	got, losses      []float64
	constants        []float64
	byMAE            bool

	// These spare work on formulas, and change no answer. Without a list there are none.
	list  interp.TermList
	store store
	memo  *[1024]fitted // by the low bits of the key

	prices [len(parsimony)][128]float64 // by measure and size, once they are known
}

// A fitted is what is remembered of a recent formula, because a few parents have most of
// the children, and many children come out alike.
type fitted struct {
	key     uint64 // a hash of the formula and the rows, and never 0
	squares float64
	size    int
}

func newScorer(p *Problem) *scorer {
	s := &scorer{Problem: p, runner: p.encoding.NewRunner(), byMAE: p.Metric == MAE}
	s.weigher, _ = s.runner.(weigher)
	s.formula, _ = s.runner.(termRunner)
	s.byColumns, _ = s.runner.(columnRunner)
	return s
}

// Score scores the genome as it is or, where the trial is lenient, with its
// weights fitted. A child whose constants it tunes keeps them.
func (s *scorer) Score(t *trial) {
	rows := &s.sample
	if t.Leniency == evolve.Strict {
		rows = &s.strict
	}
	rows.gather(s.Problem, t.Cases)
	if t.Leniency != evolve.Strict && s.weigher != nil && len(t.Genome) < t.Room && s.credit(t, rows) {
		return
	}
	if !t.Dropped && s.run(t, t.Genome, rows) {
		vector.Sub(s.got, rows.want, s.got)
		s.measure(t, s.got, rows.sizes)
	}
}

// credit improves the genome, and reports whether it answered the trial with the
// score that the fit promises.
func (s *scorer) credit(t *trial, rows *sample) bool {
	effort := 0
	switch {
	case t.Leniency == evolve.Mend && t.Thorough: // a champion, which is judged on all rows
		effort = championEffort
	case lucky(t.Genome) && s.hasConstants(t.Genome):
		effort = childEffort
	case t.Leniency == evolve.Credit && s.list != nil:
		return s.creditQuickly(t, rows)
	}
	if !s.improve(t, rows, effort) {
		return false
	}
	s.measureFit(t, rows)
	return true
}

// creditQuickly is credit for a formula that is neither tuned nor kept. Mostly it
// needs no program, and often not even a fit.
func (s *scorer) creditQuickly(t *trial, rows *sample) bool {
	keys, shape := s.list.Read(t.Genome)
	key := fingerprint.Fold(shape, rows.key) | 1<<63
	known := &s.memo[key%uint64(len(s.memo))]
	recalled := known.key == key && s.meanWillDo(t, rows, known.squares)
	if recalled { // it counts as an evaluation, so that a run cannot tell what a worker remembered
		t.Evaluations++
		t.Executions += len(rows.want)
	} else {
		s.fitStored(t, keys, rows)
		*known = fitted{key, s.fit.squares, s.fittedSize(t, rows)}
	}
	t.Score.Size, t.Score.Steps = known.size, float64(known.size)
	switch {
	case known.size > t.Steps:
		return false
	case recalled:
		s.measureMean(t, known.squares)
	default:
		s.measureFit(t, rows)
	}
	return true
}

// fittedSize returns the size that the trial's formula has with the weights of the fit.
func (s *scorer) fittedSize(t *trial, rows *sample) int {
	if s.fit.farFromRound(s.slack(rows)) {
		return s.list.Size(s.fit.weights)
	}
	s.genome = append(s.genome[:0], t.Genome...)
	s.weigh(t, rows, false)
	return t.Score.Size
}

// improve fits the genome, and reports whether the fit's residual is to be scored.
func (s *scorer) improve(t *trial, rows *sample, effort int) (credited bool) {
	s.genome = append(s.genome[:0], t.Genome...)
	if s.formula == nil {
		s.genome = s.weigher.Weigh(s.genome, []float64{1}, 0)
	}
	if !s.fitTerms(t, s.genome, rows) {
		return false
	}
	keep := t.Leniency == evolve.Mend
	if s.formula != nil && effort > 0 {
		s.genome = s.weigher.Weigh(s.genome, s.fit.weights, s.fit.offset)
		keep = s.tune(t, s.genome, rows, effort) || keep
		if effort == championEffort && len(t.Cases) < s.shape.Training {
			rows = s.allTraining()
		}
		s.fitTerms(t, s.genome, rows)
	}
	return s.weigh(t, rows, keep)
}

// weigh writes the fit into the genome, which the trial gets if it is to keep it.
// It reports whether the fit's residual is to be scored.
func (s *scorer) weigh(t *trial, rows *sample, keep bool) (credited bool) {
	s.fit.round(s.slack(rows))
	s.genome = s.weigher.Weigh(s.genome, s.fit.weights, s.fit.offset)
	if keep {
		t.Genome = slices.Clone(s.genome) // the search may share the old one
	}
	if t.Leniency == evolve.Mend {
		return false
	}
	t.Score.Size = s.runner.Load(s.genome)
	if s.formula != nil {
		t.Score.Steps = float64(t.Score.Size)
	}
	return s.formula == nil || t.Score.Size <= t.Steps
}

// slack is how far rounding one weight may move the fitted sum.
func (s *scorer) slack(rows *sample) float64 {
	noise := math.Sqrt(s.fit.squares / float64(len(rows.want)))
	return max(noise/100, min(s.Tolerance, precision*s.spread)/4, 1e-12*s.spread) / float64(len(s.fit.weights)+1)
}

func (s *scorer) allTraining() *sample {
	if s.training.rows == nil {
		s.training.view(s.known(), 0, s.starts[s.shape.Training])
	}
	return &s.training
}

// fitTerms is one evaluation. It reports whether there was anything to fit.
func (s *scorer) fitTerms(t *trial, genome []interp.Gene, rows *sample) bool {
	if s.list != nil && rows == &s.sample {
		keys, _ := s.list.Read(genome)
		s.fitStored(t, keys, rows)
		return true
	}
	if s.formula != nil {
		s.got = s.formula.Terms(s.got, genome, rows.in, len(rows.want))
		t.Evaluations++
		t.Executions += len(rows.want)
	} else if !s.run(t, genome, rows) || slices.ContainsFunc(s.got, func(x float64) bool { return !(math.Abs(x) < farOff) }) {
		return false
	}
	s.fit.solve(s.got, rows)
	return true
}

// fitStored is fitTerms for the terms that the list has read.
func (s *scorer) fitStored(t *trial, keys []uint64, rows *sample) {
	t.Evaluations++
	t.Executions += len(rows.want)
	s.fit.columns = append(s.store.columns(s.fit.columns[:0], s.list, keys, rows), &rows.target)
	s.fit.solveColumns(s.store.products())
}

// run is one evaluation. It fills got, and reports whether the genome was not dropped.
func (s *scorer) run(t *trial, genome []interp.Gene, rows *sample) bool {
	t.Score.Size, s.got = s.runner.Load(genome), lists.Resize(s.got, len(rows.want))
	t.Evaluations++
	if s.byColumns != nil && t.Score.Size <= t.Steps && !calls(s.runner) {
		s.byColumns.RunColumns(rows.in, s.got)
		t.Executions += len(s.got)
		t.Score.Steps = float64(t.Score.Size)
		return true
	}
	steps := 0
	for i, row := range rows.rows {
		if unwanted(t) {
			t.Dropped = true
			return false
		}
		out, outcome := s.runner.Run(row.In, interp.Limits{Steps: t.Steps})
		t.Executions++
		t.Varies = i > 0 && (t.Varies || outcome.Steps*i != steps)
		steps += outcome.Steps
		s.got[i] = math.NaN()
		if outcome.Kind == interp.Done {
			s.got[i] = out[0].Float64()
		} else if outcome.Kind == interp.Exhausted && !t.Thorough {
			t.Dropped = true
			return false
		}
	}
	t.Score.Steps = float64(steps) / float64(len(s.got))
	return true
}

// calls reports whether the loaded formula calls a function of the user's, which runs row by row.
func calls(r interp.Runner) bool {
	caller, may := r.(interface{ Calls() bool })
	return may && caller.Calls()
}

// unwanted reports whether the trial has been called off.
func unwanted(t *trial) bool { return t.Context != nil && t.Context.Err() != nil }

// farOff is the distance charged for an output that is missing or no number.
const farOff = 1e5 * largestTarget

// distances returns the sums of the residuals' sizes and squares, and how many
// are beyond the tolerance.
func (p *Problem) distances(residuals []float64) (absolute, squares float64, missed int) {
	for _, d := range residuals {
		d = math.Abs(d)
		if !(d <= p.Tolerance) {
			missed++
		}
		if !(d < farOff) {
			d = farOff
		}
		absolute, squares = absolute+d, squares+float64(d*d)
	}
	return absolute, squares, missed
}

// errorFrom returns the metric, given the mean loss and the targets' variance. It is
// never 0, which is kept for a fit.
func (p *Problem) errorFrom(loss, variance float64) float64 {
	if p.Metric == R2 {
		loss /= variance
	}
	return min(max(loss, 0x1p-800), 1e99) // a run's history takes no more
}

// guideScale makes the errors that guide the search much more than 1, where it
// takes their logarithm, so that halving one is worth the same at any size.
const guideScale = 0x1p40

// parsimony gives, for each measure, how much an instruction adds to the logarithm
// of the guiding error. With enough terms a sum comes near any curve, so only an
// island that pays dearly for them looks for the short formula behind the data.
var parsimony = [...]float64{0, 0.01, 0.03, 0.1, 0.3, 0.6}

// lossesOf returns the loss of each case, or 0 where it meets all its rows. It also returns the loss of all.
func (s *scorer) lossesOf(residuals []float64, sizes []int) (losses []float64, total float64) {
	s.losses = lists.Resize(s.losses, len(sizes))
	vector.GroupSquares(s.losses, residuals, sizes)
	surelyMissed := 1.01 * groupRows * s.Tolerance * s.Tolerance
	for i, n := range sizes {
		loss, missed := s.losses[i], 1
		if s.byMAE {
			loss, _, missed = s.distances(residuals[:n])
		} else if !(loss > surelyMissed && loss < farOff*farOff/2) {
			_, loss, missed = s.distances(residuals[:n])
		}
		total += loss
		s.losses[i], residuals = clamp(loss, math.SmallestNonzeroFloat64, math.MaxFloat64), residuals[n:]
		if missed == 0 {
			s.losses[i] = 0
		}
	}
	return s.losses, total
}

// caseRows returns the mean number of rows in a training case. Groups differ in size by a
// row, and one divisor for all makes the mean over cases the mean over rows.
func (p *Problem) caseRows() float64 {
	return float64(p.starts[p.shape.Training]) / float64(p.shape.Training)
}

// priceOf returns the factor by which a program's size raises its guiding errors.
func (s *scorer) priceOf(t *trial) float64 {
	prices, size := s.prices[t.Measure][:], t.Score.Size
	if size < len(prices) && prices[size] > 0 {
		return prices[size]
	}
	price := vector.Exp.Of(min(parsimony[t.Measure]*float64(size), 40))
	if size < len(prices) {
		prices[size] = price
	}
	return price
}

// meanWillDo reports whether a sum of squares answers a trial, with no pass over the rows.
// It does not if the fit is so close that the tolerance matters.
func (s *scorer) meanWillDo(t *trial, rows *sample, squares float64) bool {
	return t.MeanOnly && !s.byMAE && squares > 1e4*float64(len(rows.want))*s.Tolerance*s.Tolerance
}

// measureFit answers a trial with the errors of the fit.
func (s *scorer) measureFit(t *trial, rows *sample) {
	if s.meanWillDo(t, rows, s.fit.squares) {
		s.measureMean(t, s.fit.squares)
	} else {
		s.measure(t, s.fit.residuals(), rows.sizes)
	}
}

// measureMean gives every case of a trial the mean error.
func (s *scorer) measureMean(t *trial, squares float64) {
	loss, variance := squares/(s.caseRows()*float64(len(t.Cases))), s.spread*s.spread
	guide := clamp(loss*guideScale/variance, 0x1p-100, 0x1p120)
	each := float32(min(guide*s.priceOf(t), 0x1p120))
	for i := range t.Errors {
		t.Errors[i] = each
	}
	t.Score.Error = s.errorFrom(loss, variance)
	t.Behaviour = fingerprint.Fold(0, uint64(math.Float32bits(float32(guide))>>meanBehaviourBits))
}

func (s *scorer) measure(t *trial, residuals []float64, sizes []int) {
	rows, variance := s.caseRows(), s.spread*s.spread
	scale := guideScale / rows / variance
	if s.byMAE {
		scale = guideScale / rows / s.spread
	}
	price, behaviour, missed := s.priceOf(t), uint64(0), false
	losses, total := s.lossesOf(residuals, sizes)
	for i, loss := range losses {
		e := float32(0)
		if loss > 0 {
			e, missed = float32(clamp(loss*scale, 0x1p-100, 0x1p120)), true
		}
		behaviour = fingerprint.Fold(behaviour, uint64(math.Float32bits(e)>>behaviourBits))
		t.Errors[i] = float32(clamp(float64(e)*price, 0, 0x1p120))
	}
	t.Behaviour = behaviour
	if missed {
		t.Score.Error = s.errorFrom(total/(rows*float64(len(t.Cases))), variance)
	}
}

// clamp is quicker than min and max, which must mind the sign of zero.
func clamp(x, least, most float64) float64 {
	switch {
	case x < least:
		return least
	case x > most:
		return most
	}
	return x
}

// So many low bits of a case's error, or of the mean error, do not tell programs apart.
const (
	behaviourBits     = 14
	meanBehaviourBits = 5
)
