package listing

import (
	"maps"
	"slices"

	"github.com/iris-gp/irisgp/fitness"
	"github.com/iris-gp/irisgp/internal/program"
)

// This file is scaffolding. Where the cases are consecutive terms of a sequence, the earlier
// terms are offered as leaves, so that a loop becomes an expression. The answer is then
// written inside a loop that works the terms out in turn: an ordinary program of n alone.

// A sequence is the terms that the cases give. It may have gaps, where cases are held out.
type sequence struct {
	terms map[word]word
	// known has those from the least n on, which is first, up to the first gap.
	first word
	known []word
}

const (
	leastLinks = 3   // terms that follow another, in a sequence that is scaffolded
	mostKnown  = 500 // terms in a table
)

// sequenceOf returns the sequence of cases from one int to one int, or nil if few follow another.
func sequenceOf(cases []fitness.Case) *sequence {
	q := &sequence{terms: map[word]word{}}
	for _, c := range cases {
		n, _ := c.In[0].Int64()
		q.terms[n], _ = c.Out[0].Int64()
	}
	links := 0
	for _, c := range cases {
		links += int(truth(q.follows(c, 1, false)))
	}
	if links < max(leastLinks, len(cases)/3) {
		return nil
	}
	q.first = slices.Min(slices.Collect(maps.Keys(q.terms)))
	for value, ok := q.terms[q.first]; ok && len(q.known) < mostKnown; value, ok = q.terms[q.first+word(len(q.known))] {
		q.known = append(q.known, value)
	}
	return q
}

// origin is the n at index 0 of the table. Where it can be, that is 0, with zeros up to the first term.
func (q *sequence) origin() word {
	if q.first >= 0 && q.first <= 2 {
		return 0
	}
	return q.first
}

// follows reports whether so many terms before a case are known and, for a table, all of them.
func (q *sequence) follows(c fitness.Case, given int, table bool) bool {
	n, _ := c.In[0].Int64()
	for back := range word(given) {
		if _, known := q.terms[n-1-back]; !known {
			return false
		}
	}
	return !table || n-q.first <= word(len(q.known))
}

// earlierLeaves offers the terms just before each row's, and perhaps the list of all.
func (a *attempt) earlierLeaves() {
	q, n := a.sequence, a.inputs[0]
	for back := 1; back <= a.given; back++ {
		values := a.words.take(a.top.rows)
		for row, at := range n.values {
			values[row] = q.terms[at-word(back)]
		}
		a.leaf(a.node(term{kind: kindEarlier, typ: program.Int, scope: a.top, number: word(back), values: values}), min(odds.variable+back/2, leafCost))
	}
	if !a.tables {
		return
	}
	padded := append(make([]word, q.first-q.origin()), q.known...)
	values := a.words.take(a.top.rows)
	for row, at := range n.values {
		values[row] = a.keep(padded[:at-q.origin()])
	}
	table := a.node(term{kind: kindTable, typ: program.IntList, scope: a.top, values: values})
	a.sequences = append(a.sequences, table)
	a.leaf(table, odds.variable)
	half := a.apply(a.top, "_ // _", program.Int, a.plus(n, -q.origin()), a.integer(2))
	a.leaf(a.apply(a.top, "_[_]", program.IntList, table, half), leafCost)
}

// writtenLeaves is scaffolding for a list. If a loop has a turn for each element of a wanted
// one, it offers the two elements before as leaves.
func (a *attempt) writtenLeaves(body *scope, goals []*goal) {
	i := slices.IndexFunc(goals, func(g *goal) bool { return g.typ.IsList() && a.hasLengths(g, body.starts) })
	for back := 1; back <= 2 && i >= 0; back++ {
		values := a.words.take(body.rows)
		clear(values)
		for row, list := range goals[i].want {
			turns := values[body.starts[row]:body.starts[row+1]]
			copy(turns[min(back, len(turns)):], a.at(list))
		}
		a.leaf(a.node(term{kind: kindWritten, typ: goals[i].typ.Element(), scope: body, number: word(back), values: values}), odds.variable+back-1)
		body.sealed = true
	}
}

