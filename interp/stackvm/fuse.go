package stackvm

import "github.com/iris-gp/irisgp/internal/code/stack"

// A shortcut does the work of one or more operations, where their operands are
// the usual ones. The operations stay in place, for when they are not and for
// jumps that land among them.
type shortcut struct {
	kind shortcutKind
	// length counts the operations, and pops what they take from the stack.
	length, pops uint8
	// arithmetic is the operator. when has a bit for each order that makes a
	// comparison true.
	arithmetic stack.Opcode
	when       uint8
	x, y, z    location // z is the destination, or the target of a jump
}

// A location is a constant, a global or a local. A local is its slot with the
// sign bit set, so that all are read alike and without a branch.
type location int32

const localBit location = -1 << 31

func (l location) address(base int) int { return int(l&^localBit) + base&int(l>>31) }

type shortcutKind uint8

// In these pictures x and y are loaded, z is stored, and "top" is on the stack.
const (
	noShortcut   shortcutKind = iota
	doLoad                    // push x
	doStore                   // z = top
	doMove                    // z = x
	doAddStore                // z = x + y
	doArithStore              // z = x op y
	doArithPush               // push x op y
	doArithTop                // top = top op y
	doArith                   // top = top op top
	doBranch                  // if x compares with y, go to z
	doBranchTop               // if top compares with y, go to z
	doCompare                 // top = top compares with top
	doLogic                   // and, or
	doNot                     // not
	doGoto                    // go to z
	doIf                      // if top, go to z
	doDup                     // dup
	doSwap                    // swap
	doPop                     // pop
	doLoadCell                // push the variable that slot x refers to
	doStoreCell               // its reverse
	doPushFree                // push a Ref of the closure
	doLoadFree                // push the variable that it refers to
	doLoadRef                 // load_ref
	doStoreRef                // store_ref
	doCall                    // call, in either order
	doReturn                  // return
)

// The bits of shortcut.when.
const (
	whenLess = 1 << iota
	whenEqual
	whenGreater
)

// holds reports whether the comparison of two Integers is true.
func (s *shortcut) holds(x, y value) bool {
	return s.when>>((bit(x.int() >= y.int())+bit(x.int() > y.int()))&3)&1 != 0
}

var orders = [opcodes]uint8{stack.Gt: whenGreater, stack.Geq: whenGreater | whenEqual, stack.Eq: whenEqual}

var singles = [opcodes]shortcutKind{
	stack.StoreLocal: doStore, stack.StoreGlobal: doStore, stack.PushRef: doLoad,
	stack.Add: doArith, stack.Sub: doArith, stack.Mul: doArith, stack.Div: doArith,
	stack.Gt: doCompare, stack.Geq: doCompare, stack.Eq: doCompare, stack.And: doLogic, stack.Or: doLogic, stack.Not: doNot,
	stack.Goto: doGoto, stack.If: doIf, stack.Dup: doDup, stack.Swap: doSwap, stack.Pop: doPop,
	opLoadCell: doLoadCell, opStoreCell: doStoreCell, opPushFree: doPushFree, stack.LoadRef: doLoadRef, stack.StoreRef: doStoreRef,
	stack.Call: doCall, stack.CallM: doCall, stack.Return: doReturn,
}

func (o *operation) loads() bool {
	return o.op == stack.LoadConst || o.op == stack.LoadLocal || o.op == stack.LoadGlobal
}

func (o *operation) stores() bool { return o.op == stack.StoreLocal || o.op == stack.StoreGlobal }

func (o *operation) computes() bool { return o.op >= stack.Add && o.op <= stack.Div }

func (o *operation) location() location {
	if o.op == stack.LoadLocal || o.op == stack.StoreLocal || o.op == stack.PushRef {
		return location(o.arg) | localBit
	}
	return location(o.arg)
}

// fuse covers the code of a function with shortcuts. The code ends with opEnd,
// which no pattern matches, so none looks past it.
func fuse(code []operation) {
	for len(code) > 1 {
		o, s := &code[0], &code[0].shortcut
		switch {
		case o.loads():
			s.fuseLoad(code)
		case o.op == opPushFree && code[1].op == stack.LoadRef:
			s.kind, s.length = doLoadFree, 2
		case o.op.Jumps() && o.arg == outside:
			s.length = 1
		default:
			s.kind, s.length, s.pops = singles[o.op], 1, uint8(popCounts[o.op])
			s.arithmetic, s.when, s.x, s.z = o.op, orders[o.op], o.location(), o.location()
		}
		code = code[s.length:]
	}
}

// fuseLoad finds the longest pattern that begins with a load.
func (s *shortcut) fuseLoad(code []operation) {
	s.x = code[0].location()
	s.kind, s.length, s.y = doLoad, 1, s.x
	switch next := &code[1]; {
	case next.stores():
		s.kind, s.length, s.z = doMove, 2, next.location()
	case next.computes():
		s.kind, s.length, s.pops, s.arithmetic = doArithTop, 2, 1, next.op
	case next.loads() || next.op == stack.Dup:
		if next.op != stack.Dup {
			s.y = next.location()
		}
		s.arithmetic = code[2].op
		if !code[2].computes() {
			s.fuseBranch(doBranch, code, 2)
			return
		}
		s.kind, s.length = doArithPush, 3
		if code[3].stores() {
			s.kind, s.length, s.z = doArithStore, 4, code[3].location()
			if s.arithmetic == stack.Add {
				s.kind = doAddStore
			}
		}
	case s.fuseBranch(doBranchTop, code, 1):
		s.pops = 1
	}
}

// fuseBranch looks, from code[at] on, for a comparison, perhaps a not, and an if.
func (s *shortcut) fuseBranch(kind shortcutKind, code []operation, at uint8) bool {
	when := orders[code[at].op]
	if when == 0 {
		return false
	}
	at++
	if code[at].op == stack.Not {
		when, at = ^when, at+1
	}
	if code[at].op != stack.If || code[at].arg == outside {
		return false
	}
	s.kind, s.length, s.when, s.z = kind, at+1, when, location(code[at].arg)
	return true
}
