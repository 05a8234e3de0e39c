package listing

import (
	"slices"

	"github.com/iris-gp/irisgp/internal/program"
)

// A reducer gives one value for the elements of a list, or the turns of a loop.
type reducer func(s *store, values []word) word

// A fold is a way for a loop to build up a value. Its rule's first operand is the value
// of each turn. A second is a guard that passes over some turns or, under [carries], a factor
// and under [prefers], a key.
type fold struct {
	name   string
	update update
	// written is the primitive that an update applies, or that reads a collected list.
	written string
	initial word
	reduce  reducer
	// running makes it a term of the loop's own body: what is built up so far.
	running bool
}

// An update is the statement with which a fold takes a turn's value in.
type update uint8

const (
	combines update = iota // total = total op value
	carries                // total = total * factor + value
	counts                 // if value: total += 1
	streaks                // total = total + 1 if value else 0
	decides                // if value is not what total began as: total = value; break
	keeps                  // total = value
	finds                  // total = value; break
	prefers                // if it is the first turn, or its key beats the best so far: total = value
	collects               // total.append(value)
)

// A foldRow makes the rules of a fold for one type of value.
type foldRow struct {
	value, result program.Type
	// plain and guarded say which rules there are.
	plain, guarded bool
	fold
}

// foldTable lists the folds.
var foldTable = func() []foldRow {
	const integer, float, boolean = program.Int, program.Float, program.Bool
	one := wordOf(1)
	table := []foldRow{
		{integer, integer, true, true, fold{name: "sum", written: "_ + _", reduce: intSum}},
		{float, float, true, true, fold{name: "sum", written: "_ + _", reduce: floatSum}},
		{integer, integer, true, true, fold{name: "product", written: "_ * _", initial: 1, reduce: intProduct}},
		{float, float, true, true, fold{name: "product", written: "_ * _", initial: one, reduce: floatProduct}},
		{integer, integer, true, true, fold{name: "highest", written: "max(_, _)", reduce: func(s *store, v []word) word { return max(intMost(s, v), 0) }}},
		{integer, integer, true, true, fold{name: "least", update: collects, written: "min(_)", reduce: intLeast}},
		{float, float, true, false, fold{name: "least", update: collects, written: "min(_)", reduce: floatLeast}},
		{integer, integer, true, false, fold{name: "most", update: collects, written: "max(_)", reduce: intMost}},
		{float, float, true, false, fold{name: "most", update: collects, written: "max(_)", reduce: floatMost}},
		{boolean, integer, true, false, fold{name: "count", update: counts, reduce: intSum}},
		{boolean, boolean, true, false, fold{name: "any", update: decides, reduce: intMost}},
		{boolean, boolean, true, false, fold{name: "all", update: decides, initial: 1, reduce: func(_ *store, v []word) word { return truth(!slices.Contains(v, 0)) }}},
		{integer, integer, false, true, fold{name: "first", update: finds, initial: -1, reduce: firstOr(-1)}},
		{integer, integer, false, true, fold{name: "last", update: keeps, initial: -1, reduce: lastOr(-1)}},
		{integer, integer, true, false, fold{name: "carry", update: carries}},
		{float, float, true, false, fold{name: "carry", update: carries}},
		{integer, integer, true, false, fold{name: "running carry", update: carries, running: true}},
		{integer, integer, true, false, fold{name: "running sum", written: "_ + _", running: true}},
		{float, float, true, false, fold{name: "running sum", written: "_ + _", running: true}},
		{boolean, integer, true, false, fold{name: "running count", update: counts, running: true}},
		{boolean, integer, true, false, fold{name: "running streak", update: streaks, running: true}},
		{program.String, program.String, true, true, fold{name: "concat", written: "_ + _", reduce: concatenation}},
		{program.IntList, program.IntList, true, false, fold{name: "concat", written: "_ + _", reduce: concatenation}},
	}
	for t := range program.IntList {
		table = append(table,
			foldRow{t, program.ListOf(t), true, true, fold{name: "collect", update: collects, reduce: (*store).keep}},
			foldRow{t, t, true, false, fold{name: "by highest", update: prefers, written: "_ > _"}},
			foldRow{t, t, true, false, fold{name: "by lowest", update: prefers, written: "_ < _"}},
			foldRow{t, t, false, true, fold{name: "first", update: finds, reduce: firstOr(0)}},
			foldRow{t, t, false, true, fold{name: "last", update: keeps, reduce: lastOr(0)}})
	}
	return table
}()

