package evolve

import (
	"math"
	"math/rand/v2"
)

// Shrinking edits the champion, so it finds a shorter loop but never a way to do without
// one. A rival is a program that owes nothing to the champion. Where rivals are sought, an
// island takes turns: it shrinks the champions until it stalls, and then starts afresh.

// seeksRivals reports whether an island takes such turns. Once a program fits, it does if steps
// come first, or if that program may have been given and others can be worked out from the cases.
func (s *Search[G]) seeksRivals(isl *island[G]) bool {
	if s.config.Shrink < 0 || len(s.ranking) == 1 || len(s.state.Hall) == 0 || !s.state.Hall[0].Fits() || s.workers[0].breeds() {
		return false
	}
	return s.stepsComeFirst() || s.proposer != nil && len(isl.Start.Genomes) > 0
}

// stepsComeFirst reports whether steps are the first objective but for the error.
func (s *Search[G]) stepsComeFirst() bool {
	for _, f := range s.ranking {
		if f != errorField {
			return f == stepsField
		}
	}
	return false
}

const (
	// worstOverMean is how many times its mean steps a rival's mutant may take on one case.
	worstOverMean = 8
	// farSlower is the same for a mutant of the champion, which may be far slower on a few cases.
	farSlower = 100
)

// planRival makes a drawn plan one that looks for a rival. If steps come first, that has to
// stay under a limit below the champion's, so the champion's own method is out of its reach.
func (s *Search[G]) planRival(p *plan, r *rand.Rand) {
	p.Rival = true
	if !s.stepsComeFirst() {
		return
	}
	p.MeanSteps = max(s.state.Hall[0].Score.Steps*pick(r, 0.25, 0.5, 0.5, 1), 1)
	p.Steps = min(p.Steps, int(math.Ceil(worstOverMean*p.MeanSteps)))
	p.Restless = p.Restless && r.IntN(2) == 0 // the fastest way may have no loop at all
}

// tooSlow reports whether a score is not under the plan's limit on mean steps.
func (p *plan) tooSlow(score *Score) bool { return p.MeanSteps > 0 && score.Steps >= p.MeanSteps }

// rivalPatience is the least default of [Config.Shrink] where steps come first. The slower
// the champion, the likelier it is that there is a better method.
func (s *Search[G]) rivalPatience() int {
	if !s.stepsComeFirst() {
		return 0
	}
	return int(min(2000*s.state.Hall[0].Score.Steps, 200_000))
}
