package episode

import (
	"cmp"
	"context"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/interp"
)

// A Record is how a program does from the test starts or, if there are none, from those for training.
type Record struct {
	// Endings has one for each start, in order.
	Endings []Ending
	// Start is the one of the greatest error, whose episode is told tick by tick. Calls has each
	// call of the program that gave actions, and Losses the world's answer to it.
	Start  int
	Calls  []fitness.Case
	Losses []float64
}

// Keeps reports whether a record that was read from a file could be of a world with these rules.
func (r *Record) Keeps(rules Rules) bool {
	holds := func(numbers []interp.Number, values []Value) bool {
		whole := true
		for i := 0; i < len(values) && whole; i++ {
			_, numbers, whole = values[i].Type.Next(numbers)
		}
		return whole && len(numbers) == 0
	}
	inputs, outputs := rules.Inputs(), rules.Outputs()
	return r.Start >= 0 && r.Start < rules.Starts.Total() && len(r.Losses) == len(r.Calls) &&
		slices.ContainsFunc(r.Endings, func(e Ending) bool { return e.Start == r.Start }) &&
		!slices.ContainsFunc(r.Calls, func(c fitness.Case) bool { return !holds(c.In, inputs) || !holds(c.Out, outputs) })
}

// Record plays a genome, and allows it so many steps in each tick.
func (p *Problem) Record(ctx context.Context, genome []interp.Gene, steps int) (*Record, error) {
	t := p.testTrial(ctx, genome, steps)
	r := new(Record)
	return r, p.apart(ctx, func(s *scorer) error {
		s.Score(t)
		if t.Dropped {
			return t.Err
		}
		for i := range s.episodes {
			r.Endings = append(r.Endings, s.episodes[i].ending)
		}
		worst := slices.MaxFunc(s.episodes, func(a, b Episode) int { return cmp.Compare(a.ending.Error, b.ending.Error) })
		r.Start = worst.Start
		t.Cases = []int{r.Start}
		s.load(t)
		s.player.watch = r
		return s.stage.Play(ctx, s.episodes)
	})
}
