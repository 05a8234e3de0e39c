package fitness

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/evolve"
	"github.com/iris-gp/irisgp/internal/code/lanes"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// count counts the values among some numbers, and finds the longest list. The
// count is -1 if the numbers do not make up the given lists.
func count(numbers []interp.Number, types []string, lists []bool) (values, longest int) {
	if len(types)+len(lists) == 0 {
		return len(numbers), 0
	}
	for ; len(numbers) > 0 || values < len(lists); values++ {
		t := program.TypeAt(types, lists, values)
		value, rest, ok := t.Next(numbers)
		if !ok {
			return -1, 0
		}
		numbers = rest
		if t == program.StringList {
			strings, longestString := count(value[1:], nil, slices.Repeat([]bool{true}, int(value[0].Float64())))
			longest = max(longest, strings, longestString)
		} else if t.IsSequence() {
			longest = max(longest, len(value))
		}
	}
	return values, longest
}

// LongestList returns the length of the longest list or string in a case of the task.
func (t Task) LongestList(c Case) int {
	_, in := count(c.In, t.Types, t.Lists)
	_, out := count(c.Out, t.OutputTypes, t.OutputLists)
	return max(in, out)
}

// A listScorer scores programs that have lists among their outputs. Those are
// built in place, so there is nothing to redirect.
type listScorer struct {
	caseRunner
	out []interp.Number
	// errors remembers those of some outputs in a case, since most children give what another has.
	errors memo[caseErrors]
}

type caseErrors struct{ guiding, reported float64 }

const rememberedErrors = 1 << 11

func (s *listScorer) Score(t *trial) {
	if !s.load(t, evolve.Strict) {
		s.run(t)
		s.cache.keep(t)
	}
}

func (s *listScorer) run(t *trial) {
	var ended lanes.Mask
	for row, number := range t.Cases {
		if row%lanes.Width == 0 {
			ended = s.runBatch(t, row)
		}
		var out []interp.Number
		if ended.Has(row) {
			s.tally(t, row, int(s.code.Steps[row%lanes.Width]))
			s.out = s.code.AppendOutputs(s.out[:0], row)
			out = s.out
		} else {
			out = s.runRow(t, row)
		}
		if t.Dropped {
			return
		}
		e := s.measure(t, number, out)
		t.Errors[row] = float32(e.guiding)
		if t.FitOnly && e.reported > 0 {
			missAll(t, e.reported, float64(s.steps)/float64(row+1))
			return
		}
		t.Score.Error += e.reported
	}
	t.Score.Error /= float64(len(t.Cases))
	t.Score.Steps = float64(s.steps) / float64(len(t.Cases))
}

// measure adds the outputs of a case to the behaviour, and returns their errors.
func (s *listScorer) measure(t *trial, number int, out []interp.Number) *caseErrors {
	reported, guide := s.measures[0], s.measures[t.Measure]
	behaviour, key := fingerprint.Fold(t.Behaviour, uint64(len(out))), fingerprint.Fold(uint64(guide)<<60, uint64(number))
	for _, n := range out {
		behaviour, key = fingerprint.Fold(behaviour, n.Hash()), fingerprint.Fold(key, n.Hash())
	}
	t.Behaviour = behaviour
	e, known := s.errors.find(key, rememberedErrors)
	if known && !t.Thorough && !s.cache.off { // a hash has no say in what is judged
		return e
	}
	e.guiding = guide.outputs(out, &s.cases[number], s.outputs)
	e.reported = e.guiding
	if guide != reported {
		e.reported = reported.outputs(out, &s.cases[number], s.outputs)
	}
	return e
}

// outputs measures all outputs of one case. If there are none, each that is
// wanted counts as far off.
func (m measure) outputs(got []interp.Number, c *prepared, types []program.Type) (sum float64) {
	onText := m
	if m == shapeMeasure { // which needs one number from each case
		m, onText = missedMeasure, absoluteMeasure
	}
	if got == nil {
		if slices.ContainsFunc(types, program.Type.IsText) {
			m = onText
		}
		return float64(float64(len(c.want)) * m.wrong(farOff, &c.peak))
	}
	gap, rest := m.wrong(-c.peak.value, &c.peak), c.out
	for _, t := range types {
		var value, want []interp.Number
		value, got, _ = t.Next(got)
		want, rest, _ = t.Next(rest)
		switch end := len(c.out) - len(rest); t {
		case program.String:
			sum += onText.text(value, want)
		case program.StringList:
			sum += onText.texts(value, want)
		default:
			sum += m.list(value, c.want[end-len(want):end], gap)
		}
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
		if !want[i].accepts(n) {
			sum += m.wrong(n.Float64(), &want[i])
		}
	}
	return sum
}
