package listing

import (
	"cmp"
	"slices"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file is for loops whose variables feed on themselves. Their turns depend on the
// body, so they have no columns. Instead, bodies are listed on made-up values, and loops
// that are drawn from them are run until the first row that they get wrong.

// An iteration is a loop over one or two int variables. Its terms are made of the
// variables, literals and inputs.
type iteration struct {
	count       int // of variables
	start, next [2]*term
	// If there is a test, the first variable becomes otherwise in place of next where that fails.
	test, otherwise *term
	// The loop goes on while `first variable op bound` holds or, without an op, bound times.
	op    program.Op
	bound *term
	// result is a variable, or 2 for the number of turns with extra added.
	result int
	extra  word
}

// The costs of the parts of a body: a leaf, and terms of one and of two primitives.
const (
	ofLeaf  = 2
	ofSmall = 7
	ofLarge = 12
)

// parts has what iterations are drawn from.
type parts struct {
	variables, inputs, starts []*term
	small, large, tests       []*term
}

// iterate draws iterations for the output, until the attempt's work is spent.
func (a *attempt) iterate() {
	p := a.listParts()
	rows := make([]int, a.top.rows)
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, func(i, j int) int { return cmp.Compare(max(a.want[i], -a.want[i]), max(a.want[j], -a.want[j])) })
	for work := a.effort; work > 0 && !a.over && a.found == nil && len(p.small) > 0; {
		a.account = &work
		it := a.drawIteration(&p)
		if a.fits(&it, rows) {
			kept := it
			a.iteration = &kept
			a.try(a.node(term{kind: kindIteration, typ: program.Int, cost: it.cost(), scope: a.top}), true)
		}
	}
}

func (it *iteration) cost() int16 {
	cost := int16(ofSmall)
	for _, t := range []*term{it.next[0], it.next[1], it.test, it.otherwise} {
		if t != nil {
			cost += t.cost
		}
	}
	return cost
}

// listParts lists the terms of plain arithmetic on the variables and a few numbers.
func (a *attempt) listParts() (p parts) {
	s := a.newScope(24)
	madeUp := func(t term) *term {
		t.typ, t.cost, t.scope, t.values = program.Int, ofLeaf, s, a.words.take(s.rows)
		for i := range t.values {
			t.values[i] = 5 + a.r.Int64N(200)
			if t.kind == kindLiteral {
				t.values[i] = t.number
			}
		}
		return a.node(t)
	}
	for i := range 1 + a.r.IntN(2) {
		p.variables = append(p.variables, madeUp(term{kind: kindState, number: word(i)}))
	}
	for _, input := range a.inputs {
		if input.typ == program.Int {
			p.inputs = append(p.inputs, madeUp(term{kind: kindInput, number: input.number}))
		}
	}
	leaves := slices.Clone(p.variables)
	for _, n := range []word{0, 1, 2, lists.Pick(a.r, odds.iterated)} {
		leaves = append(leaves, madeUp(term{kind: kindLiteral, number: n}))
	}
	p.starts = leaves[len(p.variables):][:2]
	if chance(a.r, odds.readsInput) {
		leaves = append(slices.Clip(leaves), lists.Pick(a.r, p.inputs))
	}
	for _, t := range leaves {
		a.leaf(t, ofLeaf)
	}
	s.work, a.account = leastEffort, &s.work
	for _, cost := range []int{ofSmall, ofLarge} {
		for _, written := range []string{"_ + _", "_ - _", "_ * _", "_ // _", "_ % _", "_ == _", "_ < _"} {
			if r := a.primitive(written, program.Int); r != nil {
				a.combine(s, r, cost, cost-(ofSmall-2*ofLeaf))
			}
		}
		for _, v := range p.variables {
			a.leaf(a.apply(s, "_ * _", program.Int, v, v), ofSmall)
		}
	}
	p.small = s.buckets[program.Int][ofSmall]
	p.large = slices.Concat(p.small, s.buckets[program.Int][ofLarge])
	p.tests = slices.Concat(s.buckets[program.Bool][ofSmall], s.buckets[program.Bool][ofLarge])
	return p
}

