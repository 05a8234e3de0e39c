package statement

import (
	"math/rand/v2"

	"github.com/iris-gp/irisgp/internal/numeric/lists"
)

// items is the part of an alphabet that draws loops and lists. Its fields are
// chances in a hundred, unless they say otherwise.
type items struct {
	walks    []int // the variables that loops walk
	grown    []int // the lists that can be added to
	readable []int // the lists that can be looked up in
	writable []int // the registers that are not the length of a list
	lists    bool  // the walks are lists, not ranges

	read     int // of an operand being an item
	inner    int // of an item belonging to the inner loop
	backward int
	mirrors  int
	lookups  int
	leaves   int // of a target ending its loop
	prefixes int // of a new element being put first
	computed int // of a condition having arithmetic in it
	updates  int // of a When changing its target by arithmetic
	floors   int // of a division being floored
}

func chance(r *rand.Rand, percent int) bool { return percent > 0 && r.IntN(100) < percent }

// drawItems draws how an alphabet on so many registers uses loops and lists. As
// with operators, most alphabets leave each of the rarer things out.
func (e Genes) drawItems(r *rand.Rand, set Set, registers int) (a items) {
	for v := range registers {
		switch {
		case !e.isList(v):
			a.writable = append(a.writable, v)
		case v < e.Inputs:
			a.walks = append(a.walks, v)
		default:
			a.grown = append(a.grown, v)
		}
	}
	a.readable, a.lists = append(append([]int(nil), a.walks...), a.grown...), len(a.walks) > 0
	a.read = lists.Pick(r, []int{25, 35, 50})
	if !a.lists && set&useFor != 0 {
		a.read = lists.Pick(r, []int{10, 20, 30})
		for v := range min(e.Inputs, MaxListVariables) {
			a.walks = append(a.walks, v)
		}
	}
	a.inner = lists.Pick(r, []int{0, 0, 40})
	a.backward = lists.Pick(r, []int{0, 0, 20, 60})
	a.mirrors = lists.Pick(r, []int{0, 0, 10, 40})
	a.lookups = lists.Pick(r, []int{0, 0, 0, 15})
	a.leaves = lists.Pick(r, []int{0, 0, 15, 30})
	a.prefixes = lists.Pick(r, []int{0, 0, 50, 80})
	a.computed = lists.Pick(r, []int{0, 25, 60})
	if set&(1<<Remainder) != 0 {
		a.computed = lists.Pick(r, []int{25, 60, 85})
	}
	a.updates = lists.Pick(r, []int{0, 30, 70})
	switch {
	case set&useFloor != 0 && set&(1<<Divide) != 0:
		a.floors = 70
	case set&useFloor != 0:
		a.floors = 100
	}
	return a
}

// source draws an item to read, if it is the turn for one.
func (a *items) source(r *rand.Rand, registers int) (Operand, bool) {
	switch {
	case len(a.readable) > 0 && chance(r, a.lookups):
		return item{kind: lookup, variable: lists.Pick(r, a.readable), register: r.IntN(registers)}.operand(), true
	case len(a.walks) == 0 || !chance(r, a.read):
		return 0, false
	}
	it := a.element(r)
	if chance(r, a.mirrors) {
		it.kind = mirror
	} else if a.lists && chance(r, 20) {
		it.kind = position
	}
	return it.operand(), true
}

func (a *items) element(r *rand.Rand) item {
	it := item{variable: lists.Pick(r, a.walks), backward: chance(r, a.backward), tied: chance(r, 60)}
	if chance(r, a.inner) {
		it.level = 1
	}
	return it
}

// target draws a place to assign to.
func (a *items) target(r *rand.Rand) Operand {
	register := lists.Pick(r, a.writable)
	switch {
	case len(a.grown) > 0 && chance(r, 30):
		it := item{kind: appended, variable: lists.Pick(r, a.grown), register: register}
		if chance(r, a.prefixes) {
			it.kind = prefixed
		}
		return it.operand()
	case a.lists && chance(r, 12):
		return a.element(r).operand()
	case len(a.walks) > 0 && chance(r, a.leaves):
		return item{kind: final, register: register}.operand()
	default:
		return Register(register)
	}
}

// change returns an item with one of its parts drawn afresh.
func (a *items) change(r *rand.Rand, it item) Operand {
	switch roll := r.IntN(6); {
	case it.kind == appended || it.kind == prefixed:
		it.kind = appended + prefixed - it.kind
	case it.kind == final:
		return Register(it.register)
	case !it.looped() || len(a.walks) == 0:
		it.register = lists.Pick(r, a.writable)
	case roll == 0:
		it.backward = !it.backward
	case roll == 1 && a.inner > 0:
		it.level = 1 - it.level
	case roll == 2 && a.inner > 0:
		it.tied = !it.tied
	case roll == 3:
		it.variable = lists.Pick(r, a.walks)
	default:
		it.kind = itemKind(r.IntN(int(position) + 1))
	}
	return it.operand()
}
