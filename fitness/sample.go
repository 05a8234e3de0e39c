package fitness

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/numeric/misfit"
)

// A sample is the cases of a trial, with a row for each. One trial after another has the
// same, so what follows from them is worked out once, when it is first needed.
type sample struct {
	numbers []int
	key     uint64 // a hash of the numbers
	batches []lanes.Batch
	goals   []goal
}

// A goal is what is wanted of one output, as columns. Those have whole vectors, so they
// may end in rows of zeros that stand for no case.
type goal struct {
	targets      []*target
	counted      []uint64 // the mask of the rows that are cases
	values, logs []float64
	// integers has the targets if each is one, and has no tolerance. Otherwise it is empty.
	integers []int64
	trend    trendOfGoal
}

// choose makes the sample that of some cases.
func (s *sample) choose(numbers []int) {
	if slices.Equal(s.numbers, numbers) {
		return
	}
	s.numbers, s.key = append(s.numbers[:0], numbers...), 0
	for _, number := range numbers {
		s.key = fingerprint.Fold(s.key, uint64(number))
	}
	s.batches, s.goals = s.batches[:0], s.goals[:0]
}

// batch returns the inputs of the rows from first on.
func (s *sample) batch(p *Problem, first int) *lanes.Batch {
	i := first / lanes.Width
	if i == len(s.batches) {
		s.batches = lists.Resize(s.batches, i+1)
		s.batches[i].Reset(p.inputLists)
		for lane, number := range s.numbers[first:min(first+lanes.Width, len(s.numbers))] {
			s.batches[i].Set(lane, p.cases[number].in)
		}
	}
	return &s.batches[i]
}

// goal returns that of an output. No output is a list.
func (s *sample) goal(p *Problem, output int) *goal {
	for len(s.goals) <= output {
		i := len(s.goals)
		s.goals = lists.Resize(s.goals, i+1)
		g := &s.goals[i]
		g.targets = g.targets[:0]
		for _, number := range s.numbers {
			g.targets = append(g.targets, &p.cases[number].want[i])
		}
		g.spreadOut()
	}
	return &s.goals[output]
}

// spreadOut fills the columns from the targets.
func (g *goal) spreadOut() {
	rows := roundUp(len(g.targets), misfit.Rows)
	g.counted, g.integers = lists.Zeroed(g.counted, rows), lists.Zeroed(g.integers, rows)
	g.values, g.logs = lists.Zeroed(g.values, rows), lists.Zeroed(g.logs, rows)
	plain := true
	for row, t := range g.targets {
		integer, fits := t.exact.Int64()
		g.counted[row], g.integers[row] = misfit.Counted, integer
		g.values[row], g.logs[row] = t.value, t.log
		plain = plain && fits && t.tolerance == 0
	}
	if !plain {
		g.integers = g.integers[:0]
	}
	g.trend.known = false
}

func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }
