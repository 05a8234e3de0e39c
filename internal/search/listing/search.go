package listing

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file is for loops that count up until a test holds.

// searchLoop draws a loop of formSearch.
func (a *attempt) searchLoop() loop {
	from := a.integer(lists.Pick(a.r, odds.starts))
	if t := a.pick(a.top, func(t program.Type) bool { return t == program.Int }); t != nil && (a.given > 0 || chance(a.r, odds.searchFromTerm)) {
		from = a.plus(t, word(min(a.r.IntN(3), 1)))
	}
	return loop{form: formSearch, head: [3]*term{from}}
}

// counted looks at a term in a search loop. If that has one value at each output, and has
// had it as often up to there as some input says, then the output is the n-th such number.
func (a *attempt) counted(t *term) {
	s, counts := t.scope, a.passed[:a.top.rows]
	value := t.values[s.rows-1]
	if t.typ != program.Int && (t.typ != program.Bool || value == 0) {
		return
	}
	for row := range counts {
		if t.values[s.starts[row+1]-1] != value {
			return
		}
	}
	for row := range counts {
		counts[row] = 0
		for _, v := range t.values[s.starts[row]:s.starts[row+1]] {
			counts[row] += truth(v == value)
		}
	}
	for _, n := range a.inputs {
		extra := counts[0] - n.values[0]
		if n.typ != program.Int || !slices.EqualFunc(counts, n.values, func(count, n word) bool { return count-n == extra }) {
			continue
		}
		test := t
		if t.typ == program.Int {
			test = a.write(s, "_ == _", t.typ, t, a.integer(value))
		}
		if times := a.offset(n, extra); times != nil {
			a.try(a.searched(s, test, times), true)
		}
	}
}

// searched returns the number at which a search ends: where a test has held so many times, or once.
func (a *attempt) searched(s *scope, test, times *term) *term {
	return a.node(term{kind: kindSearch, typ: program.Int, cost: test.cost + leafCost, scope: a.top, body: s, args: [3]*term{test, times}})
}
