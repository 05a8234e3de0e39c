package listing

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file meets a goal with a guarded fold, such as the sum of a value over the turns in
// which a condition holds. Most pairs of a value and a condition fail in the first row that
// is looked at. So a hundred times more of them can be tried than could be listed.

// A guardedFold is one way in which a pair can meet a goal.
type guardedFold struct {
	rule   *rule
	reduce reducer
	// both folds `condition and value`, for a value that is itself a condition; negated
	// folds the opposite of that.
	both, negated bool
}

// guardedFolds returns the ways for a goal and a type of value.
func (a *attempt) guardedFolds(goal, value program.Type) (ways []guardedFold) {
	for _, r := range a.all {
		switch {
		case r.fold == nil || r.fold.reduce == nil || r.result != goal || r.params[0] != value || goal.IsList() || r.fold.update == collects:
		case value == program.Bool && len(r.params) == 1 && r.fold.initial != 0:
			ways = append(ways, guardedFold{r, func(s *store, values []word) word { return 1 - intMost(s, values) }, true, true})
		case value == program.Bool && len(r.params) == 1:
			ways = append(ways, guardedFold{r, r.fold.reduce, true, false})
		case value != program.Bool && len(r.params) == 2 && (value != program.String || r.fold.update != combines):
			ways = append(ways, guardedFold{rule: r, reduce: r.fold.reduce})
		}
	}
	return ways
}

// tryGuards tries the cheapest pairs in a loop's body on the first goals outside it.
func (a *attempt) tryGuards(body *scope) {
	if body.outer == nil || body.sealed || !a.Allows("if") {
		return
	}
	goals := slices.DeleteFunc(slices.Clone(body.outer.goals), func(g *goal) bool { return g.typ.IsList() })
	goals = goals[:min(len(goals), 2)]
	for _, g := range goals {
		for _, t := range slices.Compact([]program.Type{g.typ, program.Bool}) {
			if ways := a.guardedFolds(g.typ, t); ways != nil {
				share := body.guardWork / len(goals) / 2
				a.account = &share
				a.tryPairs(g, body, t, ways)
			}
		}
	}
}

// tryPairs goes through the pairs with values of one type, in the order of their cost.
func (a *attempt) tryPairs(g *goal, body *scope, t program.Type, ways []guardedFold) {
	rows := tellingRows(g, body)
	var passing []int32
	for total := 2; total < min(2*mostCost, a.bound); total++ {
		for cost := max(total-mostCost+1, 1); cost < min(total, mostCost); cost++ {
			values := body.buckets[t][total-cost]
			if len(values) == 0 || t == program.Bool && 2*cost < total {
				continue
			}
			for _, guard := range body.buckets[program.Bool][cost] {
				if a.over || *a.account < 0 {
					return
				}
				if guard.kind != kindOuter {
					passing = a.tryGuard(g, guard, values, ways, rows, passing)
				}
			}
		}
	}
}

// tellingRows orders the rows of a goal: first those with a few turns, and a rare value.
func tellingRows(g *goal, body *scope) (rows []int) {
	counts := map[word]int{}
	for row, want := range g.want {
		if g.cares(row) {
			rows = append(rows, row)
			counts[want]++
		}
	}
	dullness := func(row int) int {
		turns := int(body.starts[row+1] - body.starts[row])
		return 4*counts[g.want[row]] + max(turns-6, 8*(3-turns), 0)
	}
	slices.SortStableFunc(rows, func(p, q int) int { return cmp.Compare(dullness(p), dullness(q)) })
	return rows
}

// tryGuard tries one condition with some values. It returns its buffer of the turns that pass.
func (a *attempt) tryGuard(g *goal, guard *term, values []*term, ways []guardedFold, rows []int, passing []int32) []int32 {
	body, work := guard.scope, 0
	// The turns that pass in rows[k] are passing[ends[k]:ends[k+1]], as far as they have been needed.
	var buffer [32]int
	ends := buffer[:1]
	passing = passing[:0]
	for _, value := range values {
		left := uint(1)<<len(ways) - 1 // a bit for each way that holds so far
		for k := 0; k < len(rows) && left != 0; k++ {
			if k+1 == len(ends) {
				for turn := body.starts[rows[k]]; turn < body.starts[rows[k]+1]; turn++ {
					if guard.values[turn] != 0 {
						passing = append(passing, turn)
					}
					work++
				}
				ends = append(ends, len(passing))
			}
			passed := a.passed[:ends[k+1]-ends[k]]
			for i, turn := range passing[ends[k]:ends[k+1]] {
				passed[i] = value.values[turn]
			}
			for i := range ways {
				if left>>i&1 == 0 {
					continue
				}
				work += 5 + len(passed)
				if !a.agrees(g, rows[k], ways[i].reduce(&a.store, passed)) {
					left &^= 1 << i
				}
			}
			work += 10 + len(passed)
		}
		for i, way := range ways {
			if left>>i&1 != 0 {
				a.tryFold(g, way, value, guard)
			}
		}
	}
	a.spend(workOfTerm + work)
	return passing
}

func (a *attempt) tryFold(g *goal, way guardedFold, value, guard *term) {
	body, operands := guard.scope, []*term{value, guard}
	if way.both {
		operands = []*term{a.write(body, "_ and _", program.Bool, guard, value)}
	}
	if way.negated {
		operands[0] = a.write(body, "not _", program.Bool, operands[0])
	}
	if folded := a.compose(body, way.rule, operands...); folded != nil {
		a.try(g.answer(folded), true)
	}
}
