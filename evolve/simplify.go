package evolve

import (
	"context"
	"slices"
)

// maxCuts bounds the deletions that are tried on one champion. A longer genome
// loses its genes a stretch at a time.
const maxCuts = 40

// simplify returns the champion without the genes that make no difference to it.
// Each deletion is tried on the island's sample, and the result is kept only if
// it behaves as the champion does on every case that judged it.
func (w *worker[G]) simplify(ctx context.Context, isl *island[G], c Champion[G], behaviour uint64) Champion[G] {
	s, m := w.search, &w.spare
	onSample := func(genome []G, steps int) (dropped bool) {
		w.cut = append(w.cut[:0], genome...)
		m.Genome = w.cut
		dropped = w.score(m, Trial[G]{Cases: isl.Sample, Steps: steps})
		w.cut = m.Genome
		return dropped
	}
	if len(c.Genome) < 2 || onSample(c.Genome, s.shape.Steps) {
		return c
	}
	kept, score, want := c.Genome, m.Score, behaviourOf(m)
	stretch := (len(kept) + maxCuts - 1) / maxCuts
	for at := len(kept) - stretch; at >= 0 && len(kept) > stretch; at -= stretch {
		w.rest = append(append(w.rest[:0], kept[:at]...), kept[at+stretch:]...)
		// One case that takes the steps of all makes the program slower, so it need not go on.
		steps := min(s.shape.Steps, int(score.Steps*float64(len(isl.Sample)))+2)
		if !onSample(w.rest, steps) && behaviourOf(m) == want && m.Score.Size <= score.Size && m.Score.Steps <= score.Steps {
			kept, score = slices.Clone(m.Genome), m.Score
		}
	}
	if len(kept) == len(c.Genome) {
		return c
	}
	simpler, itsBehaviour, _ := w.verdict(ctx, kept)
	simpler.Behaviour = c.Behaviour
	if itsBehaviour != behaviour || simpler.Missed != c.Missed || !s.hallRanking.covers(&simpler.Score, &c.Score) {
		return c
	}
	return simpler
}
