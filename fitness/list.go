package fitness

import (
	"math"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/interp"
)

func isList(lists []bool, i int) bool { return i < len(lists) && lists[i] }

// count counts the values among some numbers, and finds the longest list. The
// count is -1 if the numbers do not make up the given lists.
func count(numbers []interp.Number, lists []bool) (values, longest int) {
	for ; len(numbers) > 0 || values < len(lists); values++ {
		value, rest, ok := interp.Next(numbers, isList(lists, values))
		if !ok {
			return -1, 0
		}
		numbers = rest
		if isList(lists, values) {
			longest = max(longest, len(value))
		}
	}
	return values, longest
}

// LongestList returns the length of the longest list in a case of the task.
func (t Task) LongestList(c Case) int {
	_, in := count(c.In, t.Lists)
	_, out := count(c.Out, t.OutputLists)
	return max(in, out)
}

// A listScorer scores programs that have lists among their outputs. Those are
// built in place, so there is nothing to redirect.
type listScorer struct {
	*Problem
	runner interp.Runner
	cache  cache
}

func (s *listScorer) Score(t *trial) {
	if !s.cache.begin(t, s.runner, evolve.Strict) {
		s.run(t)
		s.cache.keep(t)
	}
}

func (s *listScorer) run(t *trial) {
	steps, reported, guide := 0, s.measures[0], s.measures[t.Measure]
	for row, number := range t.Cases {
		c := &s.cases[number]
		out, outcome := s.runner.Run(c.in, interp.Limits{Steps: t.Steps})
		if !tally(t, row, &steps, outcome) {
			return
		}
		if !s.counts(outcome) {
			out = nil
		}
		t.Behaviour = fingerprint.Fold(t.Behaviour, uint64(len(out)))
		for _, n := range out {
			t.Behaviour = fingerprint.Fold(t.Behaviour, n.Hash())
		}
		e := guide.outputs(out, c, s.outputLists)
		t.Errors[row] = float32(e)
		if guide != reported {
			e = reported.outputs(out, c, s.outputLists)
		}
		t.Score.Error += e
	}
	t.Score.Error /= float64(len(t.Cases))
	t.Score.Steps = float64(steps) / float64(len(t.Cases))
}

// outputs measures all outputs of one case. If there are none, each that is
// wanted counts as far off.
func (m measure) outputs(got []interp.Number, c *prepared, lists []bool) (sum float64) {
	if m == shapeMeasure { // which needs one number from each case
		m = missedMeasure
	}
	if got == nil {
		return float64(float64(len(c.want)) * m.wrong(farOff, &c.peak))
	}
	gap := m.wrong(-c.peak.value, &c.peak)
	for i, want := 0, c.want; len(want) > 0; i++ {
		length := 1
		if isList(lists, i) {
			length, want = int(want[0].value), want[1:]
		}
		var value []interp.Number
		value, got, _ = interp.Next(got, isList(lists, i))
		sum += m.list(value, want[:length], gap)
		want = want[length:]
	}
	return sum
}

// list measures the elements that two lists have in common, lined up at their
// starts or at their ends, and charges gap for each that is missing or too many.
func (m measure) list(got []interp.Number, want []target, gap float64) float64 {
	common := min(len(got), len(want))
	sum := m.elements(got[:common], want[:common])
	if len(got) != len(want) && sum > 0 {
		sum = min(sum, m.elements(got[len(got)-common:], want[len(want)-common:]))
	}
	return sum + float64(gap*math.Abs(float64(len(got)-len(want))))
}

func (m measure) elements(got []interp.Number, want []target) (sum float64) {
	for i, n := range got {
		if n != want[i].exact {
			sum += m.wrong(n.Float64(), &want[i])
		}
	}
	return sum
}
