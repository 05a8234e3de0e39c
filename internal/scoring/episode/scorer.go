package episode

import (
	"context"
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/interp"
)

type trial = evolve.Trial[interp.Gene]

// A scorer scores genomes for one worker.
type scorer struct {
	cache    *cache
	stage    Stage
	player   *player
	episodes []Episode // one for each case of the trial
}

// Score plays an episode from each start of the trial. The steps of its score are those of a tick.
func (s *scorer) Score(t *trial) {
	s.load(t)
	if !s.cache.recall(s.player.key, s.episodes) {
		t.Err = s.stage.Play(s.player.ctx, s.episodes)
		if t.Err != nil || s.player.calledOff() {
			t.Dropped = true
			return
		}
		s.cache.keep(s.player.key, s.episodes)
	}
	s.sum(t)
}

// load readies the trial's program and its episodes.
func (s *scorer) load(t *trial) {
	p := s.player
	t.Score.Size = p.runner.Load(t.Genome)
	t.Evaluations = 1
	p.ctx = t.Context
	if p.ctx == nil {
		p.ctx = context.Background()
	}
	p.limits = interp.Limits{Steps: t.Steps}
	p.key = fingerprint.Fold(p.runner.(interp.Fingerprinter).Fingerprint(), uint64(t.Steps))
	p.stopExhausted = !t.Thorough
	p.stopMissed = t.FitOnly
	p.last = len(t.Cases) - 1
	s.episodes = lists.Resize(s.episodes, len(t.Cases))
	for row, start := range t.Cases {
		s.episodes[row].reset(p, row, start)
	}
}

// sum answers the trial. It goes through the episodes in order, up to one that makes the
// rest needless, so the answer does not depend on which were remembered or ended first.
func (s *scorer) sum(t *trial) {
	ticks, steps := 0, 0
	for row := range s.episodes[:s.player.last+1] {
		e := &s.episodes[row].ending
		ticks += e.Ticks
		steps += e.steps
		t.Executions++
		t.Errors[row] = float32(e.Error)
		t.Score.Error += e.Error
		t.Behaviour = fingerprint.Fold(fingerprint.Fold(t.Behaviour, e.behaviour), math.Float64bits(e.Error))
	}
	t.Score.Error /= float64(len(s.episodes))
	t.Score.Steps = float64(steps) / float64(max(ticks, 1))
	switch last := &s.episodes[s.player.last].ending; {
	case last.exhausted && !t.Thorough:
		t.Dropped = true
	case last.Error > 0 && t.FitOnly:
		t.Score.Error = last.Error
		for row := range t.Errors {
			t.Errors[row] = float32(last.Error)
		}
	}
}
