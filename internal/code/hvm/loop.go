package hvm

import "math/bits"

// A Loop runs the turns of a built function that calls itself on numbers, without making any term.
//
// Such a function switches on its first parameter, and its others are strict. A turn works out
// every number in its arm, wanted or not. Each interaction that the arm could take has a bit, and
// each number carries the bits of those that it would wait for. So the bits of the next call's
// arguments count just the interactions that a lazy reduction takes.
type Loop struct {
	// registers has the parameters, the first of them less 1, and then constants and the results of steps.
	registers []register
	steps     []step
	next      shape // the call that ends a turn
	// countsDown says that the next turn has the first parameter less 1.
	countsDown bool
}

type register struct {
	number uint32
	waits  uint64
}

// An operand is a register, and more interactions that are waited for on the way to it.
type operand struct {
	register int
	waits    uint64
}

// A step gives a register x op y.
type step struct {
	op       uint16
	to, test int
	x, y     operand
}

// The operations of steps, beside the operators.
const (
	opChoose = OpRight + 1 + iota // x if the register test is 0, and else y
	opAfter                       // x, once y has been waited for
)

// Run takes turns until the first argument is 0 or the fuel is below 0. It changes the
// arguments to those of the last call, and returns the fuel that is left.
func (l *Loop) Run(arguments []uint32, fuel int) int {
	r, next := l.registers, l.next.fields[:len(arguments)]
	if l.countsDown && int(arguments[0]) > fuel/bits.OnesCount64(l.next.waits) {
		return -1
	}
	for arguments[0] != 0 && fuel >= 0 {
		for i, n := range arguments {
			r[i].number = n
		}
		r[len(arguments)].number = arguments[0] - 1
		for i := range l.steps {
			l.steps[i].take(r)
		}
		waits, changes := l.next.waits|r[l.next.register].waits, uint32(0)
		for i, o := range next {
			changes |= arguments[i] ^ r[o.register].number
			arguments[i], waits = r[o.register].number, waits|o.waits|r[o.register].waits
		}
		if changes == 0 { // so it never ends
			return -1
		}
		fuel -= bits.OnesCount64(waits)
	}
	return fuel
}

func (s *step) take(r []register) {
	x, y := r[s.x.register], r[s.y.register]
	x.waits, y.waits = x.waits|s.x.waits, y.waits|s.y.waits
	switch s.op {
	case opChoose:
		if r[s.test].number != 0 {
			x = y
		}
		y = r[s.test]
	case opAfter:
	case OpAdd:
		x.number += y.number
	case OpSub:
		x.number -= y.number
	case OpMul:
		x.number *= y.number
	default: // a built term divides by 0 only in an arm that is not taken
		x.number, _ = Operate(s.op, x.number, y.number)
	}
	r[s.to] = register{x.number, x.waits | y.waits}
}
