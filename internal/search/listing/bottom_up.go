package listing

import (
	"github.com/iris-gp/irisgp/internal/program"
)

// A scope is a place in a program where terms stand: the top, with a row for each case,
// or the body of a loop, with a row for each turn in each row of the scope outside.
type scope struct {
	loop
	outer *scope
	inner []*scope
	depth int // of loops
	rows  int
	// starts has the first of the rows for each row of the outer scope, and then their count.
	starts []int32
	// salt keeps its terms apart from those of other scopes.
	salt uint64
	// sealed is set if its rows or leaves come from the wanted outputs, so no fold may go through it.
	sealed bool

	// buckets has the terms that others may be built on, by type and cost.
	buckets  [program.Types][mostCost][]*term
	imported [program.Types][mostCost]bool
	// What is left to spend: words on columns, and work on its terms, their folds of two operands and guarded pairs.
	room, work, foldWork, guardWork int

	// leaves has the terms that a round begins with.
	leaves     []term
	goals      []*goal
	goalsLeft  int
	conditions []condition
}

// The work of an attempt is counted in units of about a nanosecond.
const (
	workOfSkip  = 4  // of passing over some operands
	workOfTerm  = 60 // beside the rows
	workOfRow   = 4
	workOfFresh = 80 // of keeping a term
)

// leafCost is the highest cost at which a term is as cheap in a loop as outside it.
const leafCost = 4

func (a *attempt) spend(work int) {
	work += 2 * a.handled
	a.handled = 0
	*a.account -= work
	a.spent += work
}

// stopped reports whether the terms that are being listed have had their share.
func (a *attempt) stopped() bool { return a.over || *a.account < 0 || a.full() }

// list builds terms in the order of their cost, until every scope has spent its share. A
// loop is ahead of the scope outside by the lead, which makes its folds cheaper by as much.
func (a *attempt) list(scopes []*scope) {
	for cost := 1 - 2*a.lead; cost < min(mostCost, a.bound) && !a.over && !a.full(); cost++ {
		for _, s := range scopes {
			if own := cost + a.lead*s.depth; own > 0 && own < mostCost {
				a.listAt(s, own)
			}
		}
	}
}

// listAt builds the terms of one cost in a scope.
func (a *attempt) listAt(s *scope, cost int) {
	spare := a.effort
	for _, body := range s.inner {
		inside := cost + a.lead
		if cost == leafCost+1 { // none is as cheap as a leaf
			inside = 1
		}
		for ; cost > leafCost && inside <= min(cost+a.lead, mostCost) && !body.sealed; inside++ {
			for _, r := range a.folds {
				a.account = &body.foldWork
				if len(r.params) == 1 { // a term that was worth listing is worth these
					a.account = &spare
				}
				a.combine(body, r, cost, inside-r.cost)
			}
		}
	}
	a.account = &s.work
	for i := 0; i < len(s.goals) && cost <= 2*leafCost+1; i++ { // they may be met by what comes from outside
		a.bucket(s, s.goals[i].typ, cost-1)
	}
	for i := 0; i < len(a.rules) && !a.stopped(); i++ {
		if r := a.rules[i]; r.fold == nil || s.outer != nil && s.form != formSearch {
			a.combine(s, r, cost, cost-r.cost)
		}
	}
}

// bucket returns the terms of a type and a cost. Those of the outer scope are brought in
// when they are first asked for.
func (a *attempt) bucket(s *scope, t program.Type, cost int) []*term {
	outside := cost
	if cost > leafCost {
		outside -= max(a.lead, 1)
	}
	if s.outer != nil && !s.imported[t][cost] && cost > leafCost == (outside > leafCost) {
		s.imported[t][cost] = true
		for _, outer := range a.bucket(s.outer, t, outside) {
			if s.room > 0 && !a.over {
				a.offer(a.bring(s, outer), cost)
			}
		}
	}
	return s.buckets[t][cost]
}

