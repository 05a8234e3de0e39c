package episode

import (
	"cmp"
	"context"
	"math/rand/v2"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// A Problem is that of reaching a world's goal from the training and validation starts,
// as an [evolve.Problem]. It must be closed once a search has run on it.
type Problem struct {
	Worlds   // of the search
	open     func() Worlds
	rules    Rules
	encoding interp.Encoding
	steps    int
	cache    cache
}

// New returns the problem for an encoding whose programs have the inputs and outputs of
// the rules. A program may take so many steps in each tick.
func New(r Rules, open func() Worlds, encoding interp.Encoding, steps int) *Problem {
	return &Problem{Worlds: open(), open: open, rules: r, encoding: encoding, steps: steps}
}

// Shape implements [evolve.Problem].
func (p *Problem) Shape() evolve.Shape {
	starts := p.rules.Starts
	return evolve.Shape{Training: starts.Training, Validation: starts.Validation, Length: p.encoding.Length(), Steps: p.steps}
}

// Alphabet implements [evolve.Problem].
func (p *Problem) Alphabet(r *rand.Rand) evolve.Alphabet[interp.Gene] { return p.encoding.Alphabet(r) }

// NewScorer implements [evolve.Problem].
func (p *Problem) NewScorer() evolve.Scorer[interp.Gene] { return p.newScorer(p.Worlds) }

func (p *Problem) newScorer(w Worlds) *scorer {
	return &scorer{cache: &p.cache, stage: w.NewStage(), player: newPlayer(&p.rules, p.encoding.NewRunner())}
}

// Grade plays a genome from the test starts, for which the cases stand, and allows so many steps in each tick.
func (p *Problem) Grade(genome []interp.Gene, cases []fitness.Case, steps int) fitness.Grade {
	if len(cases) == 0 {
		return fitness.Grade{}
	}
	t := p.testTrial(context.Background(), genome, steps)
	err := p.apart(t.Context, func(s *scorer) error {
		s.Score(t)
		return t.Err
	})
	g := fitness.Grade{Score: t.Score, Cases: len(t.Cases), Err: err}
	for _, e := range t.Errors {
		if e > 0 {
			g.Missed++
		}
	}
	return g
}

// testTrial returns a trial on the test starts or, if there are none, on those for training.
func (p *Problem) testTrial(ctx context.Context, genome []interp.Gene, steps int) *trial {
	starts := p.rules.Starts
	first, count := starts.Training+starts.Validation, starts.Test
	if count == 0 {
		first, count = 0, starts.Training
	}
	t := &trial{Genome: genome, Steps: steps, Thorough: true, Errors: make([]float32, count), Context: ctx}
	for i := range count {
		t.Cases = append(t.Cases, first+i)
	}
	return t
}

// apart does some work in a world that the search has not used, and will not. So even a
// world with a memory cannot let the test steer the search. It closes the problem first,
// so that there are never more processes than workers.
func (p *Problem) apart(ctx context.Context, work func(*scorer) error) error {
	p.Close()
	w := p.open()
	defer w.Close()
	return cmp.Or(work(p.newScorer(w)), ctx.Err(), w.Confirm(ctx))
}