// drawIteration draws one in which at most one part is large.
func (a *attempt) drawIteration(p *parts) iteration {
	it := iteration{count: len(p.variables), op: lists.Pick(a.r, odds.whiles)}
	pick := func(these, those []*term, percent int) *term {
		if chance(a.r, percent) {
			these = those
		}
		return lists.Pick(a.r, these)
	}
	it.start[0], it.start[1] = pick(p.inputs, p.starts, 25), pick(p.inputs, p.starts, 50)
	it.next[0], it.next[1] = lists.Pick(a.r, p.large), lists.Pick(a.r, p.small)
	switch {
	case it.count == 2:
		it.next[0], it.next[1] = pick(p.small, p.large, 25), pick(p.small, p.variables, 40)
	case p.tests != nil && a.Allows("if") && chance(a.r, odds.branches):
		it.test = lists.Pick(a.r, p.tests)
	}
	if (it.count == 2 || it.test != nil) && a.r.IntN(2) == 0 {
		it.next[0], it.next[1] = it.next[1], it.next[0]
	}
	if it.test != nil {
		it.otherwise = it.next[1]
	}
	if it.count == 1 {
		it.next[1] = nil
	}
	switch {
	case it.op == program.NoOp || it.start[0].kind == kindLiteral:
		it.bound = lists.Pick(a.r, p.inputs)
	case it.count == 2:
		it.bound = pick(p.starts, p.variables[1:], 20)
	default:
		it.bound = lists.Pick(a.r, p.starts)
	}
	return it
}

// A state is the values of an iteration's variables, in a row.
type state struct {
	variables [2]word
	row       int
}

// scalar returns the value of a part of an iteration.
func (a *attempt) scalar(t *term, s *state) word {
	switch t.kind {
	case kindState:
		return s.variables[t.number]
	case kindLiteral:
		return t.number
	case kindInput:
		return a.inputs[t.number].values[s.row]
	}
	x, y := a.scalar(t.args[0], s), a.scalar(t.args[1], s)
	switch t.rule.op {
	case program.Add:
		return x + y
	case program.Sub:
		return x - y
	case program.Mul:
		return a.times(x, y)
	case program.Quotient:
		return a.quotient(x, y)
	case program.Mod:
		return a.remainder(x, y)
	default:
		return truth(compares(t.rule.op, x, y))
	}
}

func compares(op program.Op, x, y word) bool {
	return op == program.Eq && x == y || op == program.Ne && x != y || op == program.Lt && x < y || op == program.Gt && x > y
}

// fits reports whether a result of an iteration is the output in all rows, and notes which.
func (a *attempt) fits(it *iteration, rows []int) bool {
	const turnsBit = 2
	left := 1<<it.count - 1 | 1<<turnsBit // a bit for each result that is right so far
	a.spend(workOfTerm)
	for k, row := range rows {
		want := a.want[row]
		variables, turns, ends := a.runIteration(it, row, 24+4*min(word(k*k), 100)+min(max(want, 0), 400))
		if k == 0 {
			it.extra = want - turns
		}
		for result, value := range [...]word{variables[0], variables[1], turns + it.extra} {
			if value != want || result == turnsBit && max(it.extra, -it.extra) > 1 {
				left &^= 1 << result
			}
		}
		if !ends || left == 0 {
			return false
		}
	}
	for it.result = 0; left>>it.result&1 == 0; {
		it.result++
	}
	return true
}

// runIteration runs one in a row, and reports whether it ends within some turns.
func (a *attempt) runIteration(it *iteration, row int, most word) (_ [2]word, turns word, ends bool) {
	s := state{row: row}
	s.variables = [2]word{a.scalar(it.start[0], &s), a.scalar(it.start[1], &s)}
	a.failed = false
	for ; !a.failed; turns++ {
		if bound := a.scalar(it.bound, &s); it.op == program.NoOp && turns >= bound || it.op != program.NoOp && !compares(it.op, s.variables[0], bound) {
			break
		}
		next, first := s.variables, it.next[0]
		if it.test != nil && a.scalar(it.test, &s) == 0 {
			first = it.otherwise
		}
		next[0] = a.scalar(first, &s)
		if it.count == 2 {
			next[1] = a.scalar(it.next[1], &s)
		}
		a.failed = a.failed || turns == most || next == s.variables && it.op != program.NoOp || max(next[0], -next[0], next[1], -next[1]) > largest/4
		s.variables = next
	}
	a.spend(20 + 30*int(turns))
	return s.variables, turns, !a.failed
}
