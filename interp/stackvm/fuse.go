package stackvm

// A shortcut does the work of one or more operations, where their operands are
// the usual ones. The operations stay in place, for when they are not and for
// jumps that land among them.
type shortcut struct {
	kind shortcutKind
	// length counts the operations, and pops what they take from the stack.
	length, pops uint8
	// arithmetic is the operator. when has a bit for each order that makes a
	// comparison true.
	arithmetic opcode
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

var orders = [opcodes]uint8{opGt: whenGreater, opGeq: whenGreater | whenEqual, opEq: whenEqual}

var singles = [opcodes]shortcutKind{
	opStoreLocal: doStore, opStoreGlobal: doStore, opPushRef: doLoad,
	opAdd: doArith, opSub: doArith, opMul: doArith, opDiv: doArith,
	opGt: doCompare, opGeq: doCompare, opEq: doCompare, opAnd: doLogic, opOr: doLogic, opNot: doNot,
	opGoto: doGoto, opIf: doIf, opDup: doDup, opSwap: doSwap, opPop: doPop,
	opLoadCell: doLoadCell, opStoreCell: doStoreCell, opPushFree: doPushFree, opLoadRef: doLoadRef, opStoreRef: doStoreRef,
	opCall: doCall, opCallM: doCall, opReturn: doReturn,
}

func (o *operation) loads() bool {
	return o.op == opLoadConst || o.op == opLoadLocal || o.op == opLoadGlobal
}

func (o *operation) stores() bool { return o.op == opStoreLocal || o.op == opStoreGlobal }

func (o *operation) computes() bool { return o.op >= opAdd && o.op <= opDiv }

func (o *operation) location() location {
	if o.op == opLoadLocal || o.op == opStoreLocal || o.op == opPushRef {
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
		case o.op == opPushFree && code[1].op == opLoadRef:
			s.kind, s.length = doLoadFree, 2
		case o.op.jumps() && o.arg == outside:
			s.length = 1
		default:
			s.kind, s.length, s.pops = singles[o.op], 1, uint8(forms[o.op].pops)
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
	case next.loads() || next.op == opDup:
		if next.op != opDup {
			s.y = next.location()
		}
		if s.arithmetic = code[2].op; !code[2].computes() {
			s.fuseBranch(doBranch, code, 2)
		} else if s.kind, s.length = doArithPush, 3; code[3].stores() {
			s.kind, s.length, s.z = doArithStore, 4, code[3].location()
			if s.arithmetic == opAdd {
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
	if at++; code[at].op == opNot {
		when, at = ^when, at+1
	}
	if code[at].op != opIf || code[at].arg == outside {
		return false
	}
	s.kind, s.length, s.when, s.z = kind, at+1, when, location(code[at].arg)
	return true
}
