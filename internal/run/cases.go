package run

import (
	"slices"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/experiment"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/internal/report"
	"github.com/iris-gp/irisgp/internal/scoring/regression"
	"github.com/iris-gp/irisgp/interp"
)

// shownRows is the most cases of each set that a report lists.
const shownRows = 100

// try runs a genome on a set of cases. Of a large set it lists the first misses,
// in up to half of the rows, and cases from all through the set in the others.
func (r *Run) try(genome []interp.Gene, name string, cases []fitness.Case, steps int) report.Set {
	set := report.Set{Name: name, Cases: len(cases)}
	// The problem alone knows what counts as a miss.
	misses := func(cases []fitness.Case) int {
		if !r.Expects() {
			return 0
		}
		return r.Problem.Grade(genome, cases, steps).Missed
	}
	var shown []int
	const part = 256
	for start := 0; start < len(cases); start += part {
		left := misses(cases[start:min(start+part, len(cases))])
		set.Missed += left
		for i := start; left > 0 && len(shown) < shownRows/2 && i < len(cases); i++ {
			if misses(cases[i:i+1]) > 0 {
				shown, left = append(shown, i), left-1
			}
		}
	}
	if len(cases) <= shownRows {
		shown = nil // there is room for all
	}
	shown = append(shown, spread(len(cases), shownRows-len(shown))...)
	slices.Sort(shown)

	runner, limits, fitted := r.Encoding.NewRunner(), interp.Limits{Steps: steps}, regression.IsMetric(r.Spec.Metric)
	runner.Load(genome)
	for _, i := range slices.Compact(shown) {
		c := cases[i]
		out, outcome := runner.Run(c.In, limits)
		row := report.CaseRow{Outcome: outcome, Inputs: r.write(c.In, false), Expected: r.write(c.Out, true), Missed: misses(cases[i:i+1]) > 0}
		switch {
		case outcome.Kind != interp.Done:
		case fitted:
			row.Actual, row.Residual = strconv.FormatFloat(out[0].Float64(), 'g', 8, 64), c.Out[0].Float64()-out[0].Float64()
		default:
			row.Actual = r.write(out, true)
		}
		set.Rows = append(set.Rows, row)
	}
	return set
}

// spread returns at most k of the numbers below n, evenly spaced.
func spread(n, k int) []int {
	list := make([]int, min(n, k))
	for i := range list {
		list[i] = i * n / len(list)
	}
	return list
}

// write returns a case's inputs or outputs as the user would write them.
func (r *Run) write(numbers []interp.Number, output bool) string {
	if n, ok := r.Encoding.(experiment.Notation); ok {
		return n.Notation(numbers, output)
	}
	types, lists := r.Cases.Types, r.Cases.Lists
	if output {
		types, lists = r.Cases.OutputTypes, r.Cases.OutputLists
	}
	var words []string
	for len(numbers) > 0 {
		var value []interp.Number
		t := program.TypeAt(types, lists, len(words))
		value, numbers, _ = t.Next(numbers)
		words = append(words, t.Format(value))
	}
	return strings.Join(words, ", ")
}
