package listing

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// A loop is the head of a scope. Its terms belong to the scope outside.
type loop struct {
	form form
	head [3]*term
	// over is the sequence whose positions the counter takes, or nil.
	over *term
}

// A form is a kind of loop.
type form uint8

const (
	formTop   form = iota // no loop
	formEach              // for i, x in enumerate(head[0])
	formRange             // for i in range(head[0], head[1], head[2]); the step may be nil
	formWear              // v = head[0]; while v > 0: ...; v //= head[1]
	// formSearch counts up from head[0] until a test holds. Its rows run up to the wanted
	// output, so the test is a goal.
	formSearch
)

// counter appends the values that the counter of a loop takes in one row of the outer
// scope. It stops beyond mostRows.
func (a *attempt) counter(values column, l loop, row int) column {
	from, to, step := word(0), word(0), word(1)
	switch first := l.head[0].values[row]; l.form {
	case formEach:
		to = word(len(a.at(first)))
	case formRange:
		from, to = first, l.head[1].values[row]
		if l.head[2] != nil {
			step = l.head[2].values[row]
		}
	case formSearch:
		from, to = first, a.want[row]+1
	default:
		for v := first; v > 0 && len(values) <= mostRows; v /= max(l.head[1].values[row], 1) {
			values = append(values, v)
		}
	}
	for i := from; i < to && step > 0 && len(values) <= mostRows; i += step {
		values = append(values, i)
	}
	return values
}

// turns returns where each row's turns would start, and leaves the counter in a.spare.
// It gives nil for a loop with too few turns to tell anything, or too many.
func (a *attempt) turns(outer *scope, l loop) []int32 {
	if l.form == formTop || l.head[0] == nil || l.head[1] == nil && (l.form == formRange || l.form == formWear) {
		return nil
	}
	a.spare = a.spare[:0]
	starts := make([]int32, 1, outer.rows+1)
	for row := 0; row < outer.rows && len(a.spare) <= mostRows; row++ {
		a.spare = a.counter(a.spare, l, row)
		starts = append(starts, int32(len(a.spare)))
		if l.form == formSearch && starts[row] == starts[row+1] {
			return nil
		}
	}
	a.spend(workOfTerm + 2*len(a.spare))
	if 2*len(a.spare) < 3*outer.rows || len(a.spare) > mostRows {
		return nil
	}
	return starts
}

// drawLoop draws a loop that can be opened in a scope, or gives one of formTop.
func (a *attempt) drawLoop(s *scope) (l loop) {
	if s == a.top && chance(a.r, odds.matching) {
		l = a.matchingLoop()
	}
	for tries := 0; tries < 8 && a.turns(s, l) == nil; tries++ {
		l = a.anyLoop(s)
	}
	return l
}

func (a *attempt) anyLoop(s *scope) loop {
	sequence := a.pick(s, program.Type.IsSequence)
	number := func() *term { return a.pick(s, func(t program.Type) bool { return t == program.Int }) }
	switch {
	case sequence != nil && chance(a.r, odds.each[s.depth]):
		if !chance(a.r, odds.inside) {
			return loop{formEach, [3]*term{sequence}, sequence}
		}
		return loop{formRange, [3]*term{a.within(s, a.integer(1)), a.apply(s, "len(_)", sequence.typ, sequence)}, sequence}
	case a.Allows("while") && chance(a.r, odds.wear):
		return loop{form: formWear, head: [3]*term{number(), a.within(s, a.integer(lists.Pick(a.r, odds.divisors)))}}
	case !a.Allows("for", "repeat"):
		return loop{}
	}
	bounds := lists.Pick(a.r, odds.ranges)
	l := loop{form: formRange, head: [3]*term{a.within(s, a.integer(bounds[0])), a.plus(number(), bounds[1])}}
	if from := number(); from != nil && from != l.head[1] && chance(a.r, odds.fromTerm) {
		l.head[0] = from
		if chance(a.r, odds.stepped) {
			l.head[2] = number()
		}
	}
	return l
}

// matchingLoop looks for a loop with a turn for each element of a wanted sequence.
func (a *attempt) matchingLoop() loop {
	var wanted []*goal
	for _, g := range a.top.goals {
		if g.typ.IsSequence() {
			wanted = append(wanted, g)
		}
	}
	if wanted == nil {
		return loop{}
	}
	for range 30 {
		l := a.anyLoop(a.top)
		if starts := a.turns(a.top, l); starts != nil && slices.ContainsFunc(wanted, func(g *goal) bool { return a.hasLengths(g, starts) }) {
			return l
		}
	}
	g := lists.Pick(a.r, wanted)
	for _, bucket := range a.top.buckets[program.Int] {
		for _, t := range bucket {
			if a.Allows("for", "repeat") && slices.EqualFunc(t.values, g.want, func(n, list word) bool { return max(n, 0) == word(len(a.at(list))) }) {
				return loop{form: formRange, head: [3]*term{a.integer(0), t}}
			}
		}
	}
	return loop{}
}