// scaffolds returns the programs that an answer may be written as, the plainest first.
func (a *attempt) scaffolds(answer *term) (programs []*program.Program) {
	back, table := 0, false
	for t := range a.newWriter(answer).uses {
		table = table || t.kind == kindTable
		if t.kind == kindEarlier {
			back = max(back, int(t.number))
		}
	}
	known := a.sequence.known
	ways := []bool{false}
	if a.nearLimit != nil && back > 0 && answer.kind == kindApply && answer.rule.op == program.Quotient {
		ways = append(ways, true)
	}
	for _, parted := range ways {
		writer := func() *writer {
			w := a.newWriter(answer)
			w.parted = parted
			return w
		}
		for _, before := range []word{0, 1, -1} { // a term before the first may spare working one out ahead
			if back == 2 && !table {
				programs = append(programs, writer().inVariables(answer, []word{before, known[0]}, 1))
			}
		}
		for given := back; given <= min(a.given, len(known)); given++ {
			switch {
			case table:
				programs = append(programs, writer().inTable(answer, given))
			case given == 0:
				programs = append(programs, writer().plain(answer))
			default:
				programs = append(programs, writer().inVariables(answer, known[:given], given))
			}
		}
		if !table && back > 0 && a.given > 1 && a.given <= len(known) && a.Allows("tables") {
			programs = append(programs, writer().inTable(answer, a.given))
		}
	}
	return programs
}

func (w *writer) plain(answer *term) *program.Program {
	value := w.value(answer)
	return w.finish(&w.frames[w.top].block, value)
}

// turn writes the answer as the body of a loop, whose counter stands for the input.
func (w *writer) turn(answer *term) (counter variable, n, value ref, body *program.Block) {
	counter, n = w.f.Declare("", program.Int), w.parameters[0]
	w.parameters[0] = w.get(counter)
	top := w.frames[w.top]
	if !w.parted {
		return counter, n, w.value(answer), &top.block
	}
	// For a sum s of multiples of the terms t, s(t) // d is s(t // d) + s(t % d) // d, with no large product.
	divisor, recall := w.get(w.assign(&top.block, w.value(answer.args[1]))), w.recall
	var parts [2]ref
	for i, op := range []program.Op{program.Quotient, program.Mod} {
		clear(top.values)
		w.recall = func(back word) ref {
			if back == 0 {
				return recall(back)
			}
			return w.p.Apply(op, program.Int, recall(back), divisor)
		}
		parts[i] = w.value(answer.args[0])
	}
	return counter, n, w.p.Apply(program.Add, program.Int, parts[0], w.p.Apply(program.Quotient, program.Int, parts[1], divisor)), &top.block
}

// inVariables writes a loop that keeps the last few terms. It begins with some, of which
// the last few are given by the cases.
func (w *writer) inVariables(answer *term, terms []word, given int) *program.Program {
	var top program.Block
	var last []variable
	for _, value := range terms {
		last = append(last, w.assign(&top, w.p.Int(value)))
	}
	w.recall = func(back word) ref { return w.get(last[word(len(last))-back]) }
	counter, n, value, body := w.turn(answer)
	if len(last) > 1 {
		value = w.get(w.assign(body, value))
	}
	for i, v := range last[1:] {
		w.p.Add(body, program.Assign, last[i], w.get(v))
	}
	w.p.Add(body, program.Assign, last[len(last)-1], value)
	head := [3]ref{w.p.Int(w.sequence.first + word(given)), w.shifted(n, word(given))}
	if !w.p.Reads(body.First, counter) {
		counter, head = program.NoVar, [3]ref{w.p.Int(0), w.shifted(n, -w.sequence.first)}
	}
	w.counting(&top, counter, head).Body = body.First
	return w.finish(&top, w.get(last[len(last)-given]))
}

// inTable writes a loop that keeps all terms in a list.
func (w *writer) inTable(answer *term, given int) *program.Program {
	q := w.sequence
	var top, items program.Block
	for _, value := range append(make([]word, q.first-q.origin()), q.known[:given]...) {
		w.p.Add(&items, program.Item, program.NoVar, w.p.Int(value))
	}
	table := w.assign(&top, w.p.List(program.IntList, items.First))
	lookup := func(n ref, back word) ref {
		return w.p.Apply(program.Index, program.IntList, w.get(table), w.shifted(n, -q.origin()-back))
	}
	w.recall = func(back word) ref {
		if back == 0 {
			return w.get(table)
		}
		return lookup(w.parameters[0], back)
	}
	counter, n, value, body := w.turn(answer)
	w.p.Add(body, program.Append, table, value)
	w.counting(&top, counter, [3]ref{w.p.Int(q.first + word(given)), w.shifted(n, 1)}).Body = body.First
	return w.finish(&top, lookup(n, 0))
}
