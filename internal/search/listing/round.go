package listing

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// attempt lists in rounds. A short one without loops gives the terms that loops may go over.
// Each round after the next has the parts of the best terms so far as leaves.
func (a *attempt) attempt(seed uint64) {
	longest := 2*a.longest + 32
	if a.tables {
		longest = max(longest, len(a.sequence.known)+2)
	}
	a.reset(a.effort, longest)
	a.spent += 4 * len(a.seen)
	a.top = a.newScope(len(a.sample))
	a.want = a.column(a.Outputs, a.output, func(c fitness.Case) []interp.Number { return c.Out })
	for i, t := range a.Inputs {
		values := a.column(a.Inputs, i, func(c fitness.Case) []interp.Number { return c.In })
		a.inputs = append(a.inputs, a.node(term{kind: kindInput, typ: t, cost: int16(odds.variable), scope: a.top, number: word(i), values: values}))
	}
	if a.failed {
		return
	}
	if a.iterates {
		a.iterate()
		return
	}
	a.drawRules()
	if a.base != nil {
		a.resultLeaves(a.base, odds.variable+1)
	}
	a.memberLeaves(a.parents)
	a.topLeaves()

	scopes := []*scope{a.top}
	if a.loops > 0 {
		a.poseOutput()
		a.top.work = min(a.effort/16, leastEffort/4)
		a.list(scopes)
		a.r = rand.New(rand.NewPCG(seed, 1))
		scopes = a.openLoops()
	}
	for round := 1; round <= a.rounds && !a.over; round++ {
		if round > 1 {
			a.beginRound(scopes, a.promising(scopes))
		}
		a.share(scopes)
		a.limit = len(a.seen) / 2 * round / a.rounds
		a.poseOutput()
		a.list(scopes)
		for _, s := range scopes {
			a.tryGuards(s)
			a.splitGoals(s)
		}
		if a.found != nil {
			return
		}
	}
	a.proposeNearest()
}

// share deals out a round's work and room. A scope with four times the rows gets twice as much.
func (a *attempt) share(scopes []*scope) {
	weights, total := make([]int, len(scopes)), 0
	for i, s := range scopes {
		weights[i] = int(math.Sqrt(float64(s.rows + 16)))
		total += weights[i]
	}
	for i, s := range scopes {
		work := a.effort / a.rounds / total * weights[i]
		s.room, s.work = mostWords/a.rounds/total*weights[i], work
		if s.outer != nil && !s.sealed {
			s.work, s.foldWork, s.guardWork = work/2, work/8, work/4
		}
	}
}

// openLoops draws some loops, and begins the top scope afresh with them.
func (a *attempt) openLoops() []*scope {
	var loops []loop
	var walked []*term
	for i := range a.loops {
		l := a.drawLoop(a.top)
		if a.searches && i == 0 {
			l = a.searchLoop()
		}
		if !slices.Contains(loops, l) {
			loops = append(loops, l)
		}
		walked = append(walked, l.over)
	}
	scopes, goals := []*scope{a.top}, a.top.goals
	a.beginRound(scopes, walked)
	for _, l := range loops {
		if s := a.open(a.top, l); s != nil {
			scopes = append(scopes, s)
		}
	}
	if len(scopes) > 1 && a.rereads {
		a.writtenLeaves(scopes[1], goals)
	}
	if len(scopes) > 1 && a.nests {
		if s := a.open(scopes[1], a.drawLoop(scopes[1])); s != nil {
			scopes = append(scopes, s)
		}
	}
	return scopes
}

// newScope returns an empty scope, in the memory of an earlier one if there is any.
func (a *attempt) newScope(rows int) *scope {
	if a.scopesUsed == len(a.scopes) {
		a.scopes = append(a.scopes, new(scope))
	}
	s := a.scopes[a.scopesUsed]
	a.scopesUsed++
	s.loop, s.outer, s.inner, s.depth, s.starts, s.rows, s.leaves = loop{}, nil, nil, 0, nil, rows, nil
	s.sealed = false
	a.clear(s)
	return s
}

// clear forgets the terms and goals of a scope. The terms stay good as parts of others.
func (a *attempt) clear(s *scope) {
	for t := range s.buckets {
		for cost := range s.buckets[t] {
			s.buckets[t][cost], s.imported[t][cost] = s.buckets[t][cost][:0], false
		}
	}
	s.goals, s.conditions, s.room, s.salt = nil, s.conditions[:0], mostWords/16, a.salts
	s.goalsLeft = mostGoals
	a.salts += uint64(program.Types)
}

// beginRound leaves some scopes with only their leaves, and some more terms as leaves.
func (a *attempt) beginRound(scopes []*scope, more []*term) {
	a.limit = len(a.seen) / 2
	for _, s := range scopes {
		leaves := s.leaves
		a.clear(s)
		s.leaves = nil
		for i := range leaves {
			a.leaf(&leaves[i], int(leaves[i].cost))
		}
	}
	for _, t := range more {
		a.leaf(t, odds.variable+1)
	}
}

const mostPromoted = 8

// promising returns the terms that came nearest to some goals, and their parts.
func (a *attempt) promising(scopes []*scope) (terms []*term) {
	var promote func(t *term)
	promote = func(t *term) {
		if t == nil || t.inner().cost <= leafCost || len(terms) == mostPromoted {
			return
		}
		t = t.inner()
		if t.values != nil && !slices.Contains(terms, t) {
			terms = append(terms, t)
		}
		for _, arg := range t.args {
			promote(arg)
		}
	}
	var nearest []*term
	for _, s := range scopes {
		for _, g := range s.goals {
			nearest = append(nearest, g.bestPartial(), g.bestCondition())
			if g.span != nil {
				nearest = append(nearest, g.span.nearest)
			}
		}
	}
	a.r.Shuffle(len(nearest), func(i, j int) { nearest[i], nearest[j] = nearest[j], nearest[i] })
	for _, t := range nearest {
		promote(t)
	}
	return terms
}

// bestPartial returns the term that is right in the most rows for its cost, or nil.
func (g *goal) bestPartial() *term {
	if g.partials == nil {
		return nil
	}
	return slices.MaxFunc(g.partials, func(p, q condition) int { return worth(&p, &p.rows) - worth(&q, &q.rows) }).term
}

// bestCondition returns the condition that says most about a bool goal for its cost, or nil.
func (g *goal) bestCondition() (best *term) {
	if g.typ != program.Bool {
		return nil
	}
	rows, wanted, most := g.rows(), rowsOf(g.want), 0
	all, ones := rows.count(), wanted.count()
	for i := range g.scope.conditions {
		c := &g.scope.conditions[i]
		surplus := c.rows.shared(&wanted)*all - c.rows.shared(&rows)*ones
		if score := 100*max(surplus, -surplus)/max(ones*(all-ones), 1) - int(c.term.cost); score > most {
			best, most = c.term, score
		}
	}
	return best
}