// hasLengths reports whether the sequences that a goal wants have an element for each turn.
func (a *attempt) hasLengths(g *goal, starts []int32) bool {
	for row, list := range g.want {
		if len(a.at(list)) != int(starts[row+1]-starts[row]) {
			return false
		}
	}
	return g.care == nil
}

// pick draws a term of a scope that is no literal, mostly a leaf. It may give nil.
func (a *attempt) pick(s *scope, wanted func(program.Type) bool) *term {
	if s.outer != nil && chance(a.r, odds.fromOutside) {
		return a.within(s, a.pick(s.outer, wanted))
	}
	var candidates []*term
	for cost := range 3 * leafCost {
		for t := range program.Types {
			for i := 0; wanted(t) && i < len(s.buckets[t][cost]); i++ {
				if candidate := s.buckets[t][cost][i]; !candidate.isLiteral() {
					candidates = append(candidates, candidate)
				}
			}
		}
		if candidates != nil && chance(a.r, odds.cheapest) {
			break
		}
	}
	if candidates == nil {
		return nil
	}
	return lists.Pick(a.r, candidates)
}

// open adds a loop to a scope, with the leaves of its body. It gives nil if that has no rows.
func (a *attempt) open(outer *scope, l loop) *scope {
	starts := a.turns(outer, l)
	if starts == nil {
		return nil
	}
	s := a.newScope(len(a.spare))
	s.loop, s.outer, s.depth, s.starts = l, outer, outer.depth+1, starts
	s.sealed = l.form == formSearch
	outer.inner = append(outer.inner, s)
	counter := a.node(term{kind: kindCounter, typ: program.Int, scope: s, values: a.clone(a.spare)})
	switch l.form {
	case formEach:
		a.leaf(a.elements(s), odds.variable)
		a.leaf(counter, odds.variable+1)
	case formWear:
		a.leaf(a.apply(s, "_ % _", program.Int, counter, l.head[1]), odds.variable)
		a.leaf(counter, odds.variable+1)
		return s
	default:
		a.leaf(counter, odds.variable)
	}
	sequences := slices.Clone(a.sequences)
	if l.over != nil && l.over.inner().kind != kindInput && l.over.inner().kind != kindTable {
		sequences = append(sequences, l.over)
	}
	for _, sequence := range sequences {
		a.neighbours(s, sequence, counter)
	}
	return s
}

// elements returns the element of a loop of formEach.
func (a *attempt) elements(s *scope) *term {
	sequence, values := s.head[0], a.words.take(s.rows)
	for row, list := range sequence.values {
		a.spread(values[s.starts[row]:], sequence.typ, list)
	}
	return a.node(term{kind: kindElement, typ: sequence.typ.Element(), scope: s, values: values})
}

// spread writes the elements of a sequence to a column.
func (a *attempt) spread(values column, t program.Type, sequence word) {
	for i, item := range a.at(sequence) {
		if t == program.String {
			item = a.single(item)
		}
		values[i] = item
	}
}

// neighbours offers, as leaves, some parts of a sequence that a loop's counter marks out.
func (a *attempt) neighbours(s *scope, sequence, i *term) {
	offer := func(percent int, written string, index func() *term) {
		if chance(a.r, percent) {
			a.leaf(a.apply(s, written, sequence.typ, sequence, index()), leafCost)
		}
	}
	here, next := func() *term { return i }, func() *term { return a.plus(i, 1) }
	a.leaf(a.apply(s, "_[_]", sequence.typ, sequence, i), odds.variable)
	before := odds.before
	if s.form == formRange && s.over != nil { // it begins at 1 for that
		before = 100
	}
	offer(before, "_[_]", func() *term { return a.plus(i, -1) })
	offer(odds.after, "_[_]", next)
	offer(odds.opposite, "_[_]", func() *term {
		return a.apply(s, "_ - _", program.Int, a.plus(a.apply(sequence.scope, "len(_)", sequence.typ, sequence), -1), i)
	})
	for _, written := range []string{"_[:_]", "_[_:]"} {
		offer(odds.parts, written, here)
		offer(odds.parts, written, next)
	}
}