// foldOver gives t the values of its rule, which is a fold. The second column may be nil.
func (a *attempt) foldOver(t *term, values, second column) {
	s, f := t.scope, t.rule.fold
	t.body = s
	if f.update == streaks {
		second = values
	}
	if f.running {
		t.kind, t.values = kindRunning, a.scratch(s.rows)
	} else {
		t.kind, t.scope, t.values = kindFold, s.outer, a.scratch(s.outer.rows)
	}
	for row := 0; row < s.outer.rows && !a.failed; row++ {
		from, to := s.starts[row], s.starts[row+1]
		switch {
		case f.update == prefers:
			t.values[row] = preferred(values[from:to], second[from:to], f.written == "_ > _")
		case f.reduce == nil:
			a.accumulate(t, row, from, to, values, second)
		case second == nil:
			t.values[row] = f.reduce(&a.store, values[from:to])
		default:
			passed := 0
			for i := from; i < to; i++ {
				a.passed[passed] = values[i]
				passed += int(second[i])
			}
			t.values[row] = f.reduce(&a.store, a.passed[:passed])
		}
	}
	a.handled += 3 * s.outer.rows
}

// preferred returns the first value with the highest key, or with the lowest.
func preferred(values, keys []word, highest bool) word {
	if len(values) == 0 {
		return 0
	}
	best := slices.Min(keys)
	if highest {
		best = slices.Max(keys)
	}
	return values[slices.Index(keys, best)]
}

// accumulate works out total = total * factor + value over the turns of one row.
func (a *attempt) accumulate(t *term, row int, from, to int32, values, factors column) {
	var total word
	for i := from; i < to; i++ {
		switch {
		case t.typ == program.Float && factors != nil:
			total = wordOf(float64(floatOf(total)*floatOf(factors[i])) + floatOf(values[i]))
		case t.typ == program.Float:
			total = wordOf(floatOf(total) + floatOf(values[i]))
		case factors != nil:
			total = a.times(total, factors[i]) + values[i]
		default:
			total = a.times(total, 1) + values[i]
		}
		if t.kind == kindRunning {
			t.values[i] = total
		}
	}
	if t.kind == kindFold {
		t.values[row] = total
	}
}

func intSum(s *store, values []word) (sum word) {
	for _, v := range values {
		sum += v
		if sum > largest || sum < -largest {
			return s.fail()
		}
	}
	return sum
}

func intProduct(s *store, values []word) word {
	product := word(1)
	for _, v := range values {
		product = s.times(product, v)
	}
	return product
}

func floatSum(_ *store, values []word) word {
	sum := 0.0
	for _, v := range values {
		sum += floatOf(v)
	}
	return wordOf(sum)
}

func floatProduct(_ *store, values []word) word {
	product := 1.0
	for _, v := range values {
		product *= floatOf(v)
	}
	return wordOf(product)
}

var (
	intLeast   = unlessEmpty(0, slices.Min[[]word])
	intMost    = unlessEmpty(0, slices.Max[[]word])
	floatLeast = unlessEmpty(0, func(values []word) word { return slices.MinFunc(values, compareFloats) })
	floatMost  = unlessEmpty(0, func(values []word) word { return slices.MaxFunc(values, compareFloats) })
)

func firstOr(none word) reducer {
	return unlessEmpty(none, func(values []word) word { return values[0] })
}

func lastOr(none word) reducer {
	return unlessEmpty(none, func(values []word) word { return values[len(values)-1] })
}

func unlessEmpty(none word, pick func(values []word) word) reducer {
	return func(_ *store, values []word) word {
		if len(values) == 0 {
			return none
		}
		return pick(values)
	}
}

func concatenation(s *store, values []word) word {
	items := s.scratch[:0]
	for i := 0; i < len(values) && len(items) <= s.longest; i++ {
		items = append(items, s.at(values[i])...)
	}
	return s.built(items)
}
