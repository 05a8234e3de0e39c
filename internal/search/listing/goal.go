package listing

import (
	"math"
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// A goal is a column that a term of some scope should have.
type goal struct {
	scope *scope
	typ   program.Type
	want  column
	// care is 0 in the rows that do not matter. It is nil if all do.
	care column
	// slack says how far off a float may be in each row.
	slack []float64
	// answer makes a term for the output from one that meets the goal, or gives nil.
	answer func(*term) *term
	// depth counts the primitives that were undone to reach the goal.
	depth int
	// transformed is set if the last of them was arithmetic.
	transformed bool

	hash uint64
	pairing
	// partials are the terms that are right in some rows, which no cheaper one is right in too.
	partials []condition
	span     *span
	// peeled has the most elements that a prefix, and a suffix, has taken off so far.
	peeled [2]int
	// guards counts the conditions that were found to hold once for each element.
	guards int
}

// Bounds on the goals of a round.
const (
	mostGoals  = 16 // in a scope
	mostDepth  = 8
	mostGuards = 6
)

func (g *goal) cares(row int) bool { return g.care == nil || g.care[row] != 0 }

// agrees reports whether a value is the one that a goal wants in a row.
func (a *attempt) agrees(g *goal, row int, value word) bool {
	switch want := g.want[row]; {
	case value == want:
		return true
	case g.typ == program.Float:
		return math.Abs(floatOf(value)-floatOf(want)) <= g.slack[row]
	case g.typ == program.FloatList:
		return slices.EqualFunc(a.at(value), a.at(want), func(x, y word) bool { return math.Abs(floatOf(x)-floatOf(y)) <= a.tolerance })
	default:
		return false
	}
}

func (a *attempt) meets(g *goal, t *term) bool {
	for row, value := range t.values {
		if g.cares(row) && !a.agrees(g, row, value) {
			return false
		}
	}
	return true
}

// derive queues a goal that undoes one step of another. Redo does that step.
func (a *attempt) derive(from *goal, g goal, redo func(*term) *term) {
	g.depth = from.depth + 1
	g.answer = func(t *term) *term {
		t = redo(t)
		if t == nil {
			return nil
		}
		return from.answer(t)
	}
	a.queue = append(a.queue, &g)
}

// poseQueued adds the queued goals to their scopes, and puts the terms so far to them.
func (a *attempt) poseQueued() {
	for len(a.queue) > 0 {
		g := a.queue[0]
		a.queue = a.queue[1:]
		s := g.scope
		g.hash, _, _ = a.digest(g.typ, g.want)
		same := func(other *goal) bool {
			return other.typ == g.typ && other.hash == g.hash && slices.Equal(other.care, g.care)
		}
		if a.over || s.goalsLeft == 0 || g.depth > mostDepth || slices.ContainsFunc(s.goals, same) {
			continue
		}
		s.goalsLeft--
		s.goals = append(s.goals, g)
		if g.typ == program.Float && g.slack == nil {
			g.slack = slices.Repeat([]float64{a.tolerance}, s.rows)
		}
		a.beginPairs(g)
		a.beginSum(g)
		a.undo(g)
		for cost := range mostCost {
			for t := range program.Types {
				for i := 0; i < len(s.buckets[t][cost]) && !a.over; i++ {
					a.put(g, s.buckets[t][cost][i], true)
				}
			}
		}
	}
}

// observe puts a new term to the goals. Lasting says that its values are kept.
func (a *attempt) observe(t *term, lasting bool) {
	s := t.scope
	if t.typ == program.Bool && !t.isLiteral() && (s.goals != nil || s.outer != nil) {
		s.conditions = append(s.conditions, condition{rowsOf(t.values), t})
		a.spend(2 * s.rows)
	}
	for _, g := range s.goals {
		a.put(g, t, lasting)
	}
	switch {
	case s.form == formSearch:
		a.counted(t)
	case t.typ != program.Bool || s.outer == nil:
	default:
		for _, g := range s.outer.goals {
			a.guarded(g, t)
		}
	}
	a.poseQueued()
}

// put tries all the ways in which one term can help to meet a goal.
func (a *attempt) put(g *goal, t *term, lasting bool) {
	a.spend(4 * workOfSkip)
	switch {
	case a.over:
	case t.typ != g.typ:
		if g.typ == program.Bool && t.typ.IsNumber() {
			a.threshold(g, t)
		}
	case a.meets(g, t):
		a.try(g.answer(t), true)
	default:
		a.notePartial(g, t)
		if g.typ == program.Int {
			a.pair(g, t)
		}
		if g.span != nil {
			a.addend(g, t, lasting)
		}
		if g.typ.IsSequence() && g.typ != program.FloatList {
			a.peel(g, t)
		}
	}
}

// poseOutput begins the goals of a round: the output, and the test of a search loop.
func (a *attempt) poseOutput() {
	a.spans = 0
	a.root = &goal{scope: a.top, typ: a.Outputs[a.output], want: a.want, answer: func(t *term) *term { return t }}
	a.queue = append(a.queue, a.root)
	for _, s := range a.top.inner {
		if s.form == formSearch {
			last := a.words.take(s.rows)
			clear(last)
			for _, end := range s.starts[1:] {
				last[end-1] = 1
			}
			a.derive(a.root, goal{scope: s, typ: program.Bool, want: last}, func(t *term) *term { return a.searched(s, t, nil) })
		}
	}
	a.poseQueued()
}
