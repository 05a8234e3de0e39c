package listing

import (
	"math/bits"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// This file meets a goal by splitting its rows: it grows a small decision tree whose tests
// are the scope's conditions, and whose leaves are terms that are right in some rows.

// A rowSet is a set of the first rows of a scope. The machine checks the others.
type rowSet [4]uint64

const setRows = 64 * len(rowSet{})

// rowsOf returns the rows in which a column is not 0.
func rowsOf(values column) (set rowSet) {
	for row, v := range values[:min(len(values), setRows)] {
		set[row/64] |= uint64(truth(v != 0)) << (row % 64)
	}
	return set
}

func (s *rowSet) count() int { return s.shared(s) }

// shared counts the rows that are in both sets.
func (s *rowSet) shared(other *rowSet) (n int) {
	for i := range s {
		n += bits.OnesCount64(s[i] & other[i])
	}
	return n
}

func (s rowSet) and(other *rowSet) rowSet {
	for i := range s {
		s[i] &= other[i]
	}
	return s
}

func (s rowSet) without(other *rowSet) rowSet {
	for i := range s {
		s[i] &^= other[i]
	}
	return s
}

// A condition is a term with some rows: those in which it holds, or in which it is right.
type condition struct {
	rows rowSet
	term *term
}

const (
	mostPartials = 96
	mostBranches = 6
	mostRests    = 2 // in a scope
)

// notePartial keeps a term that is right in enough rows.
func (a *attempt) notePartial(g *goal, t *term) {
	if g.typ == program.Bool && t.cost > leafCost { // a condition serves as well
		return
	}
	var right rowSet
	rows := min(len(t.values), setRows)
	if g.care == nil && g.typ.Element() != program.Float {
		for row, v := range t.values[:rows] {
			right[row/64] |= uint64(truth(v == g.want[row])) << (row % 64)
		}
	} else {
		for row, v := range t.values[:rows] {
			right[row/64] |= uint64(truth(g.cares(row) && a.agrees(g, row, v))) << (row % 64)
		}
	}
	a.spend(2 * rows)
	count := right.count()
	if count == 0 || t.cost > 2*leafCost && count < max(3, rows/8) {
		return
	}
	a.spend(4 * len(g.partials))
	weakest := 0
	for i := range g.partials {
		if p := &g.partials[i]; right.shared(&p.rows) == count {
			return
		} else if worth(p, &p.rows) < worth(&g.partials[weakest], &g.partials[weakest].rows) {
			weakest = i
		}
	}
	if len(g.partials) == mostPartials {
		g.partials = slices.Delete(g.partials, weakest, weakest+1)
	}
	g.partials = append(g.partials, condition{right, t})
}

// worth weighs what a partial gets right among some rows against its cost.
func worth(p *condition, rows *rowSet) int { return 4*p.rows.shared(rows) - int(p.term.cost) }

// splitGoals grows a tree for each goal of a scope, or else splits off the rows that are met.
func (a *attempt) splitGoals(s *scope) {
	rests := 0
	for i := 0; i < len(s.goals) && a.splits && !a.over; i++ {
		g := s.goals[i]
		rows := g.rows()
		// A tree that takes more bits than its rows do has learnt them by heart.
		allowance := 20 + rows.count()*3/2
		if g.typ == program.Bool {
			allowance = 10 + rows.count()
		}
		if tree := a.tree(g, rows, min(allowance, 160)); tree != nil {
			a.try(g.answer(tree), false)
		} else if rests < mostRests && a.deriveRest(g, rows) {
			rests++
			a.spans, s.goalsLeft = min(a.spans, mostSpans-1), max(s.goalsLeft, mostGoals/2)
			a.poseQueued()
		}
	}
}

// deriveRest looks for a condition under which some partial is always right, in a fair share
// of a goal's rows. If there is one, it derives the goal for the other rows, which a sum or
// a peeled text may then meet.
func (a *attempt) deriveRest(g *goal, rows rowSet) bool {
	if g.typ == program.Bool {
		return false
	}
	partials := slices.SortedStableFunc(slices.Values(g.partials), func(p, q condition) int { return worth(&q, &rows) - worth(&p, &rows) })
	var test, right *term
	var holds word
	most := 0
	for _, p := range partials[:min(len(partials), 4)] {
		wrong := rows.without(&p.rows)
		all, wrongs := rows.count(), wrong.count()
		a.spend(10 * len(g.scope.conditions))
		for i := range g.scope.conditions {
			c := &g.scope.conditions[i]
			side, covered := word(1), c.rows.shared(&rows)
			if inside := c.rows.shared(&wrong); inside == wrongs {
				side, covered = 0, all-covered
			} else if inside > 0 {
				continue
			}
			if gain := 4*covered - int(c.term.cost+p.term.cost); gain > most && 8*covered >= all && covered < all && c.term.values != nil {
				test, right, holds, most = c.term, p.term, side, gain
			}
		}
	}
	if test == nil {
		return false
	}
	rest := goal{scope: g.scope, typ: g.typ, want: g.want, slack: g.slack, transformed: true}
	rest.care = a.rewrite(g, func(row int, _ word) word { return truth(test.values[row] != holds) })
	a.derive(g, rest, func(other *term) *term {
		sides := [2]*term{other, right}
		return a.branch(g, test, sides[holds], sides[1-holds])
	})
	return true
}

// rows returns those that matter to a goal.
func (g *goal) rows() rowSet {
	rows := rowsOf(g.care)
	for row := 0; g.care == nil && row < min(len(g.want), setRows); row++ {
		rows[row/64] |= 1 << (row % 64)
	}
	return rows
}

// cover returns a few partials that are right in all of some rows between them, or nil.
func (g *goal) cover(rows rowSet) (cover []condition) {
	for i := range g.partials {
		if rows.without(&g.partials[i].rows) == (rowSet{}) {
			return g.partials[i : i+1]
		}
	}
	for rows != (rowSet{}) {
		var best *condition
		for i := range g.partials {
			if p := &g.partials[i]; p.rows.shared(&rows) > 0 && (best == nil || worth(p, &rows) > worth(best, &rows)) {
				best = p
			}
		}
		if best == nil || len(cover) == mostBranches {
			return nil
		}
		cover, rows = append(cover, *best), rows.without(&best.rows)
	}
	return cover
}

// tree returns a term that meets a goal in some rows, and costs no more than an allowance, or nil.
func (a *attempt) tree(g *goal, rows rowSet, allowance int) *term {
	cover := g.cover(rows)
	if cover == nil || int(cover[0].term.cost) > allowance {
		return nil
	}
	if len(cover) == 1 {
		return cover[0].term
	}
	test := a.bestTest(g.scope.conditions, cover, rows, allowance)
	if test == nil {
		return nil
	}
	allowance -= int(test.term.cost) + 1
	yes := a.tree(g, rows.and(&test.rows), allowance)
	if yes == nil {
		return nil
	}
	no := a.tree(g, rows.without(&test.rows), allowance-int(yes.cost))
	if no == nil {
		return nil
	}
	t := a.branch(g, test.term, yes, no)
	if t != nil {
		t.cost = test.term.cost + 1 + yes.cost + no.cost
	}
	return t
}

// bestTest returns the condition after which each side is most nearly one partial's, or nil.
func (a *attempt) bestTest(conditions, cover []condition, rows rowSet, allowance int) (best *condition) {
	var right [mostBranches]rowSet
	var counts [mostBranches]int
	for k := range cover {
		right[k] = rows.and(&cover[k].rows)
		counts[k] = right[k].count()
	}
	all, most := rows.count(), 0.0
	a.spend(len(conditions) * (10 + 4*len(cover)))
	for i := range conditions {
		c := &conditions[i]
		holds := c.rows.shared(&rows)
		if holds == 0 || holds == all || int(c.term.cost) > allowance {
			continue
		}
		yes, no := 0, 0
		for k := range cover {
			n := c.rows.shared(&right[k])
			yes, no = max(yes, n), max(no, counts[k]-n)
		}
		purity := float64(yes*yes)/float64(holds) + float64(no*no)/float64(all-holds)
		if score := purity - float64(c.term.cost)/4; best == nil || score > most {
			best, most = c, score
		}
	}
	return best
}

// branch returns `yes if test else no`, in the words of logic where those will do.
func (a *attempt) branch(g *goal, test, yes, no *term) *term {
	s := g.scope
	logic := func(written string, operands ...*term) *term { return a.write(s, written, program.Bool, operands...) }
	switch {
	case g.typ != program.Bool:
	case yes.is(1) && no.is(0):
		copied := *test // which gets the cost of the tree
		return a.node(copied)
	case yes.is(0) && no.is(1):
		return logic("not _", test)
	case yes.is(1):
		return logic("_ or _", test, no)
	case yes.is(0):
		return logic("_ and _", logic("not _", test), no)
	case no.is(0):
		return logic("_ and _", test, yes)
	case no.is(1):
		return logic("_ or _", logic("not _", test), yes)
	}
	return a.write(s, "_ if _ else _", g.typ, yes, test, no)
}
