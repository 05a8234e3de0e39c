package experiment

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/genome"
	"github.com/iris-gp/irisgp/internal/scoring/episode"
	"github.com/iris-gp/irisgp/interp"
)

// The halts are counted on about haltSample programs, and on fewer if they
// take more than haltSteps steps in all.
const (
	haltSample = 1000
	haltSteps  = 20_000_000
)

// A Halt is one way of ending, and the number of programs that ended so.
type Halt struct {
	Name     string
	Kind     interp.HaltKind
	Programs int
}

// Halts breeds the coming generation in a copy of the search, and counts how its
// programs end, the commonest ending first. A program runs on its island's cases
// under its island's step limit, and counts once, by the worst of its endings.
func (w *Wired) Halts(ctx context.Context) ([]Halt, error) {
	saved, err := w.Search.MarshalBinary()
	if err != nil {
		return nil, err
	}
	watched := &watchedRunner{Runner: w.Encoding.NewRunner()}
	var encoding interp.Encoding = watchedEncoding{w.Encoding, watched}
	if typed, ok := w.Encoding.(*genome.Encoding); ok {
		encoding = watchedGenome{typed, watched}
	}
	problem, err := w.problemOn(encoding)
	if err != nil {
		return nil, err
	}
	counter := &haltCounter{
		shape: w.Problem.Shape(), encoding: w.Encoding, scorer: problem.NewScorer(), runner: watched,
		stride: max(w.Spec.Search.Islands*w.Spec.Search.Population/haltSample, 1),
	}
	config := w.config(1)
	config.Proposals = evolve.Proposals{} // mutants take their slots
	search, err := evolve.New(counter, config)
	if err != nil {
		return nil, err
	}
	if err := search.UnmarshalBinary(saved); err != nil {
		return nil, err
	}
	if _, err := search.Step(ctx); err != nil {
		return nil, err
	}
	slices.SortStableFunc(counter.halts, func(a, b Halt) int { return cmp.Compare(b.Programs, a.Programs) })
	return counter.halts, nil
}

// problemOn returns a problem that runs the cases on another encoding, and starts
// no outside scorer.
func (w *Wired) problemOn(encoding interp.Encoding) (Scoring, error) {
	if w.HasLocalWorld() {
		return episode.New(w.Rules(), w.worlds(1), encoding, w.Spec.Limits.Steps), nil
	}
	if w.Expects() {
		twin := *w
		twin.Encoding = encoding
		return twin.scoring()
	}
	return fitness.NewProblem(w.Cases, encoding, fitness.Options{Steps: w.Spec.Limits.Steps})
}

// A haltCounter is a problem, and its only scorer, that runs some of the children
// for their endings and has the search drop them all.
type haltCounter struct {
	shape    evolve.Shape
	encoding interp.Encoding
	scorer   evolve.Scorer[interp.Gene]
	runner   *watchedRunner

	children, stride int
	halts            []Halt
}

func (c *haltCounter) Shape() evolve.Shape { return c.shape }

func (c *haltCounter) Alphabet(r *rand.Rand) evolve.Alphabet[interp.Gene] {
	return c.encoding.Alphabet(r)
}

func (c *haltCounter) NewScorer() evolve.Scorer[interp.Gene] { return c }

func (c *haltCounter) Score(t *evolve.Trial[interp.Gene]) {
	if !t.Thorough { // a thorough trial judges a child that has been counted
		c.children++
		if c.children%c.stride == 0 && !c.runner.spent() {
			c.count(t)
		}
	}
	t.Dropped = true
}

func (c *haltCounter) count(t *evolve.Trial[interp.Gene]) {
	c.runner.worst = interp.Outcome{}
	c.scorer.Score(t)
	worst := c.runner.worst
	at := slices.IndexFunc(c.halts, func(h Halt) bool { return h.Name == worst.Halt })
	if at < 0 {
		at, c.halts = len(c.halts), append(c.halts, Halt{Name: worst.Halt, Kind: worst.Kind})
	}
	c.halts[at].Programs++
}

// A watchedEncoding hands out one runner, which offers a scorer no short cut. So
// the scorer runs each genome once, as it is, a case at a time.
type watchedEncoding struct {
	interp.Encoding
	runner *watchedRunner
}

func (e watchedEncoding) NewRunner() interp.Runner { return e.runner }

// A watchedGenome is a watchedEncoding that the scorer still knows for the program genome.
type watchedGenome struct {
	*genome.Encoding
	runner *watchedRunner
}

func (e watchedGenome) NewRunner() interp.Runner { return e.runner }

// A watchedRunner keeps the first outcome of the worst kind.
type watchedRunner struct {
	interp.Runner
	worst interp.Outcome
	steps int
	asked uint64
}

// Fingerprint never repeats itself, so that no score is taken from the cache.
func (r *watchedRunner) Fingerprint() uint64 {
	r.asked++
	return r.asked
}

func (r *watchedRunner) spent() bool { return r.steps > haltSteps }

func (r *watchedRunner) Run(in []interp.Number, limits interp.Limits) ([]interp.Number, interp.Outcome) {
	if r.spent() { // the scorer stops here, and the program counts by its cases so far
		return nil, interp.Outcome{Kind: interp.Exhausted}
	}
	out, outcome := r.Runner.Run(in, limits)
	if outcome.Early { // as the search takes it
		outcome.Kind = interp.Faulted
	}
	r.steps += outcome.Steps + 1
	if r.worst.Halt == "" || outcome.Kind > r.worst.Kind {
		r.worst = outcome
	}
	return out, outcome
}