// combine offers, at a cost, a rule on all operands whose own add up to left.
func (a *attempt) combine(s *scope, r *rule, cost, left int) {
	if a.stopped() {
		return
	}
	var args [3]*term
	a.choose(s, r, cost, left, &args, 0)
	if r.op == program.Mul || r.op == program.Concat { // naming an operand again takes little
		for _, t := range a.bucket(s, r.params[0], max(left-1, 0)) {
			a.build(s, r, cost, [3]*term{t, t})
		}
	}
}

// choose goes through the operands from the i-th on, whose costs add up to left.
func (a *attempt) choose(s *scope, r *rule, cost, left int, args *[3]*term, i int) {
	last := i == len(r.params)-1
	least := 1
	if last {
		least = max(left, 1)
	}
	for own := least; own <= left; own++ {
		if r.commutes && !last && 2*own > left {
			return
		}
		if i == len(r.params)-2 && len(a.bucket(s, r.params[i+1], left-own)) == 0 {
			continue
		}
		for _, t := range a.bucket(s, r.params[i], own) {
			args[i] = t
			switch {
			case a.stopped() || r.commutes && last && t == args[0]: // the rest come in the other order
				return
			case last:
				a.build(s, r, cost, *args)
			default:
				a.spend(workOfSkip)
				a.choose(s, r, cost, left-own, args, i+1)
			}
		}
	}
}

// build offers a rule on some operands, unless that is sure to give nothing new.
func (a *attempt) build(s *scope, r *rule, cost int, args [3]*term) {
	if a.stopped() || r.pointless(args) {
		a.spend(workOfSkip)
		return
	}
	a.offer(a.evaluate(s, r, args), cost)
}

// evaluate returns a rule on some operands, with its values in the scratch column.
func (a *attempt) evaluate(s *scope, r *rule, args [3]*term) term {
	t := term{kind: kindApply, typ: r.result, scope: s, rule: r, args: args}
	var operands [3]column
	for i := range r.params {
		operands[i] = args[i].values
	}
	switch {
	case r.fold != nil:
		a.foldOver(&t, operands[0], operands[1])
	case r.kernel != nil:
		t.values = a.scratch(s.rows)
		r.kernel(&a.store, t.values, operands[0], operands[1], operands[2])
	default:
		t.values = a.scratch(s.rows)
		a.onMachine(r, t.values, operands)
	}
	a.spend(workOfTerm + workOfRow*s.rows)
	return t
}

// bring returns a term of the outer scope as one of s, with its values in the scratch column.
func (a *attempt) bring(s *scope, outer *term) term {
	values := a.scratch(s.rows)
	for row, v := range outer.values {
		turns := values[s.starts[row]:s.starts[row+1]]
		for i := range turns {
			turns[i] = v
		}
	}
	a.spend(workOfTerm + workOfRow*s.rows)
	return term{kind: kindOuter, typ: outer.typ, scope: s, args: [3]*term{outer}, values: values}
}

// offer keeps a term if its values are new to its scope, and puts it to the goals. Once
// the scope has no room for values, a term can still meet a goal, but none is built on it.
func (a *attempt) offer(t term, cost int) {
	if a.failed || a.full() {
		return
	}
	s := t.scope
	hash, held, varies := a.digest(t.typ, t.values)
	if !held || !varies && t.kind >= kindApply && cost > 2*leafCost {
		return
	}
	key := keyOf(s, t.typ, hash)
	if a.lookup(key) != nil {
		return
	}
	t.hash, t.cost = hash, int16(cost)
	kept := a.node(t)
	a.insert(key, kept)
	roomy := s.room > 0
	if roomy {
		kept.values = a.clone(t.values)
		s.buckets[t.typ][cost] = append(s.buckets[t.typ][cost], kept)
		s.room -= s.rows
	}
	a.spend(workOfFresh + s.rows)
	a.observe(kept, roomy)
	if !roomy {
		kept.values = nil
	}
}
