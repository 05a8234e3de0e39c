package listing

import (
	"cmp"
	"math"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/numeric/approx"
	"github.com/iris-gp/irisgp/internal/numeric/fingerprint"
	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/search/proposal"
	"github.com/iris-gp/irisgp/interp"
)

// A survey is what is known of the cases as a whole.
type survey struct {
	// listed has the numbers of the cases that may be rows.
	listed []int
	// information has, for each output and listed case, about how many bits it takes to guess.
	information [][]float64
	longest     int // the most numbers in a listed case
	workOfChild int // of scoring a mutant case by case; in lanes it is less
	// rises is set if the task is from one int to one int, which never falls, and stays small enough to count up to.
	rises bool
}

const (
	mostListed  = 2000 // cases
	mostNumbers = 2000 // in a listed case
	mostSample  = 128
	leastRows   = 10
)

// listable reports whether a case can be a row.
func (t *task) listable(c fitness.Case) bool {
	fits := func(numbers []interp.Number, types []program.Type) bool {
		for _, typ := range types {
			var value []interp.Number
			value, numbers, _ = typ.Next(numbers)
			if typ.Element() != program.Float && slices.ContainsFunc(value, func(n interp.Number) bool {
				i, whole := n.Int64()
				return !whole || i > largest || i < -largest
			}) {
				return false
			}
		}
		return true
	}
	return len(c.In)+len(c.Out) <= mostNumbers && fits(c.In, t.Inputs) && fits(c.Out, t.Outputs)
}

func (t *task) surveyCases() {
	numbers := 0
	for i := 0; i < len(t.cases); i += 1 + i/(mostListed/4) {
		if c := t.cases[i]; t.listable(c) {
			t.listed = append(t.listed, i)
			t.longest, numbers = max(t.longest, len(c.In)+len(c.Out)), numbers+len(c.In)+len(c.Out)
		}
	}
	t.rises = t.onInts() &&
		slices.IsSortedFunc(t.cases, func(a, b fitness.Case) int { return cmp.Compare(a.Out[0].Float64(), b.Out[0].Float64()) }) &&
		t.cases[len(t.cases)/2].Out[0].Float64() < mostRows
	t.workOfChild = 12_000 + 1_500*min(numbers/max(len(t.listed), 1), 100)
	for output, typ := range t.Outputs {
		keys, counts, digits := make([]uint64, len(t.listed)), map[uint64]int{}, make([]float64, len(t.listed))
		for i, number := range t.listed {
			for _, n := range part(t.cases[number].Out, t.Outputs, output) {
				keys[i] = fingerprint.Fold(keys[i], n.Hash())
				digits[i] += approx.Log2(2 + max(n.Float64(), -n.Float64()))
			}
			if typ.Element() == program.Float {
				digits[i] += 10
			}
			counts[keys[i]]++
		}
		for i, key := range keys {
			if counts[key] > 1 {
				digits[i] = 0
			}
			digits[i] = max(min(digits[i], 24), approx.Log2(float64(len(keys))/float64(counts[key])))
		}
		t.information = append(t.information, digits)
	}
}

// drawSample draws rows until their outputs are hard to meet by chance. It prefers those
// with rare outputs.
func (e *enumeration) drawSample() []int {
	share, rows, bits := lists.Pick(e.Rand, odds.shares), lists.Pick(e.Rand, odds.rows), lists.Pick(e.Rand, odds.bits)
	turns := math.Inf(1) // that a loop up to the inputs would take
	onLists := slices.ContainsFunc(e.Inputs, program.Type.IsSequence)
	switch {
	case onLists:
	case e.searches:
		share, rows, bits = 0, 5, 16
	case e.nests && e.loops > 0:
		share, rows, bits = share/4, 8, 28
	case e.loops > 0:
		share, bits, turns = share/3, min(bits, 48), lists.Pick(e.Rand, odds.turns)
	}
	if e.Operator == proposal.Scaffolding {
		share, rows = 0, rows+6
	}
	var places []int
	for i, number := range e.listed {
		if e.admits(number) {
			places = append(places, i)
		}
	}
	if onLists {
		e.sortByLength(places)
	} else {
		smallest := places[:min(len(places), max(rows, len(places)*share/100))]
		e.Rand.Shuffle(len(smallest), func(i, j int) { smallest[i], smallest[j] = smallest[j], smallest[i] })
	}
	var sample []int
	for _, i := range places {
		information := e.information[e.output][i]
		if len(sample) >= rows && bits <= 0 || len(sample) == mostSample || len(sample) >= leastRows && turns < 0 {
			break
		}
		if len(places) < 2*rows || information+0.3 > e.Rand.Float64() {
			sample, bits = append(sample, e.listed[i]), bits-information
			turns -= magnitude(e.cases[e.listed[i]])
		}
	}
	return sample
}

// sortByLength puts first the listed cases whose lists have about a drawn length. Very short
// ones tell little, and long ones no more than middling ones.
func (e *enumeration) sortByLength(places []int) {
	length := 0.0
	for _, t := range e.Inputs {
		switch {
		case t == program.StringList:
			length += 5
		case t == program.String:
			length += 2
		case t.IsList():
			length++
		}
	}
	length = approx.Log2(float64(length*lists.Pick(e.Rand, odds.lengths)) + float64(len(e.Inputs)))
	distances := make([]float64, len(e.listed))
	for _, i := range places {
		distances[i] = math.Abs(approx.Log2(float64(len(e.cases[e.listed[i]].In)))-length) + float64(4*e.Rand.Float64())
	}
	slices.SortStableFunc(places, func(i, j int) int { return cmp.Compare(distances[i], distances[j]) })
	e.spent += 200 * len(places)
}

// admits reports whether a listed case can be a row in this enumeration.
func (e *enumeration) admits(number int) bool {
	return e.Operator != proposal.Scaffolding || e.sequence.follows(e.cases[number], e.given, e.tables)
}

// mostCostly returns the highest cost of an answer. A costlier one could have learnt the cases by heart.
func (e *enumeration) mostCostly() int {
	bits := 0.0
	for _, information := range e.information[e.output] {
		bits += information
	}
	return 12 + int(min(bits, 1000))*(4+e.Depth)/8
}

// column reads an input or an output of the sample.
func (a *attempt) column(types []program.Type, i int, numbers func(fitness.Case) []interp.Number) column {
	values := a.words.take(len(a.sample))
	for row, number := range a.sample {
		values[row] = a.read(types[i], part(numbers(a.cases[number]), types, i))
	}
	return values
}
